import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseEnv } from "node:util";
import { afterAll, afterEach, expect, it, onTestFinished } from "vitest";
import { parse } from "yaml";
import { Channel, channelServerOf } from "../../src/app/channel.ts";
import { EVENTS } from "../../src/app/events.ts";
import { startApp } from "../../tools/stand-in/app-process.ts";
import { StandIn } from "../../tools/stand-in/server.ts";
import { deliver, pullRequestEvent } from "../../tools/stand-in/webhooks.ts";
import { pool } from "../cli/samples.ts";

const github = await StandIn.start();
afterAll(() => github.stop());
afterEach(() => github.channels.restore());
const PATIENT = { timeout: 60_000 };

it("registers with a channel, reviews through it, and says when it fails", { timeout: 240_000 }, async () => {
  github.channels.fail();
  const app = await startApp({
    GHE_HOST: github.host,
    GHE_PROTOCOL: "http",
    CTORLINT_CHANNEL_SERVER: github.channelServer,
  });
  onTestFinished(app.stop);
  const page = async (path) => (await fetch(app.origin + path)).text();
  const readiness = async () => (await fetch(`${app.origin}/ready`)).status;
  for (const text of [await page("/probot"), await page("/ready"), app.output()])
    expect(text).toContain("could not be opened");

  github.channels.restore();
  const form = await page("/probot");
  expect(form).not.toContain("could not be opened");
  const channelUrl = JSON.parse(/name="manifest" value='(.*?)'/.exec(form)[1]).hook_attributes.url;
  expect(channelUrl).toContain(github.channelServer);
  await page("/probot/setup?code=abc");
  expect(parseEnv(readFileSync(join(app.folder, ".env"), "utf8")).WEBHOOK_PROXY_URL).toBe(channelUrl);
  expect(await readiness()).toBe(200);
  expect(await page("/")).toMatch(/No webhook has come.*Install on GitHub/s);

  const repository = github.createRepository({ "README.md": "" });
  const pull = repository.openPull({ "pool.h": pool() });
  const opened = pullRequestEvent(github.origin, repository, pull, "opened");
  await fetch(channelUrl, { method: "POST", body: "no webhook" });
  await deliver(channelUrl, "another secret", opened);
  await expect.poll(() => page("/"), PATIENT).toMatch(/No webhook has come.*WEBHOOK_SECRET/s);

  github.channels.fail();
  await expect.poll(readiness, PATIENT).toBe(503);
  const told = [await page("/"), await page("/ready"), app.output()];
  for (const text of told) expect(text).toContain("was lost");
  for (const text of told) expect(text).not.toContain(channelUrl);
  github.channels.restore();
  await expect.poll(readiness, PATIENT).toBe(200);

  await deliver(channelUrl, github.accounts.webhookSecret, opened);
  await expect.poll(() => pull.comments.length, PATIENT).toBe(1);
  const home = await page("/");
  expect(home).toMatch(/last webhook came .* ago.*pull_request\.opened.*Add repositories/s);
  expect(home).not.toContain('role="alert"');
});

it("takes a connection that stays silent for lost", async () => {
  const errors = [];
  const channel = new Channel(`${github.channelServer}/quiet`, { info() {}, error: (text) => errors.push(text) });
  onTestFinished(() => channel.close());
  await channel.open(20);
  await expect.poll(() => errors[0], PATIENT).toMatch(/was lost \(no answer\)/);
});

it("asks for no channel where it has one or is told not to, and names a wrong address", () => {
  expect(channelServerOf({ NO_SMEE_SETUP: "true" })).toBeUndefined();
  expect(channelServerOf({ WEBHOOK_PROXY_URL: github.channelServer })).toBeUndefined();
  expect(() => channelServerOf({ CTORLINT_CHANNEL_SERVER: "channels" })).toThrow(/CTORLINT_CHANNEL_SERVER must be/);
});

it("subscribes to every event that the App acts on, and may only read the code", () => {
  const { default_events, default_permissions } = parse(readFileSync("app.yml", "utf8"));
  const sentUnasked = ["check_run", "check_suite", "installation", "installation_repositories"];
  expect([...default_events, ...sentUnasked]).toEqual(expect.arrayContaining(EVENTS.map((name) => name.split(".")[0])));
  expect(default_permissions.contents).toBe("read");
});
