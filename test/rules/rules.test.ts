import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { beforeAll, describe, expect, it } from "vitest";
import { cached } from "../../analyzers/collections.ts";
import type { Language } from "../../analyzers/language.ts";
import { RULES } from "../../analyzers/rules/index.ts";
import { loadGrammar } from "../../analyzers/syntax/parser.ts";
import { wasm } from "../../src/files/assets.ts";
import { labelOf } from "../../tools/cases/candidates.ts";
import { type Case, exampleCases, fileCases } from "../../tools/cases/read.ts";
import { compile, needCompiler, type Program } from "../support/compilers.ts";
import { byPosition, findingsOf, removesItsFinding, suggestionsOf } from "./outcome.ts";

const files = fileCases();
const examples = exampleCases();

function uselessSuggestions(tested: Case): string[] {
  return suggestionsOf(tested)
    .filter((suggestion) => !removesItsFinding(suggestion, tested))
    .map(({ diff }) => diff);
}

beforeAll(async () => {
  await loadGrammar("cpp", wasm);
  await loadGrammar("csharp", wasm);
});

for (const tested of files) {
  describe(tested.name, () => {
    it("has a finding on each marked line and on no other", () => {
      expect(findingsOf(tested).map(labelOf)).toEqual(tested.expected.toSorted(byPosition));
    });

    it("gets the recorded suggestions, and each removes its finding", () => {
      const diffs = suggestionsOf(tested).map(({ diff }) => diff);
      if (process.env.UPDATE_FIXES === "true") {
        if (diffs.length > 0) writeFileSync(tested.fixesPath, diffs.join(""));
        else rmSync(tested.fixesPath, { force: true });
      }
      const recorded = existsSync(tested.fixesPath) ? readFileSync(tested.fixesPath, "utf8") : "";
      expect(diffs.join(""), "if the change is meant, run with UPDATE_FIXES=true").toBe(recorded);
      expect(uselessSuggestions(tested), "suggestions that leave their finding").toEqual([]);
    });
  });
}

for (const { rule, bad, good } of examples) {
  it(`${bad.name} shows that rule alone`, () => {
    expect([...new Set(findingsOf(bad).map((finding) => finding.rule))]).toEqual([rule.name]);
    expect(uselessSuggestions(bad), "suggestions that leave their finding").toEqual([]);
  });

  it(`${good.name} has no finding`, () => {
    expect(findingsOf(good).map(labelOf)).toEqual([]);
  });
}

for (const rule of RULES) {
  it(`${rule.name} has a marked case in each of its languages`, () => {
    const marking = files.filter(({ expected }) => expected.some((label) => label.includes(` ${rule.name} `)));
    expect(new Set(marking.map(({ language }) => language))).toEqual(new Set(Object.keys(rule.examples)));
  });
}

describe("compiles, as written and after each suggestion:", () => {
  const compilable = [...files, ...examples.flatMap(({ bad, good }) => [bad, good])].filter((each) => each.compiles);
  const batches = new Map<Language, Promise<Map<Program, string[]>>>();
  const programsOf = (tested: Case): Program[] => [tested.program, ...suggestionsOf(tested).map(({ fixed }) => fixed)];

  for (const tested of compilable) {
    it(tested.name, async ({ task, skip }) => {
      const { language } = tested;
      needCompiler(language, skip);
      // The first test of a language compiles for all of those that the name filter has left.
      const failures = await cached(batches, language, () => {
        const selected = new Set(task.suite?.tasks.filter(({ mode }) => mode === "run").map(({ name }) => name));
        const batch = compilable.filter((each) => each.language === language && selected.has(each.name));
        return compile(language, batch.flatMap(programsOf));
      });
      expect(failures.get(tested.program) ?? [], "the case as written").toEqual([]);
      const broken = suggestionsOf(tested).flatMap(({ diff, fixed }) => {
        const errors = failures.get(fixed);
        return errors ? [diff + errors.join("\n")] : [];
      });
      expect(broken, "suggestions that do not compile").toEqual([]);
    });
  }
});
