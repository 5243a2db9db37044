import type { LineRange } from "../../../analyzers/finding.ts";
import { type Marker, parseMarker } from "../../print/markdown/marker.ts";
import { type Api, PAGE_SIZE, type PullName } from "../client/api.ts";
import { type Dismissal, dismissalIn } from "./dismissals.ts";

/** Anyone can add comments without end. */
export const MOST_COMMENTS = 5000;

export interface OwnComment extends Marker {
  id: number;
  nodeId: string;
  path: string;
  body: string;
  /** Where it stands now. Nothing for an outdated comment, or one on a whole file. */
  rows: LineRange | undefined;
  /** The commit that it was written on. */
  commit: string | undefined;
}

export interface Conversation {
  own: OwnComment[];
  /** Whoever asked for them. */
  dismissals: Dismissal[];
  isComplete: boolean;
}

/** Anyone can write a marker, so only those by `login` count. It is asked for only where there is a marker. */
export async function readConversation(api: Api, pull: PullName, login: () => Promise<string>): Promise<Conversation> {
  const { owner, repo, number: pull_number } = pull;
  const conversation: Conversation = { own: [], dismissals: [], isComplete: true };
  const query = { owner, repo, pull_number, per_page: PAGE_SIZE };
  let count = 0;
  for await (const { data } of api.paginate.iterator(api.rest.pulls.listReviewComments, query)) {
    if (count >= MOST_COMMENTS) return { ...conversation, isComplete: false };
    count += data.length;
    for (const comment of data) {
      const { id, node_id, path, body, user, line, start_line, subject_type, original_commit_id: commit } = comment;
      const dismissal = dismissalIn(comment);
      if (dismissal) conversation.dismissals.push(dismissal);
      const marker = comment.in_reply_to_id ? undefined : parseMarker(body);
      if (!marker || user?.login !== (await login())) continue;
      const rows = line && subject_type !== "file" ? { first: start_line ?? line, last: line } : undefined;
      conversation.own.push({ ...marker, id, nodeId: node_id, path, body, rows, commit });
    }
  }
  return conversation;
}
