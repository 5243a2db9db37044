import { type Span, spansWithin } from "../text/span.ts";
import type { SourceFile } from "./declarations.ts";
import { identifierList, plainName } from "./names.ts";

/** A span's whole lines, and the comment-only lines just above them. */
export function linesWithComments({ source, code, comments }: SourceFile, span: Span): Span {
  let first = source.lineAt(span.start);
  for (; first > 1; first--) {
    const line = source.lineSpan(first - 1);
    if (code.slice(line.start, line.end).trim() !== "" || spansWithin(comments, line).length === 0) break;
  }
  return source.lineSpan(first, source.lastLineOf(span));
}

/** The comments in a span, beside its last line, and on the comment-only lines just above it. */
export function commentsAround(file: SourceFile, span: Span): string {
  return spansWithin(file.comments, linesWithComments(file, span))
    .map((comment) => file.source.slice(comment))
    .join("\n");
}

const INTENT =
  /intentional|deliberate|on purpose|purposely|by design|no need|for (speed|performance|efficiency|(\w+ )?compatibility)|\b(do not|don't) (init|copy)|\bleave (\w+ ){0,3}un|\bno init/i;

/** A comment that says the code is meant so. One that only describes the fault, as a note to fix it might, does not. */
export function statesIntent(comment: string): boolean {
  return INTENT.test(comment);
}

/** A comment that gives a reason: it says that the code is meant so, names what the code is about, or is a sentence. */
export function explains(comment: string, names: readonly string[]): boolean {
  const words = new Set(identifierList(comment).map(plainName));
  return (
    statesIntent(comment) || names.some((name) => words.has(plainName(name))) || /(\b[a-z']+,? ){2}[a-z]/i.test(comment)
  );
}
