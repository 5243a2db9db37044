import { type Span, spansWithin } from "../text/span.ts";
import type { SourceFile } from "./declarations.ts";

/** The comments in a span, beside its last line, and on the comment-only lines just above it. */
export function commentsAround({ source, code, comments }: SourceFile, span: Span): string {
  let first = source.lineAt(span.start);
  for (; first > 1; first--) {
    const line = source.lineSpan(first - 1);
    if (code.slice(line.start, line.end).trim() !== "" || spansWithin(comments, line).length === 0) break;
  }
  const lines = source.lineSpan(first, source.lastLineOf(span));
  return spansWithin(comments, lines)
    .map((comment) => source.slice(comment))
    .join("\n");
}
