/** What becomes of a parameter's value. */

import type { Expr } from "../code/code.ts";
import { isStatic, type Member, type Parameter, type Routine } from "../code/declarations.ts";
import { isThrow, lastName, someAround, statementsOf } from "../code/expressions.ts";
import { plainName } from "../code/names.ts";
import { groupBy, memoize } from "../collections.ts";
import { isIndirect } from "../model/type-kinds.ts";
import { signatureOf, type TypeModel } from "../model/type-model.ts";
import { ANY_BUILD, areCompatible, type Build } from "../syntax/conditionals.ts";
import { contains } from "../text/span.ts";
import { tracesNaming, usesOf } from "./member-uses.ts";
import type { Access, Trace } from "./trace.ts";

const GUARD_NAME = /Null|^(assert|Assert|Q_ASSERT|Requires?|D?CHECK|ThrowIf\w+)$|_assert$|_ASSERT$/;

export function isGuardCall(node: Expr | undefined): boolean {
  return node?.kind === "call" && GUARD_NAME.test(lastName(node.callee) ?? "");
}

function isDiscard(node: Expr): boolean {
  return node.kind === "assign" && lastName(node.target) === "_";
}

/** The access only checks the value, and keeps nothing of it. */
export function isCheck(trace: Trace, { expr, mode }: Access): boolean {
  const isThrown =
    someAround(expr, isThrow) || trace.exits.some((exit) => exit.how === "throw" && contains(exit, expr));
  if (mode === "mention" || isThrown) return true;
  let root = expr;
  for (let outer = root.parent; outer; outer = root.parent) {
    if (isDiscard(outer)) return root.kind === "binary";
    // `if (!Load(path)) throw` does real work in its test.
    if (outer.kind === "assign" || (outer.kind === "call" && outer.callee !== root && !isGuardCall(outer)))
      return false;
    root = outer;
  }
  const isThrownAway = trace.statements.has(root) && trace.routine.form !== "initializer";
  return trace.validations.has(root) || (isThrownAway && isGuardCall(root));
}

/** A primary constructor's parameters are in scope throughout the type. */
export function accessesOfParameter(trace: Trace, parameter: Parameter): (Access & { trace: Trace })[] {
  if (trace.routine.primary && trace.type) return usesOf(parameter, trace.type);
  return trace.accessesOf(parameter).map((access) => ({ ...access, trace }));
}

/** Nothing is done with the parameter beyond checking it, in the builds that have some `#if` outcomes. */
export function isDropped(trace: Trace, parameter: Parameter, build: Build = ANY_BUILD): boolean {
  const traces = trace.routine.primary && trace.type ? [trace, ...tracesNaming(trace.type, parameter.name)] : [trace];
  if (parameter.name === "" || traces.some((each) => !each.understood || each.isObscured(parameter))) return false;
  return accessesOfParameter(trace, parameter).every(
    (access) => isCheck(access.trace, access) || !areCompatible(build, access.trace.buildAt(access.expr)),
  );
}

export function isByValue(parameter: Parameter): boolean {
  return !isIndirect(parameter.type) && parameter.modifier !== "ref" && parameter.modifier !== "out";
}

const membersByPlainName = memoize((type: TypeModel) =>
  groupBy(
    type.members.filter((member) => !isStatic(member) && !member.modifiers.has("explicit")),
    (member) => plainName(member.name),
  ),
);

/** The type's own instance members that a name stands for, in any usual spelling. */
export function membersLike(type: TypeModel | undefined, name: string): Member[] {
  return (type && name !== "" && membersByPlainName(type).get(plainName(name))) || [];
}

const parametersByPlainName = memoize((trace: Trace) =>
  groupBy(trace.routine.parameters, ({ name }) => plainName(name)),
);

export function parameterLike(trace: Trace, name: string): Parameter | undefined {
  return parametersByPlainName(trace).get(plainName(name))?.[0];
}

/** The instance member that a parameter or local hides. */
export function hiddenMember({ type, routine }: Trace, { name }: { name: string }): Member | undefined {
  const member = isStatic(routine) ? undefined : type?.member(name);
  return member && !isStatic(member) ? member : undefined;
}

/** A second, empty definition of a constructor, which tests link in place of the real one. */
export function isStandIn({ routine, type }: Trace): boolean {
  const isRealOne = (other: Routine): boolean =>
    !!other.bodySpan &&
    other.file !== routine.file &&
    (signatureOf(other) === signatureOf(routine) || (!!other.prototype && other.prototype === routine.prototype)) &&
    other.span.end - other.span.start > routine.span.end - routine.span.start;
  return statementsOf(routine.body()).length === 0 && !!type?.constructors.some(isRealOne);
}

/** Its several constructors take parameters and all do nothing: only their signatures matter, as in a test of reflection. */
export function hasOnlySignatures({ constructors }: TypeModel): boolean {
  const isEmpty = (each: Routine): boolean =>
    !!each.bodySpan && each.initializers.length === 0 && statementsOf(each.body()).length === 0;
  return constructors.filter(({ parameters }) => parameters.length > 0).length > 1 && constructors.every(isEmpty);
}

/** It stands in another part of a C# type, under an `#if` that the routine is not under. */
export function isOfOtherPlatform({ file, nameSpan }: Member, trace: Trace): boolean {
  if (file.language !== "csharp" || file === trace.file) return false;
  const own = trace.buildAt(trace.routine.nameSpan);
  return [...file.conditions.buildAt(nameSpan.start)].some(([test, holds]) => own.get(test) !== holds);
}
