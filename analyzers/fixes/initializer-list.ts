import type { Initializer, Routine, SourceFile } from "../code/declarations.ts";
import type { Trace } from "../flow/trace.ts";
import { rankOf } from "../model/run-order.ts";
import { type Edit, insert, replace } from "../text/edits.ts";
import { type Span, spansWithin } from "../text/span.ts";
import { hasComment, isPlainCode } from "./statements.ts";

/** From the parameter list to the body: the colon, the entries and whatever stands among them. */
export function listArea({ parametersSpan, bodySpan }: Routine): Span {
  return { start: parametersSpan.end, end: bodySpan?.start ?? parametersSpan.end };
}

/** Braces reject a literal that the type cannot hold, such as -1 for an unsigned one. */
export function mayNarrow(value: string): boolean {
  return /^[-+~(\d.]/.test(value) && !/^\d{1,2}$/.test(value);
}

/** An entry written with the brackets that the list already uses. */
export function entryText({ routine, file }: Trace, name: string, args: string): string {
  const usesBraces =
    routine.initializers.length > 0 && routine.initializers.every(({ argsSpan }) => file.code[argsSpan.start] === "{");
  return usesBraces && !mayNarrow(args) ? `${name}{${args}}` : `${name}(${args})`;
}

/** Starts a list on a constructor that has none. */
export function startList({ routine, file }: Trace, entries: string): Edit[] | undefined {
  const area = listArea(routine);
  if (!routine.bodySpan || routine.modifiers.has("try") || !isPlainCode(file, area)) return undefined;
  return [insert(area.start + file.code.slice(area.start, area.end).trimEnd().length, ` : ${entries}`)];
}

function separatorOf(
  file: SourceFile,
  entries: readonly Initializer[],
): { commaFirst: boolean; lead: string } | undefined {
  const last = entries.at(-1);
  const before = last ? file.source.before(last.start) : "";
  const entryCountOnLine = entries.filter(
    (entry) => last && file.source.lineAt(entry.start) === file.source.lineAt(last.start),
  ).length;
  if (entryCountOnLine > 1 || !/^\s*([,:]\s*)?$/.test(before)) return undefined;
  return { commaFirst: before.includes(","), lead: before.replace(":", " ") };
}

/** Adds an entry where the order of declaration puts it, in the list's own layout. */
export function addEntry(trace: Trace, rank: number, text: string): Edit[] | undefined {
  const { routine, file, type } = trace;
  const entries = routine.initializers;
  if (entries.length === 0) return startList(trace, text);
  if (!type || spansWithin(file.hidden, listArea(routine)).length > 0) return undefined;
  const layout = separatorOf(file, entries);
  const index = entries.findLastIndex((entry) => (rankOf(entry, type) ?? -0.5) < rank);
  // Beside an entry that every build has, the commas are right whichever way an `#if` goes.
  const [previous, next] = [entries[index], entries[index + 1]].map((entry) =>
    entry && !file.conditions.differ(routine.nameSpan.start, entry.start) ? entry : undefined,
  );
  if (!previous) {
    const separator = layout ? `${layout.commaFirst ? "" : ","}\n${layout.lead}` : ", ";
    return next && [insert(next.start, text + separator)];
  }
  if (!layout) return [insert(previous.end, `, ${text}`)];
  const lineEnd = previous.end + file.source.after(previous.end).length;
  const rest = file.code.slice(previous.end, lineEnd).trim();
  if (layout.commaFirst) return [insert(rest === "" ? lineEnd : previous.end, `\n${layout.lead}${text}`)];
  if (rest === ",") return [insert(lineEnd, `\n${layout.lead}${text},`)];
  if (rest === "") return [insert(previous.end, ","), insert(lineEnd, `\n${layout.lead}${text}`)];
  return [insert(previous.end, `,\n${layout.lead}${text}`)];
}

/** The places of one entry and of the comments that belong to it. */
interface Slot {
  entry: Span;
  /** Whole comment lines above it. */
  above: Span;
  /** From the last code on its line to the line's end. */
  beside: Span;
}

function slotOf(file: SourceFile, entry: Span, floor: number): Slot {
  const { source, code } = file;
  let firstLine = source.lineAt(entry.start);
  const lineStart = source.lineSpan(firstLine).start;
  for (;;) {
    const line = source.lineSpan(firstLine - 1);
    if (line.start <= floor || code.slice(line.start, line.end).trim() !== "" || !hasComment(file, line)) break;
    firstLine--;
  }
  const lineEnd = source.linesAround(entry).end;
  const codeEnd = entry.end + code.slice(entry.end, lineEnd).trimEnd().length;
  return {
    entry,
    above: { start: source.lineSpan(firstLine).start, end: lineStart },
    beside: { start: codeEnd, end: lineEnd },
  };
}

/** Puts the entries in a new order. Commas and line breaks stay, and each comment moves with its entry. */
export function reorderEntries({ routine, file }: Trace, wanted: readonly Initializer[]): Edit[] | undefined {
  const { source } = file;
  const entries = routine.initializers;
  const moves = entries.flatMap((entry, index) =>
    wanted[index] && wanted[index] !== entry ? [{ to: entry, from: wanted[index] }] : [],
  );
  const edits = moves.map(({ to, from }) => replace(to, source.slice(from)));
  const area = listArea(routine);
  const reach = { start: area.start, end: source.linesAround(entries.at(-1) ?? area).end };
  const loose = spansWithin(file.comments, reach).filter((comment) => spansWithin(entries, comment).length === 0);
  if (loose.length === 0) return edits;
  const sharesLine = entries.some(
    (entry, index) => index > 0 && source.lineAt(entry.start) === source.lastLineOf(entries[index - 1] ?? entry),
  );
  const slots = new Map(
    entries.map((entry, index) => [entry, slotOf(file, entry, entries[index - 1]?.end ?? area.start)]),
  );
  const holders = [...slots.values()].flatMap(({ above, beside }) => [above, beside]);
  const isHeld = (comment: Span): boolean =>
    holders.some((holder) => holder.start <= comment.start && comment.end <= holder.end);
  if (sharesLine || !loose.every(isHeld)) return undefined;
  for (const { to, from } of moves) {
    for (const part of ["above", "beside"] as const) {
      const [target, origin] = [slots.get(to)?.[part], slots.get(from)?.[part]];
      if (target && origin && source.slice(target) !== source.slice(origin))
        edits.push(replace(target, source.slice(origin)));
    }
  }
  // Comment lines go in before an entry that starts at the same offset.
  return edits.reverse();
}
