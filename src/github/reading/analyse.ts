import { languageOf } from "../../../analyzers/language.ts";
import type { Config } from "../../config/config.ts";
import { misplacedSettings } from "../../config/warnings.ts";
import type { SettingsReport } from "../../print/markdown/summary.ts";
import type { Change, ChangedFile, Snapshot } from "../../review/change.ts";
import type { Review } from "../../review/result.ts";
import { checkFiles, reviewChange } from "../../review/review.ts";
import { Texts } from "../../review/texts.ts";
import type { AnalysisPool } from "../../workers/pool.ts";
import type { Api } from "../client/api.ts";
import { OutOfStep } from "../client/lateness.ts";
import { ahead } from "../client/side-by-side.ts";
import type { Commits } from "./commits.ts";
import { type CommitRange, type Compared, compare, type Listed, listChanges } from "./listing.ts";
import { checkProposedSettings, type RepositoryConfig } from "./repository-config.ts";

export interface Analysis {
  config: Config;
  settings: SettingsReport;
  files: readonly ChangedFile[];
  /** False where some changed files could not even be named. */
  hasAllFiles: boolean;
  review: Review;
  head: Snapshot;
  /** The lines of a file at the head. */
  linesOf(path: string): Promise<string[]>;
  /** Every finding in some files of any commit, by the same settings and within the same budget. */
  checkAt(commit: string, paths: readonly string[]): Promise<Review>;
}

export interface AnalysisInput {
  settings: Promise<RepositoryConfig>;
  commits: Commits;
  pool: AnalysisPool;
  /** The pull request's own list of files. Only its patches say which lines take a comment. */
  listed?: Listed;
  /** The comparison of the range, if it has been asked for already. */
  compared?: Compared;
  /** Whether a list that does not fit the commits is an `OutOfStep`, or is set aside. */
  canWait?: boolean;
}

const UNNAMED = { path: "…", reason: "more files may have changed than GitHub lists" };

/** Reviews what a range of commits changes, and writes nothing. */
export async function analyseRange(api: Api, range: CommitRange, input: AnalysisInput): Promise<Analysis> {
  const { commits, pool, listed, compared = compare(api, range) } = input;
  const head = commits(range.headSha);
  if (listed) ahead(listed.then(async (all) => all?.some(({ filename }) => languageOf(filename)) && head.paths()));
  const [{ files, mergeBase, isComplete, isStale }, settings] = await Promise.all([
    listChanges(range, commits, compared, listed),
    input.settings,
  ]);
  if (isStale && input.canWait) throw new OutOfStep("GitHub's list of files does not fit the head commit");
  const { config, mistakes, missing, isFailOnAssumed } = settings;
  const change: Change = {
    files,
    head,
    baseCommit: isComplete ? mergeBase : undefined,
    readBase: (path) => commits(mergeBase).read(path),
  };
  const [review, proposed] = await Promise.all([
    reviewChange(change, config, pool),
    checkProposedSettings(api, range, change),
  ]);
  // Only with a finding does an older misplaced file matter, and then the tree has mostly been read.
  const tree = review.findings.length > 0 ? await head.paths().catch(() => []) : [];
  const misplaced = misplacedSettings([
    ...files.flatMap(({ path, status }) => (status === "removed" ? [] : path)),
    ...tree,
  ]);
  const warnings = [...new Set([...settings.warnings, ...proposed.warnings, ...misplaced])];
  return {
    config,
    settings: { problems: [...mistakes, ...missing], isFailOnAssumed, proposedProblems: proposed.problems, warnings },
    files,
    hasAllFiles: isComplete,
    head,
    review: isComplete ? review : { ...review, skipped: [...review.skipped, UNNAMED] },
    linesOf: async (path) => (await new Texts(head).get(path))?.text.split("\n") ?? [],
    checkAt: (commit, paths) => checkFiles(commits(commit), paths, config, pool),
  };
}
