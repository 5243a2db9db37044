import type { Progress } from "../workers/pool.ts";

const QUIET_MS = 500;
const REDRAW_MS = 100;
const CLEAR_LINE = "\r\u001B[K";
const BAR_WIDTH = 24;

const fileCount = (done: number, total: number): string => `Checking ${done} of ${total} files`;

export function commitBar(done: number, total: number): string {
  const bar = "#".repeat(Math.floor((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, "-");
  return `[${bar}] ${done} of ${total} commits`;
}

/** Shows progress on a terminal, once a run has lasted long enough to need it. */
export async function withProgress<T>(run: (onProgress: Progress) => Promise<T>, describe = fileCount): Promise<T> {
  const { stderr } = process;
  let nextDraw = performance.now() + QUIET_MS;
  let drawn = false;
  try {
    return await run((done, total) => {
      if (!stderr.isTTY || performance.now() < nextDraw) return;
      nextDraw = performance.now() + REDRAW_MS;
      drawn = true;
      stderr.write(`${CLEAR_LINE}${describe(done, total)}`);
    });
  } finally {
    if (drawn) stderr.write(CLEAR_LINE);
  }
}
