import type { Target } from "../../analyzers/analyze.ts";
import { cached } from "../../analyzers/collections.ts";
import type { Finding, Verdict } from "../../analyzers/finding.ts";
import { languageOf, languageToRead } from "../../analyzers/language.ts";
import type { Config } from "../config/config.ts";
import type { Analysed, AnalysisPool, Progress } from "../workers/pool.ts";
import type { Task } from "../workers/protocol.ts";
import { LIMITS, type Limits } from "../workers/schedule.ts";
import { accountFor } from "./account.ts";
import { addedSuppressions } from "./added-suppressions.ts";
import { basePathOf, baseSnapshot } from "./base-version.ts";
import type { Change, ChangedFile, Snapshot } from "./change.ts";
import { compareWithBase } from "./comparison.ts";
import { identify } from "./identity.ts";
import { GENERATED } from "./ignoring/ignored.ts";
import { analyzeOnce } from "./kept-bases.ts";
import { namesakesOf } from "./namesakes.ts";
import { pacedEach } from "./pace.ts";
import { type Hunk, parsePatch, reversePatch, touchedLines } from "./patch.ts";
import { type Choice, choosePlace, type HunksOf } from "./placement.ts";
import { type Chosen, present, toCandidate } from "./present.ts";
import { repeatsAmong } from "./repeats.ts";
import type { Identity, Review, Skipped } from "./result.ts";
import { NOT_A_FILE, type Selection, selectFiles } from "./selection.ts";
import { Texts } from "./texts.ts";

/** On the user's own machine, a run may take as long as it needs. */
function limitsFor({ isRemote }: Snapshot): Limits | undefined {
  return isRemote && LIMITS;
}

/** Splits what was found into what is reported, with its place, and what is not. */
async function conclude(
  found: readonly Finding[],
  choose: (finding: Finding) => Choice | undefined,
  config: Config,
  texts: Texts,
  hunksOf: HunksOf,
): Promise<Pick<Review, "findings" | "notes" | "candidates" | "unreported">> {
  const chosen: Chosen[] = [];
  const unreported: Identity[] = [];
  const repeats = repeatsAmong(found.filter((each) => each.verdict === "comment" && !each.suppressed && choose(each)));
  await pacedEach([...identify(found)], ([finding, identity]) => {
    const severity = config.rules[finding.rule] ?? finding.severity;
    const choice = finding.suppressed || repeats.has(finding) ? undefined : choose(finding);
    const isWanted = choice && severity !== "off";
    if (isWanted) chosen.push({ ...choice, finding, identity, severity });
    if (!isWanted || finding.verdict !== "comment") unreported.push(identity);
  });
  const judged = (verdict: Verdict): Chosen[] => chosen.filter(({ finding }) => finding.verdict === verdict);
  return {
    findings: await present(judged("comment"), texts, hunksOf),
    notes: await present(judged("note"), texts, hunksOf),
    candidates: chosen.map(toCandidate),
    unreported,
  };
}

async function selectChanged(change: Change, config: Config, head: Texts, base: Texts): Promise<Selection> {
  const kept = change.files.filter(({ status }) => status !== "removed");
  const candidates = kept
    .filter(({ path }) => languageOf(path))
    .map((file) => ({ path: file.path, basePath: file.status === "added" ? undefined : basePathOf(file) }));
  const companionsOf = async (paths: readonly string[]): Promise<string[]> =>
    change.head.isRemote && paths.length > 0 ? namesakesOf(paths, await head.paths()) : [];
  const { wanted, ignored } = await selectFiles(candidates, config, { head, base, companionsOf });
  const renamedAway = kept
    .filter((file) => !languageOf(file.path) && languageOf(basePathOf(file)))
    .map(({ path }): Skipped => ({ path, reason: "no longer named as a source file" }));
  return { wanted, ignored: [...ignored, ...renamedAway] };
}

/** Where git sees other lines than the compiler does, the patch says nothing of what was touched. */
async function withUsablePatches(change: Change, wanted: ReadonlySet<string>, head: Texts): Promise<Change> {
  const files: ChangedFile[] = [];
  for (const file of change.files) {
    const found = wanted.has(file.path) ? await head.get(file.path) : undefined;
    const isMisfit = found?.hasCrLines && reversePatch(found.text, parsePatch(file.patch ?? "")) === undefined;
    files.push(isMisfit ? { ...file, patch: undefined } : file);
  }
  return { ...change, files };
}

