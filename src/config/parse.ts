import { z } from "zod";
import { UserError } from "../errors.ts";
import { decode, normalize } from "../files/encoding.ts";
import { MAX_PATTERNS } from "./limits.ts";
import { nearestName } from "./nearest.ts";
import { configSchema, type Settings } from "./schema.ts";
import { isMapping, type Mapping, readYaml } from "./yaml.ts";

export class ConfigError extends UserError {}

const NO = /^(off|false|no)$/i;
const YES = /^(on|true|yes)$/i;
const MAX_PROBLEMS = 20;
const MAX_PASSES = 4;
const MAX_QUOTED = 80;

export interface ReadSettings {
  /** Every key and entry that is valid. */
  settings: Settings;
  /** One line of plain text each, which names the file and may quote it. */
  problems: string[];
}

/** Reads the spellings that people use for the same thing as one. */
function canonicalValue(key: string, value: unknown): unknown {
  if (Array.isArray(value)) return [...value];
  const word = typeof value === "string" || typeof value === "boolean" ? String(value) : undefined;
  if (word === undefined) return value;
  if (key === "rule") return NO.test(word) ? "off" : word.toLowerCase();
  if (key === "failOn") return NO.test(word) ? "never" : word.toLowerCase();
  if (key === "drafts" || key === "fixCheckbox") return NO.test(word) ? false : YES.test(word) || value;
  return key === "preset" ? word.toLowerCase() : key === "ignore" ? [value] : value;
}

/** A copy in which a key with no value is absent. */
function canonical(file: Mapping): Mapping {
  const section = (key: string, entries: Mapping): Mapping =>
    Object.fromEntries(
      Object.entries(entries)
        .filter(([, value]) => value !== null)
        .map(([name, value]) => [name, key === "rules" ? canonicalValue("rule", value) : value]),
    );
  return Object.fromEntries(
    Object.entries(file)
      .filter(([key, value]) => value !== null || !Object.hasOwn(configSchema.shape, key))
      .map(([key, value]) => [key, isMapping(value) ? section(key, value) : canonicalValue(key, value)]),
  );
}

/** The start of a value. Aliases can make the whole of it far longer than the file. */
function quoted(value: unknown): string {
  let parts = 0;
  const shorten = (_: string, part: unknown): unknown => {
    if (++parts > MAX_QUOTED) return undefined;
    return typeof part === "string" ? part.slice(0, MAX_QUOTED) : part;
  };
  return String(JSON.stringify(value, shorten)).slice(0, MAX_QUOTED);
}

function keysAt(path: readonly PropertyKey[]): string[] {
  const section = path.length === 0 ? configSchema : configSchema.shape[path[0] as keyof Settings].unwrap();
  return section instanceof z.ZodObject ? Object.keys(section.shape) : [];
}

function describe(issue: z.core.$ZodIssue): string[] {
  const place = issue.path.length > 0 ? `"${issue.path.join(".")}"` : "The file";
  if (issue.code === "unrecognized_keys") {
    const noun = issue.path[0] === "rules" ? "rule" : "key";
    return issue.keys
      .slice(0, MAX_PROBLEMS)
      .map((key) => `Unknown ${noun} ${quoted(key)}. Did you mean "${nearestName(key, keysAt(issue.path))}"?`);
  }
  const given = `${place} is ${quoted(issue.input)}`;
  if (issue.code === "invalid_value") {
    const choices = issue.values.filter((value) => typeof value === "string");
    const word = typeof issue.input === "object" ? "" : String(issue.input);
    const nearest = YES.test(word) ? "warning" : nearestName(word, choices);
    return [
      `${given}, but must be one of ${choices.join(", ")}.${choices.includes(nearest) ? ` Did you mean "${nearest}"?` : ""}`,
    ];
  }
  const kinds: Record<string, string> = {
    object: "a set of keys and values",
    array: "a list",
    boolean: "true or false",
    string: "text",
  };
  const wanted =
    issue.path[0] === "maxComments"
      ? "a whole number from 0 up"
      : issue.code === "invalid_type"
        ? kinds[issue.expected]
        : undefined;
  return [`${given}, but must be ${wanted ?? (issue.code === "too_small" ? "a glob" : issue.message)}.`];
}

function describeAll(issues: readonly z.core.$ZodIssue[]): string[] {
  const problems = issues.slice(0, MAX_PROBLEMS).flatMap(describe).slice(0, MAX_PROBLEMS);
  const count = issues.reduce((sum, issue) => sum + (issue.code === "unrecognized_keys" ? issue.keys.length : 1), 0);
  return count > problems.length ? [...problems, `And ${count - problems.length} more.`] : problems;
}

/** Takes out of the file what the issues speak of. */
function dropInvalid(file: Mapping, issues: readonly z.core.$ZodIssue[]): void {
  for (const issue of issues) {
    if (issue.code === "too_big" && issue.path.length === 1 && Array.isArray(issue.input)) continue;
    const paths = issue.code === "unrecognized_keys" ? issue.keys.map((key) => [...issue.path, key]) : [issue.path];
    for (const [key, entry] of paths as [string, string?][]) {
      if (entry === undefined) delete file[key];
      else delete (file[key] as Mapping | undefined)?.[entry];
    }
  }
  // Closes the holes in the list, and keeps the start of one that is too long.
  if (Array.isArray(file.ignore)) file.ignore = file.ignore.flat(0).slice(0, MAX_PATTERNS);
}

function validate(value: unknown): ReadSettings {
  const file = isMapping(value) ? canonical(value) : value;
  const issues: z.core.$ZodIssue[] = [];
  for (let pass = 1; ; pass++) {
    const { data, error } = configSchema.safeParse(file, { reportInput: true });
    for (const issue of error?.issues ?? []) issues.push(issue);
    if (!error || !isMapping(file) || pass === MAX_PASSES)
      return { settings: data ?? {}, problems: describeAll(issues) };
    // One mistake can hide another, as a list that is too long hides those of its entries.
    dropInvalid(file, error.issues);
  }
}

/** Never throws: a mistake costs only the key or entry that it is in. `name` is how problems refer to the file. */
export function readSettings(content: Uint8Array, name: string): ReadSettings {
  const decoded = decode(content);
  if (!decoded) return { settings: {}, problems: [`${name} is not a text file.`] };
  // Old editors end a line with a lone CR, and a file with Ctrl-Z.
  const text = normalize(decoded.text).replaceAll("\r", "\n").replaceAll("\u001A", "");
  const { value, problem } = readYaml(text);
  const { settings, problems } = validate(value);
  return {
    settings,
    problems: [...(problem ? [`${name} ${problem}`] : []), ...problems.map((each) => `${name}: ${each}`)],
  };
}

/** Refuses a file that has any problem. */
export function parseSettings(content: Uint8Array, name: string): Settings {
  const { settings, problems } = readSettings(content, name);
  if (problems.length > 0) throw new ConfigError(problems.join("\n"));
  return settings;
}
