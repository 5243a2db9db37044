import type { SourceText } from "./source-text.ts";
import type { Span } from "./span.ts";

export interface Edit extends Span {
  text: string;
}

/** Replaces whole lines. The replacement has no final line end, and an empty one deletes the lines. */
export interface Fix {
  startLine: number;
  endLine: number;
  replacement: string;
}

export interface FileFix extends Fix {
  path: string;
}

export function replace(span: Span, text: string): Edit {
  return { start: span.start, end: span.end, text };
}

export function insert(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

/** The text of a range after the edits inside it. */
export function edited(source: SourceText, range: Span, edits: readonly Edit[]): string {
  let result = "";
  let position = range.start;
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    result += source.text.slice(position, edit.start) + edit.text;
    position = edit.end;
  }
  return result + source.text.slice(position, range.end);
}

export function toFix(source: SourceText, edits: readonly Edit[]): Fix | undefined {
  if (edits.length === 0) return undefined;
  const startLine = source.lineAt(Math.min(...edits.map((edit) => edit.start)));
  const endLine = source.lineAt(Math.max(...edits.map((edit) => edit.end)));
  const range = source.lineSpan(startLine, endLine);
  const replacement = edited(source, range, edits);
  // A lone CR would become a line end in a review comment.
  if (replacement === source.slice(range) || replacement.includes("\r")) return undefined;
  return { startLine, endLine, replacement: replacement.trim() === "" ? "" : replacement };
}
