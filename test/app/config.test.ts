import { describe, expect, it } from "vitest";
import { CONFIG, startHarness } from "./harness.ts";

const { github, scenario } = await startHarness();

const FAULTY = { "pool.cpp": "struct Pool {\n  int size_;\n  Pool(int size) : size_(size_) {}\n};\n" };
const ADVISABLE = { "Bag.cs": "class Bag\n{\n    public object Make() => new List<int> { };\n}\n" };
const configured = (text, files = FAULTY) => scenario(files, { base: { [CONFIG]: text } });

describe("a repository's settings", () => {
  it("come from the default branch, not from the pull request", async () => {
    const { pull, notify, checks } = configured("failOn: error", { ...FAULTY, [CONFIG]: "ignore: ['**']" });
    await notify("opened");
    expect(pull.comments).toHaveLength(1);
    expect(checks()).toMatchObject([{ conclusion: "failure" }]);
  });

  it("fall back on the owner's, and follow _extends", async () => {
    const { repository, pull, notify, checks } = scenario(FAULTY);
    github.createRepository(
      { [CONFIG]: "_extends: shared:lint.yml\nmaxComments: 0" },
      ".github",
      repository.installationId,
    );
    github.createRepository({ "lint.yml": "maxComments: 9\nfailOn: warning" }, "shared", repository.installationId);
    await notify("opened");
    expect(pull.comments).toEqual([]);
    expect(checks()).toMatchObject([
      { conclusion: "failure", output: { summary: expect.stringContaining("over the limit") } },
    ]);
  });

  it("are read from ctorlint.yaml too", async () => {
    const { notify, checks } = scenario(FAULTY, { base: { ".github/ctorlint.yaml": "failOn: error" } });
    await notify("opened");
    expect(checks()).toMatchObject([{ conclusion: "failure" }]);
  });

  it.each([
    ["failOn: eror", 'Did you mean "error"'],
    ["failon: error", 'Did you mean "failOn"'],
    ["failOn: [error", "not valid YAML"],
    ["_extends: nowhere", "example/nowhere:.github/ctorlint.yml, which does not exist"],
  ])("keep the gate shut where %s may hide failOn", async (text, problem) => {
    const { notify, push, checks } = configured(text);
    await notify("opened");
    expect(checks()).toMatchObject([{ conclusion: "failure", output: { summary: expect.stringContaining(problem) } }]);
    await push({ "pool.cpp": FAULTY["pool.cpp"].replace("(size_)", "(size)") });
    expect(checks()).toMatchObject([{ conclusion: "neutral" }]);
  });

  it.each(["maxComments: many", "rules: ["])("make no gate of %j, which has no trace of failOn", async (text) => {
    const { notify, checks } = configured(text);
    await notify("opened");
    expect(checks()).toMatchObject([{ conclusion: "neutral" }]);
  });

  it("that do nothing are named, and so is a suppression with no colon, and the check still passes", async () => {
    const silenced = FAULTY["pool.cpp"].replace("{}", "{} // ctorlint-ignore virtual-call");
    const files = { "pool.cpp": silenced, ".ctorlint.yml": "preset: all" };
    const { notify, checks } = configured("failOn: warning\nignore: [legacy\\**]", files);
    await notify("opened");
    const summary = expect.stringMatching(/write "legacy\/\*\*".*\.ctorlint\.yml is not read.*silences every rule/s);
    expect(checks()).toMatchObject([{ conclusion: "success", output: { summary } }]);
  });

  it.each([
    ["failOn: error", CONFIG, "rules: { virtual-cal: off }", "failure", 'Did you mean "virtual-call"'],
    ["", ".github/ctorlint.yaml", "_extends: nowhere", "neutral", "does not exist"],
    ["failOn: error", CONFIG, "failOn: warning", "success", "no C++ or C# file"],
  ])("%j are checked where a pull request changes %s to %j", async (before, path, after, conclusion, words) => {
    const { notify, checks } = configured(before, { [path]: after });
    await notify("opened");
    expect(checks()).toMatchObject([{ conclusion, output: { summary: expect.stringContaining(words) } }]);
  });

  it("of a pull request do not get a private file quoted by extending it", async () => {
    const { repository, notify, checks } = configured("", { [CONFIG]: "_extends: vault:keys.yml" });
    github.createRepository({ "keys.yml": "hunter2: yes" }, "vault", repository.installationId);
    await notify("opened");
    expect(checks()).toMatchObject([{ output: { summary: expect.not.stringContaining("hunter2") } }]);
  });

  it("keep every valid key beside a mistake, and the check run names it", async () => {
    const { pull, notify, checks } = configured("failOn: error\nrules: { self-initialisation: off }");
    await notify("opened");
    expect(pull.comments).toHaveLength(1);
    expect(checks()[0].conclusion).toBe("failure");
    expect(checks()[0].output.summary).toContain(
      'Unknown rule "self-initialisation". Did you mean "self-initialization"?',
    );
  });

  it("end a circle of _extends", async () => {
    const { repository, notify, checks } = scenario(FAULTY);
    repository.commitTo("main", { [CONFIG]: `_extends: ${repository.name}` });
    await notify("opened");
    expect(checks()[0].output.summary).toContain("goes round in a circle");
  });

  it("keep the check green for advice, which takes no bug's place", async () => {
    const { pull, notify, push, checks } = configured("preset: all\nmaxComments: 1\nfailOn: warning", ADVISABLE);
    await notify("opened");
    expect(checks()).toMatchObject([{ conclusion: "success" }]);
    await push(FAULTY);
    expect(pull.comments.map(({ path }) => path)).toEqual(["Bag.cs", "pool.cpp"]);
  });

  it("do not turn a comment into 'fixed' by ignoring its file or its rule", async () => {
    const { repository, pull, notify, checks } = configured("preset: all", { ...FAULTY, ...ADVISABLE });
    await notify("opened");
    repository.commitTo("main", { [CONFIG]: "ignore: [pool.cpp]" });
    await notify("reopened");
    expect(pull.comments.map(({ body }) => body.includes("state=withdrawn"))).toEqual([true, true]);
    expect(checks()[0].output.summary).toContain("`pool.cpp`: ignored by the configuration");
  });
});
