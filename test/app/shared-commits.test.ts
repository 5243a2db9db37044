import { describe, expect, it } from "vitest";
import { mergeGroupEvent, pullRequestEvent, rerunEvent } from "../../tools/stand-in/webhooks.ts";
import { FAULTY, MENDED } from "../github/samples.ts";
import { GATED, startHarness } from "./harness.ts";

const { github, send, scenario } = await startHarness();
const POOL = { "pool.cpp": "struct Pool {\n  int size_;\n  Pool(int size) : size_(size_) {}\n};\n" };

describe("a merge queue's commit", () => {
  async function enqueue(repository, pull) {
    const group = repository.enqueue(pull);
    await send(mergeGroupEvent(github.origin, repository, group));
    return repository.checkRuns.filter(({ head_sha }) => head_sha === group.head_sha);
  }

  it("passes where it is clean", async () => {
    const { repository, pull } = scenario(MENDED, GATED);
    expect(await enqueue(repository, pull)).toMatchObject([{ name: "ctorlint", conclusion: "success" }]);
  });

  it("fails, with an annotation and no comment, for a mistake that only the merge brings", async () => {
    const header = (members) => `class Meter {\n public:\n  Meter();\n${members}};\n`;
    const source = (list) => `#include "meter.h"\nMeter::Meter() : ${list} {}\n`;
    const base = { ...GATED.base, "meter.h": header("  int a_;\n"), "meter.cpp": source("a_(0)") };
    const { repository, pull } = scenario({ "meter.cpp": source("a_(1), b_(b_)") }, { base });
    repository.commitTo("main", { "meter.h": header("  int a_;\n  int b_ = 0;\n") });
    const [run] = await enqueue(repository, pull);
    expect(run).toMatchObject({
      conclusion: "failure",
      output: { annotations: [{ path: "meter.cpp", start_line: 2 }] },
    });
    expect(pull.comments).toEqual([]);
  });

  it("honours the dismissals of each pull request in it, also on a re-run", async () => {
    const { repository, pull, notify, answer } = scenario(FAULTY, GATED);
    await notify("opened");
    await answer("maintainer", "/ctorlint dismiss");
    const { base_sha } = repository.enqueue(pull);
    const group = { ...repository.enqueue(repository.openPull({ "README.md": "Hello\n" })), base_sha };
    await send(mergeGroupEvent(github.origin, repository, group));
    const runs = () => repository.checkRuns.filter(({ head_sha }) => head_sha === group.head_sha);
    expect(runs()).toMatchObject([
      { conclusion: "success", output: { title: expect.stringContaining("1 dismissed") } },
    ]);

    for (const event of ["check_run", "check_suite"] as const) {
      runs()[0].conclusion = "failure";
      await send(rerunEvent(github.origin, repository, { ...pull, heads: [group.head_sha], fromFork: true }, event));
      expect(runs()).toMatchObject([{ conclusion: "success" }]);
    }
  });

  it("does not pass on a dismissal of something else", async () => {
    const { repository, pull, notify, answer } = scenario({ ...FAULTY, ...POOL }, GATED);
    await notify("opened");
    await answer("maintainer", "/ctorlint dismiss");
    expect(await enqueue(repository, pull)).toMatchObject([{ conclusion: "failure" }]);
  });
});

describe("two pull requests on one commit", () => {
  /** The second is aimed at a branch that has the mistake already. */
  function twins() {
    const faulty = scenario(FAULTY, GATED);
    const { repository, pull } = faulty;
    repository.branches.set("staging", pull.heads[0]);
    repository.push(pull, { "README.md": "Hello\n" });
    const twin = Object.assign(repository.openPull({}), { baseBranch: "staging", heads: [pull.heads[0]] });
    const openTwin = () => send(pullRequestEvent(github.origin, repository, twin, "opened"));
    const conclusions = () =>
      repository
        .checksOn(twin)
        .toSorted((a, b) => a.external_id.localeCompare(b.external_id))
        .map(({ conclusion }) => conclusion);
    return { ...faulty, openTwin, conclusions };
  }

  it.each(["first", "last", "together"])("both show the graver verdict, where that comes %s", async (order) => {
    const { notify, openTwin, conclusions, checks } = twins();
    const steps = [() => notify("opened"), openTwin];
    if (order === "together") await Promise.all(steps.map((step) => step()));
    else for (const step of order === "first" ? steps : steps.toReversed()) await step();
    expect(conclusions()).toEqual(["failure", "failure"]);
    expect(checks().find(({ external_id }) => external_id === "pull/2").output.summary).toContain(
      "also the head of #1",
    );
  });

  it.each([
    ["is dismissed", ({ answer }) => answer("maintainer", "/ctorlint dismiss")],
    ["is closed", ({ pull, notify }) => Object.assign(pull, { state: "closed" }) && notify("closed")],
    ["moves on", ({ push }) => push(MENDED)],
  ])("are freed once the graver %s", async (_, act) => {
    const made = twins();
    await made.notify("opened");
    await made.openTwin();
    await act(made);
    expect(made.conclusions()).toEqual(["success", "success"]);
  });
});
