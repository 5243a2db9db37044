import { closest } from "fastest-levenshtein";
import type { Rule } from "../../analyzers/rule.ts";
import { RULES } from "../../analyzers/rules/index.ts";
import { UserError } from "../errors.ts";
import { languagesOf, rulePage } from "../print/manual/rule-page.ts";

function list(): string {
  const width = Math.max(...RULES.map(({ name }) => name.length));
  const row = (rule: Rule): string =>
    [rule.name.padEnd(width), rule.severity.padEnd(7), languagesOf(rule).padEnd(7), rule.summary].join("  ");
  return RULES.map(row).join("\n");
}

function explain(name: string): string {
  const rule = RULES.find((each) => each.name === name);
  if (!rule)
    throw new UserError(
      `No rule is named "${name}". Did you mean "${closest(
        name,
        RULES.map((each) => each.name),
      )}"?`,
    );
  return rulePage(rule).trimEnd();
}

export function rules(name: string | undefined): void {
  process.stdout.write(`${name === undefined ? list() : explain(name)}\n`);
}
