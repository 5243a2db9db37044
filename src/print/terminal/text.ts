import colors from "picocolors";
import type { Severity } from "../../../analyzers/rule.ts";
import type { Placed, Result } from "../../review/result.ts";
import { counted } from "../markdown/text.ts";

const PAINT: Record<Severity, (text: string) => string> = {
  error: colors.red,
  warning: colors.yellow,
  advice: colors.cyan,
};
const MAX_FRAME_WIDTH = 200;

/** Control characters in a stranger's file must not reach the terminal. */
function printable(text: string): string {
  return text.replace(/(?!\t)\p{Cc}/gu, "\uFFFD");
}

function codeFrame({ line, column, sourceLine, severity }: Placed): string[] {
  const from = Math.max(0, column - MAX_FRAME_WIDTH / 2);
  const shown = printable(sourceLine.slice(from, from + MAX_FRAME_WIDTH));
  const offset = column - 1 - from;
  const width = /^[\p{L}\p{N}_]*/u.exec(shown.slice(offset))?.[0].length || 1;
  const marker = shown.slice(0, offset).replace(/[^\t]/gu, " ") + PAINT[severity]("^".repeat(width));
  return [`${colors.dim(`${line} |`)} ${shown}`, `${colors.dim(`${" ".repeat(String(line).length)} |`)} ${marker}`];
}

function fixAsDiff({ fix, replaced }: Placed): string[] {
  if (!fix) return [];
  const added = fix.replacement === "" ? [] : fix.replacement.split("\n");
  const kept = added.length > replaced.length && replaced.every((line, index) => line === added[index]) ? replaced : [];
  return [
    colors.dim(`Fix, at line ${fix.startLine}:`),
    ...kept.map((line) => `  ${printable(line)}`),
    ...replaced.slice(kept.length).map((line) => colors.red(`- ${printable(line)}`)),
    ...added.slice(kept.length).map((line) => colors.green(`+ ${printable(line)}`)),
  ];
}

function describe(finding: Placed): string {
  const { path, line, column, severity, message, rule, detail, related } = finding;
  const heading = `${colors.bold(`${printable(path)}:${line}:${column}:`)} ${PAINT[severity](`${severity}:`)} ${printable(message)} ${colors.dim(`[${rule}]`)}`;
  const places = related.map((place) => colors.dim(`${printable(place.path)}:${place.line}: ${place.message}`));
  const body = [...codeFrame(finding), printable(detail), ...places, ...fixAsDiff(finding)];
  return [heading, ...body.map((text) => `  ${text}`)].join("\n");
}

function summary({ findings }: Result): string {
  if (findings.length === 0) return "No findings.";
  const total = (severity: Severity): number => findings.filter((finding) => finding.severity === severity).length;
  const advice = total("advice") > 0 ? [`${total("advice")} advice`] : [];
  const fixable = findings.filter(({ fix }) => fix).length;
  return `${[counted(total("error"), "error"), counted(total("warning"), "warning"), ...advice].join(", ")}; ${fixable} with a fix.`;
}

export function formatText(result: Result): string {
  const skipped = result.skipped.map(({ path, reason }) => `Skipped ${printable(path)}: ${reason}`);
  return [...result.findings.map(describe), [...skipped, summary(result)].join("\n")].join("\n\n");
}
