/** Edits the comments that are already there. */
import {
  formatComment,
  formatDismissedComment,
  formatFixedComment,
  formatWithdrawnComment,
} from "../../print/markdown/comment.ts";
import type { Links } from "../../print/markdown/links.ts";
import { ruleNamedIn } from "../../print/markdown/posted-comment.ts";
import { statusOf } from "../client/api.ts";
import { allEnded } from "../client/side-by-side.ts";
import type { PullRequest } from "../reading/pull-request.ts";
import type { Absences } from "./absent-findings.ts";
import type { Dismissal } from "./dismissals.ts";
import type { OwnComment } from "./own-comments.ts";
import type { Plan } from "./plan.ts";
import type { Reviewer } from "./reviewer.ts";
import { updateThreads } from "./threads.ts";

export interface Revisions extends Pick<Absences, "fixed" | "withdrawn">, Pick<Plan, "returned"> {
  dismissed: [OwnComment, Dismissal][];
}

async function editComments(reviewer: Reviewer, pull: PullRequest, revisions: Revisions, links: Links): Promise<void> {
  const { owner, repo, headSha } = pull;
  async function edit(comment: OwnComment, body: string, counted?: "fixed" | "dismissed"): Promise<void> {
    try {
      await reviewer.api.rest.pulls.updateReviewComment({ owner, repo, comment_id: comment.id, body });
      if (counted) reviewer.count?.(counted, ruleNamedIn(comment.body) ?? "unknown");
    } catch (error) {
      const wasDeleted = statusOf(error) === 404;
      if (!wasDeleted) throw error;
    }
  }

  // One after another, as GitHub asks of writes.
  for (const [comment, { login, reason }] of revisions.dismissed) {
    await edit(comment, formatDismissedComment(comment.body, comment, login, reason), "dismissed");
  }
  for (const comment of revisions.fixed)
    await edit(comment, formatFixedComment(comment.body, comment, headSha), "fixed");
  for (const comment of revisions.withdrawn) await edit(comment, formatWithdrawnComment(comment.body, comment));
  for (const [comment, finding] of revisions.returned) {
    await edit(comment, formatComment(finding, comment.path === finding.path ? comment.rows : undefined, links));
  }
}

export async function reviseComments(
  reviewer: Reviewer,
  pull: PullRequest,
  revisions: Revisions,
  links: Links,
): Promise<void> {
  const closed = [...revisions.fixed, ...revisions.withdrawn, ...revisions.dismissed.map(([comment]) => comment)];
  const returned = revisions.returned.map(([comment]) => comment);
  if (closed.length + returned.length === 0) return;
  const threads = updateThreads(reviewer.api, pull, await reviewer.login(), { closed, returned }).catch(
    (error: unknown) => reviewer.warn("Review threads could not be resolved or reopened", error),
  );
  await allEnded([editComments(reviewer, pull, revisions, links), threads]);
}
