import { availableParallelism, totalmem } from "node:os";
import { setFlagsFromString } from "node:v8";
import { AnalysisPool } from "../workers/pool.ts";

const SHORT_RUN_FILES = 200;
const BYTES_PER_THREAD = 1024 ** 3;

/** Optimizing the grammars costs more than it saves in a short run, and the process waits for it before it exits. */
export function tuneForSize(fileCount: number): void {
  if (fileCount <= SHORT_RUN_FILES) setFlagsFromString("--liftoff-only");
}

/** One for each core, as far as half of the memory holds them. Threads start only when there is work for them. */
function threadCount(): number {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
  return Math.max(1, Math.min(availableParallelism(), Math.floor(memory / 2 / BYTES_PER_THREAD)));
}

export async function withPool<T>(run: (pool: AnalysisPool) => Promise<T>): Promise<T> {
  const pool = new AnalysisPool(threadCount());
  pool.warmUp();
  try {
    return await run(pool);
  } finally {
    await pool.close();
  }
}
