/** Makes the writes of a plan. It decides nothing, and reports what GitHub refused. */
import { headlinesOf, ruleNamedIn } from "../../print/markdown/posted-comment.ts";
import type { Snapshot } from "../../review/change.ts";
import type { Placed } from "../../review/result.ts";
import { statusOf } from "../client/api.ts";
import { RateLimited } from "../client/rate-limit.ts";
import { allEnded } from "../client/side-by-side.ts";
import type { PullRequest } from "../reading/pull-request.ts";
import { commitFix } from "./commit-fix.ts";
import { answerTo } from "./plan/orders.ts";
import type { Write } from "./plan/situation.ts";
import { type Barrier, barrierIn, postReview } from "./post-review.ts";
import type { Reviewer } from "./reviewer.ts";
import { THREAD_MUTATIONS } from "./threads.ts";

export interface Done {
  /** What GitHub took. */
  bodies: string[];
  /** The findings of new comments that it did not take. */
  unposted: Set<Placed>;
  /** Those that it took only on their file, where a comment has no suggestion. */
  onFile: Set<Placed>;
  barrier: Barrier | undefined;
  hasCommitted: boolean;
}

/** `head` is needed only for a commit. */
export async function carryOut(
  reviewer: Reviewer,
  pull: PullRequest,
  writes: readonly Write[],
  head?: Snapshot,
): Promise<Done> {
  const { api } = reviewer;
  const { owner, repo, number: pull_number } = pull;
  const reviews = writes.filter((write) => write.kind === "review");
  const unposted = new Set(reviews.flatMap(({ comments }) => comments).flatMap(({ findings }) => findings));
  const done: Done = { bodies: [], unposted, onFile: new Set(), barrier: undefined, hasCommitted: false };

  function wrote(body: string): void {
    done.bodies.push(body);
    reviewer.onWritten?.();
  }

  async function make(write: Write): Promise<void> {
    switch (write.kind) {
      case "review":
        return postReview(reviewer, pull, write, ({ findings, body: onLines }, body) => {
          wrote(body);
          for (const finding of findings) {
            unposted.delete(finding);
            if (body !== onLines) done.onFile.add(finding);
            reviewer.count?.("posted", finding.rule);
          }
        });
      case "edit": {
        const { comment, body, state } = write;
        await api.rest.pulls.updateReviewComment({ owner, repo, comment_id: comment.id, body });
        wrote(body);
        if (state !== "fixed" && state !== "dismissed") return;
        for (const _ of headlinesOf(body)) reviewer.count?.(state, ruleNamedIn(comment.body) ?? "unknown");
        return;
      }
      case "answer": {
        const { commentId: comment_id, body } = write;
        await api.rest.pulls.createReplyForReviewComment({ owner, repo, pull_number, comment_id, body });
        return wrote(body);
      }
      case "commit": {
        if (!head) throw new Error("A commit was planned with no review");
        const { answer, isMade } = await commitFix(api, pull, head, write);
        done.hasCommitted = isMade;
        return inTurn(write.commands.map((command) => answerTo(command, answer)));
      }
      default:
        await api.graphql(THREAD_MUTATIONS[write.kind], { threadId: write.threadId });
    }
  }

  /** Throws unless the review can do without the write. */
  function tolerate({ kind }: Write, error: unknown): void {
    const barrier = barrierIn(error, pull);
    const isForThread = kind === "resolve" || kind === "reopen";
    const wasDeleted = (kind === "edit" || kind === "answer") && [404, 422].includes(statusOf(error) ?? 0);
    if (error instanceof RateLimited) throw error;
    if (isForThread) reviewer.warn("A review thread could not be resolved or reopened", error);
    else if (barrier) done.barrier ??= barrier;
    else if (!wasDeleted) throw error;
  }

  // One after another, as GitHub asks of writes.
  async function inTurn(some: readonly Write[]): Promise<void> {
    for (const write of some) await make(write).catch((error: unknown) => tolerate(write, error));
  }

  await allEnded([inTurn(reviews), inTurn(writes.filter(({ kind }) => kind !== "review"))]);
  return done;
}
