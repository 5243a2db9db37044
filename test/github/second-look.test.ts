import { gzipSync } from "node:zlib";
import { Octokit } from "@octokit/rest";
import { afterAll, afterEach, describe, expect, it } from "vitest";
import { RateLimits } from "../../src/github/client/rate-limit.ts";
import { applyPolicy, SILENT } from "../../src/github/client/request-policy.ts";
import { blobReader, createBlobCache } from "../../src/github/reading/blobs.ts";
import { commitReader } from "../../src/github/reading/commits.ts";
import { LOOK_LIMITS, SecondLook } from "../../src/github/reading/second-look.ts";
import { listTree } from "../../src/github/reading/tree-walk.ts";
import { Texts } from "../../src/review/texts.ts";
import { filesNaming } from "../../src/review/words.ts";
import { StandIn } from "../../tools/stand-in/server.ts";
import { notes } from "./samples.ts";

const github = await StandIn.start();
const auth = github.accounts.issueToken({ kind: "user", login: "reader" });
const api = new Octokit({ auth, baseUrl: `${github.origin}/api/v3`, log: SILENT });
applyPolicy(api, { limits: new RateLimits(), maxWaitMs: 0 });

const DEEP = `${"deep/".repeat(60)}größe.h`;
const FILES = { ...notes(5, "h"), "use.cpp": "Pool a;\n", [DEEP]: "Pool b;\n", "README.md": "Pool\n" };
const USERS = [DEEP, "use.cpp"];
/** So that a few files are enough for an archive. */
const SMALL = { ...LOOK_LIMITS, few: { files: 2, bytes: 1e6 } };

/** What was asked for since the last call, beside the tree. */
const sent = () => github.requests.splice(0).flatMap(({ path }) => /tarball|graphql|blobs/.exec(path)?.[0] ?? []);

afterEach(() => {
  github.intercept = undefined;
  github.archives.intercept = undefined;
  github.requests.length = 0;
});
afterAll(() => github.stop());

function open(files) {
  const repository = github.createRepository(files);
  const name = { owner: repository.owner, repo: repository.name };
  async function users(limits = {}, tenant = repository.name) {
    const look = new SecondLook(api, name, blobReader(api, name, createBlobCache(), tenant), { ...SMALL, ...limits });
    const index = await look.index(repository.tip("main"), await listTree(api, name, repository.tip("main")));
    return index && filesNaming(index, "Pool");
  }
  return { repository, name, users };
}

describe("the second look on GitHub", () => {
  it("takes one archive, and sends no token to its host", async () => {
    const { repository, name } = open({ ...FILES, ...notes(LOOK_LIMITS.few.files, "cs") });
    const head = new Texts(commitReader(api, name, createBlobCache(), "1")(repository.tip("main")));
    await head.get("use.cpp");
    expect(sent()).toEqual(["blobs"]);
    expect([await head.naming("Pool"), await head.naming("a")]).toEqual([USERS, ["use.cpp"]]);
    expect([await head.isRemote(DEEP), (await head.get(DEEP)).text]).toEqual([false, FILES[DEEP]]);
    expect(sent()).toEqual(["tarball"]);
    expect(github.archives.requests).toHaveLength(1);
    expect(JSON.stringify(github.archives.requests)).not.toContain(auth);
  });

  it("reads only the new blobs after a push, unless another installation asks", async () => {
    const { repository, users } = open(FILES);
    await users();
    repository.commitTo("main", { "use.cpp": "int a;\n", "new.h": "Pool c;\n" });
    expect(await users()).toEqual([DEEP, "new.h"]);
    expect(sent()).toEqual(["tarball", "graphql"]);
    await users({}, "another");
    expect(sent()).toEqual(["tarball"]);
  });

  it("fetches what the archive leaves out or alters, but not what only has other line ends", async () => {
    const attributes = "use.cpp export-ignore\nstamp.h export-subst\na/*.h text eol=crlf\n";
    const { users } = open({ ...FILES, ".gitattributes": attributes, "stamp.h": "$Format:%h$ $Format:%n%cnPool$\n" });
    expect(await users({ leftOver: { files: 2, bytes: 1e6 } })).toEqual(USERS);
    expect(sent()).toEqual(["tarball", "graphql"]);
  });

  it("turns to the archive, and not to a request for each file, where there is no GraphQL", async () => {
    github.intercept = ({ path }, proceed) => (path === "/graphql" ? { status: 401, body: {} } : proceed());
    expect(await open({ ...FILES, ...notes(30, "cs") }).users(LOOK_LIMITS)).toEqual(USERS);
    expect(sent()).toEqual(["graphql", "tarball"]);
  });

  it.each([
    ["is refused", (response) => response.writeHead(429).end()],
    ["breaks off", (response, archive) => response.write(archive.subarray(0, 100), () => response.destroy())],
    ["is not compressed", (response) => response.end("<html>")],
    ["is no archive", (response) => response.end(gzipSync("x".repeat(2000)))],
  ])("gives nothing where the archive %s, and tries again the next time", async (_, answer) => {
    const { users } = open(FILES);
    github.archives.intercept = answer;
    expect(await users()).toBeUndefined();
    github.archives.intercept = undefined;
    expect(await users()).toEqual(USERS);
  });

  it.each([
    ["bytes", { archive: { bytes: 1000, seconds: 60 } }],
    ["time", { archive: { bytes: 1e6, seconds: 0.05 } }, (response) => response.flushHeaders()],
    ["files left out", { leftOver: { files: 0, bytes: 0 } }],
  ])("stops at its limit of %s, and does not soon try again", async (_, limits, answer) => {
    github.archives.intercept = answer;
    const { users } = open({ ...FILES, ".gitattributes": "a export-ignore" });
    expect([await users(limits), await users(limits), sent()]).toEqual([undefined, undefined, ["tarball"]]);
  });

  it("asks for no archive that the tree shows to be too large", async () => {
    expect([await open(FILES).users({ archive: { bytes: 10, seconds: 60 } }), sent()]).toEqual([undefined, []]);
  });
});
