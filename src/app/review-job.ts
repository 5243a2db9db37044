/** The review of a pull request. */
import { cached, lazy } from "../../analyzers/collections.ts";
import type { PullName } from "../github/client/api.ts";
import { CATCH_UP_WAITS_MS, OutOfStep } from "../github/client/lateness.ts";
import { ahead, allEnded } from "../github/client/side-by-side.ts";
import { analyseRange } from "../github/reading/analyse.ts";
import { listPullFiles } from "../github/reading/listing.ts";
import { getPullRequest, needsSameReview, type PullRequest } from "../github/reading/pull-request.ts";
import { type CheckRun, listCheckRuns } from "../github/writing/check-run.ts";
import { confirmDismissals } from "../github/writing/dismissals.ts";
import { publishComments } from "../github/writing/publish.ts";
import { leaveCommit } from "../github/writing/shared-commit.ts";
import type { Job } from "../queue/job.ts";
import type { Attempt, Result } from "./attempt.ts";
import { isAnswered, withCheckRun } from "./checked-work.ts";

const MOST_FORMER_HEADS = 10;

/** The last head that a webhook named and no push replaced. */
export function expectedHead({ heads, replaced = [] }: Job): string | undefined {
  return heads.findLast((head) => !replaced.includes(head));
}

/** Whether the API shows the pull request as it was before a webhook that has already come. */
function trails(pull: PullRequest, job: Job): boolean {
  const shown = job.pull;
  if (!shown || needsSameReview(pull, shown) || pull.updatedAt > shown.updatedAt) return false;
  const wasReplaced = job.replaced?.includes(pull.headSha) === true && expectedHead(job) !== undefined;
  return wasReplaced || pull.updatedAt < shown.updatedAt;
}

/** Ends what is in progress on commits that need no verdict any more, whoever began it. */
async function leaveAllBut({ job, checks, begun }: Attempt, head: string | undefined): Promise<void> {
  const former = [...new Set([...begun, ...job.heads.toReversed(), ...(job.replaced ?? [])])].filter(
    (sha) => sha !== head,
  );
  await allEnded(former.slice(0, MOST_FORMER_HEADS).map((sha) => leaveCommit(checks, sha, job)));
}

async function isStrangersWish({ job, reviewer }: Attempt): Promise<boolean> {
  return job.isOnlyDismissal === true && (await confirmDismissals(job.dismissals ?? [], reviewer.mayWrite)).size === 0;
}

export async function reviewPull(attempt: Attempt, name: PullName): Promise<Result> {
  const { job, api, checks, commits, reviewer, services, log } = attempt;
  const runsByCommit = new Map<string, Promise<CheckRun[]>>();
  const runsOn = (commit: string): Promise<CheckRun[]> =>
    cached(runsByCommit, commit, () => ahead(listCheckRuns(checks, commit)));
  const readSettings = lazy(() => ahead(attempt.readSettings()));
  const readList = lazy(() => ahead(listPullFiles(api, name)));
  const expected = expectedHead(job);
  const isRecovered = job.unlessCheckedSince !== undefined;

  if (await isStrangersWish(attempt)) return "skipped";
  if (isRecovered && expected && job.heads.length === 1 && isAnswered(attempt, await runsOn(expected)))
    return "skipped";
  // The webhook's word is enough to start reading, but not to write, nor to do nothing.
  if (job.pull?.isOpen !== false && !job.pull?.isDraft) {
    readSettings();
    readList();
    if (expected) runsOn(expected);
  }
  const pull = await getPullRequest(api, name);
  if (trails(pull, job)) throw new OutOfStep("The API does not show the last event yet");
  const { headSha } = pull;
  const isWanted = pull.isOpen && (!pull.isDraft || (await readSettings()).config.drafts);

  async function review(): Promise<Result> {
    const runs = await runsOn(headSha);
    if (isAnswered(attempt, runs)) return "skipped";
    attempt.headSha = headSha;
    // The last attempt goes by the commits alone.
    const canWait = (job.deferrals?.late ?? 0) < CATCH_UP_WAITS_MS.length;
    const input = { settings: readSettings(), listed: readList(), commits, pool: services.pool, canWait };
    await withCheckRun(attempt, headSha, runs, {
      analyse: () => analyseRange(api, pull, input),
      conclude: (analysis) => publishComments(reviewer, pull, analysis, job.dismissals).then(({ verdict }) => verdict),
    });
    log.info({ head: headSha }, "Reviewed");
    return "reviewed";
  }

  const [result] = await allEnded([
    isWanted ? review() : "skipped",
    leaveAllBut(attempt, isWanted ? headSha : undefined),
  ] as const);
  return result;
}
