import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { repository, workspace } from "../support/workspace.ts";
import { ADVISABLE, CONFIG, mended, pool, TWICE_WRONG } from "./samples.ts";

const SELF_ASSIGNED = "class Box { int size; Box(int size) { size = size; } int Size => size; }\n";
const MIXED = { "a.cpp": pool("A"), "b.cpp": pool("B"), "Box.cs": SELF_ASSIGNED, "Bag.cs": ADVISABLE };

it.each([
  ["error", "warning", 0],
  ["error", "error", 1],
  ["warning", "warning", 1],
  ["warning", "advice", 0],
  ["never", "error", 0],
])("--fail-on %s gives a finding of severity %s the status %i", (failOn, severity, status) => {
  const space = workspace({ "a.cpp": pool(), [CONFIG]: `rules: { self-initialization: ${severity} }` });
  expect(space.run("check", "--fail-on", failOn)).toMatchObject({
    status,
    stdout: expect.stringContaining("[self-initialization]"),
  });
});

describe("--rule", () => {
  it("runs only the named rules, even those that are off", () => {
    const space = workspace({ ...MIXED, [CONFIG]: "rules: { self-assignment: off }" });
    const wanted = ["Box.cs:1 self-assignment", "Bag.cs:3 empty-initializer"];
    expect(space.places("check", "--rule", "self-assignment", "--rule", "empty-initializer")).toEqual(wanted);
    expect(space.places("check", "--rule", "self-assignment,empty-initializer")).toEqual(wanted);
  });

  it("limits --fix", () => {
    const space = workspace(MIXED);
    space.run("check", "--fix", "--rule", "self-initialization");
    expect(String(space.read("a.cpp"))).toBe(mended(pool("A")));
    expect(String(space.read("Box.cs"))).toBe(SELF_ASSIGNED);
  });
});

it("counts by rule with --statistics, and keeps a machine's format whole", () => {
  const space = workspace(MIXED);
  const { status, stdout } = space.run("check", "--statistics");
  expect(status).toBe(1);
  expect(stdout).toMatch(/^2 {2}self-initialization {2}error +2 with a fix\n1 {2}self-assignment +error/);
  expect(space.json("check", "--statistics").statistics[0]).toEqual({
    rule: "self-initialization",
    severity: "error",
    count: 2,
    fixable: 2,
  });
  const sarif = space.run("check", "--statistics", "--format", "sarif");
  expect(JSON.parse(sarif.stdout).runs[0].results).toHaveLength(3);
  expect(sarif.stderr).toContain("2  self-initialization");
});

it("prints one escaped workflow command for each finding and each skipped file", () => {
  const repo = repository({ "src/a,b%\n::c.cpp": pool(), "src/big.cpp": "//\n".repeat(1_000_000) });
  const lines = repo.runIn("src", "check", "--format", "github").stdout.split("\n");
  expect(lines.filter((line) => line.startsWith("::"))).toEqual([
    expect.stringContaining(
      "::error file=src/a%2Cb%25%0A%3A%3Ac.cpp,line=3,endLine=3,col=26,title=ctorlint (self-initialization)::src/a,b%25%0A::c.cpp:3:26: `size_` is initialized from itself%0A",
    ),
    "::notice file=src/big.cpp,title=ctorlint (not analysed)::Not analysed: src/big.cpp: larger than 2 MB",
  ]);
});

describe("--fix --dry-run", () => {
  const FILES = {
    "src/point.h": TWICE_WRONG,
    "src/größe 1.h": Buffer.from(`// Größe\n${pool("A")}`.replaceAll("\n", "\r\n"), "latin1"),
    "src/short.h": `\uFEFF${pool("B").trimEnd()}`,
    "src/wide.h": Buffer.from(`\uFEFF${pool("C")}`, "utf16le"),
  };

  it.each(["check", "diff"])("of %s changes nothing, and prints the patch that --fix would apply", (command) => {
    const [dry, real] = [repository({}), repository({})];
    for (const repo of [dry, real]) repo.commit(FILES);
    const { status, stderr } = dry.shell(`cd src && ctorlint ${command} --fix --dry-run > ../.git/fixes.patch`);
    expect({ status, stderr }).toEqual({
      status: 1,
      stderr: expect.stringContaining("Would fix 5 findings in 4 files."),
    });
    expect(dry.git("status", "--porcelain")).toBe("");
    dry.git("apply", ".git/fixes.patch");
    expect(real.run(command, "--fix").status).toBe(0);
    for (const path of Object.keys(FILES)) expect(dry.read(path)).toEqual(real.read(path));
  });

  it("prints nothing where there is nothing to fix", () => {
    expect(workspace({ "a.h": mended(pool()) }).run("check", "--fix", "--dry-run")).toMatchObject({
      status: 0,
      stdout: "",
    });
  });
});

it.each([
  ["check --dry-run", "goes with --fix"],
  ["check --fix --dry-run --format json", "prints a patch"],
  ["check --rule uninit", 'Did you mean "uninitialized-member"?'],
  ["rules uninit", 'Did you mean "uninitialized-member"?'],
  ["rules CS8618", "It is a check of Roslyn"],
  ["rules VirtualCall", 'Did you mean "virtual-call"?'],
  ["check --fail-on advice", "Allowed choices"],
  ["diff --staged --head topic", "cannot be used with"],
  ["diff --staged --fix", "cannot go with --staged"],
  ["pr http://127.0.0.1/a/b/pull/1 --post --rule virtual-call", "cannot go with --rule"],
  ["pr http://127.0.0.1/a/b/pull/1 --or-annotate", "goes with --post"],
])("refuses `%s`", (command, message) => {
  expect(workspace().run(...command.split(" "))).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

it.each(["check", "diff"])("%s hints at a misspelt rule in a suppression", (command) => {
  const repo = repository({});
  const comments = "// ctorlint-ignore: virtual-call, self-init\n";
  repo.write({ "a.h": `${comments}const char* text = "ctorlint-ignore: other";\n`, "vendor/b.h": comments });
  expect(repo.run(command)).toMatchObject({
    status: 0,
    stderr: 'ctorlint: a.h:1: No rule is named "self-init". Did you mean "self-initialization"?\n',
  });
});

it("honours settings and suppressions as version 0.1.0 documented them", () => {
  const stored = (name) => readFileSync(`test/config/released/${name}`);
  const files = { [CONFIG]: stored("ctorlint.yml"), "legacy/old.h": pool("Old") };
  const source = String(stored("suppressions.h"));
  const space = workspace({ ...files, "a.h": source, "b.h": `// ctorlint-ignore-file\n${pool("Whole")}` });
  const found = () => space.places("check").filter((place) => place.endsWith("self-initialization"));
  expect(found()).toEqual(["a.h:6 self-initialization"]);
  expect(space.run("check").stderr).toBe("");
  space.write({ "a.h": source.replaceAll("ctorlint-ignore", "note") });
  expect(found()).toHaveLength(5);
});
