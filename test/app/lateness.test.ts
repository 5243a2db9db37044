import { describe, expect, it } from "vitest";
import { readSettleMs } from "../../src/github/client/lateness.ts";
import { Refusal } from "../../tools/stand-in/http.ts";
import { FAULTY, MENDED, notes } from "../github/samples.ts";
import { GATED, startHarness } from "./harness.ts";

const SETTLE_MS = 6000;
const { github, send, scenario } = await startHarness({ CTORLINT_SETTLE_SECONDS: String(SETTLE_MS / 1000) });
const BAD_GATEWAY = new Refusal(502, "Bad Gateway").answer;
const NOTES = notes(310);

describe("after a push", () => {
  it("the new head gets its check though the API shows the old one for 6 s", async () => {
    const { pull, notify, push, checks } = scenario(MENDED, GATED);
    await notify("opened");
    pull.lagsUntil = { pull: Date.now() + 6000, files: Date.now() + 6000 };
    await push(FAULTY);
    expect(checks()).toMatchObject([{ conclusion: "failure" }]);
    expect(pull.comments).toHaveLength(1);
  });

  it.each([
    ["lacks the faulty file", { "README.md": "Hello\n" }],
    ["shows an older version of it", MENDED],
    ["lacks it among more files than a comparison holds", NOTES],
    ["shows an older version among as many", { ...NOTES, ...MENDED }],
  ])("a list of files that %s is waited out", async (_, before) => {
    const { pull, push, checks } = scenario(before, GATED);
    pull.lagsUntil = { files: Date.now() + 2000 };
    await push(FAULTY);
    expect(checks()).toMatchObject([{ conclusion: "failure" }]);
    expect(pull.comments).toMatchObject([{ line: 10 }]);
  });

  it("its webhook, coming after that of the next, waits for nothing", async () => {
    const { repository, pull, event, push, checks } = scenario({ "README.md": "Hello\n" });
    repository.push(pull, FAULTY);
    const overtaken = event("synchronize");
    await push({ "src/client.h": null }, pull.heads[1]);
    await send(overtaken);
    expect(repository.checkRuns).toEqual(checks());
  });
});

it.each([
  ["doubles no comment", { "README.md": "Hello\n" }, "state=open"],
  ["has its fix marked", MENDED, "state=fixed"],
])("a push while the list of comments lags %s", async (_, files, state) => {
  const { pull, notify, push } = scenario(FAULTY);
  pull.staleComments = [];
  await notify("opened");
  github.intercept = ({ method, path }, proceed) => {
    const answer = proceed();
    if (method === "GET" && path.endsWith("/comments")) pull.staleComments = undefined;
    return answer;
  };
  await push(files);
  expect(pull.comments).toMatchObject([{ body: expect.stringContaining(state) }]);
});

describe("a write that lands 3 s after its 502", () => {
  it.each(["/reviews", "/check-runs"])("is not repeated, for %s", async (ending) => {
    const { pull, notify, checks } = scenario(FAULTY);
    const writes = () => github.requests.filter(({ method, path }) => method === "POST" && path.endsWith(ending));
    github.intercept = (request, proceed) => {
      if (request.method !== "POST" || !request.path.endsWith(ending) || writes().length > 1) return proceed();
      setTimeout(proceed, 3000);
      return BAD_GATEWAY;
    };
    // A second event does not cut the wait short.
    await Promise.all([notify("opened"), notify("reopened")]);
    expect([writes().length, pull.reviews.length]).toEqual([1, 1]);
    expect(checks()).toMatchObject([{ status: "completed", output: { title: "1 warning" } }]);
  });
});

it("writes again only after the wait, which is half a minute by default", async () => {
  const { pull, notify } = scenario(FAULTY);
  const faults = [BAD_GATEWAY];
  github.intercept = ({ path }, proceed) => (path.endsWith("/reviews") && faults.pop()) || proceed();
  await notify("opened");
  const [first, second] = github.requests.filter(({ path }) => path.endsWith("/reviews"));
  expect(second.startedAt - first.startedAt).toBeGreaterThanOrEqual(SETTLE_MS);
  expect([pull.reviews.length, readSettleMs({})]).toEqual([1, 30_000]);
});
