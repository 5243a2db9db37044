import type { Entry, ExprOf, Stmt } from "../code/code.ts";
import type { SourceFile } from "../code/declarations.ts";
import type { Trace } from "../flow/trace.ts";
import { type Edit, insert, replace } from "../text/edits.ts";
import { type Span, spanOf } from "../text/span.ts";
import { hasComment, indentUnit, isPlainCode } from "./statements.ts";

/** A statement, and the initializer entry that does the same. */
export interface FoldedStatement {
  statement: Stmt;
  entry: string;
}

/** Removes the braces of a `new`, and gives it `()` if it has no arguments. */
export function removeInitializer(file: SourceFile, creation: ExprOf<"create">): Edit[] | undefined {
  const { initializer, argsSpan } = creation;
  if (!initializer) return undefined;
  const start = creation.start + file.code.slice(creation.start, initializer.start).trimEnd().length;
  const removed = { start, end: initializer.end };
  return hasComment(file, removed) || !isPlainCode(file, removed)
    ? undefined
    : [replace(removed, argsSpan ? "" : "()")];
}

export function removeEntry(file: SourceFile, creation: ExprOf<"create">, entry: Entry): Edit[] | undefined {
  const entries = creation.initializer?.entries ?? [];
  const index = entries.indexOf(entry);
  const [previous, next] = [entries[index - 1], entries[index + 1]];
  const removed = next ? { start: entry.start, end: next.start } : previous && { start: previous.end, end: entry.end };
  if (!removed) return removeInitializer(file, creation);
  return hasComment(file, removed) || !isPlainCode(file, removed) ? undefined : [replace(removed, "")];
}

/** Each statement becomes an entry where it stands, so the comments around it stay in place. */
function foldLines(trace: Trace, opening: Span, run: readonly FoldedStatement[]): Edit[] {
  const { file, routine } = trace;
  const { source } = file;
  const [indent, unit] = [source.indentAt(run[0]?.statement.start ?? opening.start), indentUnit(file)];
  const lineEndOf = (span: Span): number => source.linesAround(span).end;
  const indented = (text: string): string => text.replace(/\n(?=[^\n])/g, `\n${unit}`);
  const bracesOnOwnLine = !routine.bodySpan || source.startsLine(routine.bodySpan.start);
  const edits = [replace(opening, bracesOnOwnLine ? "" : " {")];
  let position = lineEndOf(opening);
  if (bracesOnOwnLine) edits.push(insert(position, `\n${indent}{`));
  for (const { statement, entry } of run) {
    const gap = source.text.slice(position, statement.start);
    const lead = (statement === run[0]?.statement ? gap.replace(/^\s*\n/, "\n") : gap).replace(
      /\n(?=[^\n]|$)/g,
      `\n${unit}`,
    );
    // Indenting a string that spans lines would change it.
    const text = /@\$?"|"""/.test(entry) ? entry : indented(entry);
    const line = { start: position, end: lineEndOf(statement) };
    edits.push(replace(line, `${lead}${text},${source.after(statement.end)}`));
    position = line.end;
  }
  return [...edits, insert(position, `\n${indent}};`)];
}

/** Turns the statements that follow a `new` into entries of its initializer. */
export function foldIntoInitializer(
  trace: Trace,
  creation: ExprOf<"create">,
  creating: Stmt,
  run: readonly FoldedStatement[],
): Edit[] | undefined {
  const { file } = trace;
  const { source } = file;
  const { initializer, argsSpan } = creation;
  const last = run.at(-1)?.statement ?? creating;
  const entries = run.map(({ entry }) => entry);
  const lastEntry = initializer?.entries.at(-1);
  if (lastEntry) {
    const tail = { start: lastEntry.end, end: last.end };
    if (hasComment(file, { start: tail.start, end: source.linesAround(last).end })) return undefined;
    const separator = source.startsLine(lastEntry.start) ? `,\n${source.indentAt(lastEntry.start)}` : ", ";
    return [replace(tail, separator + entries.join(separator) + source.text.slice(lastEntry.end, creating.end))];
  }
  if (initializer || !argsSpan) return undefined;
  const dropsParentheses = creation.args.length === 0 && !/^new\s*\(/.test(trace.text(creation));
  const opening = { start: dropsParentheses ? argsSpan.start : argsSpan.end, end: creating.end };
  const endsLine = ({ end }: Span): boolean => /^\s*(\/\/.*)?$/.test(source.after(end));
  const hasOwnLines = ({ statement }: FoldedStatement): boolean =>
    source.startsLine(statement.start) && endsLine(statement);
  if (hasComment(file, opening) || run.some(({ statement }) => hasComment(file, statement))) return undefined;
  if (endsLine(creating) && run.every(hasOwnLines)) return foldLines(trace, opening, run);
  const whole = spanOf(opening, last);
  return hasComment(file, whole) ? undefined : [replace(whole, ` { ${entries.join(", ")} };`)];
}
