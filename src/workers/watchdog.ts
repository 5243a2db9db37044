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

export class Watchdog {
  private readonly timer: NodeJS.Timeout;
  private isWatching = false;
  private last: { clock: number; work: number } | undefined;
  private spentMs = 0;

  constructor(limitMs: number, workMs: () => number, onSpent: () => void) {
    this.timer = setInterval(() => {
      if (!this.isWatching) return;
      const now = { clock: performance.now(), work: workMs() };
      // One thread does no more work than the clock allows, whatever its process does.
      if (this.last) this.spentMs += Math.min(now.work - this.last.work, now.clock - this.last.clock);
      this.last = now;
      if (this.spentMs > limitMs) onSpent();
    }, limitMs / LOOKS_PER_LIMIT);
  }

  /** Begins a new stretch. */
  restart(): void {
    this.isWatching = true;
    this.last = undefined;
    this.spentMs = 0;
  }

  pause(): void {
    this.isWatching = false;
  }

  stop(): void {
    clearInterval(this.timer);
  }
}
