import { Octokit } from "@octokit/rest";
import { afterAll, afterEach, describe, expect, it } from "vitest";
import { SILENT } from "../../src/github/client/request-policy.ts";
import { blobReader, createBlobCache } from "../../src/github/reading/blobs.ts";
import { commitSnapshot, TreeTooLarge } from "../../src/github/reading/tree.ts";
import { MAX_TREE_REQUESTS } from "../../src/github/reading/tree-walk.ts";
import { OverBudget } from "../../src/review/change.ts";
import { graphqlViolations } from "../../tools/stand-in/graphql-schema.ts";
import { StandIn } from "../../tools/stand-in/server.ts";

const github = await StandIn.start();
const auth = github.accounts.issueToken({ kind: "user", login: "reader" });
const api = new Octokit({ auth, baseUrl: `${github.origin}/api/v3`, log: SILENT });
const sent = (part) => github.requests.filter(({ path }) => path.includes(part));
const numbered = (count, path) => Object.fromEntries(Array.from({ length: count }, (_, i) => [path(i), `// ${i}\n`]));

afterEach(() => {
  expect(sent("/graphql").flatMap(({ body }) => graphqlViolations(body))).toEqual([]);
  github.intercept = undefined;
  github.requests.length = 0;
});
afterAll(() => github.stop());

function open(files) {
  const repository = github.createRepository(files);
  const name = { owner: repository.owner, repo: repository.name };
  const snapshot = ({ cache = createBlobCache(), tenant = "1", admit } = {}) =>
    commitSnapshot(api, name, repository.tip("main"), blobReader(api, name, cache, tenant), admit);
  async function expectAllRead(from = snapshot()) {
    const contents = await Promise.all(Object.keys(files).map((path) => from.read(path)));
    const hex = (content) => Buffer.from(content).toString("hex");
    expect(contents.map(hex)).toEqual(Object.values(files).map(hex));
  }
  return { repository, snapshot, expectAllRead };
}

/** Lets a test change what GraphQL answers. */
function alterAnswers(alter) {
  github.intercept = ({ path }, proceed) => {
    const answer = proceed();
    if (path === "/graphql") alter(answer, Object.values(answer.body.data.repository));
    return answer;
  };
}

