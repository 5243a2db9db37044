import { Octokit } from "@octokit/rest";
import { afterAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { enterpriseApiUrl } from "../../src/github/client/api.ts";
import { parsePullUrl } from "../../src/github/client/pull-url.ts";
import { RateLimited, RateLimits } from "../../src/github/client/rate-limit.ts";
import { applyPolicy, type RequestPolicy, SILENT } from "../../src/github/client/request-policy.ts";
import { slowDiff } from "../../tools/stand-in/git-routes.ts";
import type { Answer } from "../../tools/stand-in/http.ts";
import { StandIn } from "../../tools/stand-in/server.ts";

const github = await StandIn.start();
afterAll(() => github.stop());
const OK = { status: 200, body: { data: {} } };
const DATE = "Thu, 01 Jan 2026 00:00:00 GMT";
const SPENT = { date: DATE, "x-ratelimit-remaining": "0", "x-ratelimit-reset": String(Date.parse(DATE) / 1000 + 600) };

function client(answers: (Answer | Promise<Answer>)[], policy: Partial<RequestPolicy> = {}) {
  github.requests.length = 0;
  github.intercept = () => answers.shift() ?? OK;
  const api = new Octokit({ baseUrl: `${github.origin}/api/v3`, log: SILENT });
  applyPolicy(api, { limits: new RateLimits(), maxWaitMs: 2000, ...policy });
  return api;
}

describe("the request policy", () => {
  it.each([
    ["a read", 2, (api: Octokit) => api.request("GET /user")],
    ["a query", 2, (api: Octokit) => api.graphql("query { viewer { login } }")],
    ["a write", 1, (api: Octokit) => api.request("POST /user/repos", { name: "x" })],
    ["a mutation", 1, (api: Octokit) => api.graphql("mutation { x }")],
  ])("after a 502 has sent %s %i times", async (_, count, send) => {
    await Promise.allSettled([send(client([{ status: 502, body: {} }]))]);
    expect(github.requests).toHaveLength(count);
  });

  it.each([
    ["retry-after", 30, { status: 429, body: {}, headers: { "retry-after": "30" } }],
    ["the reset, by GitHub's clock", 600, { status: 403, body: {}, headers: SPENT }],
    ["a minute, where no time is given", 60, { status: 403, body: { message: "a secondary rate limit" } }],
    ["GraphQL's refusal in a 200", 600, { status: 200, body: { errors: [{ type: "RATE_LIMITED" }] }, headers: SPENT }],
  ])("obeys %s", async (_, seconds, answer) => {
    const error = await client([answer])
      .graphql("query { x }")
      .catch((thrown) => thrown);
    expect(error).toBeInstanceOf(RateLimited);
    expect(error.waitMs / 1000).toBeCloseTo(seconds, 0);
    expect(github.requests).toHaveLength(1);
  });

  it("sends nothing once a budget is spent, but keeps REST's apart from GraphQL's", async () => {
    const api = client([{ ...OK, headers: SPENT }]);
    await api.request("GET /user");
    await expect(api.request("GET /user")).rejects.toThrow(RateLimited);
    await api.graphql("query { x }");
    expect(github.requests.map(({ path }) => path)).toEqual(["/user", "/graphql"]);
  });

  it("does not ask again for a diff that takes too long", async () => {
    await expect(client([slowDiff(500).answer]).request("GET /user")).rejects.toThrow(/too long/);
    expect(github.requests).toHaveLength(1);
  });

  it("sends a young token again, and replaces one that is still refused when it is old", async () => {
    vi.useFakeTimers({ toFake: ["Date"] });
    onTestFinished(() => vi.useRealTimers());
    const minted = [];
    const mint = () => minted.unshift(github.accounts.issueToken({ kind: "user", login: "a", installationId: 1 }));
    const api = client([], { tokens: { get: async () => minted[0], discard: mint } });
    github.intercept = (_, proceed) => {
      vi.advanceTimersByTime(2000);
      return proceed();
    };
    github.accounts.tokenDelayMs = 3000;
    mint();
    await api.request("GET /user");
    expect([minted.length, github.requests.length]).toEqual([1, 2]);
    github.accounts.tokenDelayMs = 0;
    github.accounts.expireTokens(1);
    await api.request("GET /user");
    expect(minted).toHaveLength(2);
  });

  it("gives up on a request that is never answered", async () => {
    await expect(client([new Promise(() => {})], { timeoutMs: 100 }).request("GET /user")).rejects.toThrow(/timeout/);
  });

  it("sends no write that is forbidden", async () => {
    const beforeWrite = () => {
      throw new Error("Not our turn");
    };
    await expect(client([], { beforeWrite }).request("POST /user/repos", { name: "x" })).rejects.toThrow(
      "Not our turn",
    );
    expect(github.requests).toEqual([]);
  });
});

it("finds the API of a *.ghe.com host on a host of its own", () => {
  expect(parsePullUrl("https://acme.ghe.com/o/r/pull/7", {}).apiUrl).toBe("https://api.acme.ghe.com");
  expect(
    ["acme.ghe.com", "api.acme.ghe.com", "ghe.com.example"].map((GHE_HOST) => enterpriseApiUrl({ GHE_HOST })),
  ).toEqual(["https://api.acme.ghe.com", "https://api.acme.ghe.com", "https://ghe.com.example/api/v3"]);
});
