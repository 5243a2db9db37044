import type { Finding } from "../../analyzers/finding.ts";
import type { Severity } from "../../analyzers/rule.ts";
import { paced } from "./pace.ts";
import { type Choice, type HunksOf, SuggestionRanges } from "./placement.ts";
import { compareText, type Identity, type Placed } from "./result.ts";
import type { Text, Texts } from "./texts.ts";

const SEVERITY_ORDER: Severity[] = ["error", "warning", "advice"];

export interface Chosen extends Choice {
  finding: Finding;
  identity: Identity;
  severity: Severity;
}

function compare(a: Chosen, b: Chosen): number {
  const [left, right] = [a.location, b.location];
  return (
    SEVERITY_ORDER.indexOf(a.severity) - SEVERITY_ORDER.indexOf(b.severity) ||
    compareText(left.path, right.path) ||
    left.line - right.line ||
    left.column - right.column
  );
}

/** GitHub commits a suggestion as UTF-8, whatever the rest of the file is, and a comment can hold no NUL. */
function survivesGitHub(replacement: string, { encoding, hasCrLines }: Text): boolean {
  if (hasCrLines || encoding.startsWith("utf16") || replacement.includes("\0")) return false;
  return encoding === "utf8" || !/[\u0080-\uffff]/.test(replacement);
}

/** Sorts the findings, gives the gravest the first claim on a suggestion's lines, and adds the text that they show. */
export async function present(chosen: readonly Chosen[], texts: Texts, hunksOf: HunksOf): Promise<Placed[]> {
  const ranges = new SuggestionRanges(hunksOf);
  let lines: string[] = [];
  const placed: Placed[] = [];
  for (const { finding, identity, severity, location, row } of chosen.toSorted(compare)) {
    const { path, fix } = location;
    const file = await texts.get(path);
    if (path !== placed.at(-1)?.path) lines = await paced(() => file?.text.split("\n") ?? []);
    const isSafe = fix && row !== undefined && file && survivesGitHub(fix.replacement, file);
    const suggestion = isSafe ? ranges.claim(path, fix) : undefined;
    const isOwnLine = row === undefined || (location.line <= row && row <= location.endLine);
    const line = row ?? location.line;
    const others = finding.locations.filter((other) => other !== location || !isOwnLine);
    placed.push({
      ...identity,
      rule: finding.rule,
      owner: finding.owner,
      evidence: finding.evidence,
      severity,
      path,
      line,
      ownLine: location.line,
      endLine: isOwnLine ? location.endLine : line,
      column: line === location.line ? location.column : 1 + Math.max(0, lines[line - 1]?.search(/\S/) ?? 0),
      message: finding.message,
      detail: finding.detail,
      related: others.map((other) => ({ path: other.path, line: other.line, message: other.note })),
      fix,
      replaced: fix ? lines.slice(fix.startLine - 1, fix.endLine) : [],
      sourceLine: lines[line - 1] ?? "",
      anchor: suggestion ?? (row === undefined ? undefined : { first: row, last: row }),
      suggestible: suggestion !== undefined,
    });
  }
  return placed;
}
