import colors from "picocolors";
import type { Severity } from "../../../analyzers/rule.ts";
import type { FixPart, Placed, Result } from "../../review/result.ts";
import { counted } from "../markdown/text.ts";
import { omissionsOf } from "../omissions.ts";
import { printable } from "./printable.ts";

const PAINT: Record<Severity, (text: string) => string> = {
  error: colors.red,
  warning: colors.yellow,
  advice: colors.cyan,
};
const MAX_FRAME_WIDTH = 200;

function codeFrame({ line, column, sourceLine, severity }: Placed): string[] {
  const from = Math.max(0, column - MAX_FRAME_WIDTH / 2);
  const shown = printable(sourceLine.slice(from, from + MAX_FRAME_WIDTH));
  const offset = column - 1 - from;
  const width = /^[\p{L}\p{N}_]*/u.exec(shown.slice(offset))?.[0].length || 1;
  const marker = shown.slice(0, offset).replace(/[^\t]/gu, " ") + PAINT[severity]("^".repeat(width));
  return [`${colors.dim(`${line} |`)} ${shown}`, `${colors.dim(`${" ".repeat(String(line).length)} |`)} ${marker}`];
}

function partAsDiff(fix: FixPart, { path }: Placed): string[] {
  const { replaced } = fix;
  const added = fix.replacement === "" ? [] : fix.replacement.split("\n");
  const kept = added.length > replaced.length && replaced.every((line, index) => line === added[index]) ? replaced : [];
  return [
    colors.dim(`Fix, at line ${fix.startLine}${fix.path === path ? "" : ` of ${printable(fix.path)}`}:`),
    ...kept.map((line) => `  ${printable(line)}`),
    ...replaced.slice(kept.length).map((line) => colors.red(`- ${printable(line)}`)),
    ...added.slice(kept.length).map((line) => colors.green(`+ ${printable(line)}`)),
  ];
}

function describe(finding: Placed): string {
  const { path, line, column, severity, message, rule, detail, related } = finding;
  const heading = `${colors.bold(`${printable(path)}:${line}:${column}:`)} ${PAINT[severity](`${severity}:`)} ${printable(message)} ${colors.dim(`[${rule}]`)}`;
  const places = related.map((place) => colors.dim(printable(`${place.path}:${place.line}: ${place.message}`)));
  const body = [
    ...codeFrame(finding),
    printable(detail),
    ...places,
    ...(finding.fix?.parts ?? []).flatMap((part) => partAsDiff(part, finding)),
  ];
  return [heading, ...body.map((text) => `  ${text}`)].join("\n");
}

function tally({ findings, analysed, skipped, gaps }: Result): string {
  if (findings.length === 0) {
    if (skipped.length + gaps.length === 0) return "No findings.";
    return analysed.files === 0 ? "Nothing was analysed." : "No findings in what was analysed.";
  }
  const total = (severity: Severity): number => findings.filter((finding) => finding.severity === severity).length;
  const advice = total("advice") > 0 ? [`${total("advice")} advice`] : [];
  const fixable = findings.filter(({ fix }) => fix).length;
  return `${[counted(total("error"), "error"), counted(total("warning"), "warning"), ...advice].join(", ")}; ${fixable} with a fix.`;
}

/** What was analysed, and what was found in it. */
export function formatTotals(result: Result): string {
  const { files, types, constructors } = result.analysed;
  const extent = [
    files > 0 &&
      `Analysed ${counted(types, "type")} and ${counted(constructors, "constructor")} in ${counted(files, "file")}.`,
    result.ignored.length > 0 && `Ignored ${counted(result.ignored.length, "file")}.`,
  ];
  return [extent.filter(Boolean).join(" "), tally(result)].filter(Boolean).join("\n");
}

/** What follows the findings. */
export function formatClosing(result: Result): string {
  return [...omissionsOf(result).map(({ text }) => printable(text)), formatTotals(result)].join("\n");
}

export function formatText(result: Result): string {
  return [...result.findings.map(describe), formatClosing(result)].join("\n\n");
}
