/** The whole funnel: what a sample of each tree loses at each stage, and how many commits have something not analysed. */
import { append } from "../../analyzers/collections.ts";
import { isProjectFile, languageOf, languageToRead } from "../../analyzers/language.ts";
import type { Sources } from "../../analyzers/lookup/files.ts";
import { loadGrammar } from "../../analyzers/syntax/parser.ts";
import { wasm } from "../../src/files/assets.ts";
import { Git, GitError } from "../../src/git/git.ts";
import { ObjectReader } from "../../src/git/objects.ts";
import { Texts } from "../../src/review/texts.ts";
import { Funnel, type Stage } from "./funnel.ts";
import { isWanted, latestCommits, type Replay, reviewCommits } from "./replay.ts";
import { type Clone, drawn, percent } from "./run.ts";

export interface Sampling {
  files: number;
  count: number;
  seed: string;
  places: boolean;
}

interface Commits {
  reviewed: number;
  incomplete: number;
  /** The commits, by what they left out. */
  causes: Map<string, string[]>;
}

/** The tree at `HEAD`, without the second look: as the first pass of a review sees it. */
async function sourcesOf({ folder }: Clone): Promise<Sources> {
  const objects = new ObjectReader(new Git(folder));
  const texts = new Texts(objects.snapshot("HEAD"));
  const paths = (await texts.paths()).filter((path) => languageToRead(path) || isProjectFile(path));
  const all = new Map<string, string | undefined>();
  for (const path of paths) all.set(path, (await texts.get(path))?.text);
  objects.close();
  return { paths: () => paths, read: (path) => all.get(path) };
}

async function addCommits(commits: Commits, clone: Clone, count: number, replay: Replay): Promise<void> {
  for (const commit of await latestCommits(new Git(clone.folder), count, replay)) {
    try {
      const { gaps, skipped } = await reviewCommits(clone.folder, `${commit}^`, commit, replay);
      const byReason = new Map([...gaps, ...skipped].map(({ reason, path }) => [reason.replace(/\d+/g, "N"), path]));
      for (const [reason, path] of byReason)
        append(commits.causes, reason, `${clone.name}@${commit.slice(0, 10)} ${path}`);
      commits.reviewed++;
      if (byReason.size > 0) commits.incomplete++;
    } catch (error) {
      // A partial clone may lack a blob.
      if (!(error instanceof GitError)) throw error;
    }
  }
}

function byCause(causes: ReadonlyMap<string, string[]>, listsPlaces: boolean): string[] {
  return [...causes]
    .sort(([, a], [, b]) => b.length - a.length)
    .flatMap(([cause, places]) => [
      `  ${places.length} ${cause}`,
      ...(listsPlaces ? places.map((place) => `    ${place}`) : []),
    ]);
}

function describe({ counts, losses }: Funnel, commits: Commits, listsPlaces: boolean): string[] {
  const wholes: Record<Stage, (lost: number) => [number, string]> = {
    "not parsed": (lost) => [counts.types + counts.constructors + lost, "types and constructors"],
    "class not found": (lost) => [counts.constructors + lost, "constructors"],
    "type unknown": () => [counts.members, "C++ members"],
    "state unknown": () => [counts.members, "C++ members"],
  };
  const stages = [...losses].flatMap(([stage, causes]) => {
    const lost = [...causes.values()].flat().length;
    const [whole, unit] = wholes[stage](lost);
    return [`${stage}: ${percent(lost, whole)} ${unit}`, ...byCause(causes, listsPlaces)];
  });
  const share = `commits with something not analysed: ${percent(commits.incomplete, commits.reviewed)}`;
  return [`${counts.files} files`, ...stages, share, ...byCause(commits.causes, listsPlaces)];
}

export async function measureCoverage(clones: readonly Clone[], sampling: Sampling, replay: Replay): Promise<string[]> {
  const funnel = new Funnel();
  const commits: Commits = { reviewed: 0, incomplete: 0, causes: new Map() };
  for (const clone of clones) {
    const sources = sampling.files > 0 ? await sourcesOf(clone) : undefined;
    const wanted = sources?.paths().filter((path) => isWanted(path, replay)) ?? [];
    const sample = drawn(wanted, sampling.seed, (path) => path).slice(0, sampling.files);
    for (const language of new Set(sample.flatMap((path) => languageOf(path) ?? []))) await loadGrammar(language, wasm);
    if (sources) funnel.add(clone.name, sources, sample.sort());
    await addCommits(commits, clone, sampling.count, replay);
  }
  return describe(funnel, commits, sampling.places);
}
