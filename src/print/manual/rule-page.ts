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
  return [`## Example in ${LANGUAGE_NAMES[language]}`, "Bad:", block(bad), "Good:", block(good)].join("\n\n");
}

function similarSection({ similar }: Rule): string {
  const tools = Object.entries(similar) as [keyof SimilarChecks, string[]][];
  const lines = tools.map(
    ([tool, checks]) => `- ${TOOL_NAMES[tool]}: ${checks.map((check) => `\`${check}\``).join(", ")}`,
  );
  return lines.length > 0
    ? `${lines.join("\n")}\n\nWhere the code suppresses one of these, this rule is silent too.`
    : "None is known in clang-tidy, cppcheck or Roslyn.";
}

export function rulePage(rule: Rule): string {
  const { name, severity, summary, why, silentOn, examples } = rule;
  const status =
    severity === "advice"
      ? `Advice, off by default. Switch it on with \`rules: { ${name}: advice }\``
      : `On by default, as ${severity === "error" ? "an error" : "a warning"}. Switch it off with \`rules: { ${name}: off }\``;
  const sections = [
    `# ${name}`,
    summary,
    `${languagesOf(rule)}. ${status} in \`.github/ctorlint.yml\`. Silence one line with \`// ctorlint-ignore: ${name}\`.`,
    `## Why it matters\n\n${why}`,
    ...(Object.entries(examples) as [Language, Example][]).map(exampleSection),
    `## Silent on\n\n${silentOn.map((text) => `- ${text}`).join("\n")}`,
    `## Like checks in other tools\n\n${similarSection(rule)}`,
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
    `## Advice\n\nOff until you ask for them, by name or with \`preset: all\`.\n\n${table(rules.filter(({ severity }) => severity === "advice"))}`,
  ].join("\n\n");
}

export function ruleIndex(rules: readonly Rule[]): string {
  const note = "`npm run generate` writes these pages from the rules' own files.";
  return `# Rules\n\n${note}\n\n${ruleTables(rules, (name) => `${name}.md`)}\n`;
}
