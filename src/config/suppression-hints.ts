/** Finds suppression comments that do not do what their author meant. They keep the meaning that they have. */
import { nearestName } from "./nearest.ts";
import { noSuchRule, RULE_NAMES } from "./rule-names.ts";

/** Its groups are the marker, its list of rules, and a word like a rule's name that follows either. */
const SUPPRESSION =
  /\b(ctorlint-ignore(?:-file)?)(?![\w-])(?:\s*:\s*([\w-]+(?:\s*,\s*[\w-]+)*))?(?:[^\w\n]{1,4}(\w+[-_][\w-]+))?/g;
/** As other linters spell theirs. */
const FOREIGN_MARKER = /\bctorlint[-_: ]{1,2}(?:ignore|disable|suppress)[\w-]*/gi;
const MAX_LINE = 2000;
const MAX_HINTS = 5;

function hintsAt([, marker, list, after]: RegExpMatchArray): string[] {
  const names = list?.split(",").map((name) => name.trim()) ?? [];
  const hints = names.filter((name) => !RULE_NAMES.includes(name)).map(noSuchRule);
  const meant = after && nearestName(after, RULE_NAMES);
  if (!meant) return hints;
  // More names may follow, so the advice must hold for them too.
  const fault = list
    ? `does not silence "${meant}". Put commas between the names`
    : "silences every rule. To silence only some, put a colon before their names";
  return [...hints, `This comment ${fault}, as in "${marker}: ${[...names, meant].join(", ")}".`];
}

export function suppressionHints(line: string): string[] {
  const text = line.slice(0, MAX_LINE);
  const foreign = [...text.matchAll(FOREIGN_MARKER)]
    .filter(([marker]) => !/^ctorlint-ignore(-file)?$|^ctorlint \w+[sd]$/.test(marker))
    .map(([marker]) => `"${marker.slice(0, 80)}" silences nothing. Write "ctorlint-ignore".`);
  return [...[...text.matchAll(SUPPRESSION)].flatMap(hintsAt), ...foreign].slice(0, MAX_HINTS);
}
