/** Each type's table, and each candidate with its signals and its score. */
import colors from "picocolors";
import { groupBy } from "../../../analyzers/collections.ts";
import type { Gap } from "../../../analyzers/coverage.ts";
import type { Finding } from "../../../analyzers/finding.ts";
import { biasOf, isGuessing } from "../../../analyzers/judge/score.ts";
import { WEIGHTS } from "../../../analyzers/judge/weights.ts";
import type { TypeView } from "../../../analyzers/table/view.ts";
import type { Skipped } from "../../review/result.ts";
import { omissionsOf } from "../omissions.ts";
import { printable } from "./printable.ts";

export interface Explanation {
  /** As the user wrote it. */
  place: string;
  views: TypeView[];
  findings: Finding[];
  gaps: Gap[];
  /** The file itself, if it is ignored. */
  ignored: Skipped | undefined;
  isOff(finding: Finding): boolean;
}

const VERDICTS = { comment: "a finding", note: "a note", silent: "too doubtful to report" };
const SCALE =
  `A finding needs a confidence of ${percent(WEIGHTS.comment)}, and a note ${percent(WEIGHTS.note)}. ` +
  "In a review, what the change did adds further signals.";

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

function candidateOf(finding: Finding, hindrance: string | undefined): string[] {
  const { rule, message, context, locations, signals, confidence, verdict } = finding;
  const [{ path, line }] = locations;
  const but = hindrance && verdict !== "silent" ? `, but ${hindrance}` : "";
  const heading = `  ${path}:${line}: ${message} [${rule}]${context && `, in ${context}`}`;
  if (!isGuessing(rule)) return [heading, `    This rule weighs no signals, so this is ${VERDICTS.comment}${but}.`];
  const score = signals.reduce((sum, { weight }) => sum + weight, biasOf(rule));
  const weights = [
    [signed(biasOf(rule)), "start", "Every candidate of this rule starts here."],
    ...signals.map(({ weight, name, sentence }) => [signed(weight), name, sentence]),
    [signed(score), "score", `That is a confidence of ${percent(confidence)}, so this is ${VERDICTS[verdict]}${but}.`],
  ];
  return [heading, ...aligned(weights).map((row) => `  ${row}`)];
}

/** What keeps a candidate from being reported, whatever its score. */
function hindranceOf(finding: Finding, { ignored, isOff }: Explanation): string | undefined {
  if (finding.suppressed) return "a comment in the code silences it";
  if (isOff(finding)) return "the rule is switched off";
  return finding.locations[0].path === ignored?.path ? "the file is ignored" : undefined;
}

export function formatExplanation(explanation: Explanation): string {
  const { place, views, findings, gaps, ignored } = explanation;
  const byOwner = groupBy(
    findings.toSorted((a, b) => b.confidence - a.confidence),
    ({ owner }) => owner,
  );
  const candidatesOf = (owner: string): string[][] =>
    (byOwner.get(owner) ?? []).map((each) => candidateOf(each, hindranceOf(each, explanation)));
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
    ...omissionsOf({ gaps, skipped: [], unreadContext: [] }).map(({ text }) => printable(text)),
  ];
  if (sections.length === 0) return `There is no type or candidate at ${printable(place)}.`;
  const lead = ignored && `${ignored.path} is ignored, so nothing in it is reported: ${ignored.reason}.`;
  return [
    ...(lead ? [printable(lead)] : []),
    ...sections,
    ...(findings.some(({ rule }) => isGuessing(rule)) ? [SCALE] : []),
  ].join("\n\n");
}
