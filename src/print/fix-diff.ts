import { structuredPatch } from "diff";
import type { FixPart } from "../review/result.ts";

const CONTEXT_LINES = 1;

export interface DiffRow {
  kind: " " | "-" | "+";
  text: string;
}

export interface FixHunk {
  /** Of its first row, in the file as it is. */
  line: number;
  rows: DiffRow[];
}

/** Only the lines that a fix changes, each run with a line of context. A fix may replace many more than it changes. */
export function hunksOfFix({ startLine, replaced, replacement }: FixPart): FixHunk[] {
  const before = replaced.map((line) => `${line}\n`).join("");
  const after = replacement === "" ? "" : `${replacement}\n`;
  const { hunks } = structuredPatch("", "", before, after, undefined, undefined, { context: CONTEXT_LINES });
  return hunks.map(({ oldStart, lines }) => ({
    line: startLine + oldStart - 1,
    rows: lines.map((row) => ({ kind: row[0] as DiffRow["kind"], text: row.slice(1) })),
  }));
}
