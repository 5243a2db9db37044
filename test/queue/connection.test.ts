import { once } from "node:events";
import { rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createServer } from "node:tls";
import { Redis } from "ioredis";
import { expect, it, onTestFinished } from "vitest";
import { connectToRedis } from "../../src/queue/redis-connection.ts";
import { freePort } from "../../tools/stand-in/app-process.ts";
import { startRedis } from "../../tools/stand-in/redis-process.ts";
import { needRedis } from "./redis.ts";

it("refuses a cluster at the start, and says why", async ({ skip }) => {
  needRedis(skip);
  const busPort = String(await freePort());
  const nodes = join(tmpdir(), `ctorlint-${busPort}.conf`);
  const cluster = await startRedis(
    "--cluster-enabled",
    "yes",
    "--cluster-port",
    busPort,
    "--cluster-config-file",
    nodes,
  );
  const admin = new Redis(cluster.url);
  onTestFinished(async () => {
    admin.disconnect();
    await cluster.stop();
    rmSync(nodes);
  });
  await admin.call("cluster", "addslotsrange", 0, 16383);
  await expect.poll(() => admin.cluster("INFO"), { timeout: 30_000 }).toContain("cluster_state:ok");
  await expect(connectToRedis(cluster.url, () => {})).rejects.toThrow(/is a cluster, and the queue needs a single/);
});

it("names the server when it opens TLS", async () => {
  const names = [];
  const SNICallback = (name, done) => {
    names.push(name);
    done(new Error("No certificate"));
  };
  const server = createServer({ SNICallback }).listen(0, "localhost");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  await expect(connectToRedis(`rediss://localhost:${server.address().port}`, () => {})).rejects.toThrow(/Cannot use/);
  expect(names).toEqual(["localhost"]);
});
