/** Makes one fix of several. Each was worked out alone, so two may rewrite the same line. */
import type { FixPart, Placed, PlacedFix } from "../../../review/result.ts";

/** Replaces the tokens from `start` up to `end`. */
interface Edit {
  start: number;
  end: number;
  tokens: string[];
}

export interface Combined {
  fix: PlacedFix | undefined;
  /** The findings whose fixes could not go in. */
  leftOver: Placed[];
}

/** An item of a list, or whole statements. A designator is neither, as C++ takes those in one order only. */
const ITEM = /^\s*,(?!\s*\.)|^(?!\s*\.).*[;,]\s*$/s;
const OPENS_LIST = /^\s*:(?!:)/;

function tokensOf(lines: readonly string[]): string[] {
  return (
    lines
      .map((line) => `${line}\n`)
      .join("")
      .match(/[\p{L}\p{N}_]+|./gsu) ?? []
  );
}

function editOf(before: readonly string[], after: readonly string[]): Edit {
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === after[head]) head++;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const editAt = (shift: number): Edit => ({
    start: head - shift,
    end: before.length - tail - shift,
    tokens: after.slice(head - shift, after.length - tail - shift),
  });
  // A new statement that begins like the next one was cut in its middle.
  for (let shift = 0; head + tail === before.length && shift <= head; shift++) {
    const edit = editAt(shift);
    if (ITEM.test(edit.tokens.join(""))) return edit;
    if (edit.tokens.at(-1) !== before[edit.start - 1]) break;
  }
  return editAt(0);
}

/** Two insertions at one point. */
function joined(first: string, second: string): string | undefined {
  if (OPENS_LIST.test(first) && OPENS_LIST.test(second)) return first.trimEnd() + second.replace(OPENS_LIST, ",");
  const isLeadingComma = (text: string): boolean => /^\s*,/.test(text);
  return ITEM.test(first) && ITEM.test(second) && isLeadingComma(first) === isLeadingComma(second)
    ? first + second
    : undefined;
}

function applyBoth(tokens: readonly string[], a: Edit, b: Edit): string | undefined {
  const [first, second] = b.start < a.start ? [b, a] : [a, b];
  const text = (start: number, end?: number): string => tokens.slice(start, end).join("");
  const [one, other] = [first.tokens.join(""), second.tokens.join("")];
  const isSameSpan = first.start === second.start && first.end === second.end;
  let middle: string | undefined;
  if (first.end < second.start) middle = one + text(first.end, second.start) + other;
  else if (isSameSpan && one === other) middle = one;
  else if (isSameSpan && first.start === first.end) middle = joined(one, other);
  return middle === undefined ? undefined : text(0, first.start) + middle + text(second.end);
}

function overlap(a: FixPart, b: FixPart): boolean {
  return a.path === b.path && a.startLine <= b.endLine && b.startLine <= a.endLine;
}

function mergeParts(a: FixPart, b: FixPart): FixPart | undefined {
  const [upper, lower] = b.startLine < a.startLine ? [b, a] : [a, b];
  const { path, startLine } = upper;
  const replaced = [...upper.replaced, ...lower.replaced.slice(upper.endLine + 1 - lower.startLine)];
  const before = tokensOf(replaced);
  const edit = (part: FixPart): Edit => {
    const lines = part.replacement === "" ? [] : [part.replacement];
    return editOf(before, tokensOf(replaced.toSpliced(part.startLine - startLine, part.replaced.length, ...lines)));
  };
  const replacement = applyBoth(before, edit(a), edit(b))?.replace(/\n$/, "");
  return replacement === undefined
    ? undefined
    : { path, startLine, endLine: Math.max(a.endLine, b.endLine), replaced, replacement };
}

function bothConditions(first: string | undefined, second: string | undefined): string | undefined {
  if (!first || !second || first.includes(second.slice(1))) return first ?? second;
  return `${first}, and ${second.charAt(0).toLowerCase()}${second.slice(1)}`;
}

function mergeFixes(first: PlacedFix, second: PlacedFix): PlacedFix | undefined {
  let { parts } = first;
  for (const part of second.parts) {
    let merged: FixPart | undefined = part;
    for (const rival of parts.filter((each) => overlap(each, part))) merged &&= mergeParts(rival, merged);
    if (!merged) return undefined;
    parts = [...parts.filter((each) => !overlap(each, part)), merged];
  }
  return { condition: bothConditions(first.condition, second.condition), parts };
}

/** Takes each fix in turn, unless it clashes with those before it or makes a whole that does not fit. */
export function combineFixes(findings: readonly Placed[], fits: (fix: PlacedFix) => boolean = () => true): Combined {
  const combined: Combined = { fix: undefined, leftOver: [] };
  for (const finding of findings) {
    if (!finding.fix) continue;
    const fix = combined.fix ? mergeFixes(combined.fix, finding.fix) : finding.fix;
    if (fix && fits(fix)) combined.fix = fix;
    else combined.leftOver.push(finding);
  }
  return combined;
}
