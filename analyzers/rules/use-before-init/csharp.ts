import type { Expr } from "../../code/code.ts";
import { isReadOnly, isStatic, type Member, type SourceFile } from "../../code/declarations.ts";
import { carriedValue, isDereferenced, isNullTested, someWithin, statementsOf } from "../../code/expressions.ts";
import { removeWithLine } from "../../fixes/statements.ts";
import { calleesOf, diffuseWrites, reachedAtOnce, writesOfStep } from "../../flow/effects.ts";
import { parameterLike } from "../../flow/parameters.ts";
import { isUnconditional } from "../../flow/regions.ts";
import { delegationOf } from "../../flow/run-order.ts";
import type { Access, Assignment, Call, Trace } from "../../flow/trace.ts";
import { mayBeSetFromOutside } from "../../model/outside-writes.ts";
import { fits, isReferenceType } from "../../model/type-kinds.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { at, atDeclaration, code, type Report } from "../../rule.ts";
import { type Edit, insert, replace } from "../../text/edits.ts";
import { contains, type Span } from "../../text/span.ts";

interface EarlyRead {
  /** The event in the constructor. */
  step: Access | Call;
  /** The read itself, which may lie in a callee. */
  read: Access;
  holder: Trace;
}

function isDefault(value: Expr): boolean {
  return value.kind === "literal" && /^(0(\.0*)?[a-z]*|false|null|default)$/i.test(value.text);
}

/** Nothing else stands on its lines, so that they can move. */
function hasOwnLines({ source }: SourceFile, span: Span): boolean {
  return source.startsLine(span.start) && source.after(span.end).trim() === "";
}

function isPlainRead(access: Access): boolean {
  return access.mode === "read" && !access.deferred && !access.conditional;
}

/** A read in what the step calls, unless that code allows for the member being unset. */
function readInCallee(trace: Trace, step: Access | Call, member: Member, isReference: boolean): EarlyRead | undefined {
  const callees = calleesOf(trace, step);
  const [routine, overload] = callees?.routines ?? [];
  if (!callees || !routine?.bodySpan || overload) return undefined;
  const uses = reachedAtOnce(callees.owner.trace(routine)).traces.flatMap((holder) =>
    holder.accessesOf(member).map((read) => ({ step, read, holder })),
  );
  if (uses.some(({ read }) => isNullTested(read.expr))) return undefined;
  const isFixed = isReadOnly(member);
  // A method may well expect a mutable member at its default, but hardly one that an argument is about to replace.
  const takesArgument = trace.sourceOf(trace.assignmentsTo(member)[0]?.value)?.kind === "parameter";
  const needsValue = ({ read, holder }: EarlyRead): boolean =>
    isFixed ||
    (isReference &&
      isDereferenced(read.expr) &&
      (isUnconditional(read) || (holder.routine === routine && !routine.member))) ||
    (takesArgument && holder.routine === routine && routine.form !== "setter" && isUnconditional(read));
  return uses.find((use) => isPlainRead(use.read) && member.type.name !== "bool" && needsValue(use));
}

/** Moves the assignment up, where it only stores a parameter and so depends on nothing that it passes. */
function hoist(trace: Trace, assignment: Assignment, step: Access | Call): Edit[] | undefined {
  const { source } = trace.file;
  const { statement, value } = assignment;
  const given = value && trace.bindingOf(carriedValue(value));
  const before = statementsOf(trace.routine.body()).find((each) => contains(each, step.expr));
  const isSettled =
    given?.kind === "parameter" && trace.accessesOf(given).every(({ mode }) => mode === "read" || mode === "mention");
  if (!statement || !before || !isSettled) return undefined;
  if (!source.startsLine(before.start) || !hasOwnLines(trace.file, statement)) return undefined;
  return [
    insert(before.start, `${trace.text(statement)}\n${source.indentAt(before.start)}`),
    removeWithLine(trace.file, statement),
  ];
}

