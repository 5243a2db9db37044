/** Workflow commands, which GitHub Actions shows beside the lines of a pull request. */
import { groupBy } from "../../../analyzers/collections.ts";
import type { Severity } from "../../../analyzers/rule.ts";
import type { Placed, Result } from "../../review/result.ts";
import { formatMarkdown } from "../markdown/report.ts";
import { codeBlock, counted, paragraphs } from "../markdown/text.ts";
import { omissionsOf } from "../omissions.ts";
import { printable } from "../terminal/printable.ts";
import { formatTotals } from "../terminal/text.ts";

/** Of errors, of warnings and of notices, in one step. */
const SHOWN_PER_KIND = 10;
const MOST_NAMED = 30;
/** GitHub takes 1 MiB. */
const MAX_SUMMARY_BYTES = 1_000_000;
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

function beyondLimit({ findings }: Result): Placed[] {
  // The notice that names these takes one place itself.
  const shown = (severity: Severity): number => SHOWN_PER_KIND - Number(severity === "advice");
  return [...groupBy(findings, ({ severity }) => severity)].flatMap(([severity, all]) => all.slice(shown(severity)));
}

function briefly({ path, line, message, rule }: Placed): string {
  return `${path}:${line}: ${message} [${rule}]`;
}

/** It goes first, so that it is itself shown. */
function overflowNotice(result: Result): string[] {
  const hidden = beyondLimit(result);
  if (hidden.length === 0) return [];
  const title = `ctorlint (${counted(hidden.length, "more finding")})`;
  const lead = `GitHub shows ${SHOWN_PER_KIND} annotations of a kind. The job's summary and its log have every finding.`;
  return [command("notice", { title }, [lead, ...hidden.slice(0, MOST_NAMED).map(briefly)].join("\n"))];
}

export function formatAnnotations(result: Result): string {
  const omissions = omissionsOf(result).map(({ path, line, text }) =>
    command("notice", { file: path, line, title: "ctorlint (not analysed)" }, text),
  );
  return [...overflowNotice(result), ...result.findings.map(annotate), ...omissions, formatTotals(result)].join("\n");
}

/** The report for a job's summary. GitHub drops one that is too large, so a long one gives each finding a line. */
export function formatJobSummary(result: Result): string {
  const full = formatMarkdown(result);
  if (Buffer.byteLength(full) <= MAX_SUMMARY_BYTES) return full;
  let bytesLeft = MAX_SUMMARY_BYTES;
  const lines = [...result.findings.map(briefly), ...omissionsOf(result).map(({ text }) => text)];
  const shown = lines.filter((line) => {
    bytesLeft -= Buffer.byteLength(line) + 1;
    return bytesLeft >= 0;
  });
  const rest = shown.length < lines.length ? `The step's log has ${lines.length - shown.length} more.` : undefined;
  return `${paragraphs("## ctorlint", formatTotals(result), codeBlock("text", shown), rest)}\n`;
}
