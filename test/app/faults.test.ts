import { describe, expect, it, vi } from "vitest";
import { Refusal } from "../../tools/stand-in/http.ts";
import type { ApiRequest } from "../../tools/stand-in/server.ts";
import { deliver } from "../../tools/stand-in/webhooks.ts";
import { FAULTY, MENDED } from "../github/samples.ts";
import { startHarness } from "./harness.ts";

const { github, app, send, scenario } = await startHarness();
const UNPROCESSABLE = new Refusal(422, "Unprocessable Entity", ["Line could not be resolved"]).answer;
const BAD_GATEWAY = new Refusal(502, "Bad Gateway").answer;
const isReview = ({ path }: ApiRequest) => path.endsWith("/reviews");
const isComment = ({ method, path }: ApiRequest) => method === "POST" && path.endsWith("/comments");

function refuse(matches: (request: ApiRequest) => boolean, answer = UNPROCESSABLE): void {
  github.intercept = (request, proceed) => (matches(request) ? answer : proceed());
}

describe("after a 422 on the review, a finding", () => {
  it("is posted alone, once", async () => {
    const { pull, notify } = scenario(FAULTY);
    refuse(isReview);
    await notify("opened");
    await notify("opened");
    expect(pull.comments).toMatchObject([{ line: 10, body: expect.stringContaining("```suggestion") }]);
  });

  it("goes on its file where its line is refused", async () => {
    const { pull, notify } = scenario(FAULTY);
    refuse((request) => isReview(request) || (isComment(request) && "line" in (request.body as object)));
    await notify("opened");
    expect(pull.comments).toMatchObject([{ isOnFile: true, body: expect.stringMatching(/client\.h:10.*```diff/s) }]);
  });

  it("goes to the check run where every comment is refused", async () => {
    const { notify, checks } = scenario(FAULTY);
    refuse((request) => isReview(request) || isComment(request));
    await notify("opened");
    expect(checks()[0]?.output?.summary).toMatch(/GitHub refused.*`retries_`/s);
  });
});

describe("a 502 on the review", () => {
  it("brings no second one where GitHub did create it", async () => {
    const { pull, notify, checks } = scenario(FAULTY);
    github.intercept = (request, proceed) => {
      const answer = proceed();
      return isReview(request) ? BAD_GATEWAY : answer;
    };
    await notify("opened");
    expect(pull.reviews).toHaveLength(1);
    expect(checks()[0]?.output?.title).toBe("1 warning");
  });

  it("is otherwise followed by a look at the comments, and only then by another try", async () => {
    const { pull, notify } = scenario(FAULTY);
    const faults = [BAD_GATEWAY];
    github.intercept = (request, proceed) => (isReview(request) && faults.pop()) || proceed();
    await notify("opened");
    const steps = github.requests.map(({ method, path }) => `${method} ${path.split("/").at(-1)}`).join();
    expect(steps).toMatch(/POST reviews,.*GET comments.*POST reviews/);
    expect(pull.reviews).toHaveLength(1);
  });
});

it.each(["/comments", "/check-runs"])("does not repeat a POST to %s that happened despite a 502", async (ending) => {
  const { pull, notify, checks } = scenario(FAULTY);
  github.intercept = (request, proceed) => {
    if (isReview(request)) return UNPROCESSABLE;
    const answer = proceed();
    return request.method === "POST" && request.path.endsWith(ending) ? BAD_GATEWAY : answer;
  };
  await notify("opened");
  expect(pull.comments).toHaveLength(1);
  expect(checks()).toMatchObject([{ output: { title: "1 warning" } }]);
});

it("says in the check run that a job failed for good, and logs its delivery but no code or token", async () => {
  const [writing, configuring] = [scenario(FAULTY), scenario(FAULTY)];
  github.intercept = (request, proceed) => {
    if (isReview(request)) return new Refusal(400, "Bad Request", [request.body]).answer;
    return request.path.includes(`/${configuring.repository.name}/contents/`) ? BAD_GATEWAY : proceed();
  };
  const opened = writing.event("opened", { note: "text from the payload" });
  expect(await Promise.all([send(opened), send(configuring.event("opened"))])).toEqual([200, 200]);
  const output = { title: "The review could not be finished" };
  expect(writing.checks()).toMatchObject([{ conclusion: "neutral", output }]);
  expect(configuring.checks()).toMatchObject([{ conclusion: "failure", output }]);
  await vi.waitFor(
    () => expect(app.output()).toMatch(new RegExp(`"delivery":"${opened.id}".*failed for good`)),
    60_000,
  );
  expect(app.output()).not.toMatch(/retries_|timeout_|ghs_|eyJ|PRIVATE KEY|text from the payload/);
});

it("takes a new token where one has expired", async () => {
  const { repository, notify, push, checks } = scenario(FAULTY);
  await notify("opened");
  github.accounts.expireTokens(repository.installationId);
  await push(MENDED);
  expect(checks()).toMatchObject([{ conclusion: "success" }]);
});

it("keeps quiet through one installation's rate limit, and serves another meanwhile", async () => {
  const [limited, other] = [scenario(FAULTY), scenario(FAULTY)];
  let [limitedAt, servedAt] = [0, Number.NaN];
  const gaps: number[] = [];
  github.intercept = ({ path }, proceed) => {
    if (path.includes(`/${other.repository.name}/git/trees/`)) servedAt ||= Date.now();
    if (!path.includes(`/${limited.repository.name}/`)) return proceed();
    // The requests that went side by side with the refused one are no breach.
    if (limitedAt && !/check-runs$|compare|contents/.test(path)) gaps.push(Date.now() - limitedAt);
    if (limitedAt || !path.includes("/git/trees/")) return proceed();
    limitedAt = Date.now();
    return { status: 429, body: {}, headers: { "retry-after": "6" } };
  };
  const slow = limited.notify("opened");
  await vi.waitFor(() => expect(limitedAt).not.toBe(0), 60_000);
  await Promise.all([slow, other.notify("opened")]);
  expect([servedAt - limitedAt < 6000, other.pull.reviews.length]).toEqual([true, 1]);
  expect(Math.min(...gaps)).toBeGreaterThanOrEqual(6000);
  expect(limited.pull.reviews).toHaveLength(1);
});

it("writes nothing to a pull request that was closed, or made a draft, after its webhook was sent", async () => {
  for (const change of [{ state: "closed" }, { draft: true }]) {
    const { pull, event, checks } = scenario(FAULTY);
    const opened = event("opened");
    Object.assign(pull, change);
    await send(opened);
    expect([...pull.reviews, ...checks()]).toEqual([]);
  }
});

describe("a push", () => {
  it("during a review keeps that review from being posted", async () => {
    const { repository, pull, notify } = scenario(FAULTY);
    github.intercept = ({ path }, proceed) => {
      if (path.includes("/git/trees/") && pull.heads.length === 1) repository.push(pull, MENDED);
      return proceed();
    };
    await notify("opened");
    await notify("synchronize");
    expect(pull.reviews).toEqual([]);
    expect(repository.checkRuns).toMatchObject([
      { head_sha: pull.heads[1], conclusion: "cancelled" },
      { head_sha: pull.heads[0], conclusion: "success" },
    ]);
  });
});

it("refuses a webhook that is signed with another secret", async () => {
  expect(await deliver(app.webhookUrl, "development", scenario(FAULTY).event("opened"))).toBe(400);
  expect(github.requests).toEqual([]);
});
