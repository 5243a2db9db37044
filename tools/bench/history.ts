/** Picks real commits from a clone. */
import { resolve } from "node:path";
import { languageOf } from "../../analyzers/language.ts";
import { Git } from "../../src/git/git.ts";

const COMMITS_SEARCHED = 3000;

export interface Commit {
  id: string;
  parent: string;
  paths: string[];
}

export async function objectsOf(clone: string): Promise<string> {
  return resolve(clone, (await new Git(clone).run("rev-parse", "--git-path", "objects")).trim());
}

async function latestCommits(clone: string, fewestSources: number, mostFiles: number): Promise<Commit[]> {
  const options = ["--no-merges", "--no-renames", "--name-only", `--max-count=${COMMITS_SEARCHED}`];
  const log = await new Git(clone).run("-c", "core.quotePath=false", "log", ...options, "--format=%x00%H %P");
  const commits = log.split("\0").map((entry): Commit => {
    const [heading = "", ...paths] = entry.split("\n").filter(Boolean);
    const [id = "", parent = ""] = heading.split(" ");
    return { id, parent, paths };
  });
  return commits.filter(
    ({ parent, paths }) => parent && paths.length <= mostFiles && paths.filter(languageOf).length >= fewestSources,
  );
}

/** The latest commits that change at most 50 files, of which at least 20 are source files. */
export function largeCommits(clone: string): Promise<Commit[]> {
  return latestCommits(clone, 20, 50);
}

/** The latest commits that change at most 10 files, and source files among them. */
export function smallCommits(clone: string): Promise<Commit[]> {
  return latestCommits(clone, 1, 10);
}
