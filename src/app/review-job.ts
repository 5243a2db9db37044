/** The review of a pull request. */
import { cached, lazy } from "../../analyzers/collections.ts";
import { languageOf } from "../../analyzers/language.ts";
import type { PullName } from "../github/client/api.ts";
import { CATCH_UP_WAITS_MS, OutOfStep } from "../github/client/lateness.ts";
import { ahead, allEnded } from "../github/client/side-by-side.ts";
import { analyseRange } from "../github/reading/analyse.ts";
import { type CommitRange, type Compared, compare, listPullFiles } from "../github/reading/listing.ts";
import { getPullRequest, needsSameReview, type PullRequest } from "../github/reading/pull-request.ts";
import { type CheckRun, listCheckRuns, runsAbout } from "../github/writing/check-run.ts";
import { lookUpAccess, needsWriteAccess } from "../github/writing/commands.ts";
import { answerCommands, publishComments, readEarlier } from "../github/writing/publish.ts";
import { receiptIn } from "../github/writing/receipts.ts";
import { leaveCommit } from "../github/writing/shared-commit.ts";
import { type Job, keyOf } from "../queue/job.ts";
import type { Attempt, Result } from "./attempt.ts";
import { awaitOthers, isAnswered, withCheckRun } from "./checked-work.ts";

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

/** The commits, but for `head`, that may have a check run of the pull request. */
function formerHeads({ job, begun }: Attempt, head: string | undefined): string[] {
  const known = new Set([...begun, ...job.heads.toReversed(), ...(job.replaced ?? [])]);
  return [...known].filter((sha) => sha !== head).slice(0, MOST_FORMER_HEADS);
}

/** Anyone can reply, so only a command that changes something, from a person who may, brings a review. */
async function needsReview({ job, reviewer }: Attempt): Promise<boolean> {
  if (!job.isOnlyCommands) return true;
  const access = await lookUpAccess(job.commands?.filter(needsWriteAccess) ?? [], reviewer.mayWrite);
  return [...access.values()].includes(true);
}

/** A later check run does not show that a recovered command was heard: only its answer does. */
async function hasUnansweredCommand({ job, reviewer }: Attempt, name: PullName): Promise<boolean> {
  if (job.unlessCheckedSince === undefined || !job.commands?.length) return false;
  return (await readEarlier(reviewer, name, job.commands)).commands.length > 0;
}

export async function reviewPull(attempt: Attempt, name: PullName): Promise<Result> {
  const { job, api, checks, commits, reviewer, services, log } = attempt;
  const { commands: heard = [] } = job;
  if (!(await needsReview(attempt))) {
    await answerCommands(reviewer, await getPullRequest(api, name), heard);
    return "skipped";
  }
  const runsByCommit = new Map<string, Promise<CheckRun[]>>();
  const runsOn = (commit: string): Promise<CheckRun[]> =>
    cached(runsByCommit, commit, () => ahead(listCheckRuns(checks, commit)));
  // A tree can be large, so it is listed before the changed files are known only where the last review needed one.
  const needsTree = services.withSource.has(keyOf(job));
  const readSettings = lazy(() => ahead(attempt.readSettings(needsTree)));
  const readList = lazy(() => ahead(listPullFiles(api, name)));
  const comparisons = new Map<string, Compared>();
  const compared = (range: CommitRange): Compared =>
    cached(comparisons, `${range.baseSha} ${range.headSha}`, () => ahead(compare(api, range)));
  const expected = expectedHead(job);
  const mayBeDone = job.unlessCheckedSince !== undefined && !(await hasUnansweredCommand(attempt, name));
  const isDone = async (commit: string): Promise<boolean> => mayBeDone && isAnswered(attempt, await runsOn(commit));

  if (expected && job.heads.length === 1 && (await isDone(expected))) return "skipped";
  // The webhook's word is enough to start reading, but not to write, nor to do nothing.
  if (job.pull?.isOpen !== false && !job.pull?.isDraft) {
    readSettings();
    readList();
    for (const commit of formerHeads(attempt, undefined)) runsOn(commit);
    if (job.pull && needsTree) {
      compared(job.pull);
      ahead(commits(job.pull.headSha).paths());
    }
  }
  const pull = await getPullRequest(api, name);
  if (trails(pull, job)) throw new OutOfStep("The API does not show the last event yet");
  const { headSha } = pull;
  const isWanted = pull.isOpen && (!pull.isDraft || (await readSettings()).config.drafts);
  const former = formerHeads(attempt, isWanted ? headSha : undefined);
  // Ends what is in progress on commits that need no verdict any more, whoever began it.
  const leaveFormer = (): Promise<unknown> =>
    allEnded(former.map(async (sha) => leaveCommit(checks, sha, job, await runsOn(sha))));

  if (!isWanted || (await isDone(headSha))) {
    await leaveFormer();
    if (!isWanted && heard.length > 0) await answerCommands(reviewer, pull, heard, pull.isOpen ? "draft" : "closed");
    return "skipped";
  }
  attempt.headSha = headSha;
  const runs = new Map(await Promise.all([headSha, ...former].map(async (sha) => [sha, await runsOn(sha)] as const)));
  awaitOthers(attempt, runs);
  // The last attempt goes by the commits alone, and by the comments that are listed.
  const canWait = (job.deferrals?.late ?? 0) < CATCH_UP_WAITS_MS.length;
  const awaited = canWait
    ? receiptIn(runsAbout(job, [...runs.values()].flat()), Date.now() - services.settleMs)
    : undefined;
  const input = { settings: readSettings(), listed: readList(), commits, pool: services.pool, canWait };
  const reviewing = withCheckRun(attempt, headSha, runs.get(headSha) ?? [], {
    analyse: () => analyseRange(api, pull, { ...input, compared: compared(pull) }),
    conclude: async (analysis) => {
      if (analysis.files.some(({ path }) => languageOf(path))) services.withSource.set(keyOf(job), true);
      return (await publishComments(reviewer, pull, analysis, { heard, awaited })).verdict;
    },
  });
  await allEnded([reviewing, leaveFormer()]);
  log.info({ head: headSha }, "Reviewed");
  return "reviewed";
}
