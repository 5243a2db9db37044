import { appendFileSync, chmodSync, existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { UserError } from "../errors.ts";
import { causeOf, overwrite } from "../files/disk.ts";

const ENV_FILE = ".env";
const OWNER_ONLY = 0o600;

/** Sets variables in `.env`, and keeps its other lines. With none, it only proves that the file can be written. */
export function saveToEnvFile(values: Record<string, string>): void {
  try {
    if (!existsSync(ENV_FILE)) appendFileSync(ENV_FILE, "", { mode: OWNER_ONLY });
    const old = readFileSync(ENV_FILE);
    const isReplaced = (line: string): boolean =>
      Object.hasOwn(values, /^\s*(?:export\s+)?(\w+)\s*=/.exec(line)?.[1] ?? "");
    const kept = old
      .toString("latin1")
      .split(/(?<=\n)/)
      .filter((line) => !isReplaced(line))
      .join("");
    const added = Object.entries(values).map(([name, value]) => `${name}=${quoted(value)}\n`);
    const separator = /[^\n]$/.test(kept) ? "\n" : "";
    if (values.PRIVATE_KEY) chmodSync(ENV_FILE, OWNER_ONLY);
    overwrite(ENV_FILE, old, Buffer.concat([Buffer.from(kept + separator, "latin1"), Buffer.from(added.join(""))]));
  } catch (error) {
    throw new UserError(`Cannot write ${resolve(ENV_FILE)}: ${causeOf(error)}.`);
  }
}

/** The format has no escape but `\n`, and that only between double quotes. */
function quoted(value: string): string {
  if (/^[\w./:+=-]*$/.test(value)) return value;
  if (value.includes("\n")) return `"${value.replace(/\r?\n/g, "\\n")}"`;
  const quote = ["'", "`", '"'].find((each) => !value.includes(each));
  if (!quote) throw new Error("a value holds every kind of quote");
  return quote + value + quote;
}
