import { Redis } from "ioredis";
import { beforeEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { type Job, mergeJobs } from "../../src/queue/job.ts";
import { LEASE_MS, takeLease } from "../../src/queue/lease.ts";
import { MemoryQueue } from "../../src/queue/memory-queue.ts";
import type { JobQueue, Outcome, RunJob } from "../../src/queue/queue.ts";
import { connectToRedis } from "../../src/queue/redis-connection.ts";
import { RedisQueue } from "../../src/queue/redis-queue.ts";
import { freePort } from "../../tools/stand-in/app-process.ts";
import { startRedis } from "../../tools/stand-in/redis-process.ts";
import { needRedis } from "./redis.ts";

const SETTLED: Outcome = { kind: "settled" };
const ignore = () => {};
const until = (check: () => unknown) => vi.waitFor(check, 10_000);

function job(installationId: number, number: number, delivery = `${installationId}-${number}`): Job {
  return { owner: "example", repo: "shop", installationId, number, deliveries: [delivery], heads: [delivery] };
}

function gate() {
  let open = ignore;
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { open, opened };
}

async function redisUrl(): Promise<string> {
  const redis = await startRedis();
  onTestFinished(redis.stop);
  return redis.url;
}

describe.each(["memory", "redis"])("the %s queue", (kind) => {
  beforeEach(({ skip }) => (kind === "redis" ? needRedis(skip) : undefined));

  async function open(run: RunJob): Promise<JobQueue> {
    const queue =
      kind === "redis"
        ? new RedisQueue(await connectToRedis(await redisUrl(), ignore), "test", run, ignore)
        : new MemoryQueue(run);
    onTestFinished(() => queue.close());
    return queue;
  }

  it("runs one job at a time for a pull request, and those that waited as one", async () => {
    const [first, runs] = [gate(), [] as string[][]];
    const queue = await open(async ({ deliveries }) => {
      runs.push(deliveries);
      await first.opened;
      return SETTLED;
    });
    await queue.submit(job(1, 1, "a"));
    await until(() => expect(runs).toHaveLength(1));
    await queue.submit(job(1, 1, "b"));
    await queue.submit(job(1, 1, "c"));
    expect(await queue.stateOf("c")).toBe("queued");
    first.open();
    await until(async () => expect(await queue.stateOf("c")).toBe("settled"));
    expect(runs).toEqual([["a"], ["b", "c"]]);
  });

  it("serves an installation past another's backlog", async () => {
    const [busy, started] = [gate(), [] as number[]];
    const queue = await open(async ({ installationId }) => {
      started.push(installationId);
      await busy.opened;
      return SETTLED;
    });
    for (let number = 1; number <= 40; number++) await queue.submit(job(1, number));
    await queue.submit(job(2, 1));
    await until(() => expect(started.toSorted()).toEqual([1, 1, 2])).finally(busy.open);
  });

  it("holds back the whole of a paused installation, and no other", async () => {
    const startedAt = new Map<string, number>();
    const queue = await open(async (given) => {
      const isFirst = startedAt.size === 0;
      startedAt.set(isFirst ? "pause" : given.deliveries.join(), Date.now());
      return isFirst ? { kind: "again", job: given, delayMs: 2000, pausesInstallation: true } : SETTLED;
    });
    await queue.submit(job(1, 1));
    await until(async () => expect([startedAt.size, (await queue.depth()).running]).toEqual([1, 0]));
    await queue.submit(job(1, 2));
    await queue.submit(job(2, 1));
    await until(() => expect(startedAt.size).toBe(4));
    expect([...startedAt.keys()][1]).toBe("2-1");
    expect(Number(startedAt.get("1-2")) - Number(startedAt.get("pause"))).toBeGreaterThanOrEqual(1990);
  });

  it("forgets the delivery of a dropped job, so that recovery brings it back", async () => {
    const held = gate();
    const queue = await open(() => held.opened.then(() => ({ kind: "dropped" })));
    await queue.submit(job(1, 1));
    held.open();
    await until(async () => expect(await queue.stateOf("1-1")).toBeUndefined());
  });
});

describe("merged jobs", () => {
  const spent = { ...job(1, 1, "a"), deferrals: { quota: 3 }, quietUntil: 5, begun: ["a"] };

  it("get no new budget from a delivery that comes again, or from a reply", () => {
    expect(mergeJobs(spent, job(1, 1, "a")).deferrals).toEqual({ quota: 3 });
    expect(mergeJobs(spent, { ...job(1, 1, "b"), isOnlyCommands: true }).deferrals).toEqual({ quota: 3 });
  });

  it("get one from a push, but still wait for a late write and end the former run", () => {
    expect(mergeJobs(spent, job(1, 1, "b"))).toMatchObject({ deferrals: undefined, quietUntil: 5, begun: ["a"] });
  });
});

it("lets a lease have one holder, who may not write once it is too old", async ({ skip }) => {
  needRedis(skip);
  const redis = new Redis(await redisUrl());
  onTestFinished(() => redis.disconnect());
  const lease = await takeLease(redis, "lock", ["a", "b"]);
  expect(await takeLease(redis, "lock", ["a", "b"])).toBeUndefined();
  expect(await redis.pttl("lock")).toBeGreaterThan(0);
  const clock = vi.spyOn(Date, "now").mockReturnValue(Date.now() + LEASE_MS);
  expect(lease?.assertHeld).toThrow(/could not be renewed/);
  clock.mockRestore();
  await lease?.release();
  expect(await redis.keys("*")).toEqual([]);
});

it("explains a bad REDIS_URL without quoting its password", async () => {
  await expect(connectToRedis("not a URL", ignore)).rejects.toThrow(/^REDIS_URL must look like/);
  const host = `127.0.0.1:${await freePort()}`;
  const message = `Cannot use the Redis at ${host} that REDIS_URL names: connect ECONNREFUSED ${host}`;
  await expect(connectToRedis(`redis://:hunter2@${host}`, ignore)).rejects.toMatchObject({ message });
});
