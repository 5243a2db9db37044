/** Follows a candidate from the commit that brought it in to what became of it. No verdict has a part in this. */
import { createHash } from "node:crypto";
import { LRUCache } from "lru-cache";
import { identifierList, identifiersIn, simpleName } from "../../analyzers/code/names.ts";
import type { Config } from "../config/config.ts";
import { changedFiles } from "../git/diff.ts";
import { namesakesOf } from "../review/namesakes.ts";
import type { Candidate } from "../review/result.ts";
import { checkFiles } from "../review/review.ts";
import type { AnalysisPool } from "../workers/pool.ts";
import { ancestryFrom, firstWhere } from "./first-where.ts";
import type { Past } from "./past.ts";

const LINES_OF_A_SMALL_COMMIT = 30;
/** So small a commit is about the candidate even if it does not name it, as when it adds a call of `reset()`. */
const LINES_OF_A_TINY_COMMIT = 10;
const MAX_REMEMBERED = 200;
/** Later code does not show whether a value is the one that was meant. */
const LEAVES_NO_TRACE = "changed-starting-value";

/**
 * - `mended`: a small commit dealt with it.
 * - `swept`: a larger one did, among other things.
 * - `gone`: its type, member or routine went first.
 * - `unknown`: it cannot be followed, or vanished for no reason in sight.
 */
export type Fate = { kind: "stands" | "unknown" } | { kind: "mended" | "swept" | "gone"; in: string };

/** What some files hold at one commit. */
interface Sighting {
  candidates: Candidate[];
  /** The keys of the findings that a comment or a setting silences. */
  silenced: Set<string>;
  isComplete: boolean;
}

/** A type stays the same when its namespace or its type parameters change. */
function isAlike(a: Candidate, b: Candidate): boolean {
  return a.rule === b.rule && a.subject === b.subject && simpleName(a.owner) === simpleName(b.owner);
}

/** The words that the code must still hold for the candidate to be there. */
function namesOf({ owner, subject, routine }: Candidate): string[] {
  return [simpleName(owner), subject, routine].flatMap((text) => identifierList(text).slice(0, 1));
}

export class Follower {
  private readonly recalls: boolean;
  private recalling: Follower | undefined;
  private readonly past: Past;
  private readonly config: Config;
  private readonly pool: AnalysisPool;
  private readonly sightings = new LRUCache<string, Promise<Sighting>>({ max: MAX_REMEMBERED });

  /** One that `recalls` also sees the candidates that only a change can make, such as of a value that was taken away. */
  constructor(past: Past, config: Config, pool: AnalysisPool, recalls = false) {
    this.recalls = recalls;
    this.past = past;
    this.config = config;
    this.pool = pool;
  }

  /** What became of a commit's candidates by `horizon`, a later commit. */
  async fatesOf(candidates: readonly Candidate[], commit: string, horizon: string): Promise<Fate[]> {
    const all = candidates.length > 0 ? await this.past.snapshot(commit).paths() : [];
    const fates: Fate[] = [];
    for (const candidate of candidates) {
      const paths = [...new Set([candidate.path, ...namesakesOf([candidate.path], all)])];
      fates.push(await this.follow(candidate, commit, horizon, paths));
    }
    return fates;
  }

  private async follow(candidate: Candidate, from: string, horizon: string, paths: string[]): Promise<Fate> {
    const isAt = (commit: string, at = paths): Promise<boolean> => this.isAt(candidate, commit, at, { from, paths });
    if (from === horizon || (await isAt(horizon))) return { kind: "stands" };
    if (!(await isAt(from))) {
      if (this.recalls || candidate.rule === LEAVES_NO_TRACE) return { kind: "unknown" };
      this.recalling ??= new Follower(this.past, this.config, this.pool, true);
      return this.recalling.follow(candidate, from, horizon, paths);
    }
    const listing = await this.past.git.run("rev-list", "--parents", "--ancestry-path", `${from}..${horizon}`, "--");
    if (listing === "") return { kind: "unknown" };
    const ancestry = ancestryFrom(listing);
    const end = await firstWhere(ancestry, horizon, async (commit) => !(await isAt(commit)));
    const before = ancestry.get(end)?.[0] ?? from;
    const renamed = await this.past.pathsIn(end, before, paths);
    if (await isAt(end, renamed)) return this.follow(candidate, end, horizon, renamed);
    return this.ending(candidate, before, end, renamed);
  }

