import { closest } from "fastest-levenshtein";
import { parseDocument } from "yaml";
import { z } from "zod";
import { UserError } from "../errors.ts";
import { decode, normalize } from "../files/encoding.ts";
import { configSchema, type Settings } from "./schema.ts";

export class ConfigError extends UserError {}

const NO = /^(off|false|no)$/i;
const YES = /^(on|true|yes)$/i;

function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Reads the spellings that people use for the same thing as one. A key with no value counts as absent. */
function canonical(key: string, value: unknown): unknown {
  if (isMapping(value)) {
    const entries = Object.entries(value).filter(
      ([name, inner]) => inner !== null || (key === "" && !(name in configSchema.shape)),
    );
    return Object.fromEntries(
      entries.map(([name, inner]) => [name, canonical(key === "rules" ? "rule" : name, inner)]),
    );
  }
  const word = typeof value === "string" || typeof value === "boolean" ? String(value) : undefined;
  if (word === undefined) return value;
  if (key === "rule") return NO.test(word) ? "off" : word.toLowerCase();
  if (key === "failOn") return NO.test(word) ? "never" : word.toLowerCase();
  if (key === "drafts") return NO.test(word) ? false : YES.test(word) || value;
  return key === "preset" ? word.toLowerCase() : key === "ignore" ? [value] : value;
}

function keysAt(path: readonly PropertyKey[]): string[] {
  const section = path.length === 0 ? configSchema : configSchema.shape[path[0] as keyof Settings].unwrap();
  return section instanceof z.ZodObject ? Object.keys(section.shape) : [];
}

function describe(issue: z.core.$ZodIssue): string[] {
  const place = issue.path.length > 0 ? `"${issue.path.join(".")}"` : "The file";
  if (issue.code === "unrecognized_keys") {
    const noun = issue.path[0] === "rules" ? "rule" : "key";
    return issue.keys.map((key) => `Unknown ${noun} "${key}". Did you mean "${closest(key, keysAt(issue.path))}"?`);
  }
  const given = `${place} is ${JSON.stringify(issue.input)?.slice(0, 80)}`;
  if (issue.code === "invalid_value") {
    const choices = issue.values.filter((value) => typeof value === "string");
    const nearest = YES.test(String(issue.input)) ? "warning" : closest(String(issue.input), choices);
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

function readYaml(content: Uint8Array, name: string): unknown {
  const decoded = decode(content);
  if (!decoded) throw new ConfigError(`${name} is not a text file.`);
  try {
    const document = parseDocument(normalize(decoded.text), { merge: true });
    if (document.errors[0]) throw document.errors[0];
    return document.toJS() ?? {};
  } catch (error) {
    throw new ConfigError(`${name} is not valid YAML: ${(error as Error).message.split("\n")[0]?.replace(/:$/, "")}`);
  }
}

/** `name` is how messages refer to the file. */
export function parseSettings(content: Uint8Array, name: string): Settings {
  const result = configSchema.safeParse(canonical("", readYaml(content, name)), { reportInput: true });
  if (result.success) return result.data;
  throw new ConfigError(
    result.error.issues
      .flatMap(describe)
      .map((problem) => `${name}: ${problem}`)
      .join("\n"),
  );
}
