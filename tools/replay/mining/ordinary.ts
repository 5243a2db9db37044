/** Draws the commits on which comments are counted. */
import { chunks } from "../../../analyzers/collections.ts";
import { languageOf } from "../../../analyzers/language.ts";
import { GitError } from "../../../src/git/git.ts";
import { drawn } from "../run.ts";
import type { COMMITS, RowOf, Subject } from "../tables.ts";

export const TWO_YEARS = 2 * 365 * 24 * 3600;
/** A larger commit is an import or a sweep, which nobody reviews line by line. */
const MAX_FILES = 60;
const MAX_ADDED_LINES = 3000;
const COMMITS_PER_CALL = 50;
/** Enough for git, and a third as long. */
export const short = (id: string): string => id.slice(0, 12);

export type Sized = RowOf<typeof COMMITS>;

/** Those of the commits that could have been a pull request: they have one parent, and add some source. */
export async function reviewable(subject: Subject, ids: readonly string[]): Promise<Sized[]> {
  try {
    return await sized(subject, ids);
  } catch (error) {
    // A partial clone lacks some files, and their commits are passed over.
    if (!(error instanceof GitError)) throw error;
    return ids.length > 1 ? (await Promise.all(ids.map((id) => reviewable(subject, [id])))).flat() : [];
  }
}

async function sized({ git, language }: Subject, ids: readonly string[]): Promise<Sized[]> {
  const options = ["--no-walk=unsorted", "--min-parents=1", "--no-merges", "-M", "--numstat", "--format=%x00%H %cs"];
  const sources = language === "csharp" ? ["*.cs"] : ["*.h*", "*.c[cpx]*", "*.inl", "*.ipp"];
  const log = await git.run("log", ...options, ...ids, "--", ...sources);
  return log.split("\0").flatMap((entry) => {
    const [heading = "", ...lines] = entry.split("\n").filter(Boolean);
    const [id = "", date = ""] = heading.split(" ");
    const files = lines.filter((line) => languageOf(line.replace(/\}$/, "")));
    const added = files.reduce((sum, line) => sum + (Number.parseInt(line, 10) || 0), 0);
    const fits = added > 0 && added <= MAX_ADDED_LINES && files.length <= MAX_FILES;
    return fits ? [{ commit: short(id), date, added: String(added) }] : [];
  });
}

/** The last moment from which a candidate can be followed for two years. */
export async function cutoffOf({ git, head }: Subject): Promise<number> {
  return Number(await git.tryLine("log", "-1", "--format=%ct", head)) - TWO_YEARS;
}

/** In a random order that the seed decides. The recent ones are too young to have a fate. */
export async function* ordinaryCommits(subject: Subject, seed: string, areRecent = false): AsyncGenerator<Sized> {
  const age = `--${areRecent ? "max" : "min"}-age=${await cutoffOf(subject)}`;
  const listed = await subject.git.run("rev-list", "--no-merges", age, subject.head);
  const ids = drawn(listed.split("\n").filter(Boolean), seed, (id) => id);
  for (const batch of chunks(ids, COMMITS_PER_CALL)) yield* await reviewable(subject, batch);
}

/** A larger draw holds every smaller one. */
export async function drawCommits(subject: Subject, count: number): Promise<Sized[]> {
  const commits: Sized[] = [];
  for await (const commit of ordinaryCommits(subject, "1")) if (commits.push(commit) === count) break;
  return commits;
}
