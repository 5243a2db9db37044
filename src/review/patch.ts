import { firstIndexWhere } from "../../analyzers/collections.ts";
import type { LineRange } from "../../analyzers/finding.ts";
import { bomOf } from "../files/encoding.ts";

export interface Row {
  kind: " " | "+" | "-";
  text: string;
  /** Its line at the head. For a deleted row, the line that follows it. */
  line: number;
}

/** `first` and `last` are lines at the head. A hunk that shows none has `last` before `first`. */
export interface Hunk extends LineRange {
  rows: Row[];
}

export function parsePatch(patch: string): Hunk[] {
  const hunks: Hunk[] = [];
  for (const text of patch.split("\n")) {
    const header = /^@@ -\d+(?:,\d+)? \+(\d+)(?:,(\d+))? @@/.exec(text);
    const hunk = hunks.at(-1);
    const kind = text[0];
    if (header) {
      const first = Number(header[1]) + (header[2] === "0" ? 1 : 0);
      hunks.push({ first, last: first - 1, rows: [] });
    } else if (hunk && (kind === " " || kind === "+" || kind === "-")) {
      hunk.rows.push({ kind, text: text.slice(1).replace(/\r$/, ""), line: hunk.last + 1 });
      if (kind !== "-") hunk.last++;
    }
  }
  return hunks;
}

/** The hunks that reach into a range. */
export function hunksNear(hunks: readonly Hunk[], { first, last }: LineRange): Hunk[] {
  return hunks.slice(
    firstIndexWhere(hunks, (hunk) => hunk.last >= first),
    firstIndexWhere(hunks, (hunk) => hunk.first > last),
  );
}

export function rowsWithin({ rows }: Hunk, { first, last }: LineRange): Row[] {
  return rows.slice(
    firstIndexWhere(rows, ({ line }) => line >= first),
    firstIndexWhere(rows, ({ line }) => line > last),
  );
}

export function hunkHolding(hunks: readonly Hunk[], range: LineRange): Hunk | undefined {
  const { first, last } = range;
  return hunksNear(hunks, range).find((hunk) => hunk.first <= first && first <= last && last <= hunk.last);
}

/** GitHub accepts a suggestion across a deleted row, but cannot apply it. */
export function holdsDeletedRow(hunk: Hunk, { first, last }: LineRange): boolean {
  return rowsWithin(hunk, { first: first + 1, last }).some(({ kind }) => kind === "-");
}

/** The added lines, and the lines on either side of each deletion. */
export function touchedLines(hunks: readonly Hunk[]): LineRange[] {
  const ranges: LineRange[] = [];
  for (const { kind, line } of hunks.flatMap((hunk) => hunk.rows)) {
    if (kind === " ") continue;
    const first = kind === "-" ? Math.max(1, line - 1) : line;
    const previous = ranges.at(-1);
    if (previous && first <= previous.last + 1) previous.last = line;
    else ranges.push({ first, last: line });
  }
  return ranges;
}

/** The lines at the base that are deleted, and those on either side of each deletion or addition. */
export function touchedBaseLines(hunks: readonly Hunk[]): LineRange[] {
  const ranges: LineRange[] = [];
  let shift = 0;
  for (const { kind, line } of hunks.flatMap((hunk) => hunk.rows)) {
    if (kind === " ") continue;
    const first = Math.max(1, line + shift - 1);
    const last = line + shift + Number(kind === "-");
    shift += kind === "-" ? 1 : -1;
    const previous = ranges.at(-1);
    if (previous && first <= previous.last + 1) previous.last = last;
    else ranges.push({ first, last });
  }
  return ranges;
}

// A patch comes as UTF-8 whatever the file's encoding, so only ASCII can be compared.
function asciiOf(text: string | undefined): string | undefined {
  return text?.replace(/[^\t -~]/g, "");
}

/** In Shift-JIS, GBK and Big5 the backslash may be the second byte of a character that the patch has spoilt. */
const MAYBE_HALF_A_CHARACTER = /[\u0080-\uffff]\\/;

/** The text before the change, with LF line ends. Nothing where the patch does not fit the text. */
export function reversePatch(head: string, hunks: readonly Hunk[]): string | undefined {
  const lines = head === "" ? [] : head.replace(/\n$/, "").split("\n");
  const base: string[] = [];
  let next = 1;
  const copyUpTo = (line: number): void => {
    for (; next < line && next <= lines.length; next++) base.push(lines[next - 1] ?? "");
  };
  for (const { kind, text, line } of hunks.flatMap((hunk) => hunk.rows)) {
    copyUpTo(line);
    if (kind === "-" && MAYBE_HALF_A_CHARACTER.test(text)) return undefined;
    if (kind === "-") base.push(base.length === 0 ? text.slice(bomOf(text).length) : text);
    else if (asciiOf(lines[line - 1]) !== asciiOf(text)) return undefined;
    if (kind === "+") next++;
  }
  copyUpTo(lines.length + 1);
  return base.map((line) => `${line}\n`).join("");
}