function inConstructor(
  trace: Trace,
  type: TypeModel,
  member: Member,
  steps: readonly (Access | Call)[],
): Report | undefined {
  const [assignment] = trace.assignmentsTo(member);
  if (!assignment?.value || !isUnconditional(assignment) || isDefault(assignment.value) || diffuseWrites(trace).unknown)
    return undefined;
  const isReference = isReferenceType(member.type, (written) => type.resolve(written));
  let early: EarlyRead | undefined;
  for (const step of steps) {
    if (step.order >= assignment.order || early) break;
    if (step.step === "access" && step.mode === "mention") continue;
    if (step.step === "access" && step.binding === member) {
      const isStructInPlace = !isReference && !member.type.builtin && isDereferenced(step.expr);
      if (!isPlainRead(step) || isNullTested(step.expr) || isStructInPlace) return undefined;
      early = { step, read: step, holder: trace };
    } else if (writesOfStep(trace, step).has(member)) return undefined;
    else early = readInCallee(trace, step, member, isReference);
  }
  if (!early || mayBeSetFromOutside(member, type)) return undefined;
  const { step, read, holder } = early;
  const given = trace.bindingOf(carriedValue(assignment.value));
  const readsOwnValue = someWithin(assignment.value, (node) => node === step.expr);
  // `position = Advance(position)` starts from a zero that is meant.
  if (readsOwnValue && !isReference && !parameterLike(trace, member.name)) return undefined;
  const reads = trace.accessesOf(member).filter((each) => each.order < assignment.order && isPlainRead(each));
  const direct =
    given?.kind === "parameter" && fits(given.type, member.type)
      ? reads.map(({ expr }) => replace(expr, given.name))
      : undefined;
  const edits = readsOwnValue ? undefined : holder === trace ? direct : hoist(trace, assignment, step);
  return {
    subject: member.name,
    message: `${code(member.name)} is read before the constructor sets it`,
    detail: `${holder === trace ? "It" : `${code(holder.routine.name)} reads it from here, while it`} is still ${isReference ? "null" : "its type's default"}.`,
    places: [
      at(trace, step.expr, holder === trace ? "read here" : "called here", edits),
      at(trace, assignment.target, "set here", edits),
      ...(holder === trace ? [] : [at(holder, read.expr, "read here")]),
    ],
    explains: [member],
  };
}

function isInitializedLater(trace: Trace, member: Member, reader: Member): boolean {
  if (!member.value || isDefault(member.value) || !member.modifiers.has("static") || member.conditional) return false;
  // The order across the parts of a partial type is not defined.
  return member.file === reader.file && member.nameSpan.start > reader.nameSpan.start && !!trace.type?.owns(member);
}

/** Exchanges two neighbouring declarations, where the later one depends on nothing. */
function swapDeclarations(type: TypeModel, reader: Member, member: Member): Edit[] | undefined {
  const { file } = member;
  const { source } = file;
  const areNeighbours = source.lineAt(member.span.start) === source.lastLineOf(reader.span) + 1;
  const canMove = [reader, member].every((each) => !each.sharesDeclaration && hasOwnLines(file, each.span));
  const later = member.initializer && type.trace(member.initializer);
  const dependsOnNothing = later?.accesses.length === 0 && later.calls.every(({ receiver }) => receiver !== "self");
  if (!areNeighbours || !canMove || !dependsOnNothing) return undefined;
  const [readerLines, memberLines] = [source.linesAround(reader.span), source.linesAround(member.span)];
  return [replace(readerLines, source.slice(memberLines)), replace(memberLines, source.slice(readerLines))];
}

function* inStaticInitializer(trace: Trace, reader: Member): Iterable<Report> {
  const seen = new Set<Member>();
  for (const access of trace.accesses) {
    const { binding: member } = access;
    if (member.kind !== "member" || seen.has(member) || !isPlainRead(access)) continue;
    if (!trace.type || !isInitializedLater(trace, member, reader)) continue;
    seen.add(member);
    yield {
      subject: member.name,
      message: `${code(member.name)} is read before it is initialized`,
      detail: `Static initializers run from top to bottom, so ${code(reader.name)} sees null or zero.`,
      places: [
        at(trace, access.expr, "read here", swapDeclarations(trace.type, reader, member)),
        atDeclaration(member),
      ],
      explains: [member],
    };
  }
}

export function* earlyCSharpReads(trace: Trace, type: TypeModel): Iterable<Report> {
  const { routine } = trace;
  if (routine.form === "initializer" && routine.member?.modifiers.has("static"))
    yield* inStaticInitializer(trace, routine.member);
  if (routine.form !== "constructor" || !trace.understood || delegationOf(routine)) return;
  const isRead = (step: Access): boolean =>
    step.binding.kind === "member" && (step.mode !== "write" || !!calleesOf(trace, step));
  const steps = [...trace.accesses.filter(isRead), ...trace.calls]
    .filter((step) => !step.deferred)
    .sort((a, b) => a.order - b.order);
  const reads = reachedAtOnce(trace).traces.flatMap(({ accesses }) => accesses.filter(isPlainRead));
  const everRead = new Set(reads.map(({ binding }) => binding));
  for (const member of type.members.filter((each) => everRead.has(each))) {
    const startsUnset = member.stored && !member.value && !member.getter?.bodySpan && !member.modifiers.has("override");
    if (!startsUnset || isStatic(member) !== isStatic(routine)) continue;
    const report = inConstructor(trace, type, member, steps);
    if (report) yield report;
  }
}
