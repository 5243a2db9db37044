import colors from "picocolors";
import type { Severity } from "../../../analyzers/rule.ts";
import { TAKEN_FOR_VENDORED } from "../../review/ignoring/vendored.ts";
import { isSafe, type Placed, type Result } from "../../review/result.ts";
import { type DiffRow, hunksOfFix } from "../fix-diff.ts";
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

const ROW_PAINT: Record<DiffRow["kind"], (text: string) => string> = {
  " ": String,
  "-": colors.red,
  "+": colors.green,
};

/** The fix's condition, if it has one, and the lines that it changes. */
function fixAsDiff({ fix, path }: Placed): string[] {
  if (!fix) return [];
  const hunks = fix.parts.flatMap((part) => {
    const file = part.path === path ? "" : ` of ${printable(part.path)}`;
    return hunksOfFix(part).map(({ line, rows }) => ({ place: `line ${line}${file}`, rows }));
  });
  const lead = isSafe(fix) ? "Fix" : "Unsafe fix";
  return [
    ...(isSafe(fix) ? [] : [colors.bold(printable(`${fix.condition}:`))]),
    ...hunks.flatMap(({ place, rows }, index) => [
      colors.dim(index === 0 ? `${lead}, at ${place}:` : `And at ${place}:`),
      ...rows.map(({ kind, text }) => ROW_PAINT[kind](`${kind} ${printable(text)}`)),
    ]),
  ];
}

/** `label` stands in the place of the severity. */
export function formatFinding(finding: Placed, label: string = finding.severity): string {
  const { path, line, column, severity, message, rule, detail, related } = finding;
  const paint = label === severity ? PAINT[severity] : colors.blue;
  const heading = `${colors.bold(`${printable(path)}:${line}:${column}:`)} ${paint(`${label}:`)} ${printable(message)} ${colors.dim(`[${rule}]`)}`;
  const places = related.map((place) => colors.dim(printable(`${place.path}:${place.line}: ${place.message}`)));
  const body = [...codeFrame(finding), printable(detail), ...places, ...fixAsDiff(finding)];
  return [heading, ...body.map((text) => `  ${text}`)].join("\n");
}

function tally({ findings, analysed, skipped, gaps }: Result): string {
  if (findings.length === 0) {
    if (skipped.length + gaps.length === 0) return "No findings.";
    return analysed.files === 0 ? "Nothing was analysed." : "No findings in what was analysed.";
  }
  const total = (severity: Severity): number => findings.filter((finding) => finding.severity === severity).length;
  const advice = total("advice") > 0 ? [`${counted(total("advice"), "piece")} of advice`] : [];
  const fixes = findings.flatMap(({ fix }) => fix ?? []);
  const unsafe = fixes.filter((fix) => !isSafe(fix)).length;
  const fixable = `${fixes.length} with a fix${unsafe > 0 ? ` (${unsafe} unsafe)` : ""}`;
  return `${[counted(total("error"), "error"), counted(total("warning"), "warning"), ...advice].join(", ")}; ${fixable}.`;
}

/** What was analysed, and what was found in it. */
export function formatTotals(result: Result): string {
  const { files, types, constructors } = result.analysed;
  const extent = [
    files + result.ignored.length + result.skipped.length === 0 && "There is no C++ or C# code to review.",
    files > 0 &&
      `Analysed ${counted(types, "type")} and ${counted(constructors, "constructor")} in ${counted(files, "file")}.`,
    result.ignored.length > 0 && `Ignored ${counted(result.ignored.length, "file")}.`,
  ];
  // This is a guess, which only the user can tell to be wrong.
  const guesses = new Set(
    result.ignored.map(({ reason }) => reason).filter((each) => each.startsWith(TAKEN_FOR_VENDORED)),
  );
  return [
    ...[...guesses].map((reason) => printable(`Taken for ${reason}.`)),
    extent.filter(Boolean).join(" "),
    tally(result),
  ]
    .filter(Boolean)
    .join("\n");
}

function notesLine({ notes }: Result, areShown: boolean): string[] {
  if (notes.length === 0) return [];
  const [are, them] = notes.length === 1 ? ["is", "it"] : ["are", "them"];
  const count = `${counted(notes.length, "note")} ${are} too doubtful to count.`;
  return [areShown ? count : `${count} --notes shows ${them}.`];
}

/** What follows the findings. */
export function formatClosing(result: Result, showsNotes = false): string {
  const omissions = omissionsOf(result).map(({ text }) => printable(text));
  return [...omissions, ...notesLine(result, showsNotes), formatTotals(result)].join("\n");
}

export function formatText(result: Result, showsNotes = false): string {
  const notes = showsNotes ? result.notes.map((note) => formatFinding(note, "note")) : [];
  const findings = result.findings.map((finding) => formatFinding(finding));
  return [...findings, ...notes, formatClosing(result, showsNotes)].join("\n\n");
}
