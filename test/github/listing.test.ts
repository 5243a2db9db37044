import { Octokit } from "@octokit/rest";
import { afterAll, describe, expect, it } from "vitest";
import { SILENT } from "../../src/github/client/request-policy.ts";
import { createBlobCache } from "../../src/github/reading/blobs.ts";
import { commitReader } from "../../src/github/reading/commits.ts";
import { compare, listChanges, listPullFiles } from "../../src/github/reading/listing.ts";
import { findMergeBase } from "../../src/github/reading/merge-base.ts";
import { TreeTooLarge } from "../../src/github/reading/tree.ts";
import { StandIn } from "../../tools/stand-in/server.ts";
import { BASE, FAULTY, HEADER, notes, SOURCE } from "./samples.ts";

const github = await StandIn.start();
afterAll(() => github.stop());
const auth = github.accounts.issueToken({ kind: "user", login: "maintainer" });
const api = new Octokit({ auth, baseUrl: `${github.origin}/api/v3`, log: SILENT });

/** The listing, without the notes. With `pushed`, the pull request's own list still shows `files`. */
async function list(files, { pushed, commits, slowDiffs = [] } = {}) {
  const repository = github.createRepository({ ...BASE, "old.h": "int old;\n" });
  const pull = repository.openPull(files);
  if (pushed) repository.push(pull, pushed);
  for (const route of slowDiffs) repository.slowDiffs.add(route);
  repository.commitTo("main", { "later.h": "int later;\n" });
  pull.lagsUntil = { files: Number.POSITIVE_INFINITY };
  const name = { owner: repository.owner, repo: repository.name, number: pull.number };
  const range = { ...name, baseSha: repository.tip("main"), headSha: pull.heads[0] };
  const reader = commits ?? commitReader(api, name, createBlobCache(), "");
  const listing = await listChanges(range, reader, compare(api, range), listPullFiles(api, name));
  const rows = listing.files.filter(({ path }) => !path.endsWith(".txt"));
  return {
    ...listing,
    files: rows.map(({ status, path, previousPath }) => [status, path, previousPath].join(" ").trim()).sort(),
  };
}

describe.each([1, 300, 3000])("behind %i other files", (count) => {
  it("every kind of change is listed, and is not taken for stale", async () => {
    const files = {
      ...FAULTY,
      "old.h": null,
      "new.h": "int fresh;\n",
      "src/client.cpp": null,
      "src/moved.cpp": SOURCE,
    };
    expect(await list({ ...notes(count), ...files })).toMatchObject({
      files: ["added new.h", "modified src/client.h", "modified src/moved.cpp src/client.cpp", "removed old.h"],
      isStale: false,
      isComplete: true,
    });
  });
});

describe.each([1, 300])("behind %i other files", (count) => {
  it("a stale list gives way to the commits", async () => {
    const pushed = { "src/client.h": HEADER, "new.h": "int fresh;\n", "gone.h": null };
    expect(await list({ ...notes(count), ...FAULTY, "gone.h": "int gone;\n" }, { pushed })).toMatchObject({
      files: ["added new.h"],
      isStale: true,
    });
  });

  it("symlinks do not make a list stale", async () => {
    const links = { "old.h": { symlinkTo: "src/client.h" }, "link.h": { symlinkTo: "old.h" } };
    expect(await list({ ...notes(count), ...links })).toMatchObject({ isStale: false });
  });
});

it.each([[["files"]], [["compare"]], [["files", "compare"]]])(
  "lists the same where the diff of %o takes too long",
  async (slowDiffs) => {
    expect(await list({ ...FAULTY, "src/client.cpp": null, "src/moved.cpp": SOURCE }, { slowDiffs })).toMatchObject({
      files: ["modified src/client.h", "modified src/moved.cpp src/client.cpp"],
      isStale: false,
      isComplete: true,
    });
  },
);

it("finds the newest merge base from pages of commits, where the head has merged its base", async () => {
  const line = (name, length, root) =>
    Array.from({ length }, (_, i) => [`${name}${length - i}`, i === length - 1 ? root : [`${name}${length - i - 1}`]]);
  const main = line("m", 250, []);
  const histories = { m250: main, merge: [["merge", ["t2", "m120"]], ...line("t", 2, ["m30"]), ...main.slice(130)] };
  const listCommits = async ({ sha, page }) => ({
    data: histories[sha]
      .slice((page - 1) * 100, page * 100)
      .map(([sha, parents]) => ({ sha, parents: parents.map((sha) => ({ sha })) })),
  });
  expect(await findMergeBase({ rest: { repos: { listCommits } } }, {}, "m250", "merge")).toBe("m120");
});

it("does not vouch for a long list where the trees are too large to compare", async () => {
  const commits = () => ({ ids: () => Promise.reject(new TreeTooLarge()) });
  expect(await list({ ...notes(300), ...FAULTY }, { commits })).toMatchObject({
    files: ["modified src/client.h"],
    isComplete: false,
  });
});
