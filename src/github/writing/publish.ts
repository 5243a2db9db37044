/** Reads what GitHub holds, has the writes planned, and makes them. */
import { setTimeout as sleep } from "node:timers/promises";
import type { Config } from "../../config/config.ts";
import type { Bar } from "../../print/markdown/answers.ts";
import { headlinesOf, ruleNamedIn, severityNamedIn } from "../../print/markdown/posted-comment.ts";
import type { Outcomes, Standing } from "../../print/markdown/summary.ts";
import { codeSpan } from "../../print/markdown/text.ts";
import type { PullName } from "../client/api.ts";
import { CATCH_UP_WAITS_MS, OutOfStep } from "../client/lateness.ts";
import type { Analysis } from "../reading/analyse.ts";
import { assertUnchanged, getPullRequest, type PullRequest } from "../reading/pull-request.ts";
import { carryOut, type Done } from "./carry-out.ts";
import { type Command, lookUpAccess } from "./commands.ts";
import { headMessageOf } from "./commit-fix.ts";
import { commentUrl, type OwnComment, readConversation } from "./conversation.ts";
import { examine } from "./fates.ts";
import { dismissalsIn, openCommands, withDismissals } from "./plan/orders.ts";
import { type Plan, planWrites } from "./plan/plan.ts";
import type { Situation } from "./plan/situation.ts";
import type { Barrier } from "./post-review.ts";
import { formatReceipt, type Receipt, receiptFor, showsAll } from "./receipts.ts";
import { linksFor, type Reviewer } from "./reviewer.ts";
import { readThreads, type Threads } from "./threads.ts";
import { type Verdict, verdictOf } from "./verdict.ts";

export interface Published {
  outcomes: Outcomes;
  verdict: Verdict;
  barrier: Barrier | undefined;
  receipt: Receipt;
}

interface Earlier extends Pick<Situation, "conversation" | "commands" | "access"> {
  /** With the dismissals that are yet to be written counted in. */
  comments: OwnComment[];
}

/** `heard` are the commands that came by webhook. */
export async function readEarlier(
  reviewer: Reviewer,
  pull: PullName,
  heard: readonly Command[] = [],
): Promise<Earlier> {
  const conversation = await readConversation(reviewer.api, pull, reviewer.login);
  const commands = openCommands(conversation, reviewer.isApp ? heard : undefined);
  const access = await lookUpAccess(commands, reviewer.mayWrite);
  const comments = withDismissals(conversation.own, dismissalsIn(conversation, commands, access));
  return { conversation, commands, access, comments };
}

async function threadsOf(reviewer: Reviewer, pull: PullName, { comments }: Earlier): Promise<Threads> {
  if (comments.length === 0 || !(await reviewer.mayWriteContents())) return new Map();
  return readThreads(reviewer.api, pull, await reviewer.login()).catch((error: unknown) => {
    reviewer.warn("The review threads could not be read", error);
    return new Map();
  });
}

async function barOn(reviewer: Reviewer, { headBranch }: PullRequest): Promise<Bar | undefined> {
  if (!reviewer.isApp) return "token";
  if (headBranch === undefined) return "fork";
  return (await reviewer.mayWriteContents()) ? undefined : "permission";
}

async function situationOf(
  reviewer: Reviewer,
  pull: PullRequest,
  earlier: Earlier,
  analysis?: Analysis,
): Promise<Situation> {
  const [threads, bar, headMessage, reviewed] = await Promise.all([
    threadsOf(reviewer, pull, earlier),
    barOn(reviewer, pull),
    analysis && earlier.commands.some(({ verb }) => verb === "fix") ? headMessageOf(reviewer.api, pull) : "",
    analysis && examine(earlier.comments, analysis, pull.headSha),
  ]);
  const isBot = threads.size > 0 && (await reviewer.login()).endsWith("[bot]");
  return {
    ...earlier,
    pull,
    threads,
    bar,
    isBot,
    headMessage,
    reviewed,
    links: linksFor(reviewer, pull.repositoryUrl, pull.headSha),
  };
}

