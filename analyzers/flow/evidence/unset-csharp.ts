/** Weighs a C# member that is null or zero after a constructor. */
import { isReadOnly, type Member } from "../../code/declarations.ts";
import { isNull, isNullTested } from "../../code/expressions.ts";
import { isDefined, memoize, only } from "../../collections.ts";
import { MUTABLE_COLLECTIONS } from "../../csharp/library.ts";
import { startsAsNull } from "../../model/type-kinds.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { exposedReads, firstWrites, harmOf, hasUnseenUses, isBehindCompanion } from "../../table/exposure.ts";
import {
  hasUnseenPart,
  isSetOnOtherObjects,
  mayBeSetFromOutside,
  mayHaveDistantPart,
} from "../../table/outside-writes.ts";
import { type Unset, unsetMembersOf } from "../../table/unset.ts";
import { actionOf, writes } from "../actions.ts";
import { reachedFrom } from "../calls.ts";
import { maySet, type Use, usesReached, visiblySets } from "../effects.ts";
import { usesOf } from "../member-uses.ts";
import { hasOnlySignatures, isDropped } from "../parameters.ts";
import { INITIAL, isImmediate, type Read } from "../state.ts";
import { summaryOf } from "../states.ts";
import type { Trace } from "../trace.ts";
import { AGAINST, sharesBuild, unstoredParameter, type Verdict } from "./verdict.ts";

/** Only the type's own code can set it. */
function isClosed(member: Member): boolean {
  if (member.form === "field") return member.visibility === "private" || member.modifiers.has("readonly");
  return (
    !member.getter?.bodySpan && (!member.setter || (member.setter.visibility === "private" && !member.setter.bodySpan))
  );
}

/** It takes nothing and does nothing, beside one that does: a serializer or a mock is to fill its object. */
function isPlaceholderConstructor({ routine, accesses, calls }: Trace, type: TypeModel): boolean {
  const isEmpty = accesses.length === 0 && calls.length === 0 && routine.initializers.length === 0;
  return (
    routine.parameters.length === 0 && type.constructors.length > 1 && (isEmpty || routine.visibility !== "public")
  );
}

/** Most of the properties that only constructors can set are set by them. */
const setsItsProperties = memoize((type: TypeModel): boolean => {
  const properties = type.state.filter((each) => each.form === "property" && isClosed(each) && !each.value);
  const unset = unsetMembersOf(type).filter(
    ({ member, setting }) => setting.length === 0 && properties.includes(member),
  );
  return properties.length - unset.length >= Math.max(2, unset.length);
});

function declaresDefault({ file, span, nameSpan, attributes }: Member): boolean {
  const head = attributes.includes("DefaultValue") ? file.code.slice(span.start, nameSpan.start) : "";
  return /\bDefaultValue\(\s*(true|-?[1-9][\d.]*[a-z]?)\s*\)/.test(head);
}

/** Constructors that each set members of their own make different variants of the type. */
function isVariant(trace: Trace, { setting }: Unset): boolean {
  const leavesNull = (other: Trace, member: Member): boolean => {
    const value = only(other.assignmentsTo(member))?.value;
    return value ? isNull(value) : !maySet(other, member);
  };
  const isOwn = (member: Member): boolean =>
    isReadOnly(member) && !member.type.builtin && setting.every((other) => leavesNull(other, member));
  return trace.assignments.some(({ binding }) => binding?.kind === "member" && isOwn(binding));
}

/** A dereference that nothing protects from null. */
function throwingRead(unset: Unset, type: TypeModel, setters: readonly Trace[]): Read | undefined {
  const { member, leaving } = unset;
  const early = leaving.flatMap((trace) => summaryOf(trace, member).reads).filter(isImmediate);
  return [...early, ...exposedReads(member, type)].find(
    (read) => harmOf(read.use) === "dereferences" && sharesBuild(read, unset) && !isBehindCompanion(read, setters),
  );
}

/** `= null` says that null is meant, and `= null!` that it is not. */
function saysNull({ file, value, span }: Member): boolean {
  return !!value && !file.code.slice(value.start, span.end).includes("!");
}

/**
 * A base class fills the properties by reflection: a constructor names one in a selector, as in `() => Opened`,
 * or builds on several that no code sets, which could not otherwise have run even once.
 */
