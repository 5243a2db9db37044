/** The pages of a running App. */
import type { Rule } from "../../../analyzers/rule.ts";
import { RULES } from "../../../analyzers/rules/index.ts";
import { nearestName } from "../../config/nearest.ts";
import { manifest } from "../../files/assets.ts";
import { rulePage, ruleTables } from "../manual/rule-page.ts";
import { layout } from "./layout.ts";
import { escapeHtml, renderMarkdown } from "./markdown.ts";

export { styleSheet } from "./layout.ts";

export interface Home {
  /** Absent where GitHub did not answer. */
  installUrl: string | undefined;
  /** GitHub sent the reader here from an installation. */
  isAfterInstalling: boolean;
}

export function homeHtml({ installUrl, isAfterInstalling }: Home): string {
  const { version, description } = manifest();
  const parts = [
    "<h1>ctorlint</h1>",
    `<p>${escapeHtml(description)}. It needs no build and no configuration, comments only on what a pull request introduced, and offers the fix as a suggestion.</p>`,
    `<p role="status">Version ${escapeHtml(version)} is running.</p>`,
    isAfterInstalling ? "<p><strong>Installed.</strong> Look for its check on your open pull requests.</p>" : "",
    installUrl
      ? `<p><a role="button" href="${escapeHtml(installUrl)}">Install on GitHub</a></p>`
      : '<p role="alert">GitHub did not tell the address for installing. Reload this page to ask again.</p>',
    renderMarkdown(ruleTables(RULES, (name) => `rules/${name}`)),
  ];
  return layout("ctorlint", "./", parts.join("\n"));
}

export function ruleIndexHtml(): string {
  return layout("Rules · ctorlint", "../", renderMarkdown(`# Rules\n\n${ruleTables(RULES, (name) => name)}`));
}

export function ruleHtml(rule: Rule): string {
  return layout(`${rule.name} · ctorlint`, "../", renderMarkdown(rulePage(rule)));
}

export function unknownRuleHtml(name: string): string {
  const nearest = nearestName(
    name,
    RULES.map((rule) => rule.name),
  );
  return layout(
    "No such rule · ctorlint",
    "../",
    renderMarkdown(`# No such rule\n\nDid you mean [${nearest}](${nearest})?`),
  );
}
