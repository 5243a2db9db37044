import { RULES } from "../../analyzers/rules/index.ts";
import { nearestName } from "./nearest.ts";

const NAMES = RULES.map(({ name }) => name);
const LIST_OF_RULES = /\bctorlint-ignore(?:-file)?\s*:\s*([\w-]+(?:\s*,\s*[\w-]+)*)/g;
const MAX_LINE = 2000;
const MAX_HINTS = 5;

export function noSuchRule(name: string): string {
  return `No rule is named "${name.slice(0, 80)}". Did you mean "${nearestName(name, NAMES)}"?`;
}

/** A hint for each name in a line's `ctorlint-ignore:` that silences nothing, because no rule has it. */
export function misspeltRules(line: string): string[] {
  return [...line.slice(0, MAX_LINE).matchAll(LIST_OF_RULES)]
    .flatMap(([, list = ""]) => list.split(",").map((name) => name.trim()))
    .filter((name) => !NAMES.includes(name))
    .slice(0, MAX_HINTS)
    .map(noSuchRule);
}
