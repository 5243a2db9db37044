/** The pages of a running App. */
import type { Rule } from "../../../analyzers/rule.ts";
import { RULES } from "../../../analyzers/rules/index.ts";
import { nearestName } from "../../config/nearest.ts";
import { RULE_NAMES } from "../../config/rule-names.ts";
import { rulePage, ruleTables } from "../manual/rule-page.ts";
import { layout } from "./layout.ts";
import { renderMarkdown } from "./markdown.ts";

export { homeHtml } from "./home.ts";
export { styleSheet } from "./layout.ts";

export function ruleIndexHtml(): string {
  return layout("Rules · ctorlint", "../", renderMarkdown(`# Rules\n\n${ruleTables(RULES, (name) => name)}`));
}

export function ruleHtml(rule: Rule): string {
  return layout(`${rule.name} · ctorlint`, "../", renderMarkdown(rulePage(rule)));
}

export function unknownRuleHtml(name: string): string {
  const nearest = nearestName(name, RULE_NAMES);
  const advice = nearest ? `Did you mean [${nearest}](${nearest})?` : "See [the list of rules](./).";
  return layout("No such rule · ctorlint", "../", renderMarkdown(`# No such rule\n\n${advice}`));
}
