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
    expect(checks()[0]?.output?.summary).toMatch(/Not accepted.*`retries_`/s);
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

  it("otherwise fails the delivery, says so in the check run, and logs no code or token", async () => {
    const { event, checks } = scenario(FAULTY);
    refuse(isReview, BAD_GATEWAY);
    expect(await send(event("opened", { note: "text from the payload" }))).toBe(502);
    expect(github.requests.filter(isReview)).toHaveLength(1);
    expect(checks()).toMatchObject([{ conclusion: "neutral", output: { title: "The review could not be finished" } }]);
    await vi.waitFor(() => expect(app.output()).toContain("AggregateError"), 5000);
    expect(app.output()).not.toMatch(/retries_|ghs_|text from the payload/);
  });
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
    expect(repository.checkRuns).toMatchObject([{ head_sha: pull.heads[0], conclusion: "success" }]);
  });

  it("is waited for where the API still shows the former head", async () => {
    const { pull, event, push, checks } = scenario(MENDED);
    const { pull_request: former } = event("opened").payload as { pull_request: object };
    const stale = [{ status: 200, body: former }];
    github.intercept = ({ path }, proceed) => (path.endsWith("/pulls/1") && stale.pop()) || proceed();
    await push(FAULTY);
    expect([pull.comments.length, checks().length]).toEqual([1, 1]);
  });
});

it("refuses a webhook that is signed with another secret", async () => {
  expect(await deliver(app.webhookUrl, "development", scenario(FAULTY).event("opened"))).toBe(400);
  expect(github.requests).toEqual([]);
});
