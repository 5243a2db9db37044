import { setTimeout as sleep } from "node:timers/promises";
import { gistOf } from "../../print/markdown/posted-comment.ts";
import { isTransient, statusOf } from "../client/api.ts";
import { assertUnchanged, type PullRequest } from "../reading/pull-request.ts";
import { readConversation } from "./conversation.ts";
import type { NewComment, Write } from "./plan/situation.ts";
import type { Reviewer } from "./reviewer.ts";

const LOOK_AFTER_MS = 1000;

/** Why GitHub takes no comment at all. */
export type Barrier = "locked" | "forbidden";

/** Hears of each comment that GitHub took, and what it says. */
type OnPosted = (comment: NewComment, body: string) => void;

export function barrierIn(error: unknown, { isLocked }: PullRequest): Barrier | undefined {
  const status = statusOf(error);
  if (status !== 403 && status !== 422) return undefined;
  if (/\block(ed|s)?\b/i.test(String(error)) || (isLocked && status === 403)) return "locked";
  return status === 403 ? "forbidden" : undefined;
}

function onLines({ path, body, rows }: NewComment) {
  const start = rows.first < rows.last ? { start_line: rows.first, start_side: "RIGHT" as const } : {};
  return { path, body, line: rows.last, side: "RIGHT" as const, ...start };
}

/** Posts one review, or failing that each comment on its lines, or failing that on its file. Throws at a barrier. */
export async function postReview(
  reviewer: Reviewer,
  pull: PullRequest,
  { body, comments }: Write & { kind: "review" },
  onPosted: OnPosted,
): Promise<void> {
  const { api } = reviewer;
  const { createReview, createReviewComment } = api.rest.pulls;
  const target = { owner: pull.owner, repo: pull.repo, pull_number: pull.number, commit_id: pull.headSha };

  // A 422 means that nothing was created, so it alone makes another attempt safe.
  const isAccepted = (request: Promise<unknown>): Promise<boolean> =>
    request.then(
      () => true,
      (error: unknown) => (statusOf(error) === 422 && !barrierIn(error, pull) ? false : Promise.reject(error)),
    );
  // GitHub can answer 502 to a review that it did create. If that does not show soon, it may still come.
  async function hasArrivedDespite(error: unknown): Promise<boolean> {
    if (!isTransient(error)) throw error;
    await sleep(LOOK_AFTER_MS);
    const shown = new Set((await readConversation(api, pull, reviewer.login)).own.map((own) => gistOf(own.body)));
    if (comments.every((comment) => shown.has(gistOf(comment.body)))) return true;
    throw error;
  }

  const review = createReview({ ...target, event: "COMMENT", body, comments: comments.map(onLines) });
  if (await isAccepted(review).catch(hasArrivedDespite)) {
    for (const comment of comments) onPosted(comment, comment.body);
    return;
  }
  // GitHub refuses a review as a whole, without naming the comment at fault.
  await assertUnchanged(api, pull);
  for (const comment of pull.isLocked ? [] : comments) {
    const onFile = { path: comment.path, body: comment.bodyOnFile, subject_type: "file" as const };
    if (await isAccepted(createReviewComment({ ...target, ...onLines(comment) }))) onPosted(comment, comment.body);
    else if (await isAccepted(createReviewComment({ ...target, ...onFile }))) onPosted(comment, onFile.body);
  }
}
