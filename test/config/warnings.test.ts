import { expect, it } from "vitest";
import { suppressionHints } from "../../src/config/suppression-hints.ts";
import { misplacedSettings, patternWarnings } from "../../src/config/warnings.ts";

it.each([
  ["// ctorlint-ignore virtual-call", 'every rule, not only "virtual-call". Write "ctorlint-ignore: virtual-call".'],
  ["// ctorlint-ignore-file virtual-calls", 'Write "ctorlint-ignore-file: virtual-call".'],
  ["// ctorlint-ignore(virtual-call)", "silences every rule"],
  ['/* ctorlint-ignore: "virtual-call" */', "silences every rule"],
  ["// ctorlint-ignore: virtual-call self-assignment", 'Write "ctorlint-ignore: virtual-call, self-assignment".'],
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
  ["^legacy/.*$", "is a glob"],
])("names the pattern %j", (pattern, advice) => {
  expect(patternWarnings([pattern])).toEqual([expect.stringContaining(advice)]);
});

it("has nothing against a glob, or an escape in one", () => {
  expect(patternWarnings(["legacy/**", "!a.h", "/src/.*", "a\\[1\\].h", "\\!b.h"])).toEqual([]);
});

it("names the files that look like the settings and are not read", () => {
  const unread = [".ctorlint.yml", "ctorlint.yaml", ".ctorlintrc", ".github/Ctorlint.yml", ".github/ctorlint.yaml"];
  const others = [".github/ctorlint.yml", ".github/workflows/ctorlint.yml", "ctorlint", "ctorlint.schema.json"];
  expect(misplacedSettings([...unread, ...others]).map((warning) => warning.split(" ")[0])).toEqual(unread);
  expect(misplacedSettings([".github/ctorlint.yaml"])).toEqual([]);
});
