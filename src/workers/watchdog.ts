/** Tells when a thread has worked too long at one stretch. Time in which a busy machine did not run it is not counted. */
import { readFileSync, readlinkSync } from "node:fs";

const MS_PER_TICK = 10;
const LOOKS_PER_LIMIT = 20;

/** The system's id of the calling thread, or 0 where it has no file that tells a thread's time. */
export function ownThreadId(): number {
  try {
    return Number(readlinkSync("/proc/thread-self").split("/").at(-1));
  } catch {
    return 0;
  }
}

/** Where the system does not tell one thread's time, the whole process's stands in. */
export function processorMs(threadId: number): number {
  try {
    const fields = readFileSync(`/proc/self/task/${threadId}/stat`, "latin1")
      .replace(/^.*\) /s, "")
      .split(" ");
    return (Number(fields[11]) + Number(fields[12])) * MS_PER_TICK;
  } catch {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1000;
  }
}

/** How a thread is doing, as seen from outside. */
export interface Watched {
  workMs(): number;
  /** Differs from one stretch to the next. Nothing between stretches. */
  stretch(): unknown;
}

/** Gives the function that ends the watch. */
export function watch(limitMs: number, thread: Watched, onSpent: () => void): () => void {
  let last: { stretch: unknown; clock: number; work: number } | undefined;
  let spentMs = 0;
  const timer = setInterval(() => {
    const now = { stretch: thread.stretch(), clock: performance.now(), work: thread.workMs() };
    // One thread does no more work than the clock allows, whatever its process does.
    if (now.stretch !== undefined && now.stretch === last?.stretch)
      spentMs += Math.min(now.work - last.work, now.clock - last.clock);
    else spentMs = 0;
    last = now;
    if (spentMs > limitMs) onSpent();
  }, limitMs / LOOKS_PER_LIMIT);
  return () => clearInterval(timer);
}
