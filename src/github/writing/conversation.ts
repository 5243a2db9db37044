/** A pull request's review comments, as far as they concern ctorlint. */
import type { LineRange } from "../../../analyzers/finding.ts";
import { type AnswerMarker, type Marker, parseAnswerMarker, parseMarker } from "../../print/markdown/marker.ts";
import { type Api, PAGE_SIZE, type PullName } from "../client/api.ts";
import { type Command, commandIn } from "./commands.ts";

/** Anyone can add comments without end. */
export const MOST_COMMENTS = 5000;

export interface OwnComment extends Marker {
  id: number;
  nodeId: string;
  path: string;
  body: string;
  /** Where it stands. Nothing for an outdated comment, or one on a whole file. */
  rows: LineRange | undefined;
  /** The commit whose lines `rows` counts. GitHub moves a comment to a new head some time after the push. */
  rowsCommit: string | undefined;
  /** The commit that it was written on. */
  commit: string | undefined;
}

export interface OwnAnswer extends AnswerMarker {
  /** The comment that starts its thread. */
  commentId: number;
  body: string;
}

export interface Conversation {
  own: OwnComment[];
  answers: OwnAnswer[];
  /** Whoever gave them. */
  commands: Command[];
  /** The comments that start a thread and report no finding, neither ours nor another ctorlint's. */
  plainThreads: Set<number>;
  isComplete: boolean;
}

/** Anyone can write a marker, so only those by `login` count. It is asked for only where there is a marker. */
export async function readConversation(api: Api, pull: PullName, login: () => Promise<string>): Promise<Conversation> {
  const { owner, repo, number: pull_number } = pull;
  const conversation: Conversation = { own: [], answers: [], commands: [], plainThreads: new Set(), isComplete: true };
  const query = { owner, repo, pull_number, per_page: PAGE_SIZE };
  let count = 0;
  for await (const { data } of api.paginate.iterator(api.rest.pulls.listReviewComments, query)) {
    if (count >= MOST_COMMENTS) return { ...conversation, isComplete: false };
    count += data.length;
    for (const comment of data) {
      const { id, node_id: nodeId, path, body, user, line, start_line, in_reply_to_id: commentId } = comment;
      const [command, marker, answer] = [commandIn(comment), parseMarker(body), parseAnswerMarker(body)];
      if (command) conversation.commands.push(command);
      if (!commentId && !marker) conversation.plainThreads.add(id);
      if (!(marker ?? answer) || user?.login !== (await login())) continue;
      if (answer && commentId) conversation.answers.push({ ...answer, commentId, body });
      if (!marker || commentId) continue;
      const rows = line && comment.subject_type !== "file" ? { first: start_line ?? line, last: line } : undefined;
      const commits = { rowsCommit: comment.commit_id, commit: comment.original_commit_id };
      conversation.own.push({ ...marker, id, nodeId, path, body, rows, ...commits });
    }
  }
  return conversation;
}

export function commentUrl(repositoryUrl: string, number: number, { id }: OwnComment): string {
  return `${repositoryUrl}/pull/${number}#discussion_r${id}`;
}
