import type { Stmt } from "../code/code.ts";
import type { SourceFile } from "../code/declarations.ts";
import { isPure, statementsOf } from "../code/expressions.ts";
import { isGuardCall } from "../flow/parameters.ts";
import type { Trace } from "../flow/trace.ts";
import { type Edit, insert, replace } from "../text/edits.ts";
import { type Span, spansWithin } from "../text/span.ts";

export function hasComment(file: SourceFile, span: Span): boolean {
  return spansWithin(file.comments, span).length > 0;
}

/** No `#if`, macro or dropped branch stands in the span, so the text is what the model saw. */
export function isPlainCode(file: SourceFile, span: Span): boolean {
  return (
    !file.conditions.split(span) &&
    spansWithin(file.hidden, span).length === 0 &&
    spansWithin(file.directives, span).length === 0
  );
}

/** One level of indentation, as the file writes it. */
export function indentUnit({ source }: SourceFile): string {
  const steps = [
    ...source.text.slice(0, 20_000).matchAll(/^([ \t]*)(?=\S).*\{[ \t]*\n\1([ \t]+)(?!public:|private:)\S/gm),
  ];
  return steps.at(-1)?.[2] ?? "    ";
}

/** Removes a statement, and its line if nothing else stands there. A comment beside it stays. */
export function removeStatement({ source }: SourceFile, statement: Span): Edit {
  const rest = source.after(statement.end);
  if (source.startsLine(statement.start) && rest.trim() === "") return replace(source.linesAround(statement), "");
  const before = source.before(statement.start);
  // At the end of a line, the space before it goes too.
  const start = statement.start - (rest.trim() === "" ? before.length - before.trimEnd().length : 0);
  return replace({ start, end: statement.end + rest.length - rest.trimStart().length }, "");
}

/** Like `removeStatement`, for a fix that also edits other lines: the emptied line goes too. */
export function removeWithLine(file: SourceFile, statement: Span): Edit {
  const edit = removeStatement(file, statement);
  return file.source.text[edit.start - 1] === "\n" ? { ...edit, start: edit.start - 1 } : edit;
}

function onlyChecksOrStores(trace: Trace, statement: Stmt): boolean {
  if (statement.kind === "if") return trace.validations.has(statement.test);
  if (statement.kind !== "expression") return false;
  const { expr } = statement;
  return (
    isGuardCall(expr) ||
    (expr.kind === "assign" && (isPure(expr.value) || expr.value.kind === "binary" || expr.value.kind === "create"))
  );
}

/** Adds a statement to a constructor, after its opening checks and assignments and before its other work. */
export function addStatement(trace: Trace, text: string): Edit[] | undefined {
  const { file, routine } = trace;
  const { source } = file;
  const { bodySpan } = routine;
  if (!bodySpan || source.text[bodySpan.start] !== "{") return undefined;
  const statements = statementsOf(routine.body());
  const isLeading = (each: Stmt): boolean =>
    onlyChecksOrStores(trace, each) && !file.conditions.differ(bodySpan.start, each.start);
  const firstOther = statements.findIndex((each) => !isLeading(each));
  const previous = statements[(firstOther < 0 ? statements.length : firstOther) - 1];
  const offset = previous?.end ?? bodySpan.start + 1;
  const lineEnd = offset + source.after(offset).length;
  const endsLine =
    file.code.slice(offset, lineEnd).trim() === "" && !hasComment(file, { start: lineEnd, end: lineEnd + 1 });
  if (!endsLine) return [insert(offset, source.text[offset] === "}" ? ` ${text} ` : ` ${text}`)];
  const model = previous ?? statements[0];
  const indent =
    model && source.startsLine(model.start)
      ? source.indentAt(model.start)
      : source.indentAt(bodySpan.end - 1) + indentUnit(file);
  return [insert(lineEnd, `\n${indent}${text}`)];
}

/** Adds a statement at the end of a body that has no early way out. */
export function appendStatement({ file, routine, exits }: Trace, text: string): Edit[] | undefined {
  const { source } = file;
  const last = statementsOf(routine.body()).at(-1);
  if (!last || exits.some(({ how }) => how === "return") || file.conditions.differ(routine.nameSpan.start, last.start))
    return undefined;
  const lineEnd = source.linesAround(last).end;
  const endsLine = file.code.slice(last.end, lineEnd).trim() === "";
  return [endsLine ? insert(lineEnd, `\n${source.indentAt(last.start)}${text}`) : insert(last.end, ` ${text}`)];
}
