import { cpSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { afterAll, afterEach, describe, expect, it } from "vitest";
import { StandIn } from "../../tools/stand-in/server.ts";
import { runAction } from "../support/action-runner.ts";
import { workspace } from "../support/workspace.ts";
import { pool } from "./samples.ts";

const github = await StandIn.start();
const repository = github.createRepository({ "README.md": "" }, "shop");
afterAll(() => github.stop());
afterEach(() => {
  github.intercept = undefined;
});

/** Building needs the registry, so the cache is given the build that is here. */
async function review(pull, inputs = {}, actionPath = resolve(".")) {
  const { root } = workspace();
  for (const name of ["dist", "app.yml", "package.json", "node_modules"]) symlinkSync(resolve(name), join(root, name));
  const keys = [];
  const job = await runAction({
    actionPath,
    inputs,
    context: {
      "github.token": github.accounts.issueToken({ kind: "actions", login: "github-actions[bot]" }),
      "github.event.pull_request.html_url": pull && `${github.origin}/example/shop/pull/${pull.number}`,
    },
    cacheEntry: (key) => keys.push(key) && root,
    env: { PATH: process.env.PATH, GITHUB_API_URL: `${github.origin}/api/v3` },
  });
  return { ...job, key: keys[0] };
}

describe("the Action", () => {
  it("posts a review from its cached build, and fails only on request", async () => {
    const pull = repository.openPull({ "pool.h": pool() });
    const job = await review(pull);
    expect(job).toMatchObject({ status: 0, steps: expect.not.arrayContaining(["Build"]) });
    expect(job.stdout).not.toContain("::error");
    expect((await review(pull, { "fail-on": "error" })).status).toBe(1);
    expect(pull.comments).toMatchObject([{ author: "github-actions[bot]", path: "pool.h", line: 3 }]);
  });

  it("annotates where the token may not write", async () => {
    github.intercept = ({ method, path }, proceed) =>
      method === "GET" || path === "/graphql"
        ? proceed()
        : { status: 403, body: { message: "Resource not accessible by integration" } };
    const pull = repository.openPull({ "pool.h": pool("Forked") }, { fromFork: true });
    expect(await review(pull)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^::error file=pool\.h,line=3,/),
      stderr: expect.stringContaining("may not write"),
    });
    expect(pull.comments).toEqual([]);
  });

  it("fails where it could not review", async () => {
    expect(await review({ number: 999 })).toMatchObject({ status: 2, stderr: expect.stringContaining("not found") });
    expect(await review(undefined)).toMatchObject({ status: 2, stdout: expect.stringContaining("no pull request") });
  });

  it("names its build by its sources", async () => {
    const copy = workspace();
    for (const name of ["action.yml", "analyzers", "src", "tools", "app.yml", "package.json", "package-lock.json"])
      cpSync(name, join(copy.root, name), { recursive: true });
    const pull = repository.openPull({ "notes.txt": "" });
    const { key } = await review(pull);
    expect((await review(pull, {}, copy.root)).key).toBe(key);
    copy.write({ "src/errors.ts": "" });
    expect((await review(pull, {}, copy.root)).key).not.toBe(key);
  });
});