const isFilledByBase = memoize((type: TypeModel): boolean => {
  const [base] = type.bases;
  if (!base || (base.model ? base.model.declaration.form !== "class" : /^I[A-Z]/.test(base.type.name))) return false;
  const readsInConstructors = unsetMembersOf(type).flatMap(({ member }) => {
    const uses = member.form === "property" && type.owns(member) ? usesOf(member, type) : [];
    const isSet = uses.some((use) => writes(use.trace, use));
    return isSet ? [] : uses.filter(({ trace }) => trace.routine.form === "constructor");
  });
  const isSelected = ({ lambda, trace, expr }: Use): boolean =>
    !!lambda && trace.text(lambda).replace(/^\(\s*\)\s*=>\s*/, "") === trace.text(expr);
  return readsInConstructors.some(isSelected) || new Set(readsInConstructors.map(({ binding }) => binding)).size > 1;
});

/** A struct's own property may change it in place, as one that creates its value on first use does. */
function mayFillItself(member: Member, type: TypeModel, reads: readonly Use[]): boolean {
  const { model } = type.resolve(member.type);
  const runsItsCode = ({ expr: { parent } }: Use): boolean =>
    parent?.kind === "member" && !!model?.member(parent.name)?.getter?.bodySpan;
  return member.form === "field" && model?.declaration.form === "struct" && reads.some(runsItsCode);
}

function neverSet(unset: Unset, type: TypeModel, uses: readonly Use[]): Verdict {
  const { member, leaving } = unset;
  const reads = uses.filter((use) => actionOf(use.trace, use) === "read");
  const throws = (use: Use): boolean => harmOf(use) === "dereferences" && !use.deferred && !member.type.nullable;
  const mayChangeUnseen = !isReadOnly(member) && (mayHaveDistantPart(type) || mayFillItself(member, type, reads));
  if (mayChangeUnseen || (saysNull(member) && !reads.some(throws))) return { evidence: "none", raisedIf: "lost" };
  const read = reads.find((use) => harmOf(use) === "dereferences") ?? reads[0];
  const evidence = read && { route: [{ trace: read.trace, step: read }] as Read["route"], use: read, state: INITIAL };
  if (member.form === "field")
    return evidence && member.visibility === "private"
      ? { evidence: "read", read: evidence }
      : { evidence: "none", raisedIf: "lost" };
  // A get-only property with no value is a short way to write a constant.
  const isConstant =
    member.type.nullable ||
    !startsAsNull(member, type) ||
    member.modifiers.has("override") ||
    member.modifiers.has("virtual");
  if (isConstant || (member.setter && type.constructors.length === 0) || isFilledByBase(type))
    return { evidence: "none", raisedIf: "lost" };
  if (evidence && harmOf(evidence.use) === "dereferences") return { evidence: "read", read: evidence };
  return setsItsProperties(type)
    ? { evidence: "pattern", pattern: "others", constructor: leaving[0] }
    : { evidence: "none", raisedIf: "lost" };
}

/** It sets so few of the members that its siblings set that none of the rest is an odd one out. */
function isThin(trace: Trace, type: TypeModel): boolean {
  const left = unsetMembersOf(type).filter(
    ({ member, leaving, setting }) => setting.length > 0 && leaving.includes(trace) && isClosed(member),
  );
  const set = type.state.filter((member) => visiblySets(trace, member));
  return left.length > Math.max(2, set.length);
}

function forgottenByOne(unset: Unset, type: TypeModel, uses: readonly Use[]): Verdict | undefined {
  const { member, setting, leaving } = unset;
  const forgetting = leaving.find((trace) => !isVariant(trace, unset) && !isPlaceholderConstructor(trace, type));
  if (!forgetting || uses.some(({ expr }) => isNullTested(expr))) return undefined;
  const values = [...setting, ...leaving]
    .flatMap((trace) => usesReached(trace, member))
    .map(({ expr: { parent } }) => (parent?.kind === "assign" ? parent.value : undefined))
    .filter(isDefined);
  // A branch that leaves it out, unlike an `#if`, is most often a state that the type knows of.
  const isByBranch = usesReached(forgetting, member).some((use) => writes(use.trace, use) && !use.conditional);
  if (values.length === 0 || values.some(isNull) || isByBranch) return undefined;
  const read = throwingRead({ ...unset, leaving: [forgetting] }, type, [...setting, ...leaving]);
  if (read) return { evidence: "read", read };
  const isInvariant =
    leaving.length === 1 && setting.length > 0 && (values.every(({ kind }) => kind === "create") || setting.length > 1);
  return isInvariant && !isThin(forgetting, type)
    ? { evidence: "pattern", pattern: "siblings", constructor: forgetting }
    : undefined;
}

