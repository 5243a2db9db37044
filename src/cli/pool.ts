import { setFlagsFromString } from "node:v8";
import { AnalysisPool } from "../workers/pool.ts";

const SHORT_RUN_FILES = 200;

/** Optimizing the grammars costs more than it saves in a short run, and the process waits for it before it exits. */
export function tuneForSize(fileCount: number): void {
  if (fileCount <= SHORT_RUN_FILES) setFlagsFromString("--liftoff-only");
}

export async function withPool(run: (pool: AnalysisPool) => Promise<void>): Promise<void> {
  const pool = new AnalysisPool(1);
  pool.warmUp();
  try {
    await run(pool);
  } finally {
    await pool.close();
  }
}
