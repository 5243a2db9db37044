import { expect, it } from "vitest";
import { readSettings } from "../../src/config/parse.ts";
import { suppressionHints } from "../../src/config/suppression-hints.ts";
import { misplacedSettings, patternWarnings } from "../../src/config/warnings.ts";

it.each([
  ["// ctorlint-ignore virtual-call", 'a colon before their names, as in "ctorlint-ignore: virtual-call".'],
  ["// ctorlint-ignore virtual_call", "silences every rule"],
  ["// ctorlint-ignore-file virtual-calls", 'as in "ctorlint-ignore-file: virtual-call".'],
  ["// ctorlint-ignore(virtual-call)", "silences every rule"],
  ['/* ctorlint-ignore: "virtual-call" */', "silences every rule"],
  ["// ctorlint-ignore: virtual-call self-assignment", 'as in "ctorlint-ignore: virtual-call, self-assignment".'],
  ["// ctorlint-ignore: CS8618", "a check of Roslyn"],
  ["// ctorlint-ignore-next-line", "silences nothing"],
  ["// ctorlint: disable=virtual-call", "silences nothing"],
])("names the mistake in %s", (comment, hint) => {
  expect(suppressionHints(comment)).toEqual([expect.stringContaining(hint)]);
});

it.each([
  "// ctorlint-ignore",
  "// ctorlint-ignore because the caller sets it",
  "// ctorlint-ignore: virtual-call, self-assignment -- well-known idiom",
  "// ctorlint ignores this file",
])("has nothing against %s", (comment) => {
  expect(suppressionHints(comment)).toEqual([]);
});

it.each([
  ["legacy\\**", 'write "legacy/**"'],
  ["!src\\old\\", 'write "!src/old/"'],
  ["src\test", 'write "src/test"'],
  ["C:/work/legacy", "top of the repository"],
  ["legacy, samples", "as a list"],
  ["^legacy/.*$", "is a glob"],
])("names the pattern %j", (pattern, advice) => {
  expect(patternWarnings([pattern])).toEqual([expect.stringContaining(advice)]);
});

it("has nothing against a glob, or an escape in one", () => {
  expect(patternWarnings(["legacy/**", "!a.h", "{a, b}.h", "/src/.*", "a\\[1\\].h", "\\!b.h"])).toEqual([]);
});

it.each([
  ["rules: { virtual-call:off }", "a space after the colon"],
  ["rules:\n  virtual-call:\n", "has no value"],
])("opens %j, and says that the rule is not set", (text, advice) => {
  expect(readSettings(Buffer.from(text), "c.yml")).toMatchObject({
    problems: [],
    warnings: [expect.stringContaining(advice)],
  });
});

it("names the files that look like the settings and are not read", () => {
  const unread = [".ctorlint.yml", "ctorlint.yaml", ".ctorlintrc", ".github/Ctorlint.yml", ".github/ctorlint.yaml"];
  const others = [".github/ctorlint.yml", ".github/workflows/ctorlint.yml", "ctorlint", "ctorlint.schema.json"];
  expect(misplacedSettings([...unread, ...others]).map((warning) => warning.split(" ")[0])).toEqual(unread);
  expect(misplacedSettings([".github/ctorlint.yaml"])).toEqual([]);
});
