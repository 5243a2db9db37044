import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parseMarker } from "../../src/print/markdown/marker.ts";
import { headlinesOf, pathsNamedIn, ruleNamedIn, severityNamedIn } from "../../src/print/markdown/posted-comment.ts";
import { Refusal } from "../../tools/stand-in/http.ts";
import { commitSuggestions } from "../../tools/stand-in/suggestions.ts";
import { FAULTY, HEADER, MENDED, options, SOURCE } from "../github/samples.ts";
import { GATED, startHarness } from "./harness.ts";

const { github, scenario } = await startHarness();

/** Pull requests, with the comments that version 0.1.0 wrote on them. Never regenerate it. */
const RELEASED = JSON.parse(readFileSync(new URL("released-comments.json", import.meta.url), "utf8"));
/** The same for the release that brought `ctorlint:v2`. */
const RELEASED_V2 = JSON.parse(readFileSync(new URL("released-comments-v2.json", import.meta.url), "utf8"));
const SET_IN_SOURCE = { "src/client.cpp": SOURCE.replace("timeout_(timeout)", "timeout_(timeout), retries_(0)") };
const statesOf = ({ comments }) => comments.map(({ body }) => parseMarker(body)?.state);
let lastId = 500_000;

function commentedByRelease({ base, files, comments }) {
  const made = scenario(files, { base });
  const [commit] = made.pull.heads;
  made.pull.comments.push(
    ...comments.map((each) => ({ ...each, id: ++lastId, author: "ctorlint-local[bot]", commit })),
  );
  return made;
}

describe("a comment of version 0.1.0", () => {
  it("is read whole", () => {
    const [{ body }] = RELEASED.evident.comments;
    expect([headlinesOf, pathsNamedIn, ruleNamedIn, severityNamedIn, parseMarker].map((read) => read(body))).toEqual([
      ["`retries_` is left uninitialized"],
      ["src/client.cpp"],
      "uninitialized-member",
      "warning",
      {
        claims: [{ fingerprint: "ab9c54c7579264e3", key: "ef98483309a71998", context: "e3b0c44298fc1c14" }],
        state: "open",
      },
    ]);
  });

  it("gets no duplicate, and is called fixed for a change in another file", async () => {
    const { pull, notify, push } = commentedByRelease(RELEASED.evident);
    await notify("reopened");
    expect([statesOf(pull), pull.reviews]).toEqual([["open"], []]);
    await push(SET_IN_SOURCE);
    expect(statesOf(pull)).toEqual(["fixed"]);
  });

  it("that says 'Fixed' is restored when its finding is back", async () => {
    const { pull, notify } = commentedByRelease(RELEASED.fixed);
    await notify("reopened");
    expect([statesOf(pull), pull.reviews]).toEqual([["open"], []]);
  });

  it("on a member that is merely unset is not called fixed, by this push or a later one", async () => {
    const { pull, notify, push } = commentedByRelease(RELEASED.merelyUnset);
    await notify("reopened");
    await push({ "cache.h": `// A cache.\n${RELEASED.merelyUnset.files["cache.h"]}` });
    expect(statesOf(pull)).toHaveLength(2);
    expect(statesOf(pull)).not.toContain("fixed");
  });
});

describe("two findings on one line", () => {
  it.each([
    ["sameLine", ["open", "open"]],
    ["dismissed", ["dismissed", "open"]],
    ["withdrawn", ["open", "open"]],
  ])("keep the comments that a release gave each of them: %s", async (name, states) => {
    const { pull, notify } = commentedByRelease(RELEASED_V2[name]);
    await notify("reopened");
    expect([statesOf(pull), pull.reviews]).toEqual([states, []]);
  });

  it("now share one, whose suggestion mends both", async () => {
    const { repository, pull, notify, checks } = scenario(RELEASED_V2.sameLine.files);
    await notify("opened");
    expect([statesOf(pull), checks()[0].output.title, commitSuggestions(repository, pull)]).toEqual([
      ["open"],
      "2 errors",
      1,
    ]);
    await notify("synchronize");
    expect([statesOf(pull), checks()[0].conclusion]).toEqual([["fixed"], "success"]);
  });
});

