/** Finds a repository, and the commits to compare with. */
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { UserError } from "../errors.ts";
import { Git } from "./git.ts";

const USUAL_DEFAULTS = ["main", "master", "origin/main", "origin/master", "trunk", "develop"];

export interface Repository {
  /** Runs at the top of the working tree. */
  git: Git;
  isBare: boolean;
}

export async function findRepository(folder: string): Promise<Repository> {
  const here = new Git(folder);
  const top = await here.tryLine("rev-parse", "--show-toplevel");
  if (top) return { git: new Git(top), isBare: false };
  await here.run("rev-parse", "--git-dir");
  return { git: here, isBare: true };
}

export async function defaultBranch({ git, isBare }: Repository): Promise<string> {
  for (const ref of ["origin/HEAD", ...(isBare ? ["HEAD"] : []), ...USUAL_DEFAULTS])
    if (await git.commit(ref)) return ref;
  throw new UserError("Cannot tell which branch is the default. Name it with --base.");
}

/** Several heads stand for the commit that will merge them. */
export async function mergeBase(git: Git, base: string, heads: readonly string[]): Promise<string> {
  const found = await git.tryLine("merge-base", "--end-of-options", base, ...heads);
  if (found) return found;
  for (const ref of [base, ...heads])
    if (!(await git.commit(ref))) throw new UserError(`Not a commit, branch or tag: ${ref}`);
  throw new UserError(`${base} and ${heads[0]} have no common ancestor. In a shallow clone, fetch more history.`);
}

export async function emptyTree(git: Git): Promise<string> {
  return (await git.run("hash-object", "-t", "tree", "/dev/null")).trim();
}

/** The first commit is compared with the empty tree. */
export async function lastCommit(git: Git): Promise<string> {
  return (await git.commit("HEAD")) ?? emptyTree(git);
}

/** The parents that the next commit will have beside `HEAD`. */
export async function mergingCommits(git: Git): Promise<string[]> {
  const file = resolve(git.folder, (await git.run("rev-parse", "--git-path", "MERGE_HEAD")).trimEnd());
  if (existsSync(file)) return readFileSync(file, "utf8").split("\n").filter(Boolean);
  // The pre-merge-commit hook runs before that file is written, and is told in this way.
  return Object.keys(process.env).flatMap((name) => /^GITHEAD_([\da-f]{40,})$/.exec(name)?.[1] ?? []);
}
