/** Reads of a member that come before the constructor gives it its value. */

import { isReadOnly, isStatic, type Member } from "../../code/declarations.ts";
import { isLiteral, isNullTested, isZero } from "../../code/expressions.ts";
import { memoize } from "../../collections.ts";
import { SMART_POINTERS } from "../../cpp/library.ts";
import { actionOf, writes } from "../../flow/actions.ts";
import { isDelegation, runsOf } from "../../flow/calls.ts";
import { isUnknownIn, type Use, usesReached, visiblySets, wholeReachOf } from "../../flow/effects.ts";
import { type Guard, guardsOf } from "../../flow/graph.ts";
import { isDropped, parameterLike } from "../../flow/parameters.ts";
import { INITIAL, isImmediate, type Read, SET, type Summary, UNKNOWN } from "../../flow/state.ts";
import { summaryOf } from "../../flow/states.ts";
import type { Assignment, Binding, Trace } from "../../flow/trace.ts";
import { traceOf } from "../../flow/tracer.ts";
import { delegationOf } from "../../model/run-order.ts";
import { rawStorageOfMember, startsAsNull } from "../../model/type-kinds.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { decidersOf, harmOf } from "../../table/exposure.ts";
import { isInjected, mayBeSetFromOutside, setsRequiredMembers } from "../../table/outside-writes.ts";
import { contains } from "../../text/span.ts";

/** It runs whenever its step in the constructor does. A test for self-assignment never stops a new object. */
function isCertain({ route }: Read): boolean {
  const alwaysPasses = (trace: Trace, { test }: Guard): boolean =>
    trace.routine.name === "operator=" && trace.thisUses.some(({ expr }) => contains(test, expr));
  return route
    .slice(1)
    .every(({ trace, step }) => guardsOf(step).every((guard) => alwaysPasses(trace, guard)) && !step.conditional);
}

/** Through an initializer-list entry, a member's initializer or a chained call. */
export function precedesBody({ route: [{ step }] }: Read): boolean {
  return step.step === "stage" || (!!step.step && !!step.initializer);
}

function inCpp(trace: Trace, member: Member, { end }: Summary, read: Read): boolean {
  // A member that the constructor never sets is uninitialized, and a better order would not mend it.
  const isSetLater =
    (end & (SET | UNKNOWN)) !== 0 ||
    trace.stages.some(
      (stage) => stage.member === member && stage.order > read.route[0].step.order && precedesBody(read),
    );
  return (
    (isSetLater || (precedesBody(read) && !read.route[0].trace.stages.some((each) => each.member === member))) &&
    isCertain(read)
  );
}

/** `position = Advance(position)` starts from a default that is meant, unless a parameter was meant in its place. */
function buildsOnDefault(trace: Trace, type: TypeModel, member: Member, use: Use): boolean {
  const setsIt = ({ binding }: Assignment): boolean =>
    binding === member ||
    (binding?.kind === "member" &&
      !!binding.setter?.bodySpan &&
      visiblySets(traceOf(type.declarerOf(binding), binding.setter), member));
  const isOwnValue =
    use.trace === trace &&
    trace.assignments.some((each) => each.value && contains(each.value, use.expr) && setsIt(each));
  const isFallback = (): boolean =>
    use.expr.parent?.kind === "call" &&
    use.expr.parent.args.findIndex(({ value }) => value === use.expr) > 0 &&
    !trace.routine.parameters.some((each) => isDropped(trace, each));
  return isOwnValue && !parameterLike(trace, member.name) && (!startsAsNull(member, type) || isFallback());
}

/** The read lies in a setter that first tests whether its value changes, and the constructor may give it the one that it has. */
function mayBeUnchanged({ route }: Read): boolean {
  return route.slice(1).some(({ trace, step }, index) => {
    const value = trace.routine.form === "setter" ? trace.routine.parameters.at(-1) : undefined;
    const tested = guardsOf(step).map(({ test }) => trace.accessesWithin(test).map(({ binding }) => binding));
    const field = tested.find((each) => value && each.includes(value))?.find((each) => each.kind === "member");
    const { trace: caller, step: write } = route[index] ?? route[0];
    const given = caller.assignments.find(({ target }) => target === write.expr)?.value;
    const isNew =
      given?.kind === "create" ||
      (!!given && isLiteral(given) && !isZero(given) && field?.kind === "member" && !field.value);
    return !!field && !isNew && caller.sourceOf(given)?.kind !== "parameter";
  });
}

