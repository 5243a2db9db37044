import type { Progress } from "../workers/pool.ts";

const QUIET_MS = 500;
const REDRAW_MS = 100;
const CLEAR_LINE = "\r\u001B[K";

/** Counts files on a terminal, once a run has lasted long enough to need it. */
export async function withProgress<T>(run: (onProgress: Progress) => Promise<T>): Promise<T> {
  const { stderr } = process;
  let nextDraw = performance.now() + QUIET_MS;
  let drawn = false;
  try {
    return await run((done, total) => {
      if (!stderr.isTTY || performance.now() < nextDraw) return;
      nextDraw = performance.now() + REDRAW_MS;
      drawn = true;
      stderr.write(`${CLEAR_LINE}Checking ${done} of ${total} files`);
    });
  } finally {
    if (drawn) stderr.write(CLEAR_LINE);
  }
}
