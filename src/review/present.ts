import { LRUCache } from "lru-cache";
import type { Finding } from "../../analyzers/finding.ts";
import type { Severity } from "../../analyzers/rule.ts";
import type { FileFix } from "../../analyzers/text/edits.ts";
import { paced } from "./pace.ts";
import { type Choice, type HunksOf, SuggestionRanges } from "./placement.ts";
import { type Candidate, compareText, type FixPart, type Identity, type Placed } from "./result.ts";
import type { Text, Texts } from "./texts.ts";

const SEVERITY_ORDER: Severity[] = ["error", "warning", "advice"];
const FILES_KEPT_SPLIT = 8;
const LINES_AROUND = 3;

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

/** Old editors end a file with a NUL or a Ctrl-Z. */
function withoutEndMark(line: string): string {
  return line === "\0" || line === "\x1a" ? "" : line;
}

function excerptOf(lines: readonly string[], line: number): Placed["excerpt"] {
  const firstLine = Math.max(1, line - LINES_AROUND);
  return { firstLine, lines: lines.slice(firstLine - 1, line + LINES_AROUND).map(withoutEndMark) };
}

/** Sorts the findings, gives the gravest the first claim on a suggestion's lines, and adds the text that they show. */
export async function present(chosen: readonly Chosen[], texts: Texts, hunksOf: HunksOf): Promise<Placed[]> {
  const ranges = new SuggestionRanges(hunksOf);
  const split = new LRUCache<string, Promise<string[]>>({ max: FILES_KEPT_SPLIT });
  const linesOf = (path: string): Promise<string[]> => {
    const lines = split.get(path) ?? texts.get(path).then((file) => paced(() => file?.text.split("\n") ?? []));
    split.set(path, lines);
    return lines;
  };
  const withReplaced = async (part: FileFix): Promise<FixPart> => ({
    ...part,
    replaced: (await linesOf(part.path)).slice(part.startLine - 1, part.endLine),
  });
  const placed: Placed[] = [];
  for (const { finding, identity, severity, location, row } of chosen.toSorted(compare)) {
    const { path } = location;
    const parts = location.fix ?? finding.locations.find(({ fix }) => fix)?.fix;
    const [file, lines] = [await texts.get(path), await linesOf(path)];
    const sole = parts?.length === 1 && parts[0]?.path === path ? parts[0] : undefined;
    const canBeSuggested = sole && row !== undefined && file && survivesGitHub(sole.replacement, file);
    const suggestion = canBeSuggested ? ranges.claim(path, sole) : undefined;
    const isOwnLine = row === undefined || (location.line <= row && row <= location.endLine);
    const line = row ?? location.line;
    const others = finding.locations.filter((other) => other !== location || !isOwnLine);
    placed.push({
      ...identity,
      rule: finding.rule,
      owner: finding.owner,
      evidence: finding.evidence,
      confidence: finding.confidence,
      severity,
      path,
      line,
      ownLine: location.line,
      endLine: isOwnLine ? location.endLine : line,
      column: line === location.line ? location.column : 1 + Math.max(0, lines[line - 1]?.search(/\S/) ?? 0),
      message: finding.message,
      detail: finding.detail,
      related: others.map((other) => ({ path: other.path, line: other.line, message: other.note })),
      fix: parts && { condition: finding.fixCondition, parts: await Promise.all(parts.map(withReplaced)) },
      sourceLine: lines[line - 1] ?? "",
      table: finding.table,
      excerpt: excerptOf(lines, line),
      anchor: suggestion ?? (row === undefined ? undefined : { first: row, last: row }),
      suggestible: suggestion !== undefined,
    });
  }
  return placed;
}

export function toCandidate({ finding, identity, severity, location, row }: Chosen): Candidate {
  const { rule, owner, subject, context: routine, confidence, verdict } = finding;
  const signals = finding.signals.map(({ name }) => name);
  const place = { path: location.path, line: row ?? location.line, isInDiff: row !== undefined };
  return { ...identity, ...place, rule, severity, owner, subject, routine, signals, confidence, verdict };
}
