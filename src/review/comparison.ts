/** Compares the head with the merge base: which candidates are new, and what they weigh with the base in hand. */
import type { Purpose, Target } from "../../analyzers/analyze.ts";
import type { Finding } from "../../analyzers/finding.ts";
import { languageOf } from "../../analyzers/language.ts";
import { needsBothTables } from "../../analyzers/table/past.ts";
import type { TableRecord } from "../../analyzers/table/record.ts";
import type { Analysed } from "../workers/pool.ts";
import type { Task } from "../workers/protocol.ts";
import { basePathOf, baseSnapshot } from "./base-version.ts";
import type { Change } from "./change.ts";
import { weighedTogether } from "./crowding.ts";
import { baseTargets, inContext, introducedBy } from "./introduced.ts";
import { by, pairUp } from "./pairing.ts";
import { parsePatch, touchedBaseLines } from "./patch.ts";
import { Texts } from "./texts.ts";

type Analyze = (texts: Texts, task: Task) => Promise<Analysed>;

export interface Analyzers {
  atHead: Analyze;
  atBase: Analyze;
}

/** The first look at the head. */
export interface FirstLook extends Analysed {
  task: Task;
  texts: Texts;
}

export interface Comparison {
  /** Every candidate at the head. */
  found: readonly Finding[];
  /** Those of them that the merge base lacks. */
  introduced: ReadonlySet<Finding>;
}

const FAINT = 0.02;
const RAISED_BY_USERS = new Set(["uninitialized-member", "copy-shares-state"]);

function asTargets(paths: Iterable<string>): Target[] {
  return [...new Set(paths)].map((path) => ({ path }));
}

/** The base is analysed once: for the findings that it has too, and for the tables that the change touches. */
async function lookAtBase(
  change: Change,
  first: FirstLook,
  candidates: readonly Finding[],
  analyze: Analyze,
): Promise<Analysed | undefined> {
  const changed = new Map(change.files.map((file) => [file.path, file]));
  const older = change.files.filter(({ status }) => status !== "added");
  const base = new Texts(baseSnapshot(change, first.texts));
  const ofTables = first.tables.flatMap(({ paths }) => {
    const files = paths.flatMap((path) => changed.get(path) ?? []);
    return files.filter(({ status }) => status !== "added").map(basePathOf);
  });
  const paths = new Set([...(candidates.length > 0 ? await baseTargets(candidates, change, base) : []), ...ofTables]);
  const patches = new Map(older.map((file) => [basePathOf(file), file.patch]));
  const targets = [...paths].map((path): Target => {
    const patch = patches.has(path) ? patches.get(path) : "";
    return { path, lines: patch === undefined ? undefined : touchedBaseLines(parsePatch(patch)) };
  });
  const owners = [...new Set([...first.tables, ...candidates].map(({ owner }) => owner))];
  const purpose: Purpose = { kind: "base", owners, onlyTables: candidates.length === 0 };
  const focus = older.map(basePathOf).filter(languageOf);
  return targets.length > 0 ? analyze(base, { targets, focus, config: first.task.config, purpose }) : undefined;
}

/** What a change adds weighs too little to lift a faint candidate. Only a user who reads or copies a C++ object can. */
function mayRise({ rule, confidence, locations: [{ path }] }: Finding): boolean {
  return confidence >= FAINT || (RAISED_BY_USERS.has(rule) && languageOf(path) === "cpp");
}

/** With the base in hand a rule sees more, and so does it with the type's users. Of that, only what the change did is new. */
function isByChange({ signals }: Finding): boolean {
  return signals.some(
    ({ name, evidence }) => evidence === "change" && name !== "change-adds-type" && name !== "change-adds-constructor",
  );
}

function concluded(found: readonly Finding[], introduced: Iterable<Finding>): Comparison {
  const weighed = weighedTogether(introduced);
  return { found: found.map((each) => weighed.get(each) ?? each), introduced: new Set(weighed.values()) };
}

/** `isInDiff` says whether a hunk touches one of a finding's places. */
export async function compareWithBase(
  change: Change,
  first: FirstLook,
  isInDiff: (finding: Finding) => boolean,
  { atHead, atBase }: Analyzers,
): Promise<Comparison> {
  const { task, texts, findings } = first;
  const touched = new Set(first.tables.map(({ owner }) => owner));
  const candidates = findings.filter((each) => each.verdict !== "silent" || touched.has(each.owner) || isInDiff(each));
  const base = await lookAtBase(change, first, candidates, atBase);
  const inWholeFiles = async (paths: string[]): Promise<Finding[]> =>
    (
      await atHead(texts, {
        ...task,
        targets: asTargets(paths),
        purpose: { kind: "base", owners: [], onlyTables: false },
      })
    ).findings;
  const added = new Set(await introducedBy(change, candidates, base?.findings ?? [], texts, inWholeFiles));

  const older = new Map(base?.tables.map((table) => [table.owner, table]));
  const altered = first.tables.filter((now) => needsBothTables({ before: older.get(now.owner), now }));
  const owners = new Set([...[...added].filter(mayRise), ...altered].map(({ owner }) => owner));
  if (owners.size === 0) return concluded(findings, added);

  const before = Object.fromEntries(
    [...owners].map((owner): [string, TableRecord | null] => [owner, older.get(owner) ?? null]),
  );
  const origins = new Set([...owners].flatMap((owner) => first.origins.get(owner) ?? []));
  const again = await atHead(texts, {
    ...task,
    targets: task.targets.filter(({ path }) => origins.has(path)),
    purpose: { kind: "again", owners: [...owners], before },
    looksAtUsers: true,
  });
  // A type that could not be analysed again keeps what the first look made of it.
  const isRenewed = ({ owner }: Finding): boolean => again.origins.has(owner);
  const { pairs, added: further } = pairUp(findings, again.findings, [by(inContext)]);
  const replaced = new Set(pairs.map(([old]) => old));
  const kept = findings.filter((each) => !isRenewed(each) && !replaced.has(each));
  const introduced = [
    ...kept.filter((each) => added.has(each)),
    ...pairs.filter(([old]) => added.has(old)).map(([, now]) => now),
    ...further.filter(isByChange),
  ];
  return concluded([...kept, ...again.findings], introduced);
}
