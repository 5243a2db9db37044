import type { z } from "zod";
import { UserError } from "../errors.ts";
import { decode, normalize } from "../files/encoding.ts";
import { describeAll, keyMeantBy, YES } from "./problems.ts";
import { configSchema, type Settings } from "./schema.ts";
import { patternWarnings, ruleWarnings } from "./warnings.ts";
import { isMapping, type Mapping, readYaml } from "./yaml.ts";

export class ConfigError extends UserError {}

const NO = /^(off|false|no)$/i;
const MAX_PASSES = 4;
const MAX_LINES_SEARCHED = 5000;
/** The word that starts a line, where a key would stand. */
const FIRST_WORD = /^[\s"'{-]{0,40}([\w-]{4,30})/;

export interface ReadSettings {
  /** Every key and entry that is valid. */
  settings: Settings;
  /** One line of plain text each, which names the file and may quote it. */
  problems: string[];
  /** What is allowed, but does nothing. */
  warnings?: string[];
  /** A problem may have cost the file its `failOn`, or the `_extends` that leads to one. */
  mayHideFailOn: boolean;
}

/** Reads the spellings that people use for the same thing as one. */
function canonicalValue(key: string, value: unknown): unknown {
  if (Array.isArray(value)) return [...value];
  const word = typeof value === "string" || typeof value === "boolean" ? String(value) : undefined;
  if (word === undefined) return value;
  if (key === "rule") return NO.test(word) ? "off" : word.toLowerCase();
  if (key === "maxComments") return /^\d+$/.test(word) ? Number(word) : value;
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

/** Takes out of the file what the issues speak of. */
function dropInvalid(file: Mapping, issues: readonly z.core.$ZodIssue[]): void {
  for (const issue of issues) {
    const paths = issue.code === "unrecognized_keys" ? issue.keys.map((key) => [...issue.path, key]) : [issue.path];
    for (const [key, entry] of paths as [string, string?][]) {
      if (entry === undefined) delete file[key];
      else delete (file[key] as Mapping | undefined)?.[entry];
    }
  }
  // Closes the holes in the list.
  if (Array.isArray(file.ignore)) file.ignore = file.ignore.flat(0);
}

function validate(value: unknown): Pick<ReadSettings, "settings" | "problems"> {
  const file = isMapping(value) ? canonical(value) : value;
  const issues: z.core.$ZodIssue[] = [];
  for (let pass = 1; ; pass++) {
    const { data, error } = configSchema.safeParse(file, { reportInput: true });
    for (const issue of error?.issues ?? []) issues.push(issue);
    if (!error || !isMapping(file) || pass === MAX_PASSES)
      return { settings: data ?? {}, problems: describeAll(issues) };
    // One mistake can hide another.
    dropInvalid(file, error.issues);
  }
}

/** Whether the text, outside its comments, speaks of a key in any spelling. */
function hasTraceOf(key: string, spelling: RegExp, text: string): boolean {
  const lines = text.split("\n").map((line) => line.split(/(?:^|\s)#/, 1)[0] ?? "");
  const firstWords = lines.slice(0, MAX_LINES_SEARCHED).flatMap((line) => FIRST_WORD.exec(line)?.[1] ?? []);
  return lines.some((line) => spelling.test(line)) || firstWords.some((word) => keyMeantBy(word) === key);
}

function mayHideFailOn({ failOn, _extends }: Settings, text: string): boolean {
  if (failOn !== undefined) return false;
  return hasTraceOf("failOn", /fail.?on/i, text) || (!_extends && hasTraceOf("_extends", /extends/i, text));
}

/** Never throws: a mistake costs only the key or entry that it is in. `name` is how problems refer to the file. */
export function readSettings(content: Uint8Array, name: string): ReadSettings {
  const decoded = decode(content);
  if (!decoded) return { settings: {}, problems: [`${name} is not a text file.`], mayHideFailOn: true };
  // Old editors end a line with a lone CR, and a file with Ctrl-Z.
  const text = normalize(decoded.text).replaceAll("\r", "\n").replaceAll("\u001A", "");
  const { value, problem } = readYaml(text);
  const { settings, problems } = validate(value);
  const all = [...(problem ? [`${name} ${problem}`] : []), ...problems.map((each) => `${name}: ${each}`)];
  const rules = isMapping(value) && isMapping(value.rules) ? value.rules : {};
  const warnings = [...patternWarnings(settings.ignore ?? []), ...ruleWarnings(rules)];
  return { settings, problems: all, warnings, mayHideFailOn: all.length > 0 && mayHideFailOn(settings, text) };
}

/** Refuses a file that has any problem. */
export function parseSettings(content: Uint8Array, name: string, warn?: (warnings: string[]) => void): Settings {
  const { settings, problems, warnings = [] } = readSettings(content, name);
  if (problems.length > 0) throw new ConfigError(problems.join("\n"));
  warn?.(warnings.map((warning) => `${name}: ${warning}`));
  return settings;
}
