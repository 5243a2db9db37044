import type { LineRange } from "../../analyzers/finding.ts";
import { type Marker, parseMarker } from "../print/markdown/marker.ts";
import { type Api, PAGE_SIZE, type PullName } from "./api.ts";

export interface OwnComment extends Marker {
  id: number;
  nodeId: string;
  path: string;
  body: string;
  /** Where it stands now. Nothing for an outdated comment, or one on a whole file. */
  rows: LineRange | undefined;
}

/** Anyone can write a marker, so only those by `login` count. It is asked for only where there is a marker. */
export async function listOwnComments(api: Api, pull: PullName, login: () => Promise<string>): Promise<OwnComment[]> {
  const { owner, repo, number } = pull;
  const all = await api.paginate(api.rest.pulls.listReviewComments, {
    owner,
    repo,
    pull_number: number,
    per_page: PAGE_SIZE,
  });
  const own: OwnComment[] = [];
  for (const { id, node_id, path, body, user, line, start_line, subject_type, in_reply_to_id } of all) {
    const marker = in_reply_to_id ? undefined : parseMarker(body);
    if (!marker || user?.login !== (await login())) continue;
    const rows = line && subject_type !== "file" ? { first: start_line ?? line, last: line } : undefined;
    own.push({ ...marker, id, nodeId: node_id, path, body, rows });
  }
  return own;
}
