/**
 * A queue that instances share. Jobs wait in a list for each pull request, and leave it only once they have run.
 * BullMQ hands out tickets to those lists, and hands out again the tickets of an instance that died.
 */
import { DelayedError, Queue, type Job as Ticket, Worker } from "bullmq";
import type { Redis } from "ioredis";
import { type Job, keyOf, mergeJobs } from "./job.ts";
import { LEASE_MS, type Lease, takeLease } from "./lease.ts";
import {
  DELIVERY_LIFETIME_MS,
  type DeliveryState,
  type Depth,
  JOBS_PER_INSTALLATION,
  JOBS_PER_INSTANCE,
  type JobQueue,
  type RunJob,
} from "./queue.ts";

const QUEUE_NAME = "reviews";
const MINUTE_MS = 60_000;
/** After this, recovery stops trusting that a delivery is in the queue, and submits it again. */
const QUEUED_FOR_MS = 10 * MINUTE_MS;
const BUSY_WAIT_MS = 100;
const LONGEST_BUSY_WAIT_MS = 2000;
const LOWEST_PRIORITY = 1_000_000;

interface TicketData {
  key: string;
  installationId: number;
}

export class RedisQueue implements JobQueue {
  private readonly redis: Redis;
  private readonly blocking: Redis;
  private readonly prefix: string;
  private readonly run: RunJob;
  private readonly tickets: Queue<TicketData>;
  private readonly worker: Worker<TicketData>;

  /** Takes over `redis`. `prefix` keeps Apps that share one apart. */
  constructor(redis: Redis, prefix: string, run: RunJob, onError: (error: Error) => void) {
    this.redis = redis;
    this.prefix = prefix;
    this.run = run;
    this.blocking = redis
      .duplicate({
        maxRetriesPerRequest: null,
        enableOfflineQueue: true,
        commandTimeout: undefined,
        lazyConnect: false,
      })
      .on("error", onError);
    this.tickets = new Queue<TicketData>(QUEUE_NAME, {
      connection: redis,
      prefix,
      // A ticket fails only where Redis did.
      defaultJobOptions: { attempts: 10, backoff: 2000, removeOnComplete: true, removeOnFail: true },
    });
    this.worker = new Worker<TicketData>(QUEUE_NAME, (ticket, token) => this.process(ticket, token), {
      connection: this.blocking,
      prefix,
      concurrency: JOBS_PER_INSTANCE,
      lockDuration: LEASE_MS,
      stalledInterval: LEASE_MS / 5,
      maxStalledCount: 10,
    });
    this.tickets.on("error", onError);
    this.worker.on("error", onError).on("failed", (_ticket, error) => onError(error));
  }

  async submit(job: Job): Promise<void> {
    const { installationId } = job;
    const key = keyOf(job);
    // An installation's nth job of the minute goes behind every other's earlier ones.
    const counter = this.name("submitted", installationId, Math.floor(Date.now() / MINUTE_MS));
    const [rank] = await Promise.all([
      this.redis.incr(counter),
      this.redis.pexpire(counter, MINUTE_MS),
      this.redis.rpush(this.name("jobs", key), JSON.stringify(job)),
      this.redis.pexpire(this.name("jobs", key), DELIVERY_LIFETIME_MS),
    ]);
    await this.tickets.add("review", { key, installationId }, { priority: Math.min(rank, LOWEST_PRIORITY) });
    for (const id of job.deliveries)
      await this.redis.set(this.name("delivery", id), "queued", "PX", QUEUED_FOR_MS, "NX");
  }

  async settle(delivery: string): Promise<void> {
    await this.redis.set(this.name("delivery", delivery), "settled", "PX", DELIVERY_LIFETIME_MS);
  }

  async stateOf(delivery: string): Promise<DeliveryState | undefined> {
    return ((await this.redis.get(this.name("delivery", delivery))) as DeliveryState | null) ?? undefined;
  }

  async depth(): Promise<Depth> {
    const counts = await this.tickets.getJobCounts("active", "waiting", "prioritized", "delayed");
    const { active = 0, waiting = 0, prioritized = 0, delayed = 0 } = counts;
    return { waiting: waiting + prioritized + delayed, running: active };
  }

  /** A write, since a Redis that is full or read-only still answers a ping. */
  isReachable(): Promise<boolean> {
    return this.redis.set(this.name("probe"), "", "PX", MINUTE_MS).then(
      () => true,
      () => false,
    );
  }

  async close(): Promise<void> {
    // With Redis away, a gentle close would wait for it for ever.
    await this.worker.close(this.redis.status !== "ready");
    await this.tickets.close();
    this.blocking.disconnect();
    this.redis.disconnect();
  }

  private name(...parts: (string | number)[]): string {
    return [this.prefix, ...parts].join(":");
  }

  private async process(ticket: Ticket<TicketData>, token: string | undefined): Promise<void> {
    const delayMs = await this.takeTurn(ticket);
    if (delayMs === undefined) return;
    await ticket.moveToDelayed(Date.now() + delayMs, token);
    throw new DelayedError();
  }

  /** Gives the time after which the ticket is to come back, if it is. */
  private async takeTurn({ data, attemptsStarted }: Ticket<TicketData>): Promise<number | undefined> {
    const { key, installationId } = data;
    const [count, ...pauses] = await Promise.all([
      this.redis.llen(this.name("jobs", key)),
      this.redis.pttl(this.name("pause", key)),
      this.redis.pttl(this.name("pause", installationId)),
    ]);
    if (count === 0) return undefined;
    if (Math.max(...pauses) > 0) return Math.max(...pauses);
    const slots = Array.from({ length: JOBS_PER_INSTALLATION }, (_, slot) => this.name("slot", installationId, slot));
    const lease = await takeLease(this.redis, this.name("lock", key), slots);
    if (!lease) return Math.min(BUSY_WAIT_MS * attemptsStarted, LONGEST_BUSY_WAIT_MS);
    return this.runWaiting(data, lease).finally(lease.release);
  }

  private async runWaiting({ key, installationId }: TicketData, lease: Lease): Promise<number | undefined> {
    const list = this.name("jobs", key);
    const waiting = (await this.redis.lrange(list, 0, -1)).map((text): Job => JSON.parse(text));
    if (waiting.length === 0) return undefined;
    const job = waiting.reduce(mergeJobs);
    const outcome = await this.run(job, lease.assertHeld);
    lease.assertHeld();

    const update = this.redis.multi().ltrim(list, waiting.length, -1);
    if (outcome.kind === "again") {
      const pause = this.name("pause", outcome.pausesInstallation ? installationId : key);
      update.lpush(list, JSON.stringify(outcome.job)).pexpire(list, DELIVERY_LIFETIME_MS);
      await update.set(pause, "", "PX", Math.max(1, Math.ceil(outcome.delayMs))).exec();
      return outcome.delayMs;
    }
    for (const id of job.deliveries) {
      if (outcome.kind === "settled") update.set(this.name("delivery", id), "settled", "PX", DELIVERY_LIFETIME_MS);
      else update.del(this.name("delivery", id));
    }
    await update.exec();
    return undefined;
  }
}
