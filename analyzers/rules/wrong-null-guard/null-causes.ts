/** How a constructor's own code shows that a parameter or a member may be null. */
import type { Expr } from "../../code/code.ts";
import type { Member, Parameter } from "../../code/declarations.ts";
import { isNull, isNullPointer, isThrow, notNullWhen, someAround } from "../../code/expressions.ts";
import { only } from "../../collections.ts";
import { calleesOf, isDelegation } from "../../flow/calls.ts";
import { isUnknownIn, usesReached } from "../../flow/effects.ts";
import { guardsOf, isUnconditional } from "../../flow/graph.ts";
import { parameterFor } from "../../flow/overloads.ts";
import { isGuardCall } from "../../flow/parameters.ts";
import type { Access, Trace } from "../../flow/trace.ts";
import { traceOf } from "../../flow/tracer.ts";
import { at, code, type Place } from "../../rule.ts";
import { contains } from "../../text/span.ts";

export interface Cause {
  sentence: string;
  place: Place;
  /** The access that allows for null. Only a use after it contradicts it. */
  allowance?: Access;
}

function byDefault(trace: Trace, parameter: Parameter): Cause | undefined {
  const declared = trace.routine.prototype ?? trace.routine;
  const { nameSpan, span } = declared.parameters[trace.routine.parameters.indexOf(parameter)] ?? parameter;
  const rest = declared.file.source.text.slice(nameSpan.end, span.end + 12);
  if (!parameter.optional || !/^\s*=\s*(null|nullptr|NULL|0)\b(?!!)/.test(rest)) return undefined;
  return {
    sentence: `The default of ${code(parameter.name)} is null`,
    place: at(trace, parameter.nameSpan, "the parameter"),
  };
}

function byChaining(trace: Trace, parameter: Parameter): Cause | undefined {
  const { type, routine } = trace;
  for (const other of type?.constructors.map((each) => traceOf(type, each)) ?? []) {
    const stage = other.stages.find((each) => isDelegation(other, each));
    const args = stage?.initializer?.args ?? [];
    const given = args.find((_, index) => parameterFor(routine, args, index) === parameter)?.value;
    if (stage && given && isNullPointer(given) && only(calleesOf(other, stage)) === trace)
      return {
        sentence: `Another constructor passes null for ${code(parameter.name)}`,
        place: at(other, given, "null is passed here"),
      };
  }
  return undefined;
}

/** `x ?? fallback` and `x?.Name`, unless they only lead up to a `throw`. */
function hasFallback(node: Expr): boolean {
  const { parent } = node;
  const rejects = (outer: Expr): boolean =>
    isGuardCall(outer) || (outer.kind === "binary" && outer.operator === "??" && isThrow(outer.right));
  const allows =
    parent?.kind === "binary"
      ? parent.operator === "??" && parent.left === node && !isNull(parent.right)
      : parent?.kind === "member" && parent.operator === "?.";
  return allows && !someAround(node, rejects);
}

/** `x ? x->size : 0`, or an `if (x != null)` with no `else`: where it is null, the code goes on. */
function isTestedInPassing(trace: Trace, node: Expr): boolean {
  const [test, holds] = notNullWhen(node) ?? [node, true];
  const { parent } = test;
  if (parent?.kind === "conditional")
    return parent.test === test && !isThrow(parent.whenTrue) && !isThrow(parent.whenFalse);
  return holds && trace.blocks.flat().some((each) => each.kind === "if" && each.test === test && !each.whenFalse);
}

export function isForBase(trace: Trace, { initializer }: Access): boolean {
  return !!initializer && !trace.type?.member(initializer.target.name);
}

function byAllowance(trace: Trace, parameter: Parameter): Cause | undefined {
  // What a base is given in place of null, it may well reject.
  const allowance = trace
    .accessesOf(parameter)
    .find(
      (each) =>
        isUnconditional(each) &&
        !isForBase(trace, each) &&
        (hasFallback(each.expr) || isTestedInPassing(trace, each.expr)),
    );
  return (
    allowance && {
      sentence: `The constructor allows for a null ${code(parameter.name)} further up`,
      place: at(trace, allowance.expr, "null is allowed for here"),
      allowance,
    }
  );
}

export function whyParameterMayBeNull(trace: Trace, parameter: Parameter): Cause | undefined {
  const allowed = byAllowance(trace, parameter);
  const given = byDefault(trace, parameter) ?? byChaining(trace, parameter);
  return given ? { ...given, allowance: allowed?.allowance } : allowed;
}

/** It is set to null, and then given an object under one `if` alone. */
export function whyMemberMayBeNull(trace: Trace, member: Member): Cause | undefined {
  const stores = trace.assignmentsTo(member);
  const [first, store] = member.value && stores.length === 1 ? [member, ...stores] : stores;
  const last = stores.at(-1);
  if (!first?.value || !isNullPointer(first.value) || !last || last !== store || last.deferred) return undefined;
  const writes = usesReached(trace, member).filter(({ mode }) => mode !== "read");
  const around = trace.blocks
    .flat()
    .filter((each) => each.kind !== "block" && each.kind !== "expression" && contains(each, last.span));
  const branch = only(around);
  const isOnlyBranch = branch?.kind === "if" && !branch.whenFalse && guardsOf(last).length > 0;
  if (!isOnlyBranch || writes.length !== stores.length || isUnknownIn(trace, member)) return undefined;
  const [allowance] = trace.accessesWithin(last.target);
  return {
    sentence: `It gets an object only if ${code(trace.text(branch.test))} holds`,
    place: at(trace, last.target, "set only here"),
    allowance,
  };
}
