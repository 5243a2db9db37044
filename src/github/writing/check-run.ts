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

/** The check runs that one App has in one repository. Another App may have runs of the same name. */
export interface Checks extends RepositoryName {
  api: Api;
  /** A token's owner knows only its slug. */
  app: { id: number } | { slug: string };
  repositoryUrl: string | undefined;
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

/** The oldest first. */
export async function listCheckRuns({ api, owner, repo, app }: Checks, commit: string): Promise<CheckRun[]> {
  const runs = await api.paginate(api.rest.checks.listForRef, {
    owner,
    repo,
    ref: commit,
    check_name: CHECK_NAME,
    filter: "all",
    per_page: PAGE_SIZE,
    ...("id" in app ? { app_id: app.id } : {}),
  });
  const own = runs.filter((run) => "id" in app || run.app?.slug === app.slug).sort((a, b) => a.id - b.id);
  return own.map(({ id, external_id, conclusion, completed_at, output }) => ({
    id,
    subject: subjectIn(external_id),
    conclusion: conclusion ?? undefined,
    finishedAt: conclusion ? Date.parse(completed_at ?? "") || 0 : undefined,
    output: { title: output?.title ?? "", summary: output?.summary ?? "" },
    annotationCount: output?.annotations_count ?? 0,
  }));
}

function newRun({ owner, repo, repositoryUrl }: Checks, commit: string, subject: Subject) {
  // Without it GitHub links to the App's home page, which may be on a private machine.
  const page = subject.mergeGroup ? `commit/${commit}` : `pull/${subject.number}/files`;
  const details = repositoryUrl ? { details_url: `${repositoryUrl}/${page}` } : {};
  return { owner, repo, name: CHECK_NAME, head_sha: commit, external_id: externalIdOf(subject), ...details };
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

/**
 * Those of `wanted` that a run does not show yet. An update can only add annotations, so where the run shows one that is
 * no longer true, there is no answer: it takes a new run.
 */
export async function annotationsToAdd(
  { api, owner, repo }: Checks,
  run: OpenedRun,
  wanted: Annotation[],
): Promise<Annotation[] | undefined> {
  if (run.annotationCount === 0) return wanted;
  if (wanted.length === 0) return undefined;
  const query = { owner, repo, check_run_id: run.id, per_page: PAGE_SIZE };
  type Shown = { path: string; start_line: number; annotation_level: string | null; message: string | null };
  const keyOf = ({ path, start_line, annotation_level, message }: Shown): string =>
    `${path} ${start_line} ${annotation_level} ${message}`;
  const shown = new Set((await api.paginate(api.rest.checks.listAnnotations, query)).map(keyOf));
  const keys = new Set(wanted.map(keyOf));
  return [...shown].every((key) => keys.has(key))
    ? wanted.filter((annotation) => !shown.has(keyOf(annotation)))
    : undefined;
}

/** The verdict's annotations are added to those of the run. */
export async function finishCheckRun({ api, owner, repo }: Checks, run: OpenedRun, verdict: Verdict): Promise<void> {
  const { conclusion, output } = verdict;
  const annotations = [...(verdict.annotations ?? [])];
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
