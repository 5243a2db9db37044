import type { Rule } from "../../analyzers/rule.ts";
import { RULES } from "../../analyzers/rules/index.ts";
import type { Config } from "../config/config.ts";
import { noSuchRule } from "../config/rule-names.ts";
import { UserError } from "../errors.ts";
import { languagesOf, rulePage } from "../print/manual/rule-page.ts";
import { writeOutput } from "./streams.ts";

function list(): string {
  const width = Math.max(...RULES.map(({ name }) => name.length));
  const row = (rule: Rule): string =>
    [rule.name.padEnd(width), rule.severity.padEnd(7), languagesOf(rule).padEnd(7), rule.summary].join("  ");
  return RULES.map(row).join("\n");
}

function ruleNamed(name: string): Rule {
  const rule = RULES.find((each) => each.name === name);
  if (!rule) throw new UserError(noSuchRule(name));
  return rule;
}

export function rules(name: string | undefined): Promise<void> {
  return writeOutput(`${name === undefined ? list() : rulePage(ruleNamed(name)).trimEnd()}\n`);
}

/** Switches the named rules on, at the severity that the settings give them, and the others off. */
export function onlyRules(names: readonly string[]): (levels: Config["rules"]) => Config["rules"] {
  const wanted = new Set(names.map(ruleNamed));
  return (levels) =>
    Object.fromEntries(
      RULES.map((rule) => {
        const level = levels[rule.name] ?? "off";
        return [rule.name, wanted.has(rule) ? (level === "off" ? rule.severity : level) : "off"];
      }),
    );
}
