import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { UserError } from "../../src/errors.ts";
import { reviewPullRequestUrl } from "../../src/github/by-url.ts";
import { parsePullUrl } from "../../src/github/client/pull-url.ts";
import { AnalysisPool } from "../../src/workers/pool.ts";
import { freePort } from "../../tools/stand-in/app-process.ts";
import { Refusal } from "../../tools/stand-in/http.ts";
import { StandIn } from "../../tools/stand-in/server.ts";
import { reply } from "../../tools/stand-in/webhooks.ts";
import { violations } from "./openapi.ts";
import { BASE, FAULTY } from "./samples.ts";

// A long wait only moves the clock.
const clock = vi.hoisted(() => ({ onLongWait: (_: number) => {} }));
vi.mock("node:timers/promises", async (original) => {
  const timers = await original();
  async function setTimeout(waitMs, ...rest) {
    if (waitMs < 30_000) return timers.setTimeout(waitMs, ...rest);
    clock.onLongWait(waitMs);
    vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + waitMs });
  }
  return { ...timers, setTimeout };
});

const github = await StandIn.start();
const pool = new AnalysisPool(1);
const personalToken = github.accounts.issueToken({ kind: "user", login: "maintainer" });
const actionsToken = github.accounts.issueToken({ kind: "actions", login: "github-actions[bot]" });
const repository = github.createRepository(BASE, "shop");
const urlOf = (number: number) => `${github.origin}/example/shop/pull/${number}`;
const review = (url: string, GITHUB_TOKEN: string | undefined, post = false, env = {}) =>
  reviewPullRequestUrl(url, {
    post,
    config: undefined,
    pool,
    env: { GITHUB_TOKEN, CTORLINT_SETTLE_SECONDS: "3", ...env },
  });

afterEach(() => {
  github.intercept = undefined;
  expect(github.requests.splice(0).flatMap(violations)).toEqual([]);
});
afterAll(() => Promise.all([github.stop(), pool.close()]));

