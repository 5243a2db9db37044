import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { commitSuggestions } from "../../tools/stand-in/suggestions.ts";
import { rerunEvent } from "../../tools/stand-in/webhooks.ts";
import { BASE, FAULTY, FAULTY_HEADER, HEADER, MENDED, SOURCE } from "../github/samples.ts";
import { startHarness } from "./harness.ts";

const { github, send, scenario } = await startHarness();
const requested = (part: string) => github.requests.filter(({ path }) => path.includes(part));

describe("a first review", () => {
  it("comments on a new member that the untouched constructor leaves unset, with a fix that compiles", async () => {
    const { repository, pull, notify, checks } = scenario(FAULTY);
    await notify("opened");
    expect(pull.reviews).toMatchObject([{ event: "COMMENT", commit: pull.heads[0] }]);
    expect(pull.comments).toMatchObject([{ path: "src/client.h", line: 10 }]);
    expect(pull.comments[0]?.body).toContain(`/blob/${pull.heads[0]}/src/client.cpp#L3`);
    expect(checks()).toMatchObject([{ name: "ctorlint", conclusion: "neutral" }]);

    expect(commitSuggestions(repository, pull)).toBe(1);
    const input = SOURCE.replace('#include "client.h"', repository.read(pull, "src/client.h").toString());
    expect(spawnSync("g++", ["-fsyntax-only", "-xc++", "-"], { input }).status).toBe(0);
    await notify("synchronize");
    expect(checks()).toMatchObject([{ conclusion: "success" }]);
    expect(pull.comments).toMatchObject([{ body: expect.stringMatching(/^\*\*Fixed/), resolvedBy: undefined }]);
  });

  it("gives a green check, and reads no tree, where no code changed", async () => {
    const { pull, notify, checks } = scenario({ "README.md": "Hello\n" });
    await notify("opened");
    expect(pull.reviews).toEqual([]);
    expect(checks()).toMatchObject([{ conclusion: "success" }]);
    expect(requested("/git/")).toEqual([]);
  });

  it("is silent on a mistake that was there before", async () => {
    const { pull, notify, checks } = scenario(
      { "src/client.h": FAULTY_HEADER.replace("int retries_;", "int  retries_;") },
      { base: { ...BASE, ...FAULTY } },
    );
    await notify("opened");
    expect(pull.comments).toEqual([]);
    expect(checks()).toMatchObject([{ conclusion: "success" }]);
  });

  it("orders suggestions bottom-up, and they apply as a batch to a CRLF file with a BOM", async () => {
    const saved = (text: string) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;
    const { repository, pull, notify, checks } = scenario(
      {
        "src/client.h": saved(
          FAULTY_HEADER.replace("int retries_;", "int retries_;\n  int most_;").replace("< 3", "< most_"),
        ),
      },
      { base: { ...BASE, "src/client.h": saved(HEADER) } },
    );
    await notify("opened");
    expect(pull.comments.map(({ line }) => line)).toEqual([11, 10]);
    expect(commitSuggestions(repository, pull)).toBe(2);
    await notify("synchronize");
    expect(checks()).toMatchObject([{ conclusion: "success" }]);
  });

  it("puts a finding in the check run where GitHub gives no patch, even with a truncated tree", async () => {
    const { repository, pull, notify, checks } = scenario({ "src/client.h": FAULTY_HEADER + "// note\n".repeat(900) });
    repository.treeLimit = 2;
    await notify("opened");
    expect(pull.comments).toEqual([]);
    expect(checks()[0]?.output?.summary).toMatch(/diff does not show.*`retries_`/s);
  });
});

