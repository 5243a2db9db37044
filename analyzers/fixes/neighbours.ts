/** Puts a new statement or entry beside those like it. */
import type { ExprOf, Stmt } from "../code/code.ts";
import { statementsOf } from "../code/expressions.ts";
import type { Trace } from "../flow/trace.ts";
import { type Edit, insert } from "../text/edits.ts";
import { contains } from "../text/span.ts";
import { hasComment, isPlainCode } from "./statements.ts";

/** `if (this != &other)` and `if (disposing)` hold a routine's whole work. Any other block may not run. */
function isMainLine(trace: Trace, block: readonly Stmt[]): boolean {
  const [first] = block;
  const body = statementsOf(trace.routine.body());
  if (!first || body.includes(first)) return true;
  const holdsAll = (guard: Stmt): boolean =>
    guard.kind === "if" &&
    /\bthis\b|disposing|disposed/i.test(trace.text(guard.test)) &&
    statementsOf(guard.whenTrue).includes(first);
  return trace.blocks.flat().some(holdsAll);
}

/** The last of the neighbours that run whenever the routine does its work, or else in the block that holds them all. */
export function lastNeighbour(trace: Trace, neighbours: readonly Stmt[]): Stmt | undefined {
  const { file, routine } = trace;
  const plain = new Set(neighbours.filter(({ start }) => !file.conditions.differ(routine.nameSpan.start, start)));
  const blocks = trace.blocks.map((block) => ({ block, held: block.filter((each) => plain.has(each)) }));
  const usable = blocks.filter(
    ({ block, held }) =>
      held.length > 0 && (isMainLine(trace, block) || (held.length === neighbours.length && held.length > 1)),
  );
  return usable.sort((a, b) => b.held.length - a.held.length)[0]?.held.at(-1);
}

export function insertAfter({ file }: Trace, statement: Stmt, text: string): Edit[] {
  const { source } = file;
  const lineEnd = source.linesAround(statement).end;
  const endsLine = file.code.slice(statement.end, lineEnd).trim() === "";
  return [
    endsLine ? insert(lineEnd, `\n${source.indentAt(statement.start)}${text}`) : insert(statement.end, ` ${text}`),
  ];
}

/** Adds a statement after the last of its neighbours. `write` is given that one's text, to spell the new one like it. */
export function addBeside(
  trace: Trace,
  neighbours: readonly Stmt[],
  write: (neighbour: string) => string | undefined,
): Edit[] | undefined {
  const last = lastNeighbour(trace, neighbours);
  const text = last && write(trace.text(last));
  return last && text ? insertAfter(trace, last, text) : undefined;
}

/** The statements of a routine that hold these expressions. */
export function statementsAround(trace: Trace, nodes: readonly { start: number; end: number }[]): Stmt[] {
  const simple = trace.blocks
    .flat()
    .filter(
      (each) =>
        each.kind === "expression" ||
        (each.kind === "if" && !each.whenFalse && statementsOf(each.whenTrue).length === 1),
    );
  return simple.filter((statement) => nodes.some((node) => contains(statement, node)));
}

export function addToInitializer(trace: Trace, list: ExprOf<"list">, text: string): Edit[] | undefined {
  const { source } = trace.file;
  const last = list.entries.at(-1);
  if (!last || !isPlainCode(trace.file, list) || hasComment(trace.file, { start: last.end, end: list.end }))
    return undefined;
  return [insert(last.end, source.startsLine(last.start) ? `,\n${source.indentAt(last.start)}${text}` : `, ${text}`)];
}
