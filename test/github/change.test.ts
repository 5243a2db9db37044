import { Octokit } from "@octokit/rest";
import nock from "nock";
import { afterEach, beforeAll, describe, expect, it } from "vitest";
import { blobReader, createBlobCache } from "../../src/github/blobs.ts";
import { readChange } from "../../src/github/change.ts";
import type { PullRequest } from "../../src/github/pull-request.ts";
import { commitSnapshot } from "../../src/github/tree.ts";

const ORIGIN = "http://127.0.0.1";
const api = new Octokit({ baseUrl: ORIGIN });
const pull = { owner: "o", repo: "r", number: 1, headSha: "head", baseSha: "base" } as PullRequest;
const github = () => nock(`${ORIGIN}/repos/o/r`);
const reader = (cache = createBlobCache(), tenant = "1") => blobReader(api, pull, cache, tenant);
const file = (path: string, fields: object = {}) => ({
  path,
  mode: "100644",
  type: "blob",
  sha: path,
  size: 3,
  ...fields,
});

function serveBlob(id: string, bytes: number[] = [1], times = 1): void {
  const content = Buffer.from(bytes).toString("base64");
  github().get(`/git/blobs/${id}`).times(times).reply(200, { content });
}

beforeAll(() => nock.disableNetConnect());
afterEach(() => {
  const unused = nock.pendingMocks();
  nock.cleanAll();
  expect(unused).toEqual([]);
});

describe("readChange", () => {
  it("reads every page of files, and no tree", async () => {
    const link = `<${ORIGIN}/repos/o/r/pulls/1/files?page=2>; rel="next"`;
    github()
      .get("/pulls/1/files?per_page=100")
      .reply(200, [{ filename: "b.h", status: "renamed", previous_filename: "a.h" }], { link })
      .get("/pulls/1/files?page=2")
      .reply(200, [{ filename: "c.h", status: "removed", patch: "@@" }]);
    expect((await readChange(api, pull, reader())).files).toEqual([
      { path: "b.h", status: "modified", previousPath: "a.h" },
      { path: "c.h", status: "removed", patch: "@@" },
    ]);
  });

  it("reads the old version at the merge base, not at the base's tip", async () => {
    github()
      .get("/pulls/1/files?per_page=100")
      .reply(200, [])
      .get("/compare/base...head?per_page=1")
      .reply(200, { merge_base_commit: { sha: "fork-point" } })
      .get("/git/trees/fork-point?recursive=1")
      .reply(200, { tree: [file("a.h")] });
    serveBlob("a.h", [0xff, 0xfe, 0xe9, 0]);
    const change = await readChange(api, pull, reader());
    expect(await change.readBase("a.h")).toEqual(Uint8Array.of(0xff, 0xfe, 0xe9, 0));
  });
});

describe("commitSnapshot", () => {
  it("fetches no symlink, submodule or oversized file", async () => {
    const tree = [file("link.h", { mode: "120000" }), file("lib", { mode: "160000" }), file("big.h", { size: 3e6 })];
    github().get("/git/trees/head?recursive=1").reply(200, { tree });
    const snapshot = commitSnapshot(api, pull, "head", reader());
    expect(await snapshot.paths()).toEqual(["big.h"]);
    expect(await Promise.all(tree.map(({ path }) => snapshot.read(path)))).toEqual([undefined, undefined, "too-large"]);
  });

  it("walks a truncated tree folder by folder", async () => {
    github()
      .get("/git/trees/head?recursive=1")
      .reply(200, { truncated: true, tree: [file("a.h")] })
      .get("/git/trees/head")
      .reply(200, { tree: [file("a.h"), file("src", { mode: "040000", type: "tree" })] })
      .get("/git/trees/src?recursive=1")
      .reply(200, { tree: [file("deep/b.h")] });
    expect(await commitSnapshot(api, pull, "head", reader()).paths()).toEqual(["a.h", "src/deep/b.h"]);
  });
});

describe("blobReader", () => {
  it("reads a blob once for each installation", async () => {
    const cache = createBlobCache();
    serveBlob("id", [1], 2);
    const read = reader(cache);
    await Promise.all([read("id"), read("id")]);
    await reader(cache)("id");
    expect(nock.isDone()).toBe(false);
    await reader(cache, "2")("id");
  });

  it("keeps the cache within its bytes", async () => {
    const cache = createBlobCache(2000);
    for (const id of ["a", "b"]) {
      serveBlob(id, Array(1000).fill(0));
      await reader(cache)(id);
    }
    expect([...cache.keys()]).toEqual(["1/b"]);
  });
});
