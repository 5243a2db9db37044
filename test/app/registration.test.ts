import { mkdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { parseEnv } from "node:util";
import { afterAll, afterEach, describe, expect, it, onTestFinished } from "vitest";
import { RULES } from "../../analyzers/rules/index.ts";
import { registrationFor } from "../../src/app/app-manifest.ts";
import { rulePage } from "../../src/print/manual/rule-page.ts";
import { settingsFor, startApp } from "../../tools/stand-in/app-process.ts";
import { StandIn } from "../../tools/stand-in/server.ts";

const github = await StandIn.start();
const host = { GHE_HOST: github.host, GHE_PROTOCOL: "http" };
afterAll(() => github.stop());
afterEach(() => {
  github.intercept = undefined;
});

async function started(settings, files = {}) {
  const app = await startApp(settings, files);
  onTestFinished(app.stop);
  const ask = (path, options = {}) => fetch(app.origin + path, { redirect: "manual", ...options });
  return { ...app, ask, text: async (path, options = {}) => (await ask(path, options)).text() };
}

describe("registration", () => {
  it("saves the credentials for their owner alone, keeps the rest of .env, and happens once", async () => {
    const old = '# Ours.\nNOTE="a # b"\nWEBHOOK_SECRET=old\nLOG_LEVEL=warn';
    const app = await started(host, { ".env": old });
    expect((await app.ask("/probot/setup?code=abc")).headers.get("location")).toMatch(/\/installations\/new$/);
    const file = join(app.folder, ".env");
    const saved = readFileSync(file, "utf8");
    const { GHE_HOST, GHE_PROTOCOL, ...credentials } = settingsFor(github);
    expect(parseEnv(saved)).toMatchObject({ ...credentials, NOTE: "a # b", LOG_LEVEL: "warn" });
    expect(saved).toMatch(/^# Ours\.\n/);
    expect(statSync(file).mode & 0o777).toBe(0o600);

    expect((await app.ask("/probot/setup?code=def")).headers.get("location")).toBe("../");
    expect((await app.ask("/probot/import", { method: "POST", body: "{}" })).status).toBe(404);
    expect(await app.signal("SIGTERM")).toBe(0);
    expect(await (await started(host, { ".env": saved })).text("/")).toContain("is running");
  });

  it("explains a wrong form or code, and stays ready", async () => {
    const app = await started({ ...host, GH_ORG: "acme" });
    const post = (path, body, headers = {}) => app.text(path, { method: "POST", body, headers });
    expect(await post("/probot/organization", "organization=../x")).toContain("only letters");
    expect(await post("/probot/import", "{")).toContain("its private key");
    expect(await post("/probot/import", "{}", { "sec-fetch-site": "cross-site" })).toContain("another site");
    expect(await post("/probot/import", '{"appId":1,"pem":"x","webhook_secret":"s"}')).toContain("PRIVATE_KEY");
    expect(await app.text("/probot/setup")).toContain("lacks");
    github.intercept = () => ({ status: 404, body: {} });
    expect(await app.text("/probot/setup?code=used")).toContain("does not know this code");
    expect(await app.text("/probot")).toContain(`action="${github.origin}/organizations/acme/settings/apps/new"`);
  });

  it("does not use up the code where the key could not be saved", async () => {
    const app = await started(host);
    mkdirSync(join(app.folder, ".env"));
    expect(await app.text("/probot/setup?code=precious")).toContain("Cannot write");
    expect(github.requests.filter(({ path }) => path.includes("precious"))).toEqual([]);
  });

  it("says so where the App then fails to start", async () => {
    const app = await started({ ...host, CTORLINT_RECOVERY_SECONDS: "soon" });
    expect(await app.text("/probot/setup?code=abc")).toMatch(/saved in \.env.*CTORLINT_RECOVERY_SECONDS/);
    expect(readFileSync(join(app.folder, ".env"), "utf8")).toContain("APP_ID=");
  });

  it("knows a webhook address that GitHub cannot reach", () => {
    const isReachable = (env, origin) => registrationFor(env, origin, "/hooks").isWebhookReachable;
    expect(isReachable({}, "http://localhost:3000")).toBe(false);
    expect(isReachable({}, "https://lint.example")).toBe(true);
    expect(isReachable({ WEBHOOK_PROXY_URL: "https://proxy.example/a" }, "http://localhost:3000")).toBe(true);
  });
});

describe("the pages", () => {
  it("keep each address that comments link to", async () => {
    const app = await started(settingsFor(github));
    for (const rule of RULES) {
      const path = `/rules/${rule.name}.md`;
      expect(await app.text(path)).toBe(rulePage(rule));
      expect(await app.text(path, { headers: { accept: "text/html" } })).toContain(`<h1>${rule.name}</h1>`);
    }
    const unknown = await app.ask("/rules/uninit.md");
    expect([unknown.status, await unknown.text()]).toEqual([404, expect.stringContaining("uninitialized-member")]);
  });

  it("show the App as running while GitHub is down, and the button once it is back", async () => {
    github.intercept = () => ({ status: 503, body: {} });
    const app = await started(settingsFor(github));
    expect(await app.text("/")).toMatch(/is running.*did not tell/s);
    github.intercept = undefined;
    await expect.poll(() => app.text("/"), { timeout: 40_000 }).toContain("/installations/new");
  });
});
