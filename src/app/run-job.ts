/** Decides what becomes of a job after an attempt. */
import { statusOf } from "../github/api.ts";
import { publishCheckRun } from "../github/check-run.ts";
import { RateLimited } from "../github/rate-limit.ts";
import { FAILURE_OUTPUT } from "../print/markdown/summary.ts";
import type { Job } from "../queue/job.ts";
import type { Outcome } from "../queue/queue.ts";
import { type Attempt, reviewJob, type Services } from "./review-job.ts";

const RETRY_DELAYS_MS = [1000, 3000, 9000];
const OVERTAKEN_DELAY_MS = 250;
/** What GitHub answers once the App is suspended or removed, or the repository is gone. */
const OUT_OF_REACH = [403, 404, 410, 422, 451];

/** A later attempt asks GitHub for the pull request, instead of trusting the webhook. */
function again(job: Job, delayMs: number, pausesInstallation = false): Outcome {
  return { kind: "again", job: { ...job, pull: undefined }, delayMs, pausesInstallation };
}

async function reportFailure({ job, api, log, learnt }: Attempt, appId: number, cause: unknown): Promise<Outcome> {
  const { owner, repo, number = job.candidates?.[0] } = job;
  const headSha = learnt.headSha ?? job.heads.at(-1);
  const after = (error: unknown): Outcome => ({
    kind: OUT_OF_REACH.includes(statusOf(error) ?? 0) ? "settled" : "dropped",
  });
  // A recovered job that could not even look may have a good check run, which must not be overwritten.
  const mayBeAnswered = job.unlessCheckedSince !== undefined && !learnt.headSha;
  if (number === undefined || headSha === undefined || mayBeAnswered) return after(cause);
  // Neutral passes a required check, so it takes settings that are known to allow that.
  const conclusion = learnt.config?.failOn === "never" ? "neutral" : "failure";
  try {
    await publishCheckRun(api, { owner, repo, number, headSha }, appId, { conclusion, output: FAILURE_OUTPUT });
    return { kind: "settled" };
  } catch (err) {
    log.warn({ err }, "The failure could not be shown in a check run");
    return after(err);
  }
}

export async function runJob(job: Job, assertTurn: () => void, services: Services): Promise<Outcome> {
  const { installationId: installation, owner, repo, number, deliveries, failures = 0 } = job;
  const log = services.log.child({
    delivery: deliveries.at(-1),
    ...(deliveries.length > 1 && { mergedDeliveries: deliveries.slice(0, -1) }),
    installation,
    pull: `${owner}/${repo}#${number ?? ""}`,
  });
  const attempt: Attempt = { job, api: services.apiFor(installation, assertTurn), log, learnt: {} };
  const finish = services.metrics.reviewSeconds.startTimer();
  try {
    const result = await reviewJob(attempt, services);
    finish({ result });
    log.debug({ result }, "Job ended");
    return result === "overtaken" ? again(job, OVERTAKEN_DELAY_MS) : { kind: "settled" };
  } catch (err) {
    if (err instanceof RateLimited) {
      finish({ result: "rate_limited" });
      log.warn({ waitMs: err.waitMs }, "Put off for a rate limit");
      return again(job, err.waitMs, true);
    }
    const delayMs = RETRY_DELAYS_MS[failures];
    finish({ result: delayMs === undefined ? "failed" : "retried" });
    if (delayMs !== undefined) {
      log.warn({ err, delayMs }, "The review failed, and will be tried again");
      return again({ ...job, failures: failures + 1 }, delayMs);
    }
    log.error({ err }, "The review failed for good");
    return reportFailure(attempt, services.appId, err);
  }
}
