/** Mends a read that comes before its member is set. */

import type { Expr, Stmt } from "../code/code.ts";
import { linesWithComments } from "../code/comments.ts";
import { isStatic, type Member, type Parameter, type SourceFile } from "../code/declarations.ts";
import { movedOperand, statementsOf } from "../code/expressions.ts";
import { actionOf } from "../flow/actions.ts";
import { runsOf } from "../flow/calls.ts";
import { changes } from "../flow/member-uses.ts";
import { parameterLike } from "../flow/parameters.ts";
import { MOVED, type Read, SET } from "../flow/state.ts";
import { stateBefore } from "../flow/states.ts";
import type { Access, Trace } from "../flow/trace.ts";
import { traceOf } from "../flow/tracer.ts";
import { fits, sameType } from "../model/type-kinds.ts";
import type { TypeModel } from "../model/type-model.ts";
import { portableText } from "../table/starts.ts";
import { type Edit, insert, replace } from "../text/edits.ts";
import { contains, type Span, spanOf } from "../text/span.ts";
import { isPlainCode, removeWithLine } from "./statements.ts";

/** Nothing else stands on its lines, so that they can move. */
function hasOwnLines({ source }: SourceFile, span: Span): boolean {
  return source.startsLine(span.start) && source.after(span.end).trim() === "";
}

/** Moves a statement of a routine's body above the one that holds an expression. */
export function hoist(trace: Trace, statement: Stmt, above: Span): Edit[] | undefined {
  const { file, routine } = trace;
  const body = statementsOf(routine.body());
  const before = body.find((each) => contains(each, above));
  if (!before || !body.includes(statement) || !file.source.startsLine(before.start) || !hasOwnLines(file, statement))
    return undefined;
  const moved = `${trace.text(statement)}\n${file.source.indentAt(before.start)}`;
  return isPlainCode(file, spanOf(before, statement))
    ? [insert(before.start, moved), removeWithLine(file, statement)]
    : undefined;
}

/** The parameter that the member is about to be set from, if it has its caller's value wherever the member is read. */
function parameterBehind(trace: Trace, member: Member, reads: readonly Read[]): Parameter | undefined {
  const [assignment] = trace.assignmentsTo(member);
  const given = assignment ? trace.sourceOf(assignment.value) : parameterLike(trace, member.name);
  if (given?.kind !== "parameter" || !sameType(given.type, member.type)) return undefined;
  const isIntact = ({ route: [{ step }] }: Read): boolean => !(stateBefore(trace, given, step) & (MOVED | SET));
  const changesLater = trace.accessesOf(given).some(changes);
  return reads.every(isIntact) && !changesLater ? given : undefined;
}

function readParameter(trace: Trace, member: Member, given: Parameter, reads: readonly Read[]): Edit[] | undefined {
  const addsConst = given.type.constant && !member.type.constant && given.type.shape !== "pointer";
  const mayMutate = ({ parent }: Expr): boolean =>
    parent?.kind === "member" && parent.operator === "." && !/^(size|length|empty)$/.test(parent.name);
  const nodes = reads.map(({ use }) => use.expr);
  const isInOwnValue = trace
    .assignmentsTo(member)
    .some(({ value }) => value && nodes.some((node) => contains(value, node)));
  if (isInOwnValue || (addsConst && nodes.some(mayMutate)) || nodes.some(({ parent }) => movedOperand(parent)))
    return undefined;
  if (reads.some(({ use }) => actionOf(trace, use) !== "read") || !fits(given.type, member.type)) return undefined;
  return nodes.map((node) => replace(node, trace.text(node).startsWith("(") ? `(${given.name})` : given.name));
}

/** Moves a static member above the one whose initializer reads it, with its comments. It must need nothing from between. */
function moveAbove(type: TypeModel, reader: Member, member: Member): Edit[] | undefined {
  const { file } = member;
  const { source } = file;
  const canMove = [reader, member].every(
    (each) => each.file === file && !each.sharesDeclaration && source.startsLine(each.span.start),
  );
  const later = member.initializer && traceOf(type, member.initializer);
  const isReady = ({ binding }: Access): boolean =>
    binding.kind !== "member" ||
    binding.modifiers.has("const") ||
    (binding.stored && binding.file === file && binding.span.start < reader.span.start);
  if (!canMove || !later?.accesses.every(isReady) || runsOf(later).length > 0) return undefined;
  const [readerLines, memberLines] = [linesWithComments(file, reader.span), linesWithComments(file, member.span)];
  const endsLine = file.code.slice(member.span.end, memberLines.end).trim() === "";
  if (!endsLine || file.conditions.split(spanOf(readerLines, memberLines))) return undefined;
  const isSetApart = source.text[memberLines.start - 2] === "\n";
  const gap = isSetApart ? "\n\n" : "\n";
  return [
    insert(readerLines.start, source.slice(memberLines) + gap),
    replace({ start: memberLines.start - gap.length, end: memberLines.end }, ""),
  ];
}

export function fixEarlyReads(
  trace: Trace,
  type: TypeModel,
  member: Member,
  reads: readonly [Read, ...Read[]],
): Edit[] | undefined {
  const [{ step }] = reads[0].route;
  if (step.step === "stage") return step.member && isStatic(member) ? moveAbove(type, step.member, member) : undefined;
  const given = parameterBehind(trace, member, reads);
  if (given && reads.every(({ route }) => route.length === 1)) return readParameter(trace, member, given, reads);
  const { statement, value } = trace.assignmentsTo(member)[0] ?? {};
  const dependsOnNothing = given ? value && !movedOperand(value) : value && portableText(trace, member, value);
  return statement && dependsOnNothing ? hoist(trace, statement, step.expr) : undefined;
}