/** What a change introduces, placed on the rows of its diff. */
export async function reviewChange(
  listed: Change,
  config: Config,
  pool: AnalysisPool,
  onProgress?: Progress,
): Promise<Review> {
  const head = new Texts(listed.head);
  const base = new Texts(baseSnapshot(listed, head));
  const selection = await selectChanged(listed, config, head, base);
  const { wanted: focus, ignored } = selection;
  const wanted = new Set(focus);
  const change = await withUsablePatches(listed, wanted, head);
  const kept = change.files.filter(({ path, status }) => wanted.has(path) && status !== "removed");
  const files = new Map(kept.map((file) => [file.path, file]));
  const targets: Target[] = [];
  await pacedEach(kept, ({ path, patch }) => {
    targets.push({ path, lines: patch === undefined ? undefined : touchedLines(parsePatch(patch)) });
  });

  const limits = limitsFor(change.head);
  const task: Task = { targets, focus, config, purpose: { kind: "head" } };
  const first = await pool.analyze(head, task, { onProgress, limits });
  const parsed = new Map<string, Hunk[]>();
  const hunksOf: HunksOf = (path) => cached(parsed, path, () => parsePatch(files.get(path)?.patch ?? ""));
  const atHead = (texts: Texts, further: Task): Promise<Analysed> => pool.analyze(texts, further, { limits });
  const atBase: typeof atHead = (texts, further) =>
    analyzeOnce(pool, { commit: change.baseCommit, texts, head }, further, () => atHead(texts, further));
  const { found, introduced } = await compareWithBase(
    change,
    { ...first, task, texts: head },
    (finding) => choosePlace(finding, hunksOf).row !== undefined,
    { atHead, atBase },
  );

  const choose = (finding: Finding): Choice | undefined =>
    introduced.has(finding) ? choosePlace(finding, hunksOf) : undefined;
  const added = new Set(change.files.filter(({ status }) => status === "added").map(({ path }) => path));
  return {
    ...(await conclude(found, choose, config, head, hunksOf)),
    addedSuppressions: await addedSuppressions(kept, head, base),
    newGenerated: ignored.filter(({ path, reason }) => reason === GENERATED && added.has(path)),
    ...accountFor(selection, first.coverage, head),
  };
}

/** Every finding that has a place in the given files. Those in `named` are accounted for, whatever they are. */
export async function checkFiles(
  snapshot: Snapshot,
  paths: readonly string[],
  config: Config,
  pool: AnalysisPool,
  onProgress?: Progress,
  named: ReadonlySet<string> = new Set(),
): Promise<Review> {
  const texts = new Texts(snapshot);
  const sources = paths.filter((path) => (named.has(path) ? languageToRead(path) : languageOf(path)));
  const selection = await selectFiles(
    sources.map((path) => ({ path })),
    config,
    { head: texts, base: texts },
  );
  const { wanted: focus } = selection;
  const limits = limitsFor(snapshot);
  // The App checks an earlier commit only to learn what its comments there were about.
  const approach: Partial<Task> = snapshot.isRemote ? { purpose: { kind: "recall" } } : { looksAtUsers: true };
  const { findings, coverage } = await pool.analyze(
    texts,
    { targets: focus.map((path) => ({ path })), focus, config, ...approach },
    { onProgress, limits, usesAllThreads: !limits },
  );
  const checked = new Set(focus);
  const choose = ({ locations }: Finding): Choice | undefined => {
    const location = locations.find(({ path }) => checked.has(path));
    return location && { location, row: undefined };
  };
  const isNamedInVain = ({ path, reason }: Skipped): boolean => named.has(path) && reason === NOT_A_FILE;
  const unread = [
    ...selection.ignored.filter(isNamedInVain),
    ...paths
      .filter((path) => named.has(path) && !languageToRead(path))
      .map((path) => ({ path, reason: "not a C++ or C# file" })),
  ];
  for (const { path, reason } of unread) texts.skip(path, reason);
  const accounted = {
    wanted: [...focus, ...unread.map(({ path }) => path)],
    ignored: selection.ignored.filter((file) => !isNamedInVain(file)),
  };
  return {
    ...(await conclude(findings, choose, config, texts, () => [])),
    addedSuppressions: [],
    newGenerated: [],
    ...accountFor(accounted, coverage, texts),
  };
}
