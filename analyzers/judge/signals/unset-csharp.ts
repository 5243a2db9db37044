/** Signals of a C# member that a constructor leaves null or zero. */

import { isReadOnly, type Member } from "../../code/declarations.ts";
import { isNull, isNullTested } from "../../code/expressions.ts";
import { isDefined, memoize } from "../../collections.ts";
import { actionOf, writes } from "../../flow/actions.ts";
import { reachedFrom } from "../../flow/calls.ts";
import { maySet, type Use, usesReached, visiblySets } from "../../flow/effects.ts";
import { usesOf } from "../../flow/member-uses.ts";
import { hasOnlySignatures, isDropped } from "../../flow/parameters.ts";
import { isImmediate, type Read } from "../../flow/state.ts";
import { summaryOf } from "../../flow/states.ts";
import type { Trace } from "../../flow/trace.ts";
import { startsAsNull } from "../../model/type-kinds.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { harmOf, hasUnseenUses } from "../../table/exposure.ts";
import { hasUnseenPart, isEverWritten, mayBeSetFromOutside, mayHaveDistantPart } from "../../table/outside-writes.ts";
import { endingsOf } from "../../table/releases.ts";
import { isClosed, unsetMembersOf } from "../../table/unset.ts";
import { unstoredParameter } from "../../table/usage.ts";
import { aboutRead } from "../phrases.ts";
import { type Signal, signal } from "../signal.ts";
import { isVariant, type UnsetCandidate } from "./unset.ts";

/** Most of the properties that only constructors can set are set by them. */
const setsItsProperties = memoize((type: TypeModel): boolean => {
  const properties = new Set(type.state.filter((each) => each.form === "property" && isClosed(each) && !each.value));
  const unset = unsetMembersOf(type).filter(({ member, setting }) => setting.length === 0 && properties.has(member));
  return properties.size - unset.length >= Math.max(2, unset.length);
});

export function declaresDefault({ file, span, nameSpan, attributes }: Member): boolean {
  const head = attributes.includes("DefaultValue") ? file.code.slice(span.start, nameSpan.start) : "";
  return /\bDefaultValue\(\s*(true|-?[1-9][\d.]*[a-z]?)\s*\)/.test(head);
}

/** So many members have a `[DefaultValue]` and no initializer that some code must be reading the attribute. */
const reliesOnDeclaredDefaults = memoize(
  (type: TypeModel): boolean => unsetMembersOf(type).filter(({ member }) => declaresDefault(member)).length > 2,
);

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

function isNeverSet({ member, type, setting, leaving }: UnsetCandidate): boolean {
  return setting.length === 0 && !isEverWritten(member, type) && !leaving.some((trace) => maySet(trace, member));
}

function readsOf({ member, type }: UnsetCandidate): Use[] {
  return usesOf(member, type).filter((use) => actionOf(use.trace, use) === "read");
}

/** The values that constructors give it. */
function valuesGiven({ member, setting, leaving }: UnsetCandidate) {
  const uses = [...setting, ...leaving].flatMap((trace) => usesReached(trace, member));
  return uses.map(({ expr: { parent } }) => (parent?.kind === "assign" ? parent.value : undefined)).filter(isDefined);
}

function canBeNull(candidate: UnsetCandidate): boolean {
  const { member, type } = candidate;
  const isMadeWithNew =
    valuesGiven(candidate).some(({ kind }) => kind === "create") && !type.resolve(member.type).model;
  return startsAsNull(member, type) || isMadeWithNew;
}

/** A dereference that nothing protects from null. */
function throwingRead(candidate: UnsetCandidate): Use | undefined {
  const { member, leaving, reads } = candidate;
  const early = leaving.flatMap((trace) => summaryOf(trace, member).reads).filter(isImmediate);
  const throwing = [...early, ...reads].filter(({ use }) => harmOf(use) === "dereferences");
  return canBeNull(candidate) ? throwing[0]?.use : undefined;
}

