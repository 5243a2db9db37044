import { once } from "node:events";
import { request } from "node:http";
import { describe, expect, it, vi } from "vitest";
import { MAX_WEBHOOK_BYTES } from "../../src/app/guarded-probot.ts";
import { docsUrlFor } from "../../src/app/public-address.ts";
import { readMetric } from "../../tools/stand-in/app-process.ts";
import { BASE, FAULTY, MENDED } from "../github/samples.ts";
import { CONFIG, startHarness } from "./harness.ts";

const { github, app, send, scenario } = await startHarness();
const takeBlobReads = () =>
  github.requests
    .splice(0)
    .filter(({ path }) => /\/git\/blobs\/|^\/graphql/.test(path))
    .flatMap(({ path, body }) => `${path} ${JSON.stringify(body)}`.match(/\b[\da-f]{40}\b/g) ?? []);

describe("a blob", () => {
  // The header, its source, and the project file that gives the language's version.
  const needed = Object.keys(BASE).length;

  it("is not read again after a push that changes one file", async () => {
    const { repository, pull, notify, push } = scenario(FAULTY);
    await notify("opened");
    expect(takeBlobReads()).toHaveLength(needed);
    await push(MENDED);
    expect(takeBlobReads()).toEqual([repository.filesOf(pull)[0]?.sha]);
  });

  it("is read anew for another installation", async () => {
    await scenario(FAULTY).notify("opened");
    const first = takeBlobReads().sort();
    await scenario(FAULTY).notify("opened");
    expect(first).toHaveLength(needed);
    expect(takeBlobReads().sort()).toEqual(first);
  });
});

it("counts findings, requests and reviews", async () => {
  const names = [
    'ctorlint_findings_posted_total{rule="uninitialized-member"}',
    'ctorlint_findings_fixed_total{rule="uninitialized-member"}',
    'ctorlint_review_duration_seconds_count{result="reviewed"}',
    "ctorlint_api_requests_total",
  ];
  const read = () => Promise.all(names.map((name) => readMetric(app.origin, name)));
  const before = await read();
  const { notify, push } = scenario(FAULTY);
  await notify("opened");
  await push(MENDED);
  expect((await read()).map((value, index) => value - before[index])).toEqual([1, 1, 2, github.requests.length]);
});

describe("a comment", () => {
  it("links its rule's page on the App itself", async () => {
    const { pull, notify } = scenario(FAULTY);
    await notify("opened");
    const page = `${app.origin}/rules/uninitialized-member.md`;
    expect(pull.comments[0]?.body).toContain(`(${page})`);
    expect(await (await fetch(page)).text()).toMatch(/^# uninitialized-member\n/);
    expect((await fetch(`${app.origin}/rules/unknown.md`)).status).toBe(404);
  });

  it("links the address that a proxy was reached at", async () => {
    const { pull, event } = scenario(FAULTY);
    await send(event("opened"), { "x-forwarded-proto": "https", "x-forwarded-host": "lint.example.com, inner" });
    expect(pull.comments[0]?.body).toContain("(https://lint.example.com/rules/uninitialized-member.md)");
  });

  it.each(["javascript://a", "https://a)[b", "https://user@a", "https://a/b", "https://a:99999", "http://"])(
    "links nothing for %s",
    (origin) => expect(docsUrlFor({}, origin)).toBeUndefined(),
  );
});

it.each([
  ["its length says so", { "content-length": MAX_WEBHOOK_BYTES + 1 }, 1],
  ["it states no length", {}, MAX_WEBHOOK_BYTES + 1],
])("refuses a body over 25 MB before its end, where %s", async (_, headers, bytes) => {
  const unfinished = request(app.webhookUrl, { method: "POST", headers });
  unfinished.write(Buffer.alloc(bytes));
  const [response] = await once(unfinished, "response");
  unfinished.destroy();
  expect(response.statusCode).toBe(413);
});

it("logs no token and no source text, even at trace level", async () => {
  const { pull, notify } = scenario(FAULTY);
  await notify("opened", { note: "text from the payload" });
  await vi.waitFor(() => expect(app.output()).toContain(`"head":"${pull.heads[0]}"`), 60_000);
  expect(app.output()).not.toMatch(/retries_|timeout_|ghs_|eyJ|PRIVATE KEY|text from the payload/);
});

it("reads no more than 5,000 comments, and then risks no duplicate", async () => {
  const { pull, notify, checks } = scenario(FAULTY);
  pull.comments.push(...Array.from({ length: 6000 }, (_, id) => ({ id, author: "passer-by", path: "a", body: "Hi" })));
  await notify("opened");
  expect(github.requests.filter(({ path }) => path.endsWith("/comments")).length).toBeLessThanOrEqual(51);
  expect(pull.reviews).toEqual([]);
  expect(checks()).toMatchObject([{ output: { title: "1 warning", annotations: [{ start_line: 10 }] } }]);
});

it("reviews past a pattern that would take a backtracking matcher years", async () => {
  const pattern = `${"*a".repeat(12)}*b`;
  const base = { ...BASE, [CONFIG]: `ignore: ["${pattern}"]`, ".gitattributes": `${pattern} linguist-generated\n` };
  const { pull, notify } = scenario({ ...FAULTY, [`${"a".repeat(60)}.h`]: "int a;\n" }, { base });
  await notify("opened");
  expect(pull.comments).toHaveLength(1);
});
