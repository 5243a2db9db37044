import { UserError } from "../errors.ts";
import { SOURCE_PATHS } from "../git/diff.ts";
import type { Git } from "../git/git.ts";

export interface Commit {
  id: string;
  /** The first parent. The oldest commits of a shallow clone show none. */
  parent: string | undefined;
  /** When it was committed, in seconds since 1970. */
  time: number;
  title: string;
}

/** The same output whatever the user's git configuration says. */
const LOG = [
  "-c",
  "log.follow=false",
  "log",
  "-z",
  "--no-show-signature",
  "--encoding=UTF-8",
  "--format=%H%n%P%n%ct%n%s",
];

async function log(git: Git, ...args: string[]): Promise<Commit[]> {
  return (await git.list(...LOG, ...args)).map((record) => {
    const [id = "", parents = "", time = "", title = ""] = record.split("\n");
    return { id, parent: parents.split(" ")[0] || undefined, time: Number(time), title };
  });
}

export async function commitAt(git: Git, ref: string): Promise<Commit> {
  const [commit] = await log(git, "-1", ref, "--");
  if (!commit) throw new UserError(`Not a commit, branch or tag: ${ref}`);
  return commit;
}

/** The latest commits that touch source files, newest first. A merge only repeats the commits that it brings. */
export function latestCommits(git: Git, head: string, count: number): Promise<Commit[]> {
  return log(git, "--no-merges", "--full-history", `--max-count=${count}`, head, "--", ...SOURCE_PATHS);
}

/** Whether a shallow clone hides the parents of a commit that shows none. */
export async function isCutOff(git: Git, { id, parent }: Commit): Promise<boolean> {
  if (parent) return false;
  const [header = ""] = (await git.run("cat-file", "commit", id)).split("\n\n");
  return /^parent /m.test(header);
}
