/** The places in a real file where one small slip can be planted. */
import type { Expr, Stmt } from "../../analyzers/code/code.ts";
import type { Member, Routine, SourceFile } from "../../analyzers/code/declarations.ts";
import { carriedValue, isZero, lastName } from "../../analyzers/code/expressions.ts";
import { groupBy } from "../../analyzers/collections.ts";
import { usesReached } from "../../analyzers/flow/effects.ts";
import { isUnconditional } from "../../analyzers/flow/graph.ts";
import type { Assignment, Trace } from "../../analyzers/flow/trace.ts";
import { traceOf } from "../../analyzers/flow/tracer.ts";
import type { Project } from "../../analyzers/model/project.ts";
import { sameType, scalarOfMember } from "../../analyzers/model/type-kinds.ts";
import type { TypeModel } from "../../analyzers/model/type-model.ts";
import { type Edit, replace } from "../../analyzers/text/edits.ts";
import type { Span } from "../../analyzers/text/span.ts";

export const SLIP_KINDS = [
  "initializer",
  "default",
  "store",
  "copy",
  "neighbour",
  "reset",
  "release",
  "mapping",
] as const;

export interface Slip {
  kind: (typeof SLIP_KINDS)[number];
  edit: Edit;
  /** A comment that names one of these has caught it. */
  names: string[];
}

/** Removes one of a list's entries with its comma, or the only one with its colon. */
function withoutEntry({ code }: SourceFile, entries: readonly Span[], entry: Span): Edit {
  const index = entries.indexOf(entry);
  const [previous, next] = [entries[index - 1], entries[index + 1]];
  if (next) return replace({ start: entry.start, end: next.start }, "");
  return replace({ start: previous?.end ?? code.lastIndexOf(":", entry.start), end: entry.end }, "");
}

function removal({ file, routine, blocks }: Trace, { initializer, statement }: Assignment): Edit | undefined {
  if (initializer) return withoutEntry(file, routine.initializers, initializer);
  return statement && blocks.some((block) => block.includes(statement)) && file.code[statement.end - 1] === ";"
    ? replace(statement, "")
    : undefined;
}

function* inConstructor(trace: Trace, type: TypeModel): Iterable<Slip> {
  for (const assignment of trace.assignments) {
    const { binding: member, value, initializer } = assignment;
    if (member?.kind !== "member" || !value || !isUnconditional(assignment) || !type.state.includes(member)) continue;
    const source = trace.sourceOf(value);
    const parameter = source?.kind === "parameter" ? source : undefined;
    const isOnlyWrite = usesReached(trace, member).filter(({ mode }) => mode === "write").length === 1;
    // Without it the code must still compile, and mean something else.
    const compiles =
      !member.type.constant &&
      /value|pointer|array/.test(member.type.shape) &&
      (type.language === "csharp" || !!scalarOfMember(member, type) || member.type.path[0] === "std");
    const matters =
      !!parameter ||
      (!member.value && (type.language === "cpp" ? !!scalarOfMember(member, type) : value.kind === "create"));
    const edit = removal(trace, assignment);
    const names = [member.name, parameter?.name ?? member.name];
    if (edit && isOnlyWrite && compiles && matters && !isNamesakeRead(trace, member, value))
      yield { kind: initializer ? "initializer" : "store", edit, names };
    const neighbour =
      parameter &&
      trace.routine.parameters.find(
        (each) =>
          each !== parameter &&
          each.name !== "" &&
          sameType(each.type, parameter.type) &&
          each.type.shape === parameter.type.shape,
      );
    if (neighbour && value === carriedValue(value))
      yield { kind: "neighbour", edit: replace(value, neighbour.name), names };
  }
}

function isNamesakeRead(trace: Trace, member: Member, value: Expr): boolean {
  const read = carriedValue(value);
  return (
    read.kind === "member" && read.name === member.name && trace.bindingOf(read.object)?.type.name === trace.type?.name
  );
}

/** Routines that take three members or more from another object of their type, or give them to one. */
function* inCopy(trace: Trace, type: TypeModel): Iterable<Slip> {
  const isOwn = (value: Expr | undefined, name: string | undefined): boolean =>
    !!value && trace.bindingOf(value)?.kind === "member" && lastName(value) === name;
  const copied = trace.assignments.filter(({ binding, target, value }) =>
    binding?.kind === "member"
      ? value && isNamesakeRead(trace, binding, value)
      : !binding && isOwn(value, lastName(target)),
  );
  const slips = copied.flatMap((each): Slip[] => {
    const edit =
      type.member(lastName(each.target) ?? "")?.type.shape === "reference" ? undefined : removal(trace, each);
    return edit ? [{ kind: "copy", edit, names: [lastName(each.target) ?? ""] }] : [];
  });
  for (const { expr } of trace.creations.filter((each) => each.expr.type?.name === type.name)) {
    const entries = expr.initializer?.entries ?? [];
    for (const entry of entries.filter(({ name, value }) => isOwn(value, name) && entries.length > 1))
      slips.push({ kind: "copy", edit: withoutEntry(trace.file, entries, entry), names: [entry.name ?? ""] });
  }
  if (slips.length >= 3) yield* slips;
}

