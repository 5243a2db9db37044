/** Which files a change touches. A pull request's own list names no commit, may trail a push, and ends at 3,000. */
import type { RestEndpointMethodTypes } from "@octokit/rest";
import type { ChangedFile } from "../../review/change.ts";
import { type Api, isDiffTooSlow, PAGE_SIZE, type PullName, type RepositoryName } from "../client/api.ts";
import type { Commits } from "./commits.ts";
import { findMergeBase } from "./merge-base.ts";
import { TreeTooLarge } from "./tree.ts";

type DiffEntry = RestEndpointMethodTypes["pulls"]["listFiles"]["response"]["data"][number];
export type Entry = Pick<DiffEntry, "filename" | "status" | "sha" | "patch" | "previous_filename">;

export interface CommitRange extends RepositoryName {
  baseSha: string;
  headSha: string;
}

export interface Listing {
  files: ChangedFile[];
  mergeBase: string;
  /** False where the files are too many for GitHub's lists, and the trees too large to be compared. */
  isComplete: boolean;
  /** The pull request's list does not fit the commits. `files` follows the commits. */
  isStale: boolean;
}

const MOST_LISTED = 3000;
const MOST_COMPARED = 300;

/** A file's blob after a change, or null where it is removed. */
type Edits = Map<string, string | null>;
type Ids = ReadonlyMap<string, string>;

/** A pull request's own list of files. Nothing where GitHub gives up on the diff. */
export type Listed = Promise<Entry[] | undefined>;

export async function listPullFiles(api: Api, { owner, repo, number }: PullName): Listed {
  const list = { owner, repo, pull_number: number, per_page: PAGE_SIZE };
  try {
    return await api.paginate(api.rest.pulls.listFiles, list, ({ data }) =>
      data.map(({ filename, status, sha, patch, previous_filename }) => ({
        filename,
        status,
        sha,
        patch,
        previous_filename,
      })),
    );
  } catch (error) {
    if (isDiffTooSlow(error)) return undefined;
    throw error;
  }
}

/** It has no files where GitHub gives up on the diff. */
export type Compared = Promise<{ mergeBase: string; files?: Entry[] }>;

export async function compare(api: Api, range: CommitRange): Compared {
  const { owner, repo, baseSha, headSha } = range;
  try {
    const basehead = `${baseSha}...${headSha}`;
    const { data } = await api.rest.repos.compareCommitsWithBasehead({ owner, repo, basehead, per_page: 1 });
    return { mergeBase: data.merge_base_commit.sha, files: data.files };
  } catch (error) {
    const mergeBase = isDiffTooSlow(error) && (await findMergeBase(api, range, baseSha, headSha));
    if (!mergeBase) throw error;
    return { mergeBase };
  }
}

function toChangedFile({ filename: path, status, patch, previous_filename }: Entry): ChangedFile {
  if (status === "added" || status === "copied") return { path, status: "added", patch };
  if (status === "removed") return { path, status, patch };
  return { path, status: "modified", patch, previousPath: previous_filename };
}

function editsOf(entries: readonly Entry[]): Edits {
  const vacated = entries.flatMap(({ status, previous_filename }) => (status === "renamed" && previous_filename) || []);
  return new Map([
    ...vacated.map((path) => [path, null] as const),
    ...entries.map(({ filename, status, sha }) => [filename, status === "removed" ? null : (sha ?? "")] as const),
  ]);
}

function includesAll(edits: Edits, wanted: Edits): boolean {
  return [...wanted].every(([path, id]) => edits.get(path) === id);
}

/** The differences between two trees, without patches. Only a file that moved unchanged is known as renamed. */
function entriesBetween(base: Ids, head: Ids, isListed: (path: string) => boolean): Entry[] {
  const removed = new Map([...base].filter(([path]) => !head.has(path) && !isListed(path)));
  const vacatedBy = new Map([...removed].map(([path, id]) => [id, path]));
  const entries: Entry[] = [];
  for (const [filename, sha] of head) {
    if (base.get(filename) === sha || isListed(filename)) continue;
    const former = vacatedBy.get(sha);
    if (base.has(filename)) entries.push({ filename, sha, status: "modified" });
    else if (former === undefined || !removed.delete(former)) entries.push({ filename, sha, status: "added" });
    else entries.push({ filename, sha, status: "renamed", previous_filename: former });
  }
  return [...entries, ...[...removed].map(([filename, sha]): Entry => ({ filename, sha, status: "removed" }))];
}

function checkAgainstTrees(listed: readonly Entry[], base: Ids, head: Ids): { entries: Entry[]; isStale: boolean } {
  // What neither tree has is a symlink or a submodule.
  const regular = listed.filter(({ filename }) => base.has(filename) || head.has(filename));
  const fitting = regular.filter(({ filename, status, sha }) =>
    head.has(filename)
      ? status !== "removed" && (sha ?? base.get(filename)) === head.get(filename)
      : /^(removed|changed)$/.test(status),
  );
  const edits = editsOf(fitting);
  const unlisted = entriesBetween(
    base,
    head,
    (path) => edits.has(path) && (edits.get(path) !== null || !head.has(path)),
  );
  const isStale = fitting.length < regular.length || (unlisted.length > 0 && listed.length < MOST_LISTED);
  return { entries: [...fitting, ...unlisted], isStale };
}

/** `listed` is the pull request's own list, if the range is that of one. */
export async function listChanges(
  range: CommitRange,
  commits: Commits,
  comparison: Compared,
  listed?: Listed,
): Promise<Listing> {
  const [{ mergeBase, files }, shown] = await Promise.all([comparison, listed]);
  const compared = files ?? [];
  const entries = shown ?? compared;
  const listing = (from: readonly Entry[], isStale: boolean, isComplete = true): Listing => ({
    files: from.map(toChangedFile),
    mergeBase,
    isComplete,
    isStale: isStale && shown !== undefined,
  });
  const hasAllCompared = includesAll(editsOf(entries), editsOf(compared));

  if (files && compared.length < MOST_COMPARED) {
    const agrees = hasAllCompared && includesAll(editsOf(compared), editsOf(entries));
    return agrees ? listing(entries, false) : listing(compared, true);
  }
  try {
    const checked = checkAgainstTrees(
      entries,
      ...(await Promise.all([commits(mergeBase).ids(), commits(range.headSha).ids()])),
    );
    return listing(checked.entries, checked.isStale);
  } catch (error) {
    if (!(error instanceof TreeTooLarge)) throw error;
    return listing(entries, !hasAllCompared, false);
  }
}