async function waitInPlace(isOver: () => Promise<boolean>, end: number): Promise<void> {
  for (const wait of CATCH_UP_WAITS_MS) {
    if (Date.now() >= end || (await isOver())) return;
    await sleep(Math.max(0, Math.min(wait, end - Date.now())));
  }
}

function standingOf(comment: OwnComment, pull: PullRequest, { rules }: Config): Standing[] {
  const { body, path } = comment;
  const level = rules[ruleNamedIn(body) ?? ""];
  const severity = (level === "off" ? "advice" : level) ?? severityNamedIn(body) ?? "warning";
  const [first = codeSpan(path), ...others] = headlinesOf(body);
  return [first, ...others].map((headline) => ({
    headline,
    severity,
    url: commentUrl(pull.repositoryUrl, pull.number, comment),
  }));
}

function outcomesOf(
  { outcomes, standing }: Plan,
  { unposted, onFile, barrier }: Done,
  pull: PullRequest,
  config: Config,
): Outcomes {
  return {
    ...outcomes,
    commented: outcomes.commented
      .filter(({ finding }) => !unposted.has(finding))
      .map((entry) => (onFile.has(entry.finding) ? { ...entry, click: undefined } : entry)),
    standing: standing.flatMap((comment) => standingOf(comment, pull, config)),
    [barrier === "locked" || pull.isLocked ? "locked" : "refused"]: [...unposted],
  };
}

/**
 * Throws `OutOfStep`, and writes nothing, where the pull request has changed since it was read, or the list of comments
 * does not show what the receipt of the last review says was written.
 */
export async function publishComments(
  reviewer: Reviewer,
  pull: PullRequest,
  analysis: Analysis,
  { heard, awaited }: { heard?: readonly Command[]; awaited?: Receipt } = {},
): Promise<Published> {
  const [earlier] = await Promise.all([readEarlier(reviewer, pull, heard), assertUnchanged(reviewer.api, pull)]);
  if (!showsAll(earlier.conversation, awaited))
    throw new OutOfStep("The list of comments does not show the last review yet");
  const situation = await situationOf(reviewer, pull, earlier, analysis);
  const plan = planWrites(situation);
  const done = await carryOut(reviewer, pull, plan.writes, analysis.head);
  // The next box may be ticked already, and its fix must not be worked out on the former head.
  const hasMovedOn = async (): Promise<boolean> => (await getPullRequest(reviewer.api, pull)).headSha !== pull.headSha;
  if (done.hasCommitted) await waitInPlace(hasMovedOn, Date.now() + reviewer.settleMs);
  const outcomes = outcomesOf(plan, done, pull, analysis.config);
  const receipt = receiptFor(done.bodies, Date.now());
  const verdict = verdictOf(analysis, outcomes, situation.links);
  if (earlier.comments.length + done.bodies.length > 0) verdict.output.summary += `\n\n${formatReceipt(receipt)}`;
  return { outcomes, verdict, barrier: done.barrier, receipt };
}

/** For writes whose receipt no check run holds: waits in place until the list of comments shows them. */
export async function untilShown(reviewer: Reviewer, pull: PullName, receipt: Receipt): Promise<void> {
  const isShown = async (): Promise<boolean> =>
    showsAll(await readConversation(reviewer.api, pull, reviewer.login), receipt);
  if (receipt.digests.length > 0) await waitInPlace(isShown, receipt.at + reviewer.settleMs);
}

/** Answers commands with no review. `bar` is why there is none, if a fix was asked for. */
export async function answerCommands(
  reviewer: Reviewer,
  pull: PullRequest,
  heard: readonly Command[],
  bar?: Bar,
): Promise<void> {
  const earlier = await readEarlier(reviewer, pull, heard);
  if (earlier.commands.length === 0) return;
  const situation = await situationOf(reviewer, pull, earlier);
  const { bodies } = await carryOut(reviewer, pull, planWrites({ ...situation, bar: bar ?? situation.bar }).writes);
  await untilShown(reviewer, pull, receiptFor(bodies, Date.now()));
}