function* inDefaults(file: SourceFile, type: TypeModel): Iterable<Slip> {
  const isSetBy = (each: Routine, member: Member): boolean =>
    usesReached(traceOf(type, each), member).some(({ mode }) => mode !== "read");
  for (const member of type.state) {
    const { value, declaratorEnd, form, span, name } = member;
    if (
      !value ||
      member.file !== file ||
      member.type.constant ||
      type.constructors.some((each) => isSetBy(each, member))
    )
      continue;
    if (type.language === "cpp" ? !scalarOfMember(member, type) : isZero(value)) continue;
    yield {
      kind: "default",
      edit: replace({ start: declaratorEnd, end: form === "property" ? span.end : value.end }, ""),
      names: [name, lastName(value) ?? name],
    };
  }
}

/** The statements of a routine that stand in a block, so that each can be dropped, and that fit a pattern. */
function droppable(trace: Trace, pattern: RegExp): { statement: Stmt; name: string }[] {
  return trace.blocks.flat().flatMap((statement) => {
    const name =
      statement.kind === "expression" ? pattern.exec(trace.text(statement))?.slice(1).find(Boolean) : undefined;
    return name ? [{ statement, name }] : [];
  });
}

const RESTORES = /^(?:this(?:\.|->))?(\w+)(?:\s*=\s*[\w.:"-]+|\.[cC]lear\(\));$/;
const RELEASES = /^(?:delete(?:\s*\[\])?\s+(?:this->)?(\w+)|free\((\w+)\)|(?:this\.)?(\w+)\??\.Dispose\(\));$/;
const MAPS = /^\w+(?:\.|->)(\w+)\s*=\s*\w+(?:\.|->)\1;$/;

/** These go by spelling, and not by the table, so that they can show what the table does not see. */
function* inColumns(trace: Trace, type: TypeModel): Iterable<Slip> {
  const { form, name } = trace.routine;
  const isSoleUse = (member: Member | undefined): boolean =>
    !!member && type.state.includes(member) && usesReached(trace, member).length === 1;
  const dropping = (kind: Slip["kind"], lines: { statement: Stmt; name: string }[]): Slip[] =>
    lines.map((line) => ({ kind, edit: replace(line.statement, ""), names: [line.name] }));
  const restores = /^(reset|clear)$/i.test(name)
    ? droppable(trace, RESTORES).filter((each) => isSoleUse(type.ownMember(each.name)))
    : [];
  if (restores.length >= 2) yield* dropping("reset", restores);
  if (form === "destructor" || name === "Dispose")
    yield* dropping(
      "release",
      droppable(trace, RELEASES).filter((each) => type.state.some((member) => member.name === each.name)),
    );
  const byTarget = groupBy(droppable(trace, MAPS), ({ statement }) => /^\w+/.exec(trace.text(statement))?.[0]);
  for (const lines of byTarget.values())
    if (new Set(lines.map((each) => each.name)).size >= 4) yield* dropping("mapping", lines);
  for (const { expr } of trace.creations.filter((each) => each.expr.type?.name !== type.name)) {
    const entries = expr.initializer?.entries ?? [];
    const carried = entries.filter(
      ({ name: target, value }) => value.kind === "member" && value.name === target && trace.bindingOf(value.object),
    );
    for (const entry of carried.length >= 4 ? carried : [])
      yield { kind: "mapping", edit: withoutEntry(trace.file, entries, entry), names: [entry.name ?? ""] };
  }
}

export function* slipsIn(project: Project, file: SourceFile): Iterable<Slip> {
  const owners = file.routines
    .filter(({ qualifier }) => qualifier.length > 0)
    .flatMap((each) => project.cpp.ownerOf(each) ?? []);
  for (const declaration of new Set([...file.types, ...owners])) {
    const type = project.model(declaration);
    if (type.faulty || declaration.form === "enum") continue;
    yield* inDefaults(file, type);
    for (const routine of type.routines.filter((each) => each.file === file && each.bodySpan)) {
      const isConstructor = type.constructors.includes(routine);
      if (isConstructor) yield* inConstructor(traceOf(type, routine), type);
      if (isConstructor || /operator=|copy|clone/i.test(routine.name)) yield* inCopy(traceOf(type, routine), type);
      if (!isConstructor) yield* inColumns(traceOf(type, routine), type);
    }
  }
}