function inCSharp(trace: Trace, type: TypeModel, member: Member, { end, reads }: Summary, read: Read): boolean {
  const { use, route } = read;
  const throws = harmOf(use) === "dereferences" && startsAsNull(member, type);
  if (isInjected(member))
    return (
      !(end & SET) &&
      isCertain(read) &&
      !isStatic(member) &&
      (throws || member.modifiers.has("required")) &&
      !setsRequiredMembers(trace.routine) &&
      !isNullTested(use.expr)
    );
  const values =
    isStatic(member) && member.value
      ? [member.value]
      : usesReached(trace, member).flatMap(({ expr: { parent } }) =>
          parent?.kind === "assign" && parent.operator === "=" ? [parent.value] : [],
        );
  const allowsForNull = reads.some((each) => isNullTested(each.use.expr));
  if (end !== SET || values.every(isZero) || allowsForNull || actionOf(use.trace, use) !== "read") return false;
  if (mayBeUnchanged(read)) return false;
  if (!throws && buildsOnDefault(trace, type, member, use)) return false;
  // The method that makes its value may look for an earlier one, and pass on the null.
  if (route.length > 1 && !throws && values.some((value) => contains(value, route[0].step.expr))) return false;
  if (route.length === 1 || (route.length === 2 && route[0].step.step === "stage")) return true;
  // A method may well expect a mutable member at its default, but hardly one that an argument is about to replace.
  const takesArgument = trace.sourceOf(trace.assignmentsTo(member)[0]?.value)?.kind === "parameter";
  const isFixed =
    isReadOnly(member) && decidersOf(read).every((each) => each.kind !== "member" || each.type.name !== "bool");
  const isDirect = route.length === 2 && use.trace.routine.form !== "setter";
  return member.type.name !== "bool" && (isFixed || (isCertain(read) && (throws || (takesArgument && isDirect))));
}

/** A C++ smart pointer is null, not garbage, until the body gives it an object. */
function nullDereferences(trace: Trace, member: Member): Read[] {
  const uses = usesReached(trace, member);
  const isFollowed = (use: Use): boolean => harmOf(use) === "dereferences" && use.expr.parent?.kind !== "index";
  const [first] = trace.accessesOf(member);
  if (!first || member.value || uses.length !== trace.accessesOf(member).length || isUnknownIn(trace, member))
    return [];
  const use = { ...first, trace };
  const isGivenLater = uses.some((each) => each.order > first.order && writes(trace, each));
  return isFollowed(use) && !first.deferred && isGivenLater && !delegationOf(trace.routine)
    ? [{ route: [{ trace, step: first }], use, state: INITIAL }]
    : [];
}

/** The members that entries, members' initializers and what those call may read. */
const usedBeforeBody = memoize((trace: Trace): Set<Binding> => {
  const early = runsOf(trace).filter(({ step }) => step.step === "stage" || (!!step.step && !!step.initializer));
  const inCallees = early.flatMap(({ callees }) => callees.flatMap((each) => [...wholeReachOf(each).uses.keys()]));
  const inEntries = trace.accesses.filter(({ initializer, mode }) => initializer && mode !== "write");
  return new Set([...inCallees, ...inEntries.map(({ binding }) => binding)]);
});

/** It has its value before the body runs. A smart pointer may then still be null. */
function hasStart(trace: Trace, member: Member, type: TypeModel): boolean {
  if (type.language !== "cpp" || isStatic(member) || SMART_POINTERS.has(member.type.name)) return false;
  const isListed = trace.assignmentsTo(member).some(({ initializer }) => initializer);
  return isListed || (type.owns(member) && (!!member.value || !rawStorageOfMember(member, type)));
}

/** For each member that the constructor reads too early, those reads. */
export function earlyReadsIn(trace: Trace, type: TypeModel): Map<Member, Read[]> {
  const found = new Map<Member, Read[]>();
  for (const [member, uses] of wholeReachOf(trace).uses) {
    if (
      uses.every(({ access }) => access.mode === "write") ||
      member.inUnion ||
      !member.stored ||
      member.getter?.bodySpan
    )
      continue;
    if (
      isStatic(member) !== isStatic(trace.routine) ||
      (type.language === "csharp" && member.modifiers.has("const")) ||
      member.modifiers.has("override") ||
      member.positional
    )
      continue;
    // The order across the parts of a partial type is not defined.
    if (
      isStatic(member) &&
      (!type.owns(member) ||
        uses.some((each) => each.trace.routine.form === "initializer" && each.trace.file !== member.file))
    )
      continue;
    if (!usedBeforeBody(trace).has(member) && hasStart(trace, member, type)) continue;
    const summary = summaryOf(trace, member);
    const isEarly = (read: Read): boolean =>
      read.state === INITIAL &&
      isImmediate(read) &&
      !isDelegation(trace, read.route[0].step) &&
      (type.language === "cpp" ? inCpp(trace, member, summary, read) : inCSharp(trace, type, member, summary, read));
    const reads = summary.reads.filter(isEarly);
    if (
      type.language === "cpp" &&
      member.type.shape === "value" &&
      SMART_POINTERS.has(member.type.name) &&
      reads.length === 0
    )
      reads.push(...nullDereferences(trace, member));
    if (
      reads.length > 0 &&
      (isInjected(member) ||
        !mayBeSetFromOutside(member, type) ||
        (type.language === "cpp" && reads.some(precedesBody)))
    )
      found.set(member, reads);
  }
  return found;
}
