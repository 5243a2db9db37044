import { LRUCache } from "lru-cache";
import { cached } from "../../analyzers/collections.ts";
import { type Job, keyOf, mergeJobs } from "./job.ts";
import {
  type DeliveryState,
  type Depth,
  JOBS_PER_INSTALLATION,
  JOBS_PER_INSTANCE,
  type JobQueue,
  type RunJob,
} from "./queue.ts";

const MOST_DELIVERIES = 100_000;

/** The jobs of one installation. */
interface Lane {
  waiting: Map<string, { job: Job; notBefore: number }>;
  running: Map<string, Promise<void>>;
  pausedUntil: number;
}

/** Installations take turns. What a restart loses, recovery finds again among GitHub's deliveries. */
export class MemoryQueue implements JobQueue {
  private readonly lanes = new Map<number, Lane>();
  private readonly states = new LRUCache<string, DeliveryState>({ max: MOST_DELIVERIES });
  private readonly run: RunJob;
  private runningCount = 0;
  private timer: NodeJS.Timeout | undefined;
  private isClosed = false;

  constructor(run: RunJob) {
    this.run = run;
  }

  async submit(job: Job): Promise<void> {
    const fresh = (): Lane => ({ waiting: new Map(), running: new Map(), pausedUntil: 0 });
    const { waiting } = cached(this.lanes, job.installationId, fresh);
    const earlier = waiting.get(keyOf(job));
    waiting.set(keyOf(job), earlier ? { ...earlier, job: mergeJobs(earlier.job, job) } : { job, notBefore: 0 });
    for (const delivery of job.deliveries) this.states.set(delivery, "queued");
    this.dispatch();
  }

  async settle(delivery: string): Promise<void> {
    this.states.set(delivery, "settled");
  }

  async stateOf(delivery: string): Promise<DeliveryState | undefined> {
    return this.states.get(delivery);
  }

  async depth(): Promise<Depth> {
    const waiting = [...this.lanes.values()].reduce((sum, lane) => sum + lane.waiting.size, 0);
    return { waiting, running: this.runningCount };
  }

  async isReachable(): Promise<boolean> {
    return true;
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.timer);
    await Promise.all([...this.lanes.values()].flatMap(({ running }) => [...running.values()]));
  }

  private dispatch(): void {
    clearTimeout(this.timer);
    const now = Date.now();
    let wakeAt = Number.POSITIVE_INFINITY;
    // A lane that is served moves to the end, where this loop meets it again.
    for (const [id, lane] of this.lanes) {
      if (this.isClosed || this.runningCount >= JOBS_PER_INSTANCE) return;
      if (lane.waiting.size + lane.running.size === 0) this.lanes.delete(id);
      if (lane.running.size >= JOBS_PER_INSTALLATION) continue;
      for (const [key, { job, notBefore }] of lane.waiting) {
        if (lane.running.has(key)) continue;
        const dueAt = Math.max(notBefore, lane.pausedUntil);
        if (dueAt > now) {
          wakeAt = Math.min(wakeAt, dueAt);
          continue;
        }
        lane.waiting.delete(key);
        this.runningCount++;
        lane.running.set(key, this.runInLane(lane, key, job));
        this.lanes.delete(id);
        this.lanes.set(id, lane);
        break;
      }
    }
    if (Number.isFinite(wakeAt)) this.timer = setTimeout(() => this.dispatch(), wakeAt - now);
  }

  private async runInLane(lane: Lane, key: string, job: Job): Promise<void> {
    // Begins after the dispatch, because a job may submit others.
    const outcome = await Promise.resolve().then(() => this.run(job, () => {}));
    if (outcome.kind === "again") {
      const notBefore = Date.now() + outcome.delayMs;
      const later = lane.waiting.get(key)?.job;
      lane.waiting.set(key, { job: later ? mergeJobs(outcome.job, later) : outcome.job, notBefore });
      if (outcome.pausesInstallation) lane.pausedUntil = Math.max(lane.pausedUntil, notBefore);
    } else {
      for (const delivery of job.deliveries)
        this.states.set(delivery, outcome.kind === "settled" ? "settled" : undefined);
    }
    lane.running.delete(key);
    this.runningCount--;
    this.dispatch();
  }
}
