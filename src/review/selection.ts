/** Which files are analysed, which are ignored, and which cannot be read. */
import { cached, chunks } from "../../analyzers/collections.ts";
import type { Config } from "../config/config.ts";
import { GENERATED, IgnoredPaths, saysGenerated, type Verdict } from "./ignoring/ignored.ts";
import { PatternsTooSlow } from "./ignoring/patterns.ts";
import { Vendoring } from "./ignoring/vendored.ts";
import type { Skipped } from "./result.ts";
import type { Texts } from "./texts.ts";

const FILES_PER_WAVE = 400;

export const NOT_A_FILE = "a symbolic link, or no regular file";

export interface Candidate {
  path: string;
  /** Its path at the base, if it was there. */
  basePath?: string;
}

export interface Versions {
  head: Texts;
  /** Decides what is ignored, so that a change cannot switch off its own review. */
  base: Texts;
  /** Files to fetch together with those that are analysed. */
  companionsOf?(paths: readonly string[]): Promise<string[]>;
}

export interface Selection {
  /** Those that could not be read are among these. `head` knows the reason. */
  wanted: string[];
  ignored: Skipped[];
}

interface Judged extends Candidate {
  now: Verdict;
  before: Verdict;
}

async function judge(candidate: Candidate, paths: IgnoredPaths, head: Texts): Promise<Judged> {
  const { path, basePath = path } = candidate;
  try {
    const [now, before] = await Promise.all([...new Set([path, basePath])].map((each) => paths.verdictOn(each)));
    return { ...candidate, now: now ?? {}, before: before ?? now ?? {} };
  } catch (error) {
    if (!(error instanceof PatternsTooSlow)) throw error;
    head.skip(path, error.message);
    return { ...candidate, now: {}, before: {} };
  }
}

/** Why a version's file is ignored, by its path or else by what it holds. */
type ReasonIn = (texts: Texts, path: string, verdict: Verdict) => Promise<string | undefined>;

function reasonsByContent(): ReasonIn {
  const vendorings = new Map<Texts, Promise<Vendoring>>();
  return async (texts, path, { reason, isUpToHeader, mayBeVendored }) => {
    if (reason) return reason;
    const vendoring = (): Promise<Vendoring> =>
      cached(vendorings, texts, async () => new Vendoring(texts, await texts.paths()));
    const [isGenerated, vendored] = await Promise.all([
      isUpToHeader && saysGenerated(texts, path),
      mayBeVendored ? vendoring().then((each) => each.reasonFor(path)) : undefined,
    ]);
    return isGenerated ? GENERATED : vendored;
  };
}

/** A file that was there before is ignored only if it was ignored then too. */
async function reasonToIgnore(
  { path, basePath, now, before }: Judged,
  { head, base }: Versions,
  reasonIn: ReasonIn,
): Promise<string | undefined> {
  if (now.reason && before.reason) return now.reason;
  const [text, reason] = await Promise.all([head.get(path), reasonIn(head, path, now)]);
  if (!text && !head.isSkipped(path)) return NOT_A_FILE;
  if (!text || !reason) return undefined;
  return basePath === undefined || (await reasonIn(base, basePath, before)) ? reason : undefined;
}

export async function selectFiles(
  candidates: readonly Candidate[],
  config: Config,
  versions: Versions,
): Promise<Selection> {
  const { head, base, companionsOf } = versions;
  const paths = new IgnoredPaths(config, base);
  const reasonIn = reasonsByContent();
  const selection: Selection = { wanted: [], ignored: [] };
  for (const wave of chunks(candidates, FILES_PER_WAVE)) {
    const judged = await Promise.all(wave.map((candidate) => judge(candidate, paths, head)));
    const likely = judged.filter(({ now, before }) => !now.reason || !before.reason).map(({ path }) => path);
    const companions = (wave.length === candidates.length && (await companionsOf?.(likely))) || [];
    const [reasons] = await Promise.all([
      Promise.all(judged.map((each) => reasonToIgnore(each, versions, reasonIn))),
      head.fetch(companions),
    ]);
    for (const [index, { path }] of judged.entries()) {
      const reason = reasons[index];
      if (reason) selection.ignored.push({ path, reason });
      else selection.wanted.push(path);
    }
  }
  return selection;
}
