import { LRUCache } from "lru-cache";
import pLimit, { type LimitFunction } from "p-limit";
import { type Library, MAX_TARGETS_OF_A_SMALL_TASK, type Task } from "./protocol.ts";
import { type Analysed, type Limits, type Progress, Schedule } from "./schedule.ts";
import { AnalysisThread, type Assignment } from "./thread.ts";

export type { Analysed, Progress };

const FILE_TIMEOUT_MS = 5000;
/** With fewer, a thread costs more to start than it saves. */
const TARGETS_PER_THREAD = 64;
const REMEMBERED_TENANTS = 1000;

export interface RunOptions {
  onProgress?: Progress;
  limits?: Limits;
  /** Otherwise the task takes one thread, and leaves the others to other tasks. */
  usesAllThreads?: boolean;
}

/** Worker threads that run the analyzers, so that no file can stall or crash the process. */
export class AnalysisPool {
  private readonly limit: LimitFunction;
  private readonly timeoutMs: number;
  private readonly threads = new Set<AnalysisThread>();
  private readonly idle: AnalysisThread[] = [];
  /** The thread that last served each tenant, and so has its files. */
  private readonly favourites = new LRUCache<string, AnalysisThread>({ max: REMEMBERED_TENANTS });

  constructor(size: number, timeoutMs: number = FILE_TIMEOUT_MS) {
    this.limit = pLimit(size);
    this.timeoutMs = timeoutMs;
  }

  get size(): number {
    return this.limit.concurrency;
  }

  /** Starts a thread ahead of need, so that it loads while the caller does something else. */
  warmUp(): void {
    this.idle.push(this.acquire());
  }

  /** A target that could not be analysed is skipped in the library, with the reason. */
  async analyze(
    library: Library,
    task: Task,
    { onProgress, limits, usesAllThreads }: RunOptions = {},
  ): Promise<Analysed> {
    const wanted = Math.ceil(task.targets.length / TARGETS_PER_THREAD);
    const threads = Math.min(wanted, usesAllThreads ? this.limit.concurrency : 1);
    const schedule = new Schedule(task, library, threads, limits, onProgress);
    await Promise.all(
      Array.from({ length: threads }, (_, share) => this.limit(() => this.work({ task, library, schedule, share }))),
    );
    return schedule.conclude();
  }

  /** A file that ends its worker is skipped, and a new worker goes on with the targets that are left. */
  private async work(assignment: Assignment): Promise<void> {
    const { library, schedule, task } = assignment;
    const casualties = new Set<string>();
    while (!schedule.spent) {
      const thread = this.acquireFor(library.tenant ?? "");
      const casualty = await thread.run(assignment, this.timeoutMs).finally(() => this.release(thread, task));
      if (!casualty) return;
      if (casualties.has(casualty.path)) throw new Error(`The analysis keeps failing: ${casualty.reason}`);
      casualties.add(casualty.path);
      library.skip(casualty.path, casualty.reason);
    }
  }

  private release(thread: AnalysisThread, { targets }: Task): void {
    // An idle thread would hold on to its heap, just when the results need the room.
    if (targets.length > MAX_TARGETS_OF_A_SMALL_TASK) void thread.close();
    this.idle.push(thread);
  }

  private acquireFor(tenant: string): AnalysisThread {
    const favourite = this.favourites.get(tenant);
    this.idle.sort((a, b) => Number(a === favourite) - Number(b === favourite));
    const thread = this.acquire();
    this.favourites.set(tenant, thread);
    return thread;
  }

  private acquire(): AnalysisThread {
    for (let thread = this.idle.pop(); thread; thread = this.idle.pop()) {
      if (thread.alive) return thread;
      this.threads.delete(thread);
    }
    const thread = new AnalysisThread();
    this.threads.add(thread);
    return thread;
  }

  async close(): Promise<void> {
    await Promise.all([...this.threads].map((thread) => thread.close()));
  }
}
