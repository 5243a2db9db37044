import { it } from "vitest";
import { runChaos } from "../../tools/chaos/run.ts";
import { needRedis } from "../queue/redis.ts";

it.concurrent.for(["memory", "redis"] as const)(
  "gives each pull request one review and one check run through every fault, on the %s queue",
  { timeout: 300_000 },
  async (queue, { expect, skip }) => {
    if (queue === "redis") needRedis(skip);
    const { problems, faults } = await runChaos({ queue, pulls: 24, installations: 8, seed: 1, settle: 4 });
    expect(problems).toEqual([]);
    expect(Object.keys(faults).sort()).toEqual([
      "403 primary limit",
      "403 secondary limit",
      "429 secondary limit",
      "502 after a write",
      "502 before a write",
      "502 on a read",
      "502, and the write lands late",
      "SIGKILL",
      "delivery out of order",
      "expired token",
      "lagging list of files",
      "lagging pull request",
      "list of comments behind",
      "push in mid-review",
      "repeated delivery",
    ]);
  },
);