describe("through a pull request's life", () => {
  const [BAD, GOOD] = [options(), options("this.size = size;")];

  it.each([
    ["deleted", {}],
    ["renamed and mended", { "Settings.cs": GOOD }],
  ])("the comment on a new file is closed once that is %s", async (_, files) => {
    const { pull, notify, push, checks } = scenario({ "Options.cs": BAD });
    await notify("opened");
    await push({ "Options.cs": null, "README.md": "Hello\n", ...files });
    expect([statesOf(pull), checks()[0].conclusion]).toEqual([["fixed"], "success"]);
  });

  it("a fault in one folder gets its own comment, and not that on a mended type of the same name", async () => {
    const { pull, notify, push } = scenario({ "client/Options.cs": BAD });
    await notify("opened");
    await push({ "client/Options.cs": GOOD, "server/Options.cs": BAD });
    await push({ "server/Options.cs": GOOD, "shared/Options.cs": BAD, "client/Options.cs": null });
    expect(statesOf(pull)).toEqual(["fixed", "fixed", "open"]);
  });

  it("after a rename neither the comment nor the check offers the outdated suggestion", async () => {
    const { pull, notify, push, checks } = scenario({ "Options.cs": BAD });
    await notify("opened");
    await push({ "Options.cs": null, "Settings.cs": BAD });
    expect(pull.comments).toMatchObject([{ body: expect.stringContaining("```diff\n@@ Settings.cs:7") }]);
    expect(checks()[0].output.summary).not.toContain("suggestion");
  });

  it("a suggestion follows the renaming of its parameter, and goes while the code cannot be analysed", async () => {
    const withParameter = (name) => ({ "Options.cs": options("this.size = this.size;", name) });
    const { pull, notify, push } = scenario(withParameter("size"));
    await notify("opened");
    expect(pull.comments[0].body).toContain("this.size = size;");
    await push(withParameter("Size"));
    expect(pull.comments).toMatchObject([{ line: 7, body: expect.stringContaining("this.size = Size;") }]);
    await push({ "Options.cs": withParameter("count")["Options.cs"] + " ".repeat(2_200_000) });
    expect([statesOf(pull), pull.comments[0].body.includes("```")]).toEqual([["open"], false]);
  });

  it("a check that turns green with a new base keeps no annotation", async () => {
    const base = { ".github/ctorlint.yml": "failOn: warning\nmaxComments: 0" };
    const { repository, pull, notify, checks } = scenario({ "Options.cs": BAD }, { base });
    await notify("opened");
    expect(checks()).toMatchObject([{ conclusion: "failure", output: { annotations: [{ start_line: 7 }] } }]);
    repository.branches.set("staging", pull.heads[0]);
    pull.baseBranch = "staging";
    await notify("edited", { changes: { base: { ref: { from: "main" } } } });
    const details_url = `${github.origin}/example/${repository.name}/pull/1/files`;
    expect(checks()).toMatchObject([
      { conclusion: "success" },
      { conclusion: "success", details_url, output: { annotations: [] } },
    ]);
  });

  it.each([403, 422])(
    "a locked conversation's %i puts the findings in the check run, until it is unlocked",
    async (lockedWith) => {
      const { pull, notify, checks } = scenario({ "Options.cs": BAD }, { ...GATED, lockedWith });
      await notify("opened");
      expect(checks()).toMatchObject([
        { conclusion: "failure", output: { summary: expect.stringMatching(/is locked.*`size`/s) } },
      ]);
      expect(github.requests.filter(({ method, path }) => method === "POST" && path.includes("/pulls/"))).toHaveLength(
        1,
      );
      pull.lockedWith = undefined;
      await notify("unlocked");
      expect(statesOf(pull)).toEqual(["open"]);
    },
  );
});

describe("a finding that today's rules do not make", () => {
  const mistaken = { ...RELEASED.evident, files: MENDED };

  it("is withdrawn for good, and loses its suggestion", async () => {
    const { pull, notify, push, checks } = commentedByRelease(mistaken);
    await notify("reopened");
    const [{ body }] = pull.comments;
    expect(body).toMatch(/^\*\*Withdrawn\.\*\*.*~~`retries_` is left uninitialized~~\n\n<!--/s);
    expect(checks()).toMatchObject([{ conclusion: "success" }]);
    await push(SET_IN_SOURCE);
    expect(pull.comments).toMatchObject([{ body }]);
  });

  it("is not called fixed by a push that happens to edit its line", async () => {
    const { pull, push } = commentedByRelease(mistaken);
    await push({ "src/client.h": MENDED["src/client.h"].replace("= 0", "= 1") });
    expect(statesOf(pull)).toEqual(["withdrawn"]);
  });

  it("gets its comment back once the mistake is made", async () => {
    const { pull, notify, push } = commentedByRelease(mistaken);
    await notify("reopened");
    await push(FAULTY);
    expect(statesOf(pull)).toEqual(["open"]);
  });
});

describe("'Fixed'", () => {
  it.each([
    ["is taken back", { "src/client.h": HEADER }],
    ["goes with its files", { "src/client.h": null, "src/client.cpp": null }],
    ["is mended while its file is renamed", { "src/client.h": null, "src/client.hpp": MENDED["src/client.h"] }],
  ])("is said of a mistake that %s", async (_, files) => {
    const { pull, notify, push } = scenario(FAULTY);
    await notify("opened");
    await push(files);
    expect(statesOf(pull)).toEqual(["fixed"]);
  });

  it("is said of a finding whose evidence was the change itself", async () => {
    const unread = HEADER.replace("  int timeout_;\n", "  int timeout_;\n  int retries_;\n");
    const { pull, notify, push } = scenario({ "src/client.h": unread });
    await notify("opened");
    await push(SET_IN_SOURCE);
    expect(statesOf(pull)).toEqual(["fixed"]);
  });

  it("is not said of a mistake that left the diff because the base took it in", async () => {
    const { repository, pull, notify, push, checks } = scenario(FAULTY);
    await notify("opened");
    repository.commitTo("main", FAULTY);
    await push({ "README.md": "Hello\n" }, repository.tip("main"));
    expect([statesOf(pull), checks()[0].conclusion]).toEqual([["withdrawn"], "success"]);
  });

  it("is not claimed where the comment's commit is gone", async () => {
    const { repository, pull, notify, push } = scenario(FAULTY);
    await notify("opened");
    const [gone] = pull.heads;
    github.intercept = ({ path }, proceed) =>
      path.endsWith(`/trees/${gone}`) ? new Refusal(404, "").answer : proceed();
    await push(MENDED, repository.tip("main"));
    expect(statesOf(pull)).toEqual(["withdrawn"]);
  });
});
