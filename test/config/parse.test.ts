import { Ajv } from "ajv";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { parseSettings, readSettings } from "../../src/config/parse.ts";
import { jsonSchema } from "../../src/config/schema.ts";

const FULL = `preset: all
rules: { virtual-call: off, self-assignment: warning }
ignore: ["legacy/**"]
maxComments: 5
failOn: error
drafts: true
memberNaming: { cpp: "m_*", csharp: "_*" }
`;
const read = (text) => parseSettings(Buffer.from(text), "c.yml");

describe("a configuration file", () => {
  it.each([
    ["UTF-8", Buffer.from(FULL)],
    ["a BOM and CRLF", Buffer.from(`\uFEFF${FULL.replaceAll("\n", "\r\n")}`)],
    ["UTF-16", Buffer.from(`\uFEFF${FULL}`, "utf16le")],
    ["UTF-16 big-endian with no BOM", Buffer.from(FULL, "utf16le").swap16()],
    ["lone CRs", Buffer.from(`# Ours.\n${FULL}`.replaceAll("\n", "\r"))],
    ["doubled CRs and a closing Ctrl-Z", Buffer.from(`${FULL.replaceAll("\n", "\r\r\n")}\u001A`)],
    ["Shift-JIS", Buffer.from(`# \x95\x5c\x8e\x85\n${FULL}`, "latin1")],
  ])("reads the same in %s", (_, content) => {
    expect(parseSettings(content, "c.yml")).toEqual(parse(FULL));
  });

  it.each(["", "# Nothing yet.\n", "---\n", "rules:\nignore:\n"])("is empty as %j", (text) => {
    expect(read(text)).toEqual({});
  });

  it.each(["off", "Off", "OFF", "false", "False", "fALSE", '"off"'])("takes %s for off", (word) => {
    expect(read(`rules:\n  virtual-call: ${word}\ndrafts: ${word}`)).toEqual({
      rules: { "virtual-call": "off" },
      drafts: false,
    });
  });

  it("takes a number in quotes", () => {
    expect(read('maxComments: "5"')).toEqual({ maxComments: 5 });
  });

  it.each([
    ["maxComment: 3", 'Unknown key "maxComment". Did you mean "maxComments"?'],
    ["exclude: [a]", 'Unknown key "exclude". Did you mean "ignore"?'],
    ["fail-on: error", 'Did you mean "failOn"?'],
    ["extends: shared", 'Did you mean "_extends"?'],
    ["language: cpp", 'Unknown key "language". The keys are _extends, preset,'],
    ["virtual-call: off", 'A rule goes under "rules".'],
    ["rules: { CS8618: off }", /It is a check of Roslyn\. .*"uninitialized-member"/],
    ["rules: { CA1234: off }", 'Unknown rule "CA1234". "ctorlint rules" lists them.'],
    ['ignore: ["legacy\\**"]', 'separated by "/"'],
    ["rule:", 'Unknown key "rule". Did you mean "rules"?'],
    ["rules: { virtual-calls: off }", 'Unknown rule "virtual-calls". Did you mean "virtual-call"?'],
    ["memberNaming: { cp: m_* }", 'Unknown key "cp". Did you mean "cpp"?'],
    [
      "rules: { virtual-call: warn }",
      '"rules.virtual-call" is "warn", but must be one of off, advice, warning, error. Did you mean "warning"?',
    ],
    ["preset: recomended", 'Did you mean "recommended"?'],
    ["maxComments: -1", '"maxComments" is -1, but must be a whole number from 0 up.'],
    ["drafts: maybe", '"drafts" is "maybe", but must be true or false.'],
    ["memberNaming: { cpp: m_ }", "must be a name with one `*`"],
    ["- a", "The file is"],
    ["rules: [", "c.yml is not valid YAML"],
    ["ignore: [*.cs]", "c.yml is not valid YAML"],
  ])("explains %j", (text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});

describe("a file with a mistake", () => {
  const salvaged = (text) => readSettings(Buffer.from(text), "c.yml");

  it.each([
    ["rules: { virtual-calls: off, self-assignment: off }", { rules: { "self-assignment": "off" } }, "Unknown rule"],
    ["rules: { virtual-call: loud, self-assignment: off }", { rules: { "self-assignment": "off" } }, '"loud"'],
    ['ignore: [a, 3, "", b]', { ignore: ["a", "b"] }, 'Entry 2 of "ignore" is 3'],
    ["ignore:\n  - a\n  - !a/b.h", { ignore: ["a"] }, 'starts with "!" needs quotes'],
    ["memberNaming: { cpp: m_, csharp: _* }", { memberNaming: { csharp: "_*" } }, "memberNaming.cpp"],
    ["maxComments: many\n__proto__: 1\nconstructor:", {}, "whole number"],
    ["rules: [a]", {}, "a set of keys"],
    ["rules: {", {}, "not valid YAML"],
    ["ignore:\n  - a\n  - *.cs\n  - b", { ignore: ["a", "b"] }, "needs quotes"],
    ["rules:\n\tvirtual-call: off", { rules: { "virtual-call": "off" } }, "Tabs"],
    ["ignore: [a]\nignore: [b]", { ignore: ["a", "b"] }, "A key is repeated at line 2"],
    ["drafts: true\n  preset: all", { drafts: true }, "not valid YAML"],
    ["<<<<<<< HEAD\ndrafts: true\n=======\n>>>>>>> topic", { drafts: true }, "not valid YAML"],
  ])("keeps what is valid in %j", (text, kept, problem) => {
    const { settings, problems } = salvaged(`${text}\nfailOn: error\n`);
    expect(settings).toEqual({ ...kept, failOn: "error" });
    expect(problems.join("\n")).toContain(problem);
  });

  const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");
  it.each([
    ["aliases that multiply", `a0: &a0 [x]\n${lines(40, (n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`)}`, "expand"],
    [
      "merges that multiply",
      `a0: &a0 {x: 1}\n${lines(40, (n) => `a${n + 1}: &a${n + 1} {<<: [*a${n}, *a${n}]}`)}`,
      "expand",
    ],
    ["an alias of itself", "rules: &a { x: *a }", "expand"],
    ["a long text, often repeated", `preset: [&a ${"x".repeat(100_000)}${", *a".repeat(999)}]`, "one of"],
    ["deep nesting", `rules: ${"[".repeat(5000)}${"]".repeat(5000)}`, "not valid YAML"],
    ["thousands of wrong names", `rules:\n${lines(1500, (n) => `  r${n}: off`)}`, "And 1480 more."],
    ["a huge name", `? ${"k".repeat(100_000)}\n: 1`, "Unknown key"],
    ["a flood of brackets", `rules: ${"]".repeat(200_000)}`, "YAML tokens"],
    ["a huge size", `ignore:\n${lines(100_000, (n) => `  - a${n}`)}`, "larger than 1 MB"],
  ])("is brief about %s", (_, text, problem) => {
    const { settings, problems } = salvaged(`${text}\nfailOn: error\n`);
    expect(settings.failOn).toBe("error");
    expect(problems.join("\n")).toContain(problem);
    expect(problems.join("\n").length).toBeLessThan(4000);
  });
});

it.each([
  ["rules: [", false],
  ["# failOn: error\nignore: [failover/**", false],
  ["_extends: shared\nrules: [", false],
  ["- a list", false],
  ["failOn: [error", true],
  ["fial_on: [error", true],
  ["{ rules: [, fail-on: error }", true],
  ["_extends: [shared", true],
  ["failOn: eror", true],
])("knows whether the mistake in %j may hide failOn: %s", (text, mayHideFailOn) => {
  expect(readSettings(Buffer.from(text), "c.yml")).toMatchObject({ mayHideFailOn, problems: [expect.any(String)] });
});

it("always keeps a valid key, whatever stands beside it", () => {
  const key = fc.constantFrom("rules", "ignore", "memberNaming", "preset", "maxComments", "_extends", "__proto__", "x");
  fc.assert(
    fc.property(fc.array(fc.tuple(key, fc.jsonValue({ maxDepth: 3 }))), (entries) => {
      const text = entries.map(([name, value]) => `${name}: ${JSON.stringify(value)}\n`).join("");
      expect(readSettings(Buffer.from(`${text}failOn: error\n`), "c.yml").settings.failOn).toBe("error");
    }),
    { seed: 1, numRuns: 300 },
  );
});

it("follows aliases and merge keys", () => {
  expect(read("rules: { <<: { virtual-call: &quiet advice }, self-assignment: *quiet }")).toEqual({
    rules: { "virtual-call": "advice", "self-assignment": "advice" },
  });
});

it("has a JSON Schema that agrees with it", () => {
  const validate = new Ajv({ allowUnionTypes: true }).compile(JSON.parse(jsonSchema()));
  expect(validate(parse(FULL))).toBe(true);
  expect(validate({ rules: { "virtual-calls": "off" } })).toBe(false);
});
