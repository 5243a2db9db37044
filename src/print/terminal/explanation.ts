/** Each type's table, and each candidate with its signals and its score. */
import colors from "picocolors";
import { groupBy } from "../../../analyzers/collections.ts";
import type { Gap } from "../../../analyzers/coverage.ts";
import type { Finding } from "../../../analyzers/finding.ts";
import { biasOf, isGuessing } from "../../../analyzers/judge/score.ts";
import { WEIGHTS } from "../../../analyzers/judge/weights.ts";
import type { TypeView } from "../../../analyzers/table/view.ts";
import { printable } from "./printable.ts";

export interface Explanation {
  /** As the user wrote it. */
  place: string;
  views: TypeView[];
  findings: Finding[];
  gaps: Gap[];
  isOff(finding: Finding): boolean;
}

const VERDICTS = { comment: "a comment", note: "a note", silent: "nothing" };

function aligned(rows: readonly string[][]): string[] {
  const widths = (rows[0] ?? []).map((_, index) =>
    rows.reduce((most, row) => Math.max(most, row[index]?.length ?? 0), 0),
  );
  return rows.map((row) => `  ${row.map((cell, index) => cell.padEnd(widths[index] ?? 0)).join("  ")}`.trimEnd());
}

function tableOf({ columns, rows, unknowns }: TypeView): string[] {
  if (rows.length === 0) return ["  It has no members that hold a value."];
  const shown = (cell: string, index: number): string => cell || (columns[index]?.role === "construct" ? "UNSET" : "-");
  return [
    ...aligned([
      ["", ...columns.map(({ role }) => role)],
      ["", ...columns.map((_, index) => `(${index + 1})`)],
      ...rows.map(({ member, cells }) => [member, ...cells.map(shown)]),
    ]),
    "",
    ...columns.map(({ label }, index) => `  (${index + 1}) ${label}`),
    ...unknowns.map(({ member, why }) => `  The state of \`${member}\` is unknown: ${why}.`),
  ];
}

function signed(weight: number): string {
  return `${weight < 0 ? "" : "+"}${weight.toFixed(2)}`.padStart(6);
}

function percent(share: number): string {
  return `${Math.round(share * 100)}%`;
}

function candidateOf(finding: Finding, isOff: boolean): string[] {
  const { rule, message, locations, signals, confidence, verdict, suppressed } = finding;
  const [{ path, line }] = locations;
  const hindrance = suppressed
    ? ", but a comment in the code silences it"
    : isOff
      ? ", but the rule is switched off"
      : "";
  const heading = `  ${path}:${line}: ${message} [${rule}]`;
  if (!isGuessing(rule)) return [heading, `    The code proves it, so it becomes a comment${hindrance}.`];
  const weights = [
    [signed(biasOf(rule)), "", "Every candidate of this rule starts here."],
    ...signals.map(({ weight, name, sentence }) => [signed(weight), name, sentence]),
  ];
  const outcome = `Its confidence is ${percent(confidence)}, so it becomes ${VERDICTS[verdict]}${verdict === "silent" ? "" : hindrance}.`;
  return [heading, ...aligned(weights).map((row) => `  ${row}`), `    ${outcome}`];
}

export function formatExplanation({ place, views, findings, gaps, isOff }: Explanation): string {
  const byOwner = groupBy(findings, ({ owner }) => owner);
  const candidatesOf = (owner: string): string[][] =>
    (byOwner.get(owner) ?? []).map((each) => candidateOf(each, isOff(each)));
  const section = (title: string, ...blocks: string[][]): string =>
    [colors.bold(printable(title)), ...blocks.map((block) => block.map(printable).join("\n"))].join("\n\n");
  const types = views.map((view) => {
    const candidates = candidatesOf(view.owner);
    return section(
      `${view.owner} (${view.path}:${view.line})`,
      tableOf(view),
      ...(candidates.length > 0 ? candidates : [["  No rule has a candidate here."]]),
    );
  });
  const functions = [...byOwner.keys()].filter((owner) => !views.some((view) => view.owner === owner));
  const sections = [
    ...types,
    ...functions.map((owner) => section(owner, ...candidatesOf(owner))),
    ...gaps.map(({ path, line, name, reason }) => printable(`Not analysed: ${path}:${line}: ${name} ${reason}.`)),
  ];
  const scale = `A comment needs ${percent(WEIGHTS.comment)}, and a note ${percent(WEIGHTS.note)}. In a review, what the change did adds further signals.`;
  if (sections.length === 0) return `There is no type or candidate at ${printable(place)}.`;
  return [...sections, ...(findings.some(({ rule }) => isGuessing(rule)) ? [scale] : [])].join("\n\n");
}
