/** Runs the rules on a case, and applies each suggestion on its own. */

import { memoize } from "../../analyzers/collections.ts";
import type { Finding } from "../../analyzers/finding.ts";
import type { FileFix } from "../../analyzers/text/edits.ts";
import { candidatesOf, labelOf } from "../../tools/cases/candidates.ts";
import type { Case } from "../../tools/cases/read.ts";
import type { Program } from "../support/compilers.ts";

export interface Suggestion {
  finding: Finding;
  /** The change, as it stands in a `.fixes` file. */
  diff: string;
  fixed: Program;
}

function findingsIn(program: Program, tested: Case): Finding[] {
  return candidatesOf(program, tested).filter((each) => each.verdict === "comment" && !each.suppressed);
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
