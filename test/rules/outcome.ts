/** Runs the rules on a case, and applies each suggestion on its own. */
import { Analysis, candidatesIn, type Purpose, type Request } from "../../analyzers/analyze.ts";
import { memoize } from "../../analyzers/collections.ts";
import type { Finding } from "../../analyzers/finding.ts";
import { languageOf } from "../../analyzers/language.ts";
import type { FileFix } from "../../analyzers/text/edits.ts";
import type { Program } from "../support/compilers.ts";
import type { Case } from "./cases.ts";

export interface Suggestion {
  finding: Finding;
  /** The change, as it stands in a `.fixes` file. */
  diff: string;
  fixed: Program;
}

function requestFor(program: Program, { rules }: Case): Request {
  const paths = [...program.keys()];
  const naming = (name: string) => paths.filter((path) => new RegExp(`\\b${name}\\b`).test(program.get(path) ?? ""));
  const sources = { paths: () => paths, read: (path: string) => program.get(path), naming };
  return { sources, targets: paths.filter(languageOf).map((path) => ({ path })), rules };
}

/** The tables of the version before, for an example that has one. */
function purposeOf(tested: Case): Purpose | undefined {
  if (!tested.before) return undefined;
  const request = { ...requestFor(tested.before, tested), purpose: { kind: "head" } };
  const analysis = new Analysis(request);
  const tables = request.targets.flatMap(({ path }) => analysis.target(path)).flatMap(({ table }) => table ?? []);
  const before = Object.fromEntries(tables.map((table) => [table.owner, table]));
  return { kind: "again", owners: Object.keys(before), before };
}

export function candidatesOf(program: Program, tested: Case): Finding[] {
  return candidatesIn({ ...requestFor(program, tested), purpose: purposeOf(tested) });
}

function findingsIn(program: Program, tested: Case): Finding[] {
  return candidatesOf(program, tested).filter((each) => each.verdict === "comment" && !each.suppressed);
}

export function labelOf({ rule, subject, locations: [{ path, line }] }: Finding): string {
  return `${path}:${line} ${rule} ${subject}`;
}

export function byPosition(a: string, b: string): number {
  return a.localeCompare(b, "en", { numeric: true });
}

export const findingsOf = memoize((tested: Case): Finding[] =>
  findingsIn(tested.program, tested).sort((a, b) => byPosition(labelOf(a), labelOf(b))),
);

function apply(program: Program, finding: Finding, parts: FileFix[]): Suggestion {
  const fixed = new Map(program);
  const diffs = parts.map(({ path, startLine, endLine, replacement }) => {
    const lines = (program.get(path) ?? "").split(/\r?\n/);
    const added = replacement === "" ? [] : replacement.split("\n");
    const removed = lines.splice(startLine - 1, endLine - startLine + 1, ...added);
    fixed.set(path, lines.join("\n"));
    // No line numbers, so that adding to a case leaves its other entries alone.
    const heading = `@@ ${path}: ${finding.rule} ${finding.owner} ${finding.subject}`;
    const condition = finding.fixCondition ? [`${finding.fixCondition}:`] : [];
    return [heading, ...condition, ...removed.map((line) => `-${line}`), ...added.map((line) => `+${line}`), ""];
  });
  return { finding, diff: diffs.map((rows) => rows.join("\n")).join(""), fixed };
}

export const suggestionsOf = memoize((tested: Case): Suggestion[] =>
  findingsOf(tested).flatMap((finding) => {
    const all = finding.locations.flatMap(({ fix }) => (fix ? [apply(tested.program, finding, fix)] : []));
    return [...new Map(all.map((suggestion) => [suggestion.diff, suggestion])).values()];
  }),
);

export function removesItsFinding({ finding, fixed }: Suggestion, tested: Case): boolean {
  const isAlike = (other: Finding): boolean =>
    other.rule === finding.rule && other.owner === finding.owner && other.subject === finding.subject;
  return findingsIn(fixed, tested).filter(isAlike).length < findingsOf(tested).filter(isAlike).length;
}