describe("blobs", () => {
  it("come a hundred to a request", async () => {
    await open(numbered(150, (i) => `${i}.h`)).expectAllRead();
    expect([sent("/graphql").length, sent("/blobs/").length]).toEqual([2, 0]);
  });

  it("come through REST where the text is not the file", async () => {
    await open({
      "plain.h": "int a;\r\n// é\r\n",
      "empty.h": "",
      "bom.cs": "\uFEFFclass A {}",
      "latin.h": Buffer.from("// \xe9\n", "latin1"),
      "wide.cs": Buffer.from("\uFEFFclass A {}", "utf16le"),
      "long.h": "x".repeat(600_000),
    }).expectAllRead();
    expect([sent("/graphql").length, sent("/blobs/").length]).toEqual([1, 3]);
  });

  it("are not trusted when the text is cut without a word", async () => {
    alterAnswers((_, [first]) => {
      first.text = first.text.slice(0, -1);
    });
    await open(numbered(3, (i) => `${i}.h`)).expectAllRead();
    expect(sent("/blobs/")).toHaveLength(1);
  });

  it("get back a byte-order mark that the text has lost", async () => {
    alterAnswers((_, blobs) => {
      for (const blob of blobs) blob.text = blob.text.slice(1);
    });
    await open({ "A.cs": "\uFEFFclass A {}", "B.cs": "\uFEFFclass B {}" }).expectAllRead();
    expect(sent("/blobs/")).toHaveLength(0);
  });

  it("are taken from a partial answer", async () => {
    alterAnswers(({ body }) => {
      body.data.repository.b1 = null;
      body.errors = [{ message: "Resource limits for this query exceeded" }];
    });
    await open(numbered(3, (i) => `${i}.h`)).expectAllRead();
    expect(sent("/blobs/")).toHaveLength(1);
  });

  it.each([
    ["a 502", { status: 502, body: {} }],
    ["an error and no data", { status: 200, body: { data: null, errors: [{ message: "Something went wrong" }] } }],
  ])("are asked for in halves where a large query gets %s", async (_, failure) => {
    alterAnswers((answer, blobs) => blobs.length > 10 && Object.assign(answer, failure));
    await open(numbered(40, (i) => `${i}.h`)).expectAllRead();
    expect([sent("/graphql").length, sent("/blobs/").length]).toEqual([1 + 2 + 4, 0]);
  });

  it("come through REST after a bounded number of queries where every query fails", async () => {
    github.intercept = ({ path }, proceed) => (path === "/graphql" ? { status: 502, body: {} } : proceed());
    await open(numbered(40, (i) => `${i}.h`)).expectAllRead();
    expect(sent("/graphql").length).toBeLessThan(25);
  });

  it("all come through REST once GraphQL has refused", async () => {
    alterAnswers((answer) => Object.assign(answer, { status: 401, body: {} }));
    const { snapshot, expectAllRead } = open(numbered(4, (i) => `${i}.h`));
    const head = snapshot();
    await Promise.all([head.read("0.h"), head.read("1.h")]);
    await expectAllRead(head);
    expect([sent("/graphql").length, sent("/blobs/").length]).toEqual([1, 4]);
  });

  it("are no longer asked for once one has failed", async () => {
    github.intercept = ({ path }, proceed) => (path.includes("/trees/") ? proceed() : { status: 500, body: {} });
    const head = open(numbered(60, (i) => `${i}.h`)).snapshot();
    const reads = await Promise.allSettled((await head.paths()).map((path) => head.read(path)));
    expect(reads.every(({ status }) => status === "rejected")).toBe(true);
    expect(sent("/blobs/").length).toBeLessThan(20);
  });

  it("are read once for each installation", async () => {
    const [cache, { snapshot }] = [createBlobCache(), open({ "a.h": "same", "b.h": "same" })];
    const first = snapshot({ cache });
    expect(await first.isRemote("a.h")).toBe(true);
    await Promise.all([first.read("a.h"), first.read("b.h")]);
    expect(await snapshot({ cache }).isRemote("a.h")).toBe(false);
    await snapshot({ cache }).read("a.h");
    expect(sent("/blobs/")).toHaveLength(1);
    await snapshot({ cache, tenant: "2" }).read("a.h");
    expect(sent("/blobs/")).toHaveLength(2);
  });

  it("keep the cache within its bytes", async () => {
    const cache = createBlobCache(2000);
    const { snapshot, expectAllRead } = open({ "a.h": "a".repeat(1000), "b.h": "b".repeat(1000) });
    await expectAllRead(snapshot({ cache }));
    expect(cache.size).toBe(1);
  });

  it("are not fetched past the budget, nor for a symlink or an oversized file", async () => {
    const files = { "a.h": "12345", "link.h": { symlinkTo: "a.h" }, "big.h": "x".repeat(3e6) };
    const head = open(files).snapshot({ admit: (_, size) => size < 5 });
    await expect(head.read("a.h")).rejects.toThrow(OverBudget);
    expect([await head.read("link.h"), await head.read("big.h")]).toEqual([undefined, "too-large"]);
    expect(github.requests).toHaveLength(1);
  });

  it("are asked for in queries that the schema could refuse", () => {
    expect(graphqlViolations({ query: "query { viewer { logn } }" })).toHaveLength(1);
  });
});

describe("a truncated tree", () => {
  it("is completed, without asking again for the folders that came whole", async () => {
    const files = { ...numbered(60, (i) => `part${i % 6}/sub${i % 4}/${i}.h`), "top.h": "", "part0.h": "" };
    const { repository, snapshot } = open(files);
    repository.treeLimit = 60;
    const head = snapshot();
    expect(await head.paths()).toEqual(Object.keys(files).sort());
    expect((await head.ids()).size).toBe(62);
    expect(github.requests).toHaveLength(2 + 2);
  });

  it("is walked within a bound, and never passes for whole", async () => {
    const head = open({ "a.h": "" }).snapshot();
    const folder = (path) => ({ path, mode: "040000", type: "tree", sha: "0".repeat(40) });
    github.intercept = ({ url }) => ({
      status: 200,
      body: { tree: [folder("a"), folder("b")], truncated: url.searchParams.has("recursive") },
    });
    await expect(head.ids()).rejects.toThrow(TreeTooLarge);
    await expect(head.read(`${"b/".repeat(30)}changed.h`)).rejects.toThrow(TreeTooLarge);
    expect(github.requests.length).toBeLessThanOrEqual(MAX_TREE_REQUESTS);
  });
});
