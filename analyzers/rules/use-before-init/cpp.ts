import type { Argument, Expr, TypeRef } from "../../code/code.ts";
import { isStatic, type Member, type Routine } from "../../code/declarations.ts";
import { lastName, movedOperand } from "../../code/expressions.ts";
import { groupBy } from "../../collections.ts";
import { calleesOf, mayWrite } from "../../flow/effects.ts";
import { parameterLike } from "../../flow/parameters.ts";
import { isUnconditional } from "../../flow/regions.ts";
import { delegationOf, initializedMember } from "../../flow/run-order.ts";
import type { Access, Trace } from "../../flow/trace.ts";
import { accepts, chainCandidates } from "../../model/overloads.ts";
import { isIndirect, sameType, scalarOfMember } from "../../model/type-kinds.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { at, atDeclaration, code, type Report } from "../../rule.ts";
import { type Edit, replace } from "../../text/edits.ts";
import { contains } from "../../text/span.ts";

const READS_ARGUMENTS = /^(min|max|clamp|abs|sqrt|pow|strlen|to_string|make_unique|make_shared|malloc|calloc)$/;
const COPIES_ARGUMENTS = /^(w?string|vector|deque|list|atomic|optional|shared_ptr|unique_ptr|weak_ptr)$/;

function takenByValue(candidates: readonly Routine[], args: readonly Argument[], node: Expr): boolean {
  const index = args.findIndex(({ value }) => value === node);
  const possible = candidates.filter((each) => accepts(each, args));
  return (
    possible.length > 0 && possible.every(({ parameters }) => parameters[index] && !isIndirect(parameters[index].type))
  );
}

function buildsByValue(trace: Trace, built: TypeRef, args: readonly Argument[], node: Expr, read: Member): boolean {
  const { type, model } = trace.resolve(built);
  if (isIndirect(type)) return false;
  if (type.builtin || type.shape !== "value" || sameType(built, read.type) || model?.declaration.form === "enum")
    return true;
  return model
    ? takenByValue(model.constructors, args, node)
    : COPIES_ARGUMENTS.test(type.name) || /^(u?int\d+|size)_t$/.test(type.name);
}

/** The parent stands for the same object, or a part of it, and so does not read it yet. */
function isPassedThrough(node: Expr, parent: Expr): boolean {
  if (parent.kind === "index") return parent.object === node;
  if (parent.kind === "conditional") return parent.test !== node;
  return parent.kind === "member" || (parent.kind === "cast" && isIndirect(parent.type));
}

/** The value is certainly read, where it could also be only referred to. */
function readsValue(trace: Trace, type: TypeModel, { expr, mode, initializer }: Access, member: Member): boolean {
  const isArray = member.type.shape === "array" || member.type.name === "array";
  // A reference is a value too: binding to an unbound one reads it.
  if (isIndirect(member.type)) return mode !== "mention";
  if (mode === "escape" || mode === "mention" || mode === "write") return false;
  let node = movedOperand(expr.parent) && expr.parent ? expr.parent : expr;
  if (node.parent?.kind === "member" && node.parent.operator === "->") return true;
  if (isArray && node.parent?.kind !== "index") return false;
  while (node.parent && isPassedThrough(node, node.parent)) node = node.parent;
  const { parent } = node;
  if (parent?.kind === "call" && parent.callee === node) return true;
  if (parent?.kind === "unary") return parent.operator !== "&" || member.type.shape === "pointer";
  if (parent?.kind === "call") {
    const name = lastName(parent.callee) ?? "";
    return (
      (READS_ARGUMENTS.test(name) && !(name.startsWith("make_") && !scalarOfMember(member, type))) ||
      takenByValue(type.methods(name), parent.args, node)
    );
  }
  if (parent?.kind === "create")
    return parent.type !== undefined && buildsByValue(trace, parent.type, parent.args, node, member);
  if (parent && parent.kind !== "list") return parent.kind !== "lambda" && parent.kind !== "other";
  const target = initializer ? initializedMember(initializer, type) : trace.routine.member;
  if (isArray && (target?.type.shape === "pointer" || !target)) return false;
  if (target) return buildsByValue(trace, target.type, initializer?.args ?? [], node, member);
  return initializer !== undefined && takenByValue(chainCandidates(trace, initializer), initializer.args, node);
}

/** The position of the member being initialized. Bases and delegation come before all members. */
function positionOfReader(trace: Trace, type: TypeModel, { initializer }: Access): number | undefined {
  const reader = initializer ? initializedMember(initializer, type) : trace.routine.member;
  return reader ? type.positionOf(reader) : initializer && -1;
}

