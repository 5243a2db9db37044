import { generateKeyPairSync } from "node:crypto";
import { afterAll, afterEach, expect, it, onTestFinished, vi } from "vitest";
import { settingsFor, startApp } from "../../tools/stand-in/app-process.ts";
import { Refusal } from "../../tools/stand-in/http.ts";
import { startRedis } from "../../tools/stand-in/redis-process.ts";
import { StandIn } from "../../tools/stand-in/server.ts";
import { needRedis } from "../queue/redis.ts";

const github = await StandIn.start();
afterEach(() => Object.assign(github, { intercept: undefined }));
afterAll(() => github.stop());
const otherKey = generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({
  type: "pkcs1",
  format: "pem",
});

async function start(settings) {
  const app = await startApp({ ...settingsFor(github), ...settings });
  onTestFinished(app.stop);
  return (path) => fetch(app.origin + path).then(({ status }) => status);
}

it.each([
  ["APP_ID", "1"],
  ["PRIVATE_KEY", otherKey],
])("stops at start for a wrong %s", async (name, value) => {
  await expect(start({ [name]: value })).rejects.toThrow(/status 2: .*does not accept APP_ID and PRIVATE_KEY/s);
});

it.each([
  ["fails", () => new Refusal(503, "Unavailable").answer],
  ["hangs", () => new Promise(() => {})],
])("keeps running while GitHub %s", async (_, intercept) => {
  github.intercept = intercept;
  expect(await (await start({}))("/ready")).toBe(200);
});

it("ceases to be ready where GitHub comes back and refuses the credentials", async () => {
  github.intercept = () => new Refusal(503, "Unavailable").answer;
  const statusAt = await start({ APP_ID: "1" });
  github.intercept = undefined;
  await vi.waitFor(async () => expect(await statusAt("/ready")).toBe(503), 15_000);
});

it("is alive but not ready while Redis is away", async ({ skip }) => {
  needRedis(skip);
  const redis = await startRedis();
  const statusAt = await start({ REDIS_URL: redis.url }).finally(() => onTestFinished(redis.stop));
  expect(await statusAt("/ready")).toBe(200);
  await redis.stop();
  expect([await statusAt("/ready"), await statusAt("/ping")]).toEqual([503, 200]);
});
