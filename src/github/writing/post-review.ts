import { formatComment, formatReviewBody } from "../../print/markdown/comment.ts";
import type { Links } from "../../print/markdown/links.ts";
import { type Api, statusOf } from "../client/api.ts";
import type { PullRequest } from "../reading/pull-request.ts";
import type { Anchored } from "./plan.ts";

interface LineComment {
  path: string;
  body: string;
  line: number;
  side: "RIGHT";
  start_line?: number;
  start_side?: "RIGHT";
}

function lineComment(finding: Anchored, links: Links): LineComment {
  const { path, anchor } = finding;
  const start = anchor.first < anchor.last ? { start_line: anchor.first, start_side: "RIGHT" as const } : {};
  return { path, body: formatComment(finding, anchor, links), line: anchor.last, side: "RIGHT", ...start };
}

/** A batch of neighbouring suggestions is applied safely only from the bottom up. */
function bottomUp(findings: readonly Anchored[]): Anchored[] {
  return findings.toSorted((a, b) => a.path.localeCompare(b.path) || b.anchor.last - a.anchor.last);
}

function target({ owner, repo, number, headSha }: PullRequest) {
  return { owner, repo, pull_number: number, commit_id: headSha };
}

/** A 422 means that nothing was created, so it alone makes another attempt safe. */
async function isAccepted(request: Promise<unknown>): Promise<boolean> {
  try {
    await request;
    return true;
  } catch (error) {
    if (statusOf(error) === 422) return false;
    throw error;
  }
}

/** False where GitHub refused the review, which it does as a whole without naming the comment at fault. */
export function postReview(api: Api, pull: PullRequest, findings: readonly Anchored[], links: Links): Promise<boolean> {
  const comments = bottomUp(findings).map((finding) => lineComment(finding, links));
  const body = formatReviewBody(comments.length);
  return isAccepted(api.rest.pulls.createReview({ ...target(pull), event: "COMMENT", body, comments }));
}

/** Tries each finding on its lines, then on its file. Gives those that GitHub refused both ways. */
export async function postSingly(
  api: Api,
  pull: PullRequest,
  findings: readonly Anchored[],
  links: Links,
): Promise<Anchored[]> {
  const refused: Anchored[] = [];
  const { createReviewComment } = api.rest.pulls;
  for (const finding of bottomUp(findings)) {
    if (await isAccepted(createReviewComment({ ...target(pull), ...lineComment(finding, links) }))) continue;
    const onFile = { path: finding.path, body: formatComment(finding, undefined, links) };
    if (await isAccepted(createReviewComment({ ...target(pull), ...onFile, subject_type: "file" }))) continue;
    refused.push(finding);
  }
  return refused;
}