/** The parameter that the member is about to be copied from. */
function parameterInstead(trace: Trace, member: Member, reads: readonly Access[]): Edit[] | undefined {
  const [entry] = trace.assignmentsTo(member);
  const given = entry?.initializer ? trace.sourceOf(entry.value) : parameterLike(trace, member.name);
  if (given?.kind !== "parameter" || !sameType(given.type, member.type)) return undefined;
  const addsConst = given.type.constant && !member.type.constant && given.type.shape !== "pointer";
  const mayMutate = ({ expr: { parent } }: Access): boolean =>
    parent?.kind === "member" && parent.operator === "." && !/^(size|length|empty)$/.test(parent.name);
  const isDirect = ({ expr }: Access): boolean => expr.kind !== "call" && !movedOperand(expr.parent);
  if ((addsConst && reads.some(mayMutate)) || !reads.every(isDirect)) return undefined;
  return reads.map(({ expr }) => replace(expr, trace.text(expr).startsWith("(") ? `(${given.name})` : given.name));
}

function runsDefault(type: TypeModel, member: Member): boolean {
  const overrides = (each: Routine): boolean =>
    !!delegationOf(each) ||
    each.modifiers.has("delete") ||
    each.initializers.some(({ target }) => target.name === member.name);
  const isUnseen = (each: Routine): boolean => !each.bodySpan && !each.modifiers.has("default");
  return type.constructors.length === 0 || type.constructors.some((each) => !overrides(each) && !isUnseen(each));
}

/** What the methods that initializers call always read, each as if it were read at the call. */
function readsThroughCalls(trace: Trace, type: TypeModel): Access[] {
  return trace.calls.flatMap((call) => {
    const initializer = trace.routine.initializers.find((each) => contains(each, call.expr));
    const callees = initializer || trace.routine.member ? calleesOf(trace, call) : undefined;
    const [method, overload] = callees?.routines ?? [];
    if (!method?.bodySpan || overload || callees?.owner !== type) return [];
    const callee = type.trace(method);
    const returnsValue = method.returnType !== undefined && !isIndirect(method.returnType);
    const isCertain = (access: Access): boolean =>
      access.binding.kind === "member" &&
      isUnconditional(access) &&
      !mayWrite(callee).has(access.binding) &&
      (readsValue(callee, type, access, access.binding) || (returnsValue && isReturnedScalar(access, type)));
    const { deferred, conditional, expr } = call;
    return callee.accesses.filter(isCertain).map((access) => ({ ...access, deferred, conditional, expr, initializer }));
  });
}

function isReturnedScalar({ binding, expr, mode }: Access, type: TypeModel): boolean {
  return mode === "read" && !expr.parent && binding.kind === "member" && !!scalarOfMember(binding, type);
}

function isReadEarly(trace: Trace, type: TypeModel, access: Access): boolean {
  const { binding: member } = access;
  const position = positionOfReader(trace, type, access);
  if (position === undefined || member.kind !== "member" || access.deferred || access.conditional) return false;
  if (isStatic(member) || member.conditional || member.inUnion || !type.owns(member)) return false;
  return type.positionOf(member) > position || (type.positionOf(member) === position && !!access.expr.parent);
}

export function* earlyCppReads(trace: Trace, type: TypeModel): Iterable<Report> {
  const { routine } = trace;
  if (routine.faulty || (routine.member ? !runsDefault(type, routine.member) : routine.form !== "constructor")) return;
  if (routine.member && isStatic(routine.member)) return;
  const direct = trace.accesses.filter(
    (access) =>
      access.binding.kind === "member" &&
      isReadEarly(trace, type, access) &&
      readsValue(trace, type, access, access.binding),
  );
  const early = [...direct, ...readsThroughCalls(trace, type).filter((access) => isReadEarly(trace, type, access))];
  for (const [member, reads] of groupBy(early, ({ binding }) => binding)) {
    const [read] = reads;
    if (!read || member.kind !== "member") continue;
    const reader = read.initializer?.target.name ?? routine.name;
    const reason = type.ownMember(reader)
      ? `Members are initialized in the order of declaration, and ${reader === member.name ? "this is its own initializer" : `${code(reader)} comes first`}`
      : `${code(`${reader}(...)`)} runs before any member is initialized`;
    yield {
      subject: member.name,
      message: `${code(member.name)} is read before it is initialized`,
      detail: `${reason}, so this reads garbage.`,
      places: [
        at(trace, read.expr, "read here", parameterInstead(trace, member, reads)),
        atDeclaration(member),
        ...[type.ownMember(reader)].flatMap((each) =>
          each && each !== member ? [atDeclaration(each, undefined, `${reader} is declared here`)] : [],
        ),
      ],
      explains: [member, routine.initializers],
    };
  }
}