  private async isAt(
    candidate: Candidate,
    commit: string,
    paths: string[],
    origin: { from: string; paths: string[] },
  ): Promise<boolean> {
    if (!(await this.holdsNames(candidate, commit, paths))) return false;
    const { candidates, silenced } = await this.sighting(commit, paths);
    const alike = candidates.filter((other) => isAlike(other, candidate));
    if (silenced.has(candidate.key) || alike.some(({ routine }) => routine === candidate.routine)) return true;
    if (alike.length === 0) return false;
    // Its routine may have other parameters by now. One that had the same fault all along is not that routine.
    const earlier = (await this.sighting(origin.from, origin.paths)).candidates.filter((each) =>
      isAlike(each, candidate),
    );
    const isRenewed = earlier.some(({ routine }) => routine === candidate.routine);
    return !isRenewed || alike.some(({ routine }) => !earlier.some((other) => other.routine === routine));
  }

  private async holdsNames(candidate: Candidate, commit: string, paths: string[]): Promise<boolean> {
    const texts = await Promise.all(paths.map((path) => this.past.text(commit, path)));
    const isIn = (name: string) => (text: string) => text.includes(name) && identifiersIn(text).has(name);
    return texts.some(Boolean) && namesOf(candidate).every((name) => texts.some(isIn(name)));
  }

  /** Most commits leave the files as they were, so each version of them is analysed once. */
  private async sighting(commit: string, paths: string[]): Promise<Sighting> {
    const texts = await Promise.all(paths.map((path) => this.past.text(commit, path)));
    const version = createHash("sha256")
      .update([...paths, ...texts].join("\0"))
      .digest("hex");
    const sighting =
      this.sightings.get(version) ??
      this.analyze(
        commit,
        paths.filter((_, index) => texts[index]),
      );
    this.sightings.set(version, sighting);
    return sighting;
  }

  private async analyze(commit: string, paths: string[]): Promise<Sighting> {
    // The second look would read the whole tree at each step, and it weighs candidates rather than makes them.
    const unindexed = { ...this.past.snapshot(commit), words: async () => undefined };
    // `checkFiles` recalls where a snapshot can be remote, as the App's earlier commits are.
    const snapshot = this.recalls ? { ...unindexed, isRemote: async () => false } : unindexed;
    const { candidates, unreported, skipped, ignored, gaps } = await checkFiles(
      snapshot,
      paths,
      this.config,
      this.pool,
    );
    const listed = new Set(candidates.map(({ fingerprint }) => fingerprint));
    const silenced = new Set(unreported.filter(({ fingerprint }) => !listed.has(fingerprint)).map(({ key }) => key));
    return { candidates, silenced, isComplete: skipped.length + ignored.length + gaps.length === 0 };
  }

  /** Why the candidate is there at `before`, and no longer at `end`. */
  private async ending(candidate: Candidate, before: string, end: string, paths: string[]): Promise<Fate> {
    if (!(await this.holdsNames(candidate, end, paths))) return { kind: "gone", in: end };
    if (!(await this.sighting(end, paths)).isComplete) return { kind: "unknown" };
    const files = await changedFiles(this.past.git, before, end);
    const rowsOf = ({ patch }: { patch?: string }): string[] => patch?.match(/^[-+].*\S/gm) ?? [];
    const size = files.flatMap(rowsOf).length;
    const ownRows = files.filter(({ path }) => paths.includes(path)).flatMap(rowsOf);
    const [name = ""] = identifierList(candidate.subject);
    const naming = ownRows.filter((row) => identifiersIn(row).has(name));
    const isWritten = naming.some((row) => row.startsWith("+"));
    if (ownRows.length > 0 && size <= (isWritten ? LINES_OF_A_SMALL_COMMIT : LINES_OF_A_TINY_COMMIT))
      return { kind: "mended", in: end };
    if (naming.length === 0) return { kind: "unknown" };
    return { kind: isWritten ? "swept" : "gone", in: end };
  }
}
