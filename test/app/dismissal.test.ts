import { describe, expect, it } from "vitest";
import { dismissalIn } from "../../src/github/writing/dismissals.ts";
import { readMetric } from "../../tools/stand-in/app-process.ts";
import { Refusal } from "../../tools/stand-in/http.ts";
import { reply } from "../../tools/stand-in/webhooks.ts";
import { FAULTY, FAULTY_HEADER, MENDED } from "../github/samples.ts";
import { GATED, startHarness } from "./harness.ts";

const { github, app, send, scenario } = await startHarness();
const DISMISSED = 'ctorlint_findings_dismissed_total{rule="uninitialized-member"}';

async function reviewed() {
  const made = scenario(FAULTY, GATED);
  await made.notify("opened");
  expect(made.checks()).toMatchObject([{ conclusion: "failure" }]);
  return made;
}

describe("/ctorlint dismiss", () => {
  it("from a maintainer marks the comment, frees the check, holds through pushes, and is counted once", async () => {
    const { pull, answer, push, checks } = await reviewed();
    const before = await readMetric(app.origin, DISMISSED);
    await answer("maintainer", "/ctorlint dismiss the pool zeroes it");
    const [{ body }] = pull.comments;
    expect(body).toMatch(/^\*\*Dismissed\*\* by `maintainer`: the pool zeroes it\n\n~~`retries_`/);
    expect(checks()).toMatchObject([
      { conclusion: "success", output: { title: expect.stringContaining("1 dismissed") } },
    ]);

    pull.comments.pop();
    for (const files of [MENDED, { "src/client.h": `// A client.\n${FAULTY_HEADER}` }]) {
      await push(files);
      expect(checks()).toMatchObject([{ conclusion: "success" }]);
    }
    expect(pull.comments).toMatchObject([{ body }]);
    expect(await readMetric(app.origin, DISMISSED)).toBe(before + 1);
  });

  it("from anyone else changes nothing, then or later, and costs one request", async () => {
    const { pull, answer, push, checks } = await reviewed();
    const [{ body }] = pull.comments;
    const before = github.requests.length;
    await answer("passer-by", "/ctorlint dismiss");
    expect(github.requests.slice(before)).toMatchObject([{ path: expect.stringMatching(/passer-by\/permission$/) }]);
    await push({ "README.md": "Hello\n" });
    expect([pull.comments[0].body, checks()[0].conclusion]).toEqual([body, "failure"]);
  });

  it("counts for nothing where GitHub does not confirm the access", async () => {
    const { answer, checks } = await reviewed();
    github.intercept = ({ path }, proceed) => (path.endsWith("/permission") ? new Refusal(404, "").answer : proceed());
    await answer("maintainer", "/ctorlint dismiss");
    expect(checks()).toMatchObject([{ conclusion: "failure" }]);
  });

  it("is heard at the next review if no webhook told of it, even after a crowd of strangers", async () => {
    const { repository, pull, notify, checks } = await reviewed();
    for (const author of [...Array.from({ length: 120 }, (_, index) => `stranger-${index}`), "maintainer"]) {
      reply(github.origin, repository, pull, pull.comments[0], { author, body: "/ctorlint dismiss" });
    }
    await notify("reopened");
    expect(checks()).toMatchObject([{ conclusion: "success" }]);
    expect(github.requests.filter(({ path }) => path.endsWith("/permission"))).toHaveLength(20);
  });

  it("is heard though the list of comments does not show it yet, and its reason mentions nobody", async () => {
    const { repository, pull, checks } = await reviewed();
    const fields = { author: "maintainer", body: "/ctorlint dismiss ask @example/everyone" };
    const event = reply(github.origin, repository, pull, pull.comments[0], fields);
    pull.comments.pop();
    await send(event);
    expect(checks()).toMatchObject([{ conclusion: "success" }]);
    expect(pull.comments[0].body).toContain("`ask @example/everyone`");
  });
});

it.each([
  ["/ctorlint dismiss", ""],
  ["  /CtorLint  Dismiss: set by\r\nthe pool\r\n", "set by the pool"],
  ["> quoted\n\n/ctorlint dismiss no", "no"],
  ["> /ctorlint dismiss\n\nI disagree", undefined],
  ["Should we /ctorlint dismiss this?", undefined],
  ["/ctorlint dismissed", undefined],
])("reads the reply %j as the reason %j", (body, reason) => {
  expect(dismissalIn({ body, in_reply_to_id: 1, user: { login: "a" } })?.reason).toBe(reason);
});
