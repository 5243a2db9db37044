/** Makes an attempt at a job, and decides what becomes of the job. */
import { statusOf } from "../github/client/api.ts";
import { CATCH_UP_WAITS_MS, OutOfStep } from "../github/client/lateness.ts";
import { RateLimited } from "../github/client/rate-limit.ts";
import { getPullRequest } from "../github/reading/pull-request.ts";
import { listCheckRuns, runsAbout } from "../github/writing/check-run.ts";
import { answerCommands } from "../github/writing/publish.ts";
import { leaveCommit, publishVerdict } from "../github/writing/shared-commit.ts";
import { unreadConclusion } from "../github/writing/verdict.ts";
import { type Cause, formatUnfinished } from "../print/markdown/check-notices.ts";
import type { Defeat, Job } from "../queue/job.ts";
import type { Outcome } from "../queue/queue.ts";
import { Attempt, type Result, type Services } from "./attempt.ts";
import { isAnswered } from "./checked-work.ts";
import { reviewOpenPulls } from "./installation-job.ts";
import { reviewMergeGroup } from "./merge-group-job.ts";
import { expectedHead, reviewPull } from "./review-job.ts";

const RETRY_WAITS_MS = [1000, 3000, 9000];
/** How often a job may be put off for each cause. */
const MOST_DEFERRALS: Record<Cause, number> = {
  error: RETRY_WAITS_MS.length,
  write: 8,
  throttle: 12,
  quota: 3,
  late: CATCH_UP_WAITS_MS.length,
};
const METRIC_LABELS: Record<Cause, string> = {
  error: "retried",
  write: "retried",
  throttle: "rate_limited",
  quota: "rate_limited",
  late: "overtaken",
};
/** What GitHub answers once the App is suspended or removed, or the repository is gone. */
const OUT_OF_REACH = [403, 404, 410, 422, 451];

/** The re-run of a suite becomes a job for each of its check runs. */
async function splitSuite({ job, checks, services }: Attempt): Promise<Result> {
  const runs = await listCheckRuns(checks, job.heads[0] ?? "");
  const remembered = runs.map(({ subject }) => subject).filter(({ number, mergeGroup }) => number ?? mergeGroup);
  for (const subject of remembered.length > 0 ? remembered : (job.candidates ?? []).map((number) => ({ number }))) {
    await services.submit({ ...job, ...subject, deferrals: undefined });
  }
  return "skipped";
}

async function showDefeat(attempt: Attempt, { cause, conclusion, headSha }: Defeat): Promise<void> {
  const { job, checks, begun } = attempt;
  const { number = job.mergeGroup ? undefined : job.candidates?.[0], mergeGroup } = job;
  const commit = headSha ?? expectedHead(job) ?? job.heads.at(-1);
  if (!commit || !(number ?? mergeGroup)) return;
  const subject = { number, mergeGroup };
  for (const former of begun)
    if (former !== commit) await leaveCommit(checks, former, subject, await listCheckRuns(checks, former));
  const runs = await listCheckRuns(checks, commit);
  // A job that never got as far as a review may not have needed one, and then must not spoil a finished run.
  const mayBeNeedless = !headSha && (job.isOnlyCommands || cause === "late" || job.pull?.isOpen === false);
  const isFinished = runsAbout(subject, runs).some((run) => run.conclusion);
  if (isAnswered(attempt, runs) || (mayBeNeedless && isFinished)) return;
  await publishVerdict(checks, { commit, subject, runs }, { conclusion, output: formatUnfinished(cause) });
}

async function reportDefeat(attempt: Attempt, defeat: Defeat): Promise<Result> {
  const { job, api, reviewer } = attempt;
  const { number, commands = [] } = job;
  await showDefeat(attempt, defeat);
  if (number !== undefined && commands.length > 0) {
    await answerCommands(reviewer, await getPullRequest(api, { ...job, number }), commands, "unfinished");
  }
  return "skipped";
}

function work(attempt: Attempt): Promise<Result> {
  const { defeat, installedOn, mergeGroup, owner, repo, number } = attempt.job;
  if (defeat) return reportDefeat(attempt, defeat);
  if (installedOn) return reviewOpenPulls(attempt, installedOn);
  if (mergeGroup) return reviewMergeGroup(attempt, mergeGroup);
  return number === undefined ? splitSuite(attempt) : reviewPull(attempt, { owner, repo, number });
}

function causeOf(error: unknown, { unsettledAt }: Attempt): Cause {
  if (error instanceof RateLimited) return error.isQuotaSpent ? "quota" : "throttle";
  if (error instanceof OutOfStep) return "late";
  return unsettledAt === undefined ? "error" : "write";
}

function afterFailure(attempt: Attempt, err: unknown, cause: Cause): Outcome {
  const { job, log, unsettledAt = 0, wroteAt = 0, services } = attempt;
  const count = job.deferrals?.[cause] ?? 0;
  // The receipt for what this attempt wrote is lost with it, so the next one waits for the list of comments instead.
  const quietUntil = Math.max(unsettledAt, wroteAt) + services.settleMs;
  const isLimited = err instanceof RateLimited;
  const again = (changes: Partial<Job>, waitMs = 0): Outcome => ({
    kind: "again",
    job: { ...job, begun: [...attempt.begun], quietUntil, ...changes },
    delayMs: isLimited ? err.waitMs : waitMs,
    pausesInstallation: isLimited,
  });

  if (count < MOST_DEFERRALS[cause]) {
    log[cause === "late" ? "info" : "warn"]({ err, cause }, "The job was put off, and will be tried again");
    const waits = cause === "late" ? CATCH_UP_WAITS_MS : cause === "error" ? RETRY_WAITS_MS : [];
    return again({ deferrals: { ...job.deferrals, [cause]: count + 1 } }, waits[count]);
  }
  if (job.defeat) {
    log.warn({ err }, "The failure could not be shown in a check run");
    return { kind: OUT_OF_REACH.includes(statusOf(err) ?? 0) ? "settled" : "dropped" };
  }
  log.error({ err, cause }, "The review failed for good");
  const defeat = { cause, conclusion: unreadConclusion(attempt.config?.failOn), headSha: attempt.headSha };
  // The report gets the deferrals of a job, but not its retries of an error that has just outlasted them.
  return again({ defeat, deferrals: { error: MOST_DEFERRALS.error } });
}

export async function runJob(job: Job, assertTurn: () => void, services: Services): Promise<Outcome> {
  const quietMs = (job.quietUntil ?? 0) - Date.now();
  if (quietMs > 0) return { kind: "again", job, delayMs: quietMs };
  const attempt = new Attempt(job, assertTurn, services);
  const finish = services.metrics.reviewSeconds.startTimer();
  try {
    const result = await work(attempt);
    if (!job.defeat) finish({ result });
    attempt.log.debug({ result }, "Job ended");
    return { kind: "settled" };
  } catch (err) {
    const cause = causeOf(err, attempt);
    const outcome = afterFailure(attempt, err, cause);
    if (!job.defeat)
      finish({ result: outcome.kind === "again" && outcome.job.defeat ? "failed" : METRIC_LABELS[cause] });
    return outcome;
  }
}
