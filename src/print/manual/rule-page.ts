/** A rule's documentation, made from the rule's own file. */
import type { Language } from "../../../analyzers/language.ts";
import type { Example, Rule, SimilarChecks } from "../../../analyzers/rule.ts";
import { TOOL_NAMES } from "../../config/rule-names.ts";

const LANGUAGE_NAMES: Record<Language, string> = { cpp: "C++", csharp: "C#" };

export function languagesOf({ examples }: Rule): string {
  return (Object.keys(examples) as Language[]).map((language) => LANGUAGE_NAMES[language]).join(", ");
}

function exampleSection([language, { bad, good }]: [Language, Example]): string {
  const block = (text: string): string => `\`\`\`${language}\n${text}\n\`\`\``;
  return [
    `## Example in ${LANGUAGE_NAMES[language]}`,
    "This is reported:",
    block(bad),
    "This is not:",
    block(good),
  ].join("\n\n");
}

function similarSection({ similar }: Rule): string {
  const tools = Object.entries(similar) as [keyof SimilarChecks, string[]][];
  const lines = tools.map(
    ([tool, checks]) => `- ${TOOL_NAMES[tool]}: ${checks.map((check) => `\`${check}\``).join(", ")}`,
  );
  return lines.length > 0
    ? `${lines.join("\n")}\n\nWhere your code already suppresses one of these checks, this rule is silent too.`
    : "We know of none in clang-tidy, cppcheck or Roslyn.";
}

function statusOf(rule: Rule): string {
  const languages = languagesOf(rule).replace(", ", " and ");
  if (rule.severity === "advice") return `This rule gives advice on ${languages}, and is off by default.`;
  return `This rule checks ${languages}. It is on by default, as ${rule.severity === "error" ? "an error" : "a warning"}.`;
}

function switchingSection({ name, severity }: Rule): string {
  const [verb, level] = severity === "advice" ? ["on", "advice"] : ["off", "off"];
  return [
    `## Switching it ${verb}`,
    `To switch the rule ${verb}, put \`rules: { ${name}: ${level} }\` in \`.github/ctorlint.yml\`.`,
    `To silence one finding, write \`// ctorlint-ignore: ${name}\` on its line or on the line above.`,
  ].join("\n\n");
}

export function rulePage(rule: Rule): string {
  const { name, summary, why, silentOn, examples } = rule;
  const sections = [
    `# ${name}`,
    summary,
    statusOf(rule),
    `## Why it matters\n\n${why}`,
    ...(Object.entries(examples) as [Language, Example][]).map(exampleSection),
    `## When it is silent\n\nThe rule does not report:\n\n${silentOn.map((text) => `- ${text}`).join("\n")}`,
    switchingSection(rule),
    `## Similar checks in other tools\n\n${similarSection(rule)}`,
  ];
  return `${sections.join("\n\n")}\n`;
}

/** The rules that are on by default, and the advice. `pageOf` gives the address of a rule's page. */
export function ruleTables(rules: readonly Rule[], pageOf: (name: string) => string): string {
  const table = (listed: readonly Rule[]): string => {
    const rows = listed.map(
      (rule) => `| [${rule.name}](${pageOf(rule.name)}) | ${rule.severity} | ${languagesOf(rule)} | ${rule.summary} |`,
    );
    return ["| Rule | Severity | Languages | Finds |", "|---|---|---|---|", ...rows.sort()].join("\n");
  };
  return [
    `## On by default\n\n${table(rules.filter(({ severity }) => severity !== "advice"))}`,
    `## Advice\n\nThese rules are about style, and are off until you ask for them by name or with \`preset: all\`.\n\n${table(rules.filter(({ severity }) => severity === "advice"))}`,
  ].join("\n\n");
}

export function ruleIndex(rules: readonly Rule[]): string {
  const note =
    "An error is a mistake that the code proves, and a warning is a likely one. [Configuration](../configuration.md) " +
    "shows how to switch a rule on or off. `npm run generate` writes these pages from the rules' own files.";
  return `# Rules\n\n${note}\n\n${ruleTables(rules, (name) => `${name}.md`)}\n`;
}
