import { beforeAll, expect, it } from "vitest";
import { analyze } from "../../analyzers/analyze.ts";
import type { Finding } from "../../analyzers/finding.ts";
import type { RuleOptions } from "../../analyzers/rule.ts";
import { memberNaming } from "../../analyzers/rules/advice/member-naming.ts";
import { loadGrammar } from "../../analyzers/syntax/parser.ts";
import { wasm } from "../../src/files/assets.ts";

const FIELDS = "int m_width; int height_; int _depth;";

function findings(path: string, patterns: RuleOptions["memberNaming"]): Finding[] {
  const sources = { paths: () => [path], read: () => `class Box { ${FIELDS} };` };
  return analyze({ sources, targets: [{ path }], rules: [memberNaming], options: { memberNaming: patterns } });
}

beforeAll(async () => {
  await loadGrammar("cpp", wasm);
  await loadGrammar("csharp", wasm);
});

it.each([
  ["m_*", ["m_height", "m_depth"]],
  ["*_", ["width_", "depth_"]],
  ["_*", ["_width", "_height"]],
])("proposes a name for each field that is off the pattern %s", (pattern, names) => {
  const details = names.map((name) => expect.stringContaining(`Rename it to \`${name}\``));
  expect(findings("box.cpp", { cpp: pattern }).map(({ detail }) => detail)).toEqual(details);
  expect(findings("Box.cs", { csharp: pattern }).map(({ detail }) => detail)).toEqual(details);
});

it("does not apply one language's pattern to the other", () => {
  expect(findings("Box.cs", { cpp: "m_*" })).toEqual([]);
});