describe("ctorlint pr", () => {
  it("stops at a mistake in the settings, unless the pull request mends it", async () => {
    const settings = (text) => ({ ".github/ctorlint.yml": text });
    const broken = github.createRepository({ ...BASE, ...settings("exclude: [a]") }, "broken");
    const post = (files) =>
      review(`${github.origin}/example/broken/pull/${broken.openPull(files).number}`, actionsToken, true);
    await expect(post(FAULTY)).rejects.toThrow('Unknown key "exclude"');
    await expect(post(settings("excludes: [a]"))).rejects.toThrow('Unknown key "exclude"');
    expect([broken.checkRuns, broken.pulls[0].comments]).toEqual([[], []]);
    expect(await post({ ...FAULTY, ...settings("ignore: [a]") })).toMatchObject({ posting: "posted", findings: [{}] });
  });

  it("only reads without --post", async () => {
    const { findings } = await review(`${urlOf(repository.openPull(FAULTY).number)}/files#top`, personalToken);
    expect(findings).toMatchObject([{ rule: "uninitialized-member", path: "src/client.h", line: 10 }]);
    expect(github.requests.filter(({ method, body }) => method !== "GET" && !/^query\b/.test(body?.query))).toEqual([]);
  });

  it.each([
    ["maintainer", personalToken],
    ["github-actions[bot]", actionsToken],
  ])("posts once as %s, who may write no check run", async (author, token) => {
    const pull = repository.openPull(FAULTY);
    await review(urlOf(pull.number), token, true);
    await review(urlOf(pull.number), token, true);
    expect(pull.reviews).toHaveLength(1);
    expect(pull.comments).toMatchObject([{ author, line: 10 }]);
  });

  it("leaves a dismissed finding out of its result", async () => {
    const pull = repository.openPull(FAULTY);
    await review(urlOf(pull.number), actionsToken, true);
    reply(github.origin, repository, pull, pull.comments[0], { author: "maintainer", body: "/ctorlint dismiss" });
    expect(await review(urlOf(pull.number), actionsToken, true)).toMatchObject({ findings: [], posting: "posted" });
    expect(pull.comments[0].body).toMatch(/^\*\*Dismissed/);
  });

  it.each([{ draft: true }, { state: "closed" }])("prints its findings but posts nothing with %o", async (fields) => {
    const pull = Object.assign(repository.openPull(FAULTY), fields);
    expect(await review(urlOf(pull.number), actionsToken, true)).toMatchObject({
      findings: [{ line: 10 }],
      posting: "withheld",
    });
    expect(pull.comments).toEqual([]);
  });

  it("as an Action links the rule's page, and writes a check run beside another App's of the same name", async () => {
    const runner = mkdtempSync(join(tmpdir(), "ctorlint-runner-"));
    onTestFinished(() => rmSync(runner, { recursive: true }));
    const env = { GITHUB_ACTION_PATH: join(runner, "_actions/acme/ctorlint/v1"), GITHUB_SERVER_URL: github.origin };
    mkdirSync(env.GITHUB_ACTION_PATH, { recursive: true });
    writeFileSync(join(env.GITHUB_ACTION_PATH, "ctorlint.schema.json"), "");
    const pull = repository.openPull(FAULTY);
    const theirs = {
      id: 1,
      name: "ctorlint",
      head_sha: pull.heads[0],
      external_id: `pull/${pull.number}`,
      app: { slug: "other" },
    };
    repository.checkRuns.push({ ...theirs });
    const token = github.accounts.issueToken({ kind: "actions", login: "github-actions[bot]", mayWriteChecks: true });
    await review(urlOf(pull.number), token, true, env);
    expect(repository.checksOn(pull)).toEqual([theirs, expect.objectContaining({ conclusion: "neutral" })]);
    expect(pull.comments[0].body).toContain(
      `(${github.origin}/acme/ctorlint/blob/v1/docs/rules/uninitialized-member.md)`,
    );
  });

  it("answers commands at its next run, and not its own answers, under a personal token", async () => {
    const pull = repository.openPull(FAULTY);
    await review(urlOf(pull.number), personalToken, true);
    reply(github.origin, repository, pull, pull.comments[0], { author: "maintainer", body: "/ctorlint fix" });
    await review(urlOf(pull.number), personalToken, true);
    await review(urlOf(pull.number), personalToken, true);
    expect(pull.comments.slice(2)).toMatchObject([{ body: expect.stringContaining("Only the ctorlint App") }]);
  });

  it("pauses for a minute after 'submitted too quickly', and then posts one review", async () => {
    const pull = repository.openPull(FAULTY);
    repository.isPostingTooQuickly = true;
    clock.onLongWait = (waitMs) => {
      expect(waitMs).toBeGreaterThan(50_000);
      repository.isPostingTooQuickly = false;
    };
    onTestFinished(() => vi.useRealTimers());
    await review(urlOf(pull.number), personalToken, true);
    const posts = github.requests.filter(({ method, path }) => method === "POST" && path.includes("/pulls/"));
    expect([posts.length, pull.reviews.length, pull.comments.length]).toEqual([2, 1, 1]);
  });

  it("gives its findings where the token may not write", async () => {
    const forbidden = new Refusal(403, "Resource not accessible by integration").answer;
    github.intercept = ({ path }, proceed) => (path.endsWith("/reviews") ? forbidden : proceed());
    const result = await review(urlOf(repository.openPull(FAULTY).number), actionsToken, true);
    expect(result).toMatchObject({ findings: [{ line: 10 }], posting: "forbidden" });
  });

  it("waits for a list of files that trails a push", async () => {
    const pull = repository.openPull({ "README.md": "Hello\n" });
    repository.push(pull, FAULTY);
    pull.lagsUntil = { files: Date.now() + 1500 };
    await review(urlOf(pull.number), personalToken, true);
    expect(pull.comments).toMatchObject([{ line: 10 }]);
  });

  it("does not repeat a review that lands after its 502", async () => {
    const pull = repository.openPull(FAULTY);
    github.intercept = ({ path }, proceed) => {
      if (!path.endsWith("/reviews")) return proceed();
      setTimeout(proceed, 2000);
      return new Refusal(502, "Bad Gateway").answer;
    };
    await review(urlOf(pull.number), personalToken, true);
    expect(github.requests.filter(({ path }) => path.endsWith("/reviews"))).toHaveLength(1);
    expect(pull.reviews).toHaveLength(1);
  });

  it.each([
    ["a URL of something else", `${github.origin}/example/shop/issues/1`, personalToken, /Not the URL of a pull/],
    ["no URL", "shop#1", personalToken, /Not the URL of a pull/],
    ["an unknown pull request", urlOf(99), personalToken, /example\/shop#99 was not found/],
    ["a wrong token", urlOf(1), "wrong", /did not accept GITHUB_TOKEN/],
    ["a garbled token", urlOf(1), "two\nlines", /GITHUB_TOKEN holds/],
    ["no token", urlOf(1), undefined, /Set GITHUB_TOKEN/],
  ])("explains %s", async (_, url, token, message) => {
    const error = await review(url, token, true).catch((thrown: unknown) => thrown);
    expect(error).toBeInstanceOf(UserError);
    expect(String(error)).toMatch(message);
  });

  it("explains a host that does not answer", async () => {
    const url = `http://127.0.0.1:${await freePort()}/example/shop/pull/1`;
    await expect(review(url, personalToken)).rejects.toThrow(/^Cannot reach http:\/\/127\.0\.0\.1/);
  });
});

it.each([
  ["github.com", {}, "https://api.github.com"],
  ["git.example.com", {}, "https://git.example.com/api/v3"],
  ["git.example.com", { GHE_HOST: "api.example.com", GHE_PROTOCOL: "http" }, "http://api.example.com/api/v3"],
  ["git.example.com", { GITHUB_API_URL: "https://api.example.com/" }, "https://api.example.com"],
])("finds the API of %s with %o", (host, env, apiUrl) => {
  expect(parsePullUrl(`https://${host}/o/r.js/pull/7`, env)).toEqual({ owner: "o", repo: "r.js", number: 7, apiUrl });
});

it("notices a request that the OpenAPI description does not allow", () => {
  const request = { method: "POST", path: "/repos/o/r/pulls/1/reviews", url: new URL(github.origin) };
  expect(violations({ ...request, body: { event: "COMMENT", comments: [{ path: "a.h" }] } })).toHaveLength(1);
});