describe("no duplicate", () => {
  it("comes of one event delivered three times, two of them at once", async () => {
    const { pull, event, checks } = scenario(FAULTY);
    const opened = event("opened");
    await Promise.all([send(opened), send(opened)]);
    await send(opened);
    expect([pull.reviews.length, pull.comments.length, checks().length]).toEqual([1, 1, 1]);
  });

  it("comes of shifted lines, a resolved thread, a rebase or a renamed file", async () => {
    const { repository, pull, notify, push, checks } = scenario(FAULTY);
    await notify("opened");
    await push({ "src/client.h": `// A client.\n${FAULTY_HEADER}` });
    expect(pull.comments).toMatchObject([{ line: 11 }]);
    for (const comment of pull.comments) comment.resolvedBy = "maintainer";
    repository.commitTo("main", { "README.md": "Hello\n" });
    await push(FAULTY, repository.tip("main"));
    await push({
      "src/client.h": null,
      "src/client.hpp": FAULTY_HEADER,
      "src/client.cpp": SOURCE.replace("client.h", "client.hpp"),
    });
    expect(pull.comments).toMatchObject([{ body: expect.stringContaining("state=open"), resolvedBy: "maintainer" }]);
    expect(checks()).toMatchObject([{ conclusion: "neutral" }]);
  });

  it("comes of a finding that returns: its comment and thread are reopened", async () => {
    const { repository, pull, notify, push } = scenario(FAULTY);
    repository.contents = "write";
    await notify("opened");
    await push(MENDED);
    expect(pull.comments).toMatchObject([{ resolvedBy: "ctorlint-local[bot]" }]);
    await push(FAULTY);
    expect(pull.comments).toMatchObject([{ body: expect.stringMatching(/^\*\*`retries_`/), resolvedBy: undefined }]);
  });
});

describe("an earlier comment", () => {
  it("counts for nothing where somebody else wrote it", async () => {
    const { pull, notify } = scenario(FAULTY);
    await notify("opened");
    for (const comment of pull.comments) comment.author = "ctorlint-local";
    await notify("reopened");
    expect(pull.comments.map(({ author }) => author)).toEqual(["ctorlint-local", "ctorlint-local[bot]"]);
  });

  it("is withdrawn, and not called fixed, where the finding was only silenced", async () => {
    const { pull, notify, push, checks } = scenario(FAULTY);
    await notify("opened");
    await push({ "src/client.h": FAULTY_HEADER.replace("retries_;", "retries_;  // ctorlint-ignore") });
    expect(pull.comments[0]?.body).toContain("state=withdrawn");
    expect(checks()).toMatchObject([{ conclusion: "success" }]);
  });
});

describe("events", () => {
  it("leave a draft alone until it is ready, and a closed pull request for good", async () => {
    const { pull, notify, push, checks } = scenario(FAULTY, { draft: true });
    await notify("opened");
    expect(checks()).toEqual([]);
    pull.draft = false;
    await notify("ready_for_review");
    expect(pull.comments).toHaveLength(1);
    pull.state = "closed";
    await push(MENDED);
    expect(checks()).toEqual([]);
  });

  it("bring a review for a new base, and none for a new title", async () => {
    const { repository, pull, notify } = scenario({ "README.md": "Hello\n" });
    repository.commitTo("release", { "NEWS.md": "None\n" });
    repository.commitTo("main", FAULTY);
    repository.push(pull, { "README.md": "Hello\n" }, repository.tip("main"));
    await notify("opened");
    pull.baseBranch = "release";
    await notify("edited", { changes: { title: { from: "Old" } } });
    expect(pull.comments).toEqual([]);
    await notify("edited", { changes: { base: { ref: { from: "main" }, sha: { from: repository.tip("main") } } } });
    expect(pull.comments).toHaveLength(1);
  });

  it.each(["check_run", "check_suite"] as const)("review a fork, and again on a re-run of its %s", async (name) => {
    const { repository, pull, notify, checks } = scenario(FAULTY, { fromFork: true });
    await notify("opened");
    expect(pull.comments.splice(0)).toHaveLength(1);
    expect(await send(rerunEvent(github.origin, repository, pull, name))).toBe(200);
    expect([pull.comments.length, checks().length]).toEqual([1, 1]);
  });
});
