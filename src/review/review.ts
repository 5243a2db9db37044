import type { Target } from "../../analyzers/analyze.ts";
import { cached } from "../../analyzers/collections.ts";
import type { Finding } from "../../analyzers/finding.ts";
import type { Config } from "../config/config.ts";
import type { AnalysisPool, Progress } from "../workers/pool.ts";
import type { Change, Snapshot } from "./change.ts";
import { identify } from "./identity.ts";
import { selectFiles } from "./ignored.ts";
import { type Analyze, compareWithBase } from "./introduced.ts";
import { type Hunk, parsePatch, touchedLines } from "./patch.ts";
import { type Choice, choosePlace, type HunksOf } from "./placement.ts";
import { type Chosen, present } from "./present.ts";
import type { Identity, Review } from "./result.ts";
import { Texts } from "./texts.ts";

/** Splits what was found into what is reported, with its place, and what is not. */
async function conclude(
  found: readonly Finding[],
  choose: (finding: Finding) => Choice | undefined,
  config: Config,
  texts: Texts,
  hunksOf: HunksOf,
): Promise<Omit<Review, "ignored">> {
  const chosen: Chosen[] = [];
  const unreported: Identity[] = [];
  for (const [finding, identity] of identify(found)) {
    const severity = config.rules[finding.rule] ?? finding.severity;
    const choice = finding.suppressed || finding.weak ? undefined : choose(finding);
    if (choice && severity !== "off") chosen.push({ ...choice, finding, identity, severity });
    else unreported.push(identity);
  }
  const findings = await present(chosen, texts, hunksOf);
  const coverage = { analysed: { files: 0, types: 0, constructors: 0 }, gaps: [], unreadContext: [] };
  return { findings, skipped: texts.skipped, unreported, ...coverage, newGenerated: [], addedSuppressions: [] };
}

/** What a change introduces, placed on the rows of its diff. */
export async function reviewChange(
  change: Change,
  config: Config,
  pool: AnalysisPool,
  onProgress?: Progress,
): Promise<Review> {
  const head = new Texts(change.head);
  const kept = change.files.filter(({ status }) => status !== "removed");
  const { wanted, ignored } = await selectFiles(
    kept.map(({ path }) => path),
    config,
    head,
  );
  const files = new Map(kept.filter(({ path }) => wanted.has(path)).map((file) => [file.path, file]));
  const parsed = new Map<string, Hunk[]>();
  const hunksOf: HunksOf = (path) => cached(parsed, path, () => parsePatch(files.get(path)?.patch ?? ""));
  const targets = [...files.values()].map(
    ({ path, patch }): Target => ({ path, lines: patch === undefined ? undefined : touchedLines(parsePatch(patch)) }),
  );
  const { findings } = await pool.analyze(head, { targets, focus: [...files.keys()], config }, onProgress);
  const analyze: Analyze = (texts, task) => pool.analyze(texts, task);
  const { found, introduced } = await compareWithBase(change, findings, head, [...files.keys()], config, analyze);
  return {
    ...(await conclude(
      found,
      (finding) => (introduced.has(finding) ? choosePlace(finding, hunksOf) : undefined),
      config,
      head,
      hunksOf,
    )),
    ignored,
  };
}

/** Every finding that has a place in the given files. */
export async function checkFiles(
  snapshot: Snapshot,
  paths: readonly string[],
  config: Config,
  pool: AnalysisPool,
  onProgress?: Progress,
): Promise<Review> {
  const texts = new Texts(snapshot);
  const { wanted: checked, ignored } = await selectFiles(paths, config, texts);
  const { findings: found } = await pool.analyze(
    texts,
    { targets: [...checked].map((path) => ({ path })), focus: [...checked], config },
    onProgress,
  );
  const choose = ({ locations }: Finding): Choice | undefined => {
    const location = locations.find(({ path }) => checked.has(path));
    return location && { location, row: undefined };
  };
  return { ...(await conclude(found, choose, config, texts, () => [])), ignored };
}