/** It goes to a chained call or into another object, or is kept in another member. */
function servesAnotherEnd(trace: Trace, { member, type, setting, unset }: UnsetCandidate): boolean {
  const parameter = unstoredParameter(trace, member);
  if (!parameter || isDropped(trace, parameter)) return false;
  const isHandedOn = trace
    .accessesOf(parameter)
    .some(({ initializer, expr }) => initializer || (expr.parent?.kind === "create" && isVariant(trace, unset)));
  const isKept = trace.assignments.some(
    ({ binding, value }) => binding?.kind === "member" && trace.bindingOf(value) === parameter,
  );
  const isOptional = setting.length > 0 && usesOf(member, type).some(({ expr }) => isNullTested(expr));
  return isHandedOn || (type.owns(member) ? isOptional : isKept);
}

/** It sets so few of the members that its siblings set that none of the rest is an odd one out. */
const isThin = memoize((trace: Trace): boolean => {
  const all = trace.type ? unsetMembersOf(trace.type) : [];
  const left = all.filter(
    ({ member, leaving, setting }) => setting.length > 0 && leaving.includes(trace) && isClosed(member),
  );
  return left.length > Math.max(2, trace.type?.state.filter((member) => visiblySets(trace, member)).length ?? 0);
});

function isSetLater({ member, type, leaving, setting }: UnsetCandidate): boolean {
  const isPartOfConstruction = ({ routine }: Trace, holder: Trace): boolean =>
    routine.form === "constructor" ||
    (routine.visibility === "private" && [...leaving, ...setting].some((each) => reachedFrom(each).has(holder)));
  return usesOf(member, type).some((use) => writes(use.trace, use) && !isPartOfConstruction(use.trace, use.trace));
}

/** A struct's own property may change it in place, as one that creates its value on first use does. */
function mayFillItself(candidate: UnsetCandidate): boolean {
  const { model } = candidate.type.resolve(candidate.member.type);
  const runsItsCode = ({ expr: { parent } }: Use): boolean =>
    parent?.kind === "member" && !!model?.member(parent.name)?.getter?.bodySpan;
  return model?.declaration.form === "struct" && !isReadOnly(candidate.member) && readsOf(candidate).some(runsItsCode);
}

const IN_FAVOUR: Signal<UnsetCandidate>[] = [
  signal(
    "field-is-read-but-never-set",
    4,
    (candidate) => {
      const isOwnField = candidate.member.form === "field" && candidate.member.visibility === "private";
      return isOwnField && isNeverSet(candidate) && aboutRead(readsOf(candidate)[0], ", and nothing ever sets it");
    },
    "read",
  ),
  signal(
    "null-is-dereferenced",
    2.5,
    (candidate) => aboutRead(throwingRead(candidate), ", which throws while it is null"),
    "read",
  ),
  signal("nothing-can-set-it", 1.5, (candidate) => {
    const { member } = candidate;
    return (
      member.form === "property" &&
      isClosed(member) &&
      isNeverSet(candidate) &&
      "Only the type's own code could set it, and none does."
    );
  }),
  signal(
    "sets-its-other-properties",
    2,
    ({ member, type, setting }) =>
      member.form === "property" &&
      isClosed(member) &&
      setting.length === 0 &&
      setsItsProperties(type) &&
      "The constructor sets most of the other properties like it.",
  ),
  signal("others-rely-on-it", 2.25, (candidate) => {
    const { setting, leaving, member } = candidate;
    const values = valuesGiven(candidate);
    const isMade = values.length > 0 && values.every(({ kind }) => kind === "create");
    const isInvariant = leaving.length === 1 && setting.length > 0 && (isMade || setting.length > 1);
    return (
      isInvariant && isClosed(member) && canBeNull(candidate) && "After every other constructor, it holds an object."
    );
  }),
  signal(
    "disposal-dereferences-it",
    2,
    (candidate) => {
      const isInDisposal = ({ route }: Read): boolean => endingsOf(candidate.type).includes(route[0].trace);
      const read = candidate.reads.find((each) => isInDisposal(each) && harmOf(each.use) === "dereferences");
      return canBeNull(candidate) && aboutRead(read?.use, ", whether or not it was ever set");
    },
    "read",
  ),
  signal(
    "promises-required-members",
    5,
    ({ member, leaving, type }) =>
      member.modifiers.has("required") &&
      startsAsNull(member, type) &&
      leaving.some(({ routine }) => routine.parameters.length > 0) &&
      "It is `required`, but `[SetsRequiredMembers]` tells callers that they need not set it.",
  ),
  signal(
    "default-is-only-declared",
    4,
    (candidate) =>
      declaresDefault(candidate.member) &&
      !reliesOnDeclaredDefaults(candidate.type) &&
      isNeverSet(candidate) &&
      candidate.type.declaration.visibility !== "private" &&
      "Its `[DefaultValue]` only describes a default, and nothing gives it that value.",
  ),
];

