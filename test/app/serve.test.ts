import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, it, onTestFinished } from "vitest";
import { readAddress, readCredentials } from "../../src/app/settings.ts";
import { settingsFor, startApp } from "../../tools/stand-in/app-process.ts";
import { StandIn } from "../../tools/stand-in/server.ts";
import { deliver, pullRequestEvent } from "../../tools/stand-in/webhooks.ts";
import { BASE, FAULTY } from "../github/samples.ts";

const github = await StandIn.start();
const settings = settingsFor(github);
const host = { GHE_HOST: github.host, GHE_PROTOCOL: "http" };
afterAll(() => github.stop());

describe("ctorlint serve", () => {
  it("registers an App from any folder, and reviews with the credentials that it saved", async () => {
    const setup = await startApp(host);
    onTestFinished(setup.stop);
    const page = await (await fetch(setup.origin)).text();
    expect(page).toContain(`action="${github.origin}/settings/apps/new"`);
    const manifest = JSON.parse(/value='(.*)'/.exec(page)?.[1] ?? "");
    expect(manifest).toMatchObject({
      name: "ctorlint",
      url: setup.origin,
      public: false,
      hook_attributes: { url: setup.webhookUrl },
      default_events: ["pull_request"],
      default_permissions: { checks: "write", contents: "read", pull_requests: "write" },
    });
    const redirect = await fetch(`${manifest.redirect_url}?code=abc`, { redirect: "manual" });
    expect(redirect.headers.get("location")).toMatch(/\/installations\/new$/);

    const app = await startApp(host, { ".env": readFileSync(join(setup.folder, ".env"), "utf8") });
    onTestFinished(app.stop);
    const repository = github.createRepository(BASE);
    const pull = repository.openPull(FAULTY);
    const opened = pullRequestEvent(github.origin, repository, pull, "opened");
    await deliver(app.webhookUrl, github.accounts.webhookSecret, opened);
    await app.idle();
    expect(pull.comments).toHaveLength(1);
  });

  it("refuses to start with credentials but no webhook secret", async () => {
    await expect(startApp({ ...settings, WEBHOOK_SECRET: "" })).rejects.toThrow(/status 2: .*Set WEBHOOK_SECRET/);
  });

  it.each([
    [{ APP_ID: "" }, /Set APP_ID/],
    [{ PRIVATE_KEY: "not a key" }, /Set PRIVATE_KEY/],
    [{ PRIVATE_KEY: "", PRIVATE_KEY_PATH: "missing.pem" }, /Set PRIVATE_KEY/],
  ])("names the setting at fault in %o", (change, message) => {
    expect(() => readCredentials({ ...settings, ...change })).toThrow(message);
  });

  it("names a port that is no number", () => {
    expect(() => readAddress({ PORT: "http" })).toThrow(/PORT must be/);
  });
});
