import { closest } from "fastest-levenshtein";
import type { Language } from "../../analyzers/language.ts";
import type { Rule } from "../../analyzers/rule.ts";
import { RULES } from "../../analyzers/rules/index.ts";
import { UserError } from "../errors.ts";

const LANGUAGE_NAMES: Record<Language, string> = { cpp: "C++", csharp: "C#" };

function languagesOf({ examples }: Rule): string {
  return (Object.keys(examples) as Language[]).map((language) => LANGUAGE_NAMES[language]).join(", ");
}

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
  const examples = Object.values(rule.examples).flatMap(({ bad, good }) => [`Bad:\n\n${bad}`, `Good:\n\n${good}`]);
  const silent = `Silent on:\n${rule.silentOn.map((text) => `- ${text}`).join("\n")}`;
  return [`${rule.name} (${rule.severity}; ${languagesOf(rule)})`, rule.summary, rule.why, ...examples, silent].join(
    "\n\n",
  );
}

export function rules(name: string | undefined): void {
  process.stdout.write(`${name === undefined ? list() : explain(name)}\n`);
}
