/** Workflow commands, which GitHub Actions shows beside the lines of a pull request. */
import type { Severity } from "../../../analyzers/rule.ts";
import type { Placed, Result } from "../../review/result.ts";
import { omissionsOf } from "../omissions.ts";
import { printable } from "../terminal/printable.ts";
import { formatTotals } from "../terminal/text.ts";

const COMMANDS: Record<Severity, string> = { error: "error", warning: "warning", advice: "notice" };

function command(name: string, properties: Record<string, string | number | undefined>, message: string): string {
  const escaped = (text: string, special: RegExp): string => printable(text.replace(special, encodeURIComponent));
  const pairs = Object.entries(properties)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${escaped(String(value), /[%\r\n:,]/g)}`);
  return `::${name} ${pairs.join(",")}::${escaped(message, /[%\r\n]/g)}`;
}

/** The log shows the message alone, so it repeats the place. */
function annotate({ severity, path, line, endLine, column, rule, message, detail, related }: Placed): string {
  // GitHub takes a column only within one line.
  const col = line === endLine ? column : undefined;
  const places = related.map((place) => `${place.path}:${place.line}: ${place.message}`);
  const text = [`${path}:${line}:${column}: ${message}`, detail, ...places].join("\n");
  return command(COMMANDS[severity], { file: path, line, endLine, col, title: `ctorlint (${rule})` }, text);
}

export function formatAnnotations(result: Result): string {
  const omissions = omissionsOf(result).map(({ path, line, text }) =>
    command("notice", { file: path, line, title: "ctorlint (not analysed)" }, text),
  );
  return [...result.findings.map(annotate), ...omissions, formatTotals(result)].join("\n");
}
