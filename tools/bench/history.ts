/** Picks real commits from a clone. */
import { languageOf } from "../../analyzers/language.ts";
import { Git } from "../../src/git/git.ts";

const FEWEST_FILES = 20;
const MOST_FILES = 50;
const COMMITS_SEARCHED = 3000;

export interface Commit {
  id: string;
  parent: string;
  paths: string[];
}

/** The latest commits that change 20 to 50 files, of which at least 20 are source files. */
export async function largeCommits(clone: string): Promise<Commit[]> {
  const options = ["--no-merges", "--no-renames", "--name-only", `--max-count=${COMMITS_SEARCHED}`];
  const log = await new Git(clone).run("-c", "core.quotePath=false", "log", ...options, "--format=%x00%H %P");
  const commits = log.split("\0").map((entry): Commit => {
    const [heading = "", ...paths] = entry.split("\n").filter(Boolean);
    const [id = "", parent = ""] = heading.split(" ");
    return { id, parent, paths };
  });
  return commits.filter(
    ({ parent, paths }) => parent && paths.length <= MOST_FILES && paths.filter(languageOf).length >= FEWEST_FILES,
  );
}
