import { join } from "node:path";
import { lazy } from "../../analyzers/collections.ts";
import { languageOf } from "../../analyzers/language.ts";
import { UserError } from "../errors.ts";
import { decode, normalize } from "../files/encoding.ts";
import { type Change, type ChangedFile, type Content, type Snapshot, Unreadable } from "../review/change.ts";
import { changedFiles, INDEX } from "./diff.ts";
import type { Git } from "./git.ts";
import { ObjectReader } from "./objects.ts";
import { defaultBranch, lastCommit, mergeBase, mergingCommits, type Repository } from "./repository.ts";
import { readRegularFile, type Unsaved, withUnsaved } from "./working-files.ts";

const DIFF_TIMEOUT_MS = 2000;

export interface Sides {
  base?: string;
  head?: string;
  /** The head is the index. With no `base` it is compared with `parent`, or else with the last commit. */
  staged?: boolean;
  parent?: string;
  /** Stands in for files of the working tree. */
  unsaved?: Unsaved;
}

export interface LocalChange extends Change {
  /** A file on the base branch as it stands now. */
  readFromBaseTip(path: string): Promise<Content>;
  close(): void;
}

function textOf(content: Content): string | undefined {
  if (content === undefined) return "";
  const decoded = content === "too-large" ? undefined : decode(content);
  return decoded && normalize(decoded.text);
}

/** A patch for a file that git does not track, or takes for binary as it does UTF-16. */
async function patchFromText(file: ChangedFile, base: Snapshot, head: Snapshot): Promise<string | undefined> {
  const before = textOf(file.status === "added" ? undefined : await base.read(file.previousPath ?? file.path));
  const after = await head.read(file.path).then(textOf, (error: unknown) => {
    // The review meets the same error, and names the file.
    if (error instanceof Unreadable) return undefined;
    throw error;
  });
  if (before === undefined || after === undefined || before === after) return undefined;
  const { structuredPatch } = await import("diff");
  const hunks = structuredPatch("", "", before, after, "", "", { context: 3, timeout: DIFF_TIMEOUT_MS })?.hunks;
  const headerOf = (start: number, count: number): string => `${count === 0 ? start - 1 : start},${count}`;
  return hunks
    ?.map((hunk) =>
      [
        `@@ -${headerOf(hunk.oldStart, hunk.oldLines)} +${headerOf(hunk.newStart, hunk.newLines)} @@`,
        ...hunk.lines,
      ].join("\n"),
    )
    .join("\n");
}

function workingTree(git: Git, untracked: Promise<string[]>): Snapshot {
  return {
    paths: lazy(async () => [...(await git.list("ls-files", "-z")), ...(await untracked)]),
    read: async (path) => readRegularFile(join(git.folder, path)),
  };
}

async function findBase(repository: Repository, sides: Sides): Promise<{ tip: string; commit: string }> {
  const { git } = repository;
  if (sides.staged && !sides.base) {
    const commit = sides.parent ?? (await lastCommit(git));
    return { tip: commit, commit };
  }
  const tip = sides.base ?? (await defaultBranch(repository));
  const heads = sides.head ? [sides.head] : ["HEAD", ...(await mergingCommits(git))];
  return { tip, commit: await mergeBase(git, tip, heads) };
}

/** Git counts lines by LF alone, and ctorlint by a lone CR too where a file has no LF. */
function needsOwnPatch({ patch }: ChangedFile): boolean {
  return patch === undefined || /\r[^\r\n]/.test(patch);
}

/** Gives each source file a patch that counts lines as the review does. */
export async function mendPatches(files: readonly ChangedFile[], base: Snapshot, head: Snapshot): Promise<void> {
  for (const file of files.filter(({ status, path }) => status !== "removed" && languageOf(path)))
    if (needsOwnPatch(file)) file.patch = await patchFromText(file, base, head);
}

/** The change from the merge base of two refs to the head, which is the working tree where none is named. */
export async function openLocalChange(repository: Repository, sides: Sides): Promise<LocalChange> {
  const { git, isBare } = repository;
  const { head: headRef, staged, unsaved = new Map<string, Uint8Array>() } = sides;
  if (isBare && !headRef) throw new UserError("There is no working tree here. Name a commit with --head.");
  const { tip, commit } = await findBase(repository, sides);
  const objects = new ObjectReader(git);
  const stored = headRef ? objects.snapshot(headRef) : staged ? objects.index() : undefined;
  const untracked = stored ? Promise.resolve([]) : git.list("ls-files", "-z", "--others", "--exclude-standard");
  const [base, head] = [objects.snapshot(commit), stored ?? withUnsaved(workingTree(git, untracked), unsaved)];
  try {
    const [tracked, added] = await Promise.all([
      changedFiles(git, commit, staged ? INDEX : headRef),
      untracked,
      staged && head.paths(),
    ]);
    const files = [...tracked, ...added.map((path): ChangedFile => ({ path, status: "added" }))];
    for (const path of unsaved.keys())
      if (!files.some((file) => file.path === path)) files.push({ path, status: "modified" });
    for (const file of files) if (unsaved.has(file.path)) file.patch = undefined;
    await mendPatches(files, base, head);
    return {
      files,
      head,
      readBase: base.read,
      readFromBaseTip: (path) => objects.read(`${tip}^{tree}:${path}`),
      close: () => objects.close(),
    };
  } catch (error) {
    objects.close();
    throw error;
  }
}
