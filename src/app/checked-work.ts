/** Shows a check run as in progress while its verdict is worked out. */
import { isTransient } from "../github/client/api.ts";
import { ahead, allEnded } from "../github/client/side-by-side.ts";
import { type CheckRun, listCheckRuns, runsAbout, startCheckRun } from "../github/writing/check-run.ts";
import { publishVerdict } from "../github/writing/shared-commit.ts";
import type { Verdict } from "../github/writing/verdict.ts";
import type { Attempt } from "./attempt.ts";

/** Whether the commit was checked since the recovered delivery was sent. */
export function isAnswered({ job }: Attempt, runs: readonly CheckRun[]): boolean {
  const since = job.unlessCheckedSince;
  if (since === undefined) return false;
  return runsAbout(job, runs).some(
    ({ conclusion, finishedAt = -1 }) => conclusion !== "cancelled" && finishedAt >= since,
  );
}

/** The latest time at which an attempt that this job knows nothing of may have been at work. */
function lastSignOfOther({ job }: Attempt, own: readonly CheckRun[]): number | undefined {
  if (own.some(({ conclusion }) => !conclusion)) return Date.now();
  return job.wasTaken ? performance.timeOrigin : undefined;
}

/**
 * Throws, to have the job put off, where another attempt may have a write under way: one that died, or one that the
 * queue has lost track of. Each commit makes a job wait only once.
 */
export function awaitOthers(attempt: Attempt, runsByCommit: ReadonlyMap<string, readonly CheckRun[]>): void {
  const { job, begun, services } = attempt;
  let latest = 0;
  for (const [commit, runs] of runsByCommit) {
    const sign = begun.has(commit) ? undefined : lastSignOfOther(attempt, runsAbout(job, runs));
    if (sign === undefined) continue;
    begun.add(commit);
    latest = Math.max(latest, sign);
  }
  if (Date.now() >= latest + services.settleMs) return;
  attempt.unsettledAt = latest;
  throw new Error("An earlier attempt may have died with a write under way");
}

export interface Work<Found> {
  /** Writes nothing. */
  analyse(): Promise<Found>;
  conclude(found: Found): Promise<Verdict>;
}

/** `runs` are those that the commit had when the attempt began. A finished one shows its verdict until the next. */
export async function withCheckRun<Found>(
  attempt: Attempt,
  commit: string,
  runs: readonly CheckRun[],
  { analyse, conclude }: Work<Found>,
): Promise<void> {
  const { checks, job: subject, begun } = attempt;
  const own = runsAbout(subject, runs);
  begun.add(commit);
  const starting = own.length === 0 ? ahead(startCheckRun(checks, commit, subject)) : undefined;
  // A failure to start does not hold up the comments.
  const [found, [start]] = await allEnded([analyse(), Promise.allSettled([starting])]);
  const [verdict, runsNow] = await allEnded([conclude(found), listCheckRuns(checks, commit)]);
  if (start.status === "rejected" && isTransient(start.reason) && runsAbout(subject, runsNow).length === 0) {
    throw start.reason;
  }
  const started = start.status === "fulfilled" ? (start.value ?? own[0]) : undefined;
  await publishVerdict(checks, { commit, subject, runs: runsNow, started }, verdict);
}
