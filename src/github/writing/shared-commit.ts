/**
 * Pull requests with one head share its check runs, and GitHub does not say which run of a name counts. So each of
 * them shows the gravest conclusion among the open pull requests, and keeps its own in a hidden line.
 */
import { CANCELLED_OUTPUT } from "../../print/markdown/check-notices.ts";
import { getPullRequest } from "../reading/pull-request.ts";
import {
  annotationsToAdd,
  type CheckRun,
  type Checks,
  createFinishedRun,
  finishCheckRun,
  listCheckRuns,
  type OpenedRun,
  runsAbout,
  type Subject,
} from "./check-run.ts";
import type { Verdict } from "./verdict.ts";

const MILDEST_FIRST: Verdict["conclusion"][] = ["cancelled", "success", "neutral", "failure"];
const BORROWED_SUMMARY = /^<!-- ctorlint:own=(\w+) -->\n\n.*\n\n/;
const BORROWED_TITLE = / \(see #\d+\)$/;

interface Ruling {
  number: number;
  conclusion: Verdict["conclusion"];
}

function ownVerdictOf({ conclusion, output: { title, summary } }: CheckRun): Verdict {
  const own = BORROWED_SUMMARY.exec(summary)?.[1] ?? conclusion;
  return {
    conclusion: MILDEST_FIRST.find((known) => known === own) ?? "cancelled",
    output: { title: title.replace(BORROWED_TITLE, ""), summary: summary.replace(BORROWED_SUMMARY, "") },
  };
}

function gravity({ conclusion }: Pick<Verdict, "conclusion">): number {
  return MILDEST_FIRST.indexOf(conclusion);
}

function under(ruling: Ruling | undefined, own: Verdict): Verdict {
  if (!ruling || ruling.conclusion === own.conclusion) return own;
  const { number, conclusion } = ruling;
  const note = `This commit is also the head of #${number}, whose conclusion stands for both: ${conclusion}.`;
  const summary = `<!-- ctorlint:own=${own.conclusion} -->\n\n${note}\n\n${own.output.summary}`;
  return { ...own, conclusion, output: { title: `${own.output.title} (see #${number})`, summary } };
}

/** The gravest of the finished runs whose pull requests are open and still have the commit as their head. */
async function findRuling(checks: Checks, commit: string, runs: readonly CheckRun[]): Promise<Ruling | undefined> {
  const rulings = runs.flatMap((run): Ruling[] => {
    const [{ number }, { conclusion }] = [run.subject, ownVerdictOf(run)];
    return number === undefined || conclusion === "cancelled" ? [] : [{ number, conclusion }];
  });
  for (const ruling of rulings.sort((a, b) => gravity(b) - gravity(a) || a.number - b.number)) {
    const { isOpen, headSha } = await getPullRequest(checks.api, { ...checks, number: ruling.number });
    if (isOpen && headSha === commit) return ruling;
  }
  return undefined;
}

async function alignRuns(checks: Checks, commit: string, runs: readonly CheckRun[]): Promise<void> {
  const finished = runs.filter(({ conclusion }) => conclusion);
  if (new Set(finished.flatMap((run) => [run.conclusion, ownVerdictOf(run).conclusion])).size < 2) return;
  const ruling = await findRuling(checks, commit, finished);
  for (const run of ruling ? finished : []) {
    const due = under(ruling, ownVerdictOf(run));
    if (due.output.summary !== run.output.summary) await finishCheckRun(checks, run, due);
  }
}

/** `runs` are those of the commit, as they were just read. `started` is the subject's own, if they may lack it. */
export async function publishVerdict(
  checks: Checks,
  { commit, subject, runs, started }: { commit: string; subject: Subject; runs: CheckRun[]; started?: OpenedRun },
  verdict: Verdict,
): Promise<void> {
  const own = runsAbout(subject, runs);
  const graver = runs.filter((run) => !own.includes(run) && gravity(ownVerdictOf(run)) > gravity(verdict));
  const due = under(await findRuling(checks, commit, graver), verdict);
  const targets = own.length === 0 && started ? [started] : own;
  const newest = targets.at(-1);
  const annotations = newest && (await annotationsToAdd(checks, newest, due.annotations ?? []));
  // GitHub shows the run that was finished last. The older ones get the same conclusion, in case one of them counts.
  for (const run of targets)
    await finishCheckRun(checks, run, { ...due, annotations: run === newest ? annotations : [] });
  if (!annotations) await createFinishedRun(checks, commit, subject, due);
  // Of two reviews that end together, the later to look sees both verdicts.
  if (subject.number !== undefined) await alignRuns(checks, commit, await listCheckRuns(checks, commit));
}

/** For a commit that a pull request has left: ends its run if that is in progress, and frees the others' runs. */
export async function leaveCommit(
  checks: Checks,
  commit: string,
  subject: Subject,
  runs: readonly CheckRun[],
): Promise<void> {
  for (const run of runsAbout(subject, runs).filter(({ conclusion }) => !conclusion)) {
    const cancelled: Verdict = { conclusion: "cancelled", output: CANCELLED_OUTPUT };
    await finishCheckRun(checks, run, cancelled);
    Object.assign(run, cancelled);
  }
  await alignRuns(checks, commit, runs);
}
