import { afterAll, afterEach, describe, expect, it } from "vitest";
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

const github = await StandIn.start();
const pool = new AnalysisPool(1);
const personalToken = github.accounts.issueToken({ kind: "user", login: "maintainer" });
const actionsToken = github.accounts.issueToken({ kind: "actions", login: "github-actions[bot]" });
const repository = github.createRepository(BASE, "shop");
const urlOf = (number: number) => `${github.origin}/example/shop/pull/${number}`;
const review = (url: string, GITHUB_TOKEN: string | undefined, post = false) =>
  reviewPullRequestUrl(url, { post, config: undefined, pool, env: { GITHUB_TOKEN, CTORLINT_SETTLE_SECONDS: "3" } });

afterEach(() => {
  github.intercept = undefined;
  expect(github.requests.splice(0).flatMap(violations)).toEqual([]);
});
afterAll(() => Promise.all([github.stop(), pool.close()]));

describe("ctorlint pr", () => {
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
