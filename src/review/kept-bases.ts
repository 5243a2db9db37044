/** What the analysis made of merge bases. Most pushes leave the base as it was, and ask the same of it. */
import { createHash } from "node:crypto";
import { serialize } from "node:v8";
import { LRUCache } from "lru-cache";
import { memoize } from "../../analyzers/collections.ts";
import type { Analysed, AnalysisPool } from "../workers/pool.ts";
import type { Task } from "../workers/protocol.ts";
import type { Texts } from "./texts.ts";

const MAX_BYTES = 16 * 1024 * 1024;

const keptBy = memoize(
  (_: AnalysisPool) =>
    new LRUCache<string, Analysed>({ maxSize: MAX_BYTES, sizeCalculation: (result) => serialize(result).length }),
);

export interface Base {
  commit: string | undefined;
  texts: Texts;
  /** The base is read through these. */
  head: Texts;
}

export async function analyzeOnce(
  pool: AnalysisPool,
  { commit, texts, head }: Base,
  task: Task,
  analyze: () => Promise<Analysed>,
): Promise<Analysed> {
  if (commit === undefined) return analyze();
  const key = createHash("sha256")
    .update(serialize([texts.tenant, commit, task]))
    .digest("base64");
  const known = keptBy(pool).get(key);
  if (known) return known;
  const result = await analyze();
  // A file that was left out may be read the next time.
  if (texts.skipped.length === 0 && head.skipped.length === 0) keptBy(pool).set(key, result);
  return result;
}
