import { RULES } from "../analyzers/rules/index.ts";
import { jsonSchema } from "../src/config/schema.ts";
import { ruleIndex, rulePage } from "../src/print/manual/rule-page.ts";

/** The files that are made from the source, by path. */
export function generatedFiles(): Map<string, string> {
  const pages = RULES.map((rule): [string, string] => [`docs/rules/${rule.name}.md`, rulePage(rule)]);
  return new Map([...pages, ["docs/rules/README.md", ruleIndex(RULES)], ["ctorlint.schema.json", jsonSchema()]]);
}
