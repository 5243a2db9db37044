import { type Language, languageOf } from "../../analyzers/language.ts";
import type { Config } from "../../src/config/config.ts";
import { Git, GitError } from "../../src/git/git.ts";
import { openLocalChange } from "../../src/git/local-change.ts";
import { ObjectReader } from "../../src/git/objects.ts";
import { findRepository } from "../../src/git/repository.ts";
import type { Review } from "../../src/review/result.ts";
import { checkFiles, reviewChange } from "../../src/review/review.ts";
import type { AnalysisPool } from "../../src/workers/pool.ts";
import { type Clone, percent, type Run } from "./run.ts";

/** Far above the App's, so that a busy machine changes no figure. */
export const FILE_TIMEOUT_MS = 60_000;

export interface Replay {
  pool: AnalysisPool;
  config: Config;
  /** Only files, and commits that touch files, of this language. */
  language: Language | undefined;
}

export function isWanted(path: string, { language }: Replay): boolean {
  return language ? languageOf(path) === language : languageOf(path) !== undefined;
}

function record(run: Run, { name: repository }: Clone, { findings, skipped }: Review, commit?: string): void {
  run.findings.push(...findings.map((finding) => ({ ...finding, repository, commit })));
  run.skipped.push(...skipped.map((file) => ({ ...file, repository })));
}

export async function reviewCommits(
  folder: string,
  base: string,
  head: string,
  { config, pool }: Replay,
): Promise<Review> {
  const change = await openLocalChange(await findRepository(folder), { base, head });
  return reviewChange(change, config, pool).finally(change.close);
}

export async function latestCommits(git: Git, count: number, replay: Replay): Promise<string[]> {
  const options = ["--no-merges", "--min-parents=1", "--no-renames", "--name-only", "--format=%x00%H"];
  const found: string[] = [];
  for (let skip = 0; found.length < count; skip += count) {
    const page = (await git.run("-c", "core.quotePath=false", "log", ...options, `--skip=${skip}`, `-${count}`))
      .split("\0")
      .slice(1);
    if (page.length === 0) break;
    for (const [commit = "", ...paths] of page.map((text) => text.split("\n")))
      if (paths.some((path) => isWanted(path, replay))) found.push(commit);
  }
  return found.slice(0, count);
}

/** Reviews each of the latest commits as a pull request, and returns a line of figures. */
export async function replayCommits(clone: Clone, count: number, replay: Replay, run: Run): Promise<string> {
  const commits = await latestCommits(new Git(clone.folder), count, replay);
  let replayed = 0;
  for (const commit of commits) {
    try {
      record(run, clone, await reviewCommits(clone.folder, `${commit}^`, commit, replay), commit);
      replayed++;
    } catch (error) {
      // A partial clone may lack a blob. Any other failure is ours, and ends the run.
      if (!(error instanceof GitError)) throw error;
      run.skipped.push({ repository: clone.name, path: commit, reason: error.message });
    }
  }
  const findings = run.findings.filter(({ repository }) => repository === clone.name);
  const commented = new Set(findings.map(({ commit }) => commit)).size;
  const share = (test: (finding: (typeof findings)[number]) => unknown): string =>
    percent(findings.filter(test).length, findings.length);
  return `commits with a finding: ${percent(commented, replayed)}; with a fix: ${share(({ fix }) => fix)}; one click: ${share(({ suggestible }) => suggestible)}`;
}

/** Checks the tree at `HEAD`, or the last one before a date. */
export async function checkTree(clone: Clone, replay: Replay, run: Run, before?: string): Promise<string> {
  const git = new Git(clone.folder);
  const commit = before
    ? (await git.run("rev-list", "-1", "--first-parent", `--before=${before}`, "HEAD")).trim()
    : "HEAD";
  if (commit === "") return `no commit before ${before}`;
  const objects = new ObjectReader(git);
  const snapshot = objects.snapshot(commit);
  const paths = (await snapshot.paths()).filter((path) => isWanted(path, replay));
  const review = await checkFiles(snapshot, paths, replay.config, replay.pool).finally(() => objects.close());
  record(run, clone, review);
  return `${paths.length} files, ${review.findings.length} findings, ${review.skipped.length} skipped`;
}
