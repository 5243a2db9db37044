/** What to tell someone who names a rule that does not exist. */
import type { Rule, SimilarChecks } from "../../analyzers/rule.ts";
import { RULES } from "../../analyzers/rules/index.ts";
import { nearestName } from "./nearest.ts";

export const RULE_NAMES = RULES.map(({ name }) => name);

export const TOOL_NAMES: Record<keyof SimilarChecks, string> = {
  clangTidy: "clang-tidy",
  cppcheck: "cppcheck",
  roslyn: "Roslyn",
};

/** Continues a sentence that says that there is no such rule. */
export function ruleAdvice(name: string): string {
  for (const [tool, toolName] of Object.entries(TOOL_NAMES) as [keyof SimilarChecks, string][]) {
    const isLike = ({ similar }: Rule): boolean =>
      !!similar[tool]?.some((id) => id.toLowerCase() === name.toLowerCase());
    const alike = RULES.filter(isLike).map((rule) => `"${rule.name}"`);
    if (alike.length > 0) return `It is a check of ${toolName}. For the same mistake see ${alike.join(", ")}.`;
  }
  const nearest = nearestName(name, RULE_NAMES);
  return nearest ? `Did you mean "${nearest}"?` : '"ctorlint rules" lists them.';
}

export function noSuchRule(name: string): string {
  return `No rule is named "${name.slice(0, 80)}". ${ruleAdvice(name)}`;
}