export function weighCSharp(unset: Unset, type: TypeModel): Verdict {
  const { member, leaving, setting } = unset;
  if (hasOnlySignatures(type)) return { evidence: "none", raisedIf: "lost" };
  const unstored = leaving.find((trace) => unstoredParameter(trace, member) && !trace.routine.primary);
  // It goes to a chained call, or into an object that this constructor keeps in the member's stead.
  const isHandedOn = (trace: Trace): boolean =>
    trace.accesses.some(
      ({ binding, initializer, expr }) =>
        (initializer || (expr.parent?.kind === "create" && setting.length > 0 && isVariant(trace, unset))) &&
        binding === unstoredParameter(trace, member),
    );
  // It serves some other end, and this member either is a base's or is known to be optional.
  const isUsedOtherwise = (trace: Trace): boolean => {
    const parameter = unstoredParameter(trace, member);
    const isOptional = (): boolean => setting.length > 0 && usesOf(member, type).some(({ expr }) => isNullTested(expr));
    const isKept = trace.assignments.some(
      ({ binding, value }) => binding?.kind === "member" && trace.bindingOf(value) === parameter,
    );
    return !!parameter && !isDropped(trace, parameter) && (type.owns(member) ? isOptional() : isKept);
  };
  const isLoose = member.modifiers.has("override") || member.modifiers.has("explicit");
  if (
    unstored &&
    !isLoose &&
    !hasUnseenPart(type) &&
    !isHandedOn(unstored) &&
    !isUsedOtherwise(unstored) &&
    (!type.owns(member) || isReadOnly(member) || setting.length > 0 || firstWrites(member, type).length === 0)
  )
    return { evidence: "pattern", pattern: "parameter", constructor: unstored };
  // A `?` says that null is meant.
  if (!type.owns(member) || isLoose || (member.type.nullable && !isClosed(member))) return AGAINST;
  if (mayBeSetFromOutside(member, type)) return hasUnseenPart(type) ? AGAINST : { evidence: "none", raisedIf: "lost" };
  const isNeverSet = setting.length === 0 && !leaving.some((trace) => maySet(trace, member));
  // A private type may be there only to lend its attributes to another.
  if (isNeverSet && declaresDefault(member) && type.declaration.visibility !== "private")
    return { evidence: "pattern", pattern: "declared", constructor: leaving[0] };
  const needsObject = !member.type.nullable && (isClosed(member) || MUTABLE_COLLECTIONS.has(member.type.name));
  const fallback: Verdict = member.type.nullable
    ? AGAINST
    : { evidence: "none", raisedIf: needsObject && !isClosed(member) ? "added" : "lost" };
  if (!isClosed(member)) return fallback;
  const uses = usesOf(member, type);
  const isNamedForReflection = member.form === "field" && uses.some(({ mode }) => mode === "mention");
  const isSetLater = uses.some(
    (use) =>
      use.trace.routine.form !== "constructor" &&
      writes(use.trace, use) &&
      !leaving
        .concat(setting)
        .some((trace) => use.trace.routine.visibility === "private" && reachedFrom(trace).has(use.trace)),
  );
  if (isSetLater || isNamedForReflection || hasUnseenUses(member, type) || isSetOnOtherObjects(member, type))
    return fallback;
  if (isNeverSet && !uses.some((use) => writes(use.trace, use))) return neverSet(unset, type, uses);
  const mayThrow =
    needsObject &&
    (startsAsNull(member, type) ||
      uses.some(
        ({ expr: { parent } }) =>
          parent?.kind === "assign" && parent.value.kind === "create" && !type.resolve(member.type).model,
      ));
  return (mayThrow && forgottenByOne(unset, type, uses)) || fallback;
}