export const UNSET_CSHARP_SIGNALS: Signal<UnsetCandidate>[] = [
  ...IN_FAVOUR,
  signal("starts-as-default", -0.25, () => "A C# member starts as null or zero, which is often what is meant."),
  signal(
    "made-on-one-branch",
    -0.5,
    ({ member, leaving }) =>
      leaving.every((trace) => visiblySets(trace, member)) &&
      "The constructor sets it on some paths, and its users may know which.",
  ),
  signal("null-is-allowed-for", -3, (candidate) => {
    const isTested = usesOf(candidate.member, candidate.type).some(({ expr }) => isNullTested(expr));
    return (
      !isNeverSet(candidate) &&
      (isTested || valuesGiven(candidate).some(isNull)) &&
      "Other code tests it for null, or sets it to null."
    );
  }),
  signal("marked-nullable", -0.75, ({ member }) => member.type.nullable && "Its type is marked with `?`."),
  signal(
    "declared-as-null",
    -3,
    ({ member: { file, value, span } }) =>
      !!value &&
      !file.code.slice(value.start, span.end).includes("!") &&
      "Its declaration says `= null`, or `= default`.",
  ),
  signal("may-be-a-constant", -2.5, ({ member, type, setting }) => {
    const isPlaceholder = member.type.nullable || !startsAsNull(member, type) || member.modifiers.has("virtual");
    return (
      member.form === "property" &&
      setting.length === 0 &&
      isPlaceholder &&
      isClosed(member) &&
      "A property that nothing sets is a short way to write a constant."
    );
  }),
  signal(
    "only-implements-another",
    -4,
    ({ member: { modifiers } }) =>
      (modifiers.has("override") || modifiers.has("explicit")) && "It is there for a base or an interface.",
  ),
  signal("is-set-later", -2.5, (candidate) => isSetLater(candidate) && "A method or a setter sets it later."),
  signal("is-open-to-users", -0.75, ({ member }) => !isClosed(member) && "Any code can set it."),
  signal(
    "parameter-serves-another-end",
    -4,
    (candidate) =>
      candidate.leaving.some((trace) => servesAnotherEnd(trace, candidate)) &&
      "The parameter of its name goes elsewhere.",
  ),
  signal(
    "constructor-sets-little",
    -2.5,
    ({ leaving, setting }) =>
      setting.length > 0 && leaving.every(isThin) && "This constructor leaves out most of what the others set.",
  ),
  signal("reflection-may-set-it", -4, ({ member, type, leaving }) => {
    const isNamed = member.form === "field" && usesOf(member, type).some(({ mode }) => mode === "mention");
    const isForMapper = !!member.setter && isClosed(member) && type.constructors.length === 0;
    const isHandedOn = ({ name, receiver, expr }: Trace["calls"][number]): boolean =>
      receiver === "self" &&
      expr.callee.kind === "member" &&
      !type.hasUnknownBase &&
      [type, ...type.ancestors].every((each) => each.methods(name).length === 0);
    const isSeeded = !isClosed(member) && leaving.every(({ calls }) => calls.some(isHandedOn));
    return (
      (isNamed || isForMapper || isSeeded || (member.form === "property" && isFilledByBase(type))) &&
      "Code that works by reflection may set it."
    );
  }),
  signal("a-framework-may-set-it", -4.5, ({ member, type, leaving }) => {
    const isGiven = leaving.some((trace) => unstoredParameter(trace, member)) && !hasUnseenPart(type);
    const mayHavePart = hasUnseenUses(member, type) || (!isReadOnly(member) && mayHaveDistantPart(type));
    return (
      !isGiven &&
      (mayBeSetFromOutside(member, type) || mayHavePart) &&
      "A serializer, an engine or another part of the type may set it."
    );
  }),
  signal(
    "fills-itself",
    -4,
    (candidate) => mayFillItself(candidate) && "It is a struct whose own properties may fill it.",
  ),
  signal(
    "type-is-only-signatures",
    -6,
    ({ type }) => hasOnlySignatures(type) && "All of the type's constructors are empty.",
  ),
];
