import { existsSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { chromiumPath, launchBrowser } from "../../tools/browser.ts";
import { settingsFor, startApp } from "../../tools/stand-in/app-process.ts";
import { StandIn } from "../../tools/stand-in/server.ts";
import { deliver, pullRequestEvent } from "../../tools/stand-in/webhooks.ts";
import { pool } from "../cli/samples.ts";

describe.runIf(chromiumPath || process.env.REQUIRE_TOOLS === "true")("in a browser", { timeout: 180_000 }, () => {
  let browser = null;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  async function visit({ isRegistered = false, colorScheme = "light" } = {}) {
    const github = await StandIn.start();
    onTestFinished(() => github.stop());
    const app = await startApp(isRegistered ? settingsFor(github) : { GHE_HOST: github.host, GHE_PROTOCOL: "http" });
    onTestFinished(app.stop);
    const page = await browser.newPage({ colorScheme, viewport: { width: 1100, height: 900 } });
    onTestFinished(() => page.close());
    page.setDefaultTimeout(90_000);
    const faults = [];
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("request", (request) => new URL(request.url()).hostname === "127.0.0.1" || faults.push(request.url()));
    await page.goto(app.origin);
    const press = (name) => page.getByRole("button", { name }).click();
    /** Set SCREENSHOTS to a folder to look at the pages. */
    const keep = (name) =>
      process.env.SCREENSHOTS && page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}.png` });
    return { github, app, page, faults, press, keep };
  }

  it.each([
    ["an organization", "acme", "write"],
    ["a personal account", undefined, "read"],
  ])("registers for %s, installs, and reviews with no restart", async (_, organization, contents) => {
    const { github, app, page, faults, press, keep } = await visit();
    await keep("registration");
    if (contents === "write") await page.getByLabel("commit fixes").check();
    if (organization) await page.getByLabel("Its name").fill(organization);
    await press(organization ? "Register for the organization" : "Register for my account");
    await press("Create GitHub App");
    await press("Install");
    await page.getByText("Installed.").waitFor();
    await keep("home");
    expect(await page.getByRole("button").allTextContents()).toEqual(["Add repositories"]);
    expect(page.url()).toContain(app.origin);
    const { submitted, isInstalled } = github.registration;
    expect([submitted.organization, isInstalled, faults]).toEqual([organization, true, []]);
    expect(submitted.manifest).toMatchObject({
      name: "ctorlint",
      public: false,
      default_permissions: { checks: "write", contents, pull_requests: "write" },
    });

    const repository = github.createRepository({ "README.md": "" });
    const pull = repository.openPull({ "pool.h": pool() });
    const opened = pullRequestEvent(github.origin, repository, pull, "opened");
    await deliver(submitted.manifest.hook_attributes.url, github.accounts.webhookSecret, opened);
    await app.idle();
    expect(pull.comments).toHaveLength(1);

    await page.goto(/\]\((\S+\/rules\/\S+)\)/.exec(pull.comments[0].body)[1]);
    expect(await page.locator("h1").textContent()).toBe("self-initialization");
  });

  it("takes over an App that is already registered", async () => {
    const { github, app, page, press, keep } = await visit();
    await page.getByRole("link", { name: "already registered" }).click();
    await page.setViewportSize({ width: 320, height: 700 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(320);
    const { APP_ID, PRIVATE_KEY, WEBHOOK_SECRET } = settingsFor(github);
    async function submit(appId, pem) {
      await page.getByLabel("App Id").fill(appId);
      await page.getByLabel("Webhook secret").fill(WEBHOOK_SECRET);
      const key = { name: "app.pem", mimeType: "text/plain", buffer: Buffer.from(pem) };
      await page.getByLabel("Private Key").setInputFiles(key);
      await press("Submit");
    }
    await submit(APP_ID, "not a key");
    await page.getByRole("alert").getByText(".pem file").waitFor();
    await submit("1", PRIVATE_KEY);
    await page.getByRole("alert").getByText("does not accept").waitFor();
    await keep("import");
    expect(existsSync(join(app.folder, ".env"))).toBe(false);
    await submit(APP_ID, PRIVATE_KEY);
    await press("Install on GitHub");
    await page.waitForURL(`${github.origin}/apps/${github.accounts.slug}/installations/new`);
  });

  it.each(["light", "dark"])("leads from the home page to a rule, in %s mode", async (colorScheme) => {
    const { page, faults, keep } = await visit({ isRegistered: true, colorScheme });
    expect(await page.getByRole("status").textContent()).toContain("is running");
    await page.getByRole("link", { name: "Rules", exact: true }).click();
    await page.waitForURL("**/rules/");
    await keep(`rules-${colorScheme}`);
    await page.getByRole("link", { name: "self-assignment" }).click();
    await page.waitForURL("**/rules/self-assignment");
    await keep(`rule-${colorScheme}`);

    const style = (selector, property) =>
      page
        .locator(selector)
        .first()
        .evaluate((element, name) => getComputedStyle(element)[name], property);
    const isDark = (colour) => Number(/\d+/.exec(colour)[0]) < 128;
    expect(isDark(await style("html", "backgroundColor"))).toBe(colorScheme === "dark");
    expect(isDark(await style("pre code", "color"))).toBe(colorScheme === "light");
    expect(await style(".hljs-keyword", "color")).not.toBe(await style("pre code", "color"));

    await page.setViewportSize({ width: 375, height: 700 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(375);
    await page.goBack();
    await keep(`rules-phone-${colorScheme}`);
    const edges = await page.locator("td").evaluateAll((all) => all.map((cell) => cell.getBoundingClientRect().right));
    expect(edges.length).toBeGreaterThan(100);
    expect(Math.max(...edges)).toBeLessThanOrEqual(375);
    expect(faults).toEqual([]);
  });
});
