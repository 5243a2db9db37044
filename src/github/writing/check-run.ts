/** A commit has one check run for each pull request. A later review updates it. */
import { IN_PROGRESS_OUTPUT } from "../../print/markdown/check-notices.ts";
import type { CheckOutput } from "../../print/markdown/summary.ts";
import { type Api, PAGE_SIZE, type RepositoryName } from "../client/api.ts";
import type { Annotation, Verdict } from "./verdict.ts";

const CHECK_NAME = "ctorlint";
const ANNOTATIONS_IN_A_REQUEST = 50;

/** What a run is about. A re-run on a fork's commit names no pull request, so the run itself remembers. */
export interface Subject {
  number?: number;
  /** For a merge queue's commit: the commit that it was made on, and the branch that it is bound for. */
  mergeGroup?: { baseSha: string; baseBranch: string };
}

export interface CheckRun {
  id: number;
  subject: Subject;
  /** Nothing while it is in progress. */
  conclusion: string | undefined;
  finishedAt: number | undefined;
  output: CheckOutput;
  annotationCount: number;
}

/** The check runs of one repository. Without `appId`, those of any App are seen. */
export interface Checks extends RepositoryName {
  api: Api;
  appId: number | undefined;
}

function externalIdOf({ number, mergeGroup }: Subject): string {
  return mergeGroup ? `queue/${mergeGroup.baseSha}/${mergeGroup.baseBranch}` : `pull/${number}`;
}

export function subjectIn(externalId: string | null): Subject {
  const [, digits, baseSha, baseBranch] = /^(?:pull\/(\d+)|queue\/(\w+)\/(.+))$/.exec(externalId ?? "") ?? [];
  if (digits) return { number: Number(digits) };
  return baseSha && baseBranch ? { mergeGroup: { baseSha, baseBranch } } : {};
}

export function runsAbout(subject: Subject, runs: readonly CheckRun[]): CheckRun[] {
  return runs.filter((run) => externalIdOf(run.subject) === externalIdOf(subject));
}

export async function listCheckRuns({ api, owner, repo, appId }: Checks, commit: string): Promise<CheckRun[]> {
  const runs = await api.paginate(api.rest.checks.listForRef, {
    owner,
    repo,
    ref: commit,
    check_name: CHECK_NAME,
    filter: "all",
    per_page: PAGE_SIZE,
    ...(appId === undefined ? {} : { app_id: appId }),
  });
  return runs.map(({ id, external_id, conclusion, completed_at, output }) => ({
    id,
    subject: subjectIn(external_id),
    conclusion: conclusion ?? undefined,
    finishedAt: conclusion ? Date.parse(completed_at ?? "") || 0 : undefined,
    output: { title: output?.title ?? "", summary: output?.summary ?? "" },
    annotationCount: output?.annotations_count ?? 0,
  }));
}

function newRun({ owner, repo }: Checks, commit: string, subject: Subject) {
  return { owner, repo, name: CHECK_NAME, head_sha: commit, external_id: externalIdOf(subject) };
}

/** A run that a verdict can be written to. */
export type OpenedRun = Pick<CheckRun, "id" | "annotationCount">;

export async function startCheckRun(checks: Checks, commit: string, subject: Subject): Promise<OpenedRun> {
  const { data } = await checks.api.rest.checks.create({
    ...newRun(checks, commit, subject),
    status: "in_progress",
    output: IN_PROGRESS_OUTPUT,
  });
  return { id: data.id, annotationCount: 0 };
}

/** An update adds to a run's annotations, and nothing takes one away. */
async function withoutShown({ api, owner, repo }: Checks, run: OpenedRun, wanted: Annotation[]): Promise<Annotation[]> {
  if (run.annotationCount === 0 || wanted.length === 0) return wanted;
  const query = { owner, repo, check_run_id: run.id, per_page: PAGE_SIZE };
  const shown = await api.paginate(api.rest.checks.listAnnotations, query);
  const keyOf = ({ path, start_line, message }: { path: string; start_line: number; message: string | null }): string =>
    `${path} ${start_line} ${message}`;
  const keys = new Set(shown.map(keyOf));
  return wanted.filter((annotation) => !keys.has(keyOf(annotation)));
}

export async function finishCheckRun(checks: Checks, run: OpenedRun, verdict: Verdict): Promise<void> {
  const { api, owner, repo } = checks;
  const { conclusion, output } = verdict;
  const annotations = await withoutShown(checks, run, verdict.annotations ?? []);
  const target = { owner, repo, check_run_id: run.id };
  while (annotations.length > ANNOTATIONS_IN_A_REQUEST) {
    const batch = annotations.splice(0, ANNOTATIONS_IN_A_REQUEST);
    await api.rest.checks.update({ ...target, output: { ...output, annotations: batch } });
  }
  const completed_at = new Date().toISOString();
  await api.rest.checks.update({
    ...target,
    status: "completed",
    completed_at,
    conclusion,
    output: { ...output, annotations },
  });
}

/** For a verdict that no run was started for. */
export async function createFinishedRun(
  checks: Checks,
  commit: string,
  subject: Subject,
  verdict: Verdict,
): Promise<void> {
  const { conclusion, output, annotations = [] } = verdict;
  const { data } = await checks.api.rest.checks.create({
    ...newRun(checks, commit, subject),
    status: "completed",
    completed_at: new Date().toISOString(),
    conclusion,
    output: { ...output, annotations: annotations.slice(0, ANNOTATIONS_IN_A_REQUEST) },
  });
  const rest = annotations.slice(ANNOTATIONS_IN_A_REQUEST);
  if (rest.length > 0)
    await finishCheckRun(checks, { id: data.id, annotationCount: 0 }, { ...verdict, annotations: rest });
}
