/** Says what is wrong with a setting, and what was probably meant. */
import { z } from "zod";
import { nearestName } from "./nearest.ts";
import { RULE_NAMES, ruleAdvice } from "./rule-names.ts";
import { configSchema, type Settings } from "./schema.ts";

export const YES = /^(on|true|yes)$/i;
const MAX_PROBLEMS = 20;
const MAX_QUOTED = 80;

/** What other tools call the same setting. */
const SYNONYMS: [RegExp, keyof Settings][] = [
  [/^(exclu|skip|ignor|paths?.?ignore)/i, "ignore"],
  [/^(checks?$|disable|enable|severit|linters?$)/i, "rules"],
  [/^(fail(?![a-z]{3})|warnings.?as.?errors)/i, "failOn"],
  [/^(limit|max)/i, "maxComments"],
  [/^naming/i, "memberNaming"],
];

const KINDS: Record<string, string> = {
  object: "a set of keys and values",
  array: "a list",
  boolean: "true or false",
  string: "text",
};

/** The start of a value. Aliases can make the whole of it far longer than the file. */
function quoted(value: unknown): string {
  let parts = 0;
  const shorten = (_: string, part: unknown): unknown => {
    if (++parts > MAX_QUOTED) return undefined;
    return typeof part === "string" ? part.slice(0, MAX_QUOTED) : part;
  };
  return String(JSON.stringify(value, shorten)).slice(0, MAX_QUOTED);
}

/** The key at the top of the file that a word probably stands for. */
export function keyMeantBy(word: string): string | undefined {
  return SYNONYMS.find(([pattern]) => pattern.test(word))?.[1] ?? nearestName(word, Object.keys(configSchema.shape));
}

function unknownKey(key: string, [parent]: readonly PropertyKey[]): string {
  if (parent === "rules") return `Unknown rule ${quoted(key)}. ${ruleAdvice(key)}`;
  if (RULE_NAMES.includes(key)) return `Unknown key ${quoted(key)}. A rule goes under "rules".`;
  const section = parent === undefined ? configSchema : configSchema.shape[parent as keyof Settings].unwrap();
  const keys = section instanceof z.ZodObject ? Object.keys(section.shape) : [];
  const meant = parent === undefined ? keyMeantBy(key) : nearestName(key, keys);
  return `Unknown key ${quoted(key)}. ${meant ? `Did you mean "${meant}"?` : `The keys are ${keys.join(", ")}.`}`;
}

function wantedBy(issue: z.core.$ZodIssue): string {
  if (issue.path[0] === "maxComments") return "a whole number from 0 up";
  // Without quotes, YAML takes `!legacy` for a tag on an empty value.
  if (issue.code === "too_small") return 'a glob. One that starts with "!" needs quotes';
  if (issue.path.join() === "rules") return 'a set of keys and values, such as "virtual-call: off"';
  return (issue.code === "invalid_type" && KINDS[issue.expected]) || issue.message;
}

function placeOf(path: readonly PropertyKey[]): string {
  const [key, entry] = path;
  if (key === undefined) return "The file";
  return typeof entry === "number" ? `Entry ${entry + 1} of "${String(key)}"` : `"${path.join(".")}"`;
}

function describe(issue: z.core.$ZodIssue): string[] {
  if (issue.code === "unrecognized_keys")
    return issue.keys.slice(0, MAX_PROBLEMS).map((key) => unknownKey(key, issue.path));
  const given = `${placeOf(issue.path)} is ${quoted(issue.input)}`;
  if (issue.code !== "invalid_value") return [`${given}, but must be ${wantedBy(issue)}.`];
  const choices = issue.values.filter((value) => typeof value === "string");
  const word = typeof issue.input === "object" ? "" : String(issue.input);
  const nearest = nearestName(YES.test(word) ? "warning" : word, choices);
  return [`${given}, but must be one of ${choices.join(", ")}.${nearest ? ` Did you mean "${nearest}"?` : ""}`];
}

export function describeAll(issues: readonly z.core.$ZodIssue[]): string[] {
  const problems = issues.slice(0, MAX_PROBLEMS).flatMap(describe).slice(0, MAX_PROBLEMS);
  const count = issues.reduce((sum, issue) => sum + (issue.code === "unrecognized_keys" ? issue.keys.length : 1), 0);
  return count > problems.length ? [...problems, `And ${count - problems.length} more.`] : problems;
}
