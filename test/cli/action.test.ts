import { cpSync } from "node:fs";
import { join, resolve } from "node:path";
import { afterAll, afterEach, describe, expect, it } from "vitest";
import { formatJobSummary } from "../../src/print/machine/annotations.ts";
import { StandIn } from "../../tools/stand-in/server.ts";
import { runAction } from "../support/action-runner.ts";
import { workspace } from "../support/workspace.ts";
import { finding, pool, resultOf } from "./samples.ts";

const github = await StandIn.start();
const repository = github.createRepository({ "README.md": "" }, "shop");
afterAll(() => github.stop());
afterEach(() => {
  github.intercept = undefined;
});

/** This checkout is built, so the Action uses it as it is. */
function review(pull, inputs = {}, actionPath = resolve(".")) {
  return runAction({
    actionPath,
    inputs,
    context: {
      "github.token": github.accounts.issueToken({ kind: "actions", login: "github-actions[bot]" }),
      "github.event.pull_request.html_url": pull && `${github.origin}/example/shop/pull/${pull.number}`,
    },
    env: {
      PATH: process.env.PATH,
      HOME: process.env.HOME,
      GITHUB_API_URL: `${github.origin}/api/v3`,
      npm_config_offline: "true",
      npm_config_cache: process.env.npm_config_cache,
      npm_config_registry: process.env.npm_config_registry,
    },
  });
}

describe("the Action", () => {
  it("posts a review, and fails only on request", async () => {
    const pull = repository.openPull({ "pool.h": pool() });
    const job = await review(pull);
    expect(job).toMatchObject({ status: 0 });
    expect(job.stdout).not.toContain("::error");
    expect((await review(pull, { "fail-on": "error" })).status).toBe(1);
    expect(pull.comments).toMatchObject([{ author: "github-actions[bot]", path: "pool.h", line: 3 }]);
  });

  it("annotates where the token may not write, and loses no finding to the limit of ten", async () => {
    github.intercept = ({ method, path }, proceed) =>
      method === "GET" || path === "/graphql"
        ? proceed()
        : { status: 403, body: { message: "Resource not accessible by integration" } };
    const names = [..."abcdefghijkl"];
    const files = Object.fromEntries(names.map((name) => [`${name}.h`, pool(name.toUpperCase())]));
    const pull = repository.openPull(files, { fromFork: true });
    const { status, stdout, stderr, summary } = await review(pull);
    expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringContaining("may not write") });
    expect(stdout).toMatch(/^::notice title=ctorlint \(2 more findings\)::.*%0Ak\.h:3: .*%0Al\.h:3: /);
    expect(stdout.match(/^::error file=\w\.h,line=3,/gm)).toHaveLength(12);
    for (const name of names) expect(summary).toContain(`${name}.h:3`);
    expect(pull.comments).toEqual([]);
  });

  it("fails where it could not review", async () => {
    expect(await review({ number: 999 })).toMatchObject({ status: 2, stderr: expect.stringContaining("not found") });
    expect(await review(undefined)).toMatchObject({ status: 2, stdout: expect.stringContaining("no pull request") });
  });

  it("builds itself from a fresh checkout in under 200 MB", { timeout: 240_000 }, async ({ skip }) => {
    const copy = workspace();
    const sources = ["action.yml", "analyzers", "src", "tools", "app.yml", "tsconfig.json"];
    for (const name of [...sources, "package.json", "package-lock.json"])
      cpSync(name, join(copy.root, name), { recursive: true });
    const pull = repository.openPull({ "pool.h": pool("Cold") });
    const job = await review(pull, {}, copy.root);
    skip(job.stderr.includes("ENOTCACHED"), "npm's cache lacks the packages, and a test asks no registry");
    expect(job, job.stderr).toMatchObject({ status: 0 });
    expect(job.megabytes).toBeLessThan(200);
    expect(pull.comments).toHaveLength(1);
  });
});

it("keeps a job's summary within GitHub's limit, with a line for each finding", () => {
  const findings = Array.from({ length: 2000 }, (_, line) => finding({ line, detail: "Long. ".repeat(100) }));
  const summary = formatJobSummary(resultOf({ findings }));
  expect(summary.length).toBeLessThan(1024 * 1024);
  expect(summary.match(/^a\.h:\d+: /gm)).toHaveLength(2000);
});
