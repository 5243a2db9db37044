import { join } from "node:path";
import { lazy } from "../../analyzers/collections.ts";
import { languageOf } from "../../analyzers/language.ts";
import { UserError } from "../errors.ts";
import { decode, normalize } from "../files/encoding.ts";
import { readRegularFile } from "../files/folder.ts";
import type { Change, ChangedFile, Content, Snapshot } from "../review/change.ts";
import { changedFiles } from "./diff.ts";
import { Git } from "./git.ts";
import { ObjectReader } from "./objects.ts";

const USUAL_DEFAULTS = ["main", "master", "origin/main", "origin/master", "trunk", "develop"];
const DIFF_TIMEOUT_MS = 2000;

export interface Repository {
  /** Runs at the top of the working tree. */
  git: Git;
  isBare: boolean;
}

export interface LocalChange extends Change {
  /** A file on the base branch as it stands now. */
  readFromBaseTip(path: string): Promise<Content>;
  close(): void;
}

async function defaultBranch(git: Git, isBare: boolean): Promise<string> {
  for (const ref of ["origin/HEAD", ...(isBare ? ["HEAD"] : []), ...USUAL_DEFAULTS])
    if (await git.commit(ref)) return ref;
  throw new UserError("Cannot tell which branch is the default. Name it with --base.");
}

async function mergeBase(git: Git, base: string, head: string): Promise<string> {
  const found = await git.tryLine("merge-base", "--end-of-options", base, head);
  if (found) return found;
  for (const ref of [base, head])
    if (!(await git.commit(ref))) throw new UserError(`Not a commit, branch or tag: ${ref}`);
  throw new UserError(`${base} and ${head} have no common ancestor. In a shallow clone, fetch more history.`);
}

function textOf(content: Content): string | undefined {
  if (content === undefined) return "";
  const decoded = content === "too-large" ? undefined : decode(content);
  return decoded && normalize(decoded.text);
}

/** A patch for a file that git does not track, or takes for binary as it does UTF-16. */
async function patchFromText(file: ChangedFile, base: Snapshot, head: Snapshot): Promise<string | undefined> {
  const before = textOf(file.status === "added" ? undefined : await base.read(file.previousPath ?? file.path));
  const after = textOf(await head.read(file.path));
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

export async function findRepository(folder: string): Promise<Repository> {
  const here = new Git(folder);
  const top = await here.tryLine("rev-parse", "--show-toplevel");
  if (top) return { git: new Git(top), isBare: false };
  await here.run("rev-parse", "--git-dir");
  return { git: here, isBare: true };
}

/** The change from the merge base of two refs to the head, which is the working tree where none is named. */
export async function openLocalChange(
  { git, isBare }: Repository,
  refs: { base?: string; head?: string },
): Promise<LocalChange> {
  if (isBare && !refs.head) throw new UserError("There is no working tree here. Name a commit with --head.");
  const baseRef = refs.base ?? (await defaultBranch(git, isBare));
  const baseCommit = await mergeBase(git, baseRef, refs.head ?? "HEAD");
  const objects = new ObjectReader(git);
  const untracked = refs.head ? Promise.resolve([]) : git.list("ls-files", "-z", "--others", "--exclude-standard");
  const [base, head] = [
    objects.snapshot(baseCommit),
    refs.head ? objects.snapshot(refs.head) : workingTree(git, untracked),
  ];
  try {
    const [tracked, added] = await Promise.all([changedFiles(git, baseCommit, refs.head), untracked]);
    const files = [...tracked, ...added.map((path): ChangedFile => ({ path, status: "added" }))];
    for (const file of files)
      if (file.status !== "removed" && languageOf(file.path)) file.patch ??= await patchFromText(file, base, head);
    return {
      files,
      head,
      readBase: base.read,
      readFromBaseTip: (path) => objects.read(`${baseRef}^{commit}:${path}`),
      close: () => objects.close(),
    };
  } catch (error) {
    objects.close();
    throw error;
  }
}
