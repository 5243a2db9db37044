/** Signals of a C++ member that holds garbage after a constructor. */

import type { Member, Routine } from "../../code/declarations.ts";
import { wordsOf } from "../../code/names.ts";
import { groupBy, memoize, wordSet } from "../../collections.ts";
import { FIXTURE_SET_UP } from "../../cpp/library.ts";
import { visiblySets } from "../../flow/effects.ts";
import { guardsOf, type Point } from "../../flow/graph.ts";
import { routinesNaming, usesOf } from "../../flow/member-uses.ts";
import { UNKNOWN } from "../../flow/state.ts";
import { alwaysSets, summaryOf } from "../../flow/states.ts";
import type { Access, Trace } from "../../flow/trace.ts";
import { traceOf } from "../../flow/tracer.ts";
import { zeroesOnRequest } from "../../model/implicit.ts";
import { isVirtual, subclassesOf } from "../../model/overrides.ts";
import { isIndirect, scalarOfMember } from "../../model/type-kinds.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { comparesThenSets, hasUnseenUses } from "../../table/exposure.ts";
import { isGivenByPosition, unsetMembersOf } from "../../table/unset.ts";
import { usersOf } from "../../table/users.ts";
import { type Signal, signal } from "../signal.ts";
import { isNullTest, READ_SIGNALS } from "./garbage-reads.ts";
import type { UnsetCandidate } from "./unset.ts";

const MANY_UNSET = 4;
const PADDING = wordSet("pad padding reserved unused dummy spare");

const scalarsOf = memoize(
  (type: TypeModel) =>
    new Set(type.state.filter((each) => !each.inUnion && scalarOfMember(each, type) && !isGivenByPosition(each, type))),
);

const unsetScalarsByConstructor = memoize((type: TypeModel) => {
  const unset = unsetMembersOf(type).filter(({ member }) => scalarsOf(type).has(member));
  return groupBy(
    unset.flatMap(({ leaving }) => leaving),
    (trace) => trace,
  );
});

/** How many of the type's scalars the most careful of these constructors leaves unset, and how many there are. */
function tallyOf({ leaving, type }: UnsetCandidate): { left: number; all: number } {
  const counts = leaving.map((trace) => unsetScalarsByConstructor(type).get(trace)?.length ?? 0);
  return { left: Math.min(...counts), all: scalarsOf(type).size };
}

/** Another member decides whether the constructor sets it: the object has modes, and its methods know which. */
function belongsToMode(trace: Trace, member: Member): boolean {
  const isMode = ({ binding }: Access): boolean =>
    binding.kind === "member" && binding !== member && binding.type.builtin;
  const isInMode = (write: Point): boolean =>
    write.nested && guardsOf(write).some(({ test }) => trace.accessesWithin(test).some(isMode));
  const writes = trace.assignmentsTo(member);
  return writes.length > 0 && writes.every(isInMode);
}

/** A test framework's set-up runs before any use, as does the constructor of a subclass. */
function isLeftToOthers({ member, type }: UnsetCandidate): boolean {
  const setsIt = (owner: TypeModel, routines: readonly Routine[]): boolean =>
    routines.some((each) => each.bodySpan && visiblySets(traceOf(owner, each), member));
  const setUps = (owner: TypeModel): Routine[] => [...FIXTURE_SET_UP].flatMap((name) => owner.methods(name));
  if (setsIt(type, setUps(type))) return true;
  if (member.visibility === "private") return false;
  // `TEST_F(Fixture, Name) { ... }` is a subclass's method.
  const firstTest = member.file.source.text.search(`TEST\\w*\\(\\s*${type.name}\\s*,`);
  const isSetByTests =
    firstTest >= 0 && new RegExp(`(?<![\\w.>])${member.name}\\s*=[^=]`).test(member.file.code.slice(firstTest));
  return isSetByTests || subclassesOf(type).some((each) => setsIt(each, [...each.constructors, ...setUps(each)]));
}

function isPlainAggregate({ member, type, leaving }: UnsetCandidate): boolean {
  const isPlain =
    type.declaration.bases.length === 0 && !type.routines.some(({ modifiers }) => modifiers.has("virtual"));
  // A reference with no default forces braces on every user, and those zero the rest.
  const needsBraces = type.state.some((each) => isIndirect(each.type) && !each.value);
  const isFilledByUsers = !type.state.some(({ value }) => value) || needsBraces || isGivenByPosition(member, type);
  return (
    isPlain &&
    member.visibility === "public" &&
    leaving.every(({ routine }) => zeroesOnRequest(routine)) &&
    isFilledByUsers
  );
}

/** This subclass reads the base's member, or runs one of the base's methods that does. */
function isReadHere({ reads, type }: UnsetCandidate): boolean {
  return reads.some(({ route: [{ trace }] }) => {
    const { routine, type: owner = type } = trace;
    const isCalled = isVirtual(owner, routine) || routinesNaming(type, routine.name).length > 0;
    return owner === type || routine.form === "destructor" || isCalled;
  });
}

export const UNSET_CPP_SIGNALS: Signal<UnsetCandidate>[] = [
  ...READ_SIGNALS,
  signal("odd-one-out", 1.25, (candidate) => {
    const { left, all } = tallyOf(candidate);
    const isWritten = candidate.leaving.some(({ routine }) => !zeroesOnRequest(routine));
    const sentence =
      all > 1
        ? "Every other number, flag and pointer of the type gets a value."
        : "It is the only member that needs a value.";
    return left === 1 && (all > 1 || isWritten) && scalarsOf(candidate.type).has(candidate.member) && sentence;
  }),
  signal("nothing-in-sight-sets-it", 2.5, ({ member, type, reads, writers, isGuarded }) => {
    const isUnused = reads.length + writers.length === 0 && !isGuarded && !member.conditional;
    // Where the type's methods are all in sight and do not use it, nothing shows that anything does.
    const hasMethods =
      type.routines.some(({ form, bodySpan }) => form === "method" && bodySpan) && !hasUnseenUses(member, type);
    return isUnused && !hasMethods && scalarsOf(type).has(member) && "No method in sight gives it a value later.";
  }),
  signal("many-are-unset", -0.75, (candidate) => {
    const { left } = tallyOf(candidate);
    return left >= MANY_UNSET && `The constructor leaves ${left} members like it unset.`;
  }),
  signal(
    "is-handed-out-to-be-filled",
    -0.5,
    ({ writers }) =>
      writers.length > 0 &&
      writers.every(({ mode }) => mode !== "write") &&
      "A method hands it to code that may fill it.",
  ),
  signal(
    "an-override-sets-it",
    -0.5,
    ({ writers, type, member }) =>
      writers.some(({ trace }) => isVirtual(type, trace.routine) && alwaysSets(trace, member)) &&
      "A virtual method sets it, which a framework may call first.",
  ),
  signal("hides-a-base-member", 2, ({ member, type }) => {
    const hidden = type.owns(member) && type.inheritedMember(member.name);
    return hidden && "It hides a base's member of the same name, so what the base sets does not reach it.";
  }),
  signal(
    "engine-reads-it",
    7,
    ({ member, type }) =>
      type.declaration.attributes.includes("USTRUCT") &&
      member.attributes.includes("UPROPERTY") &&
      "Unreal reads and saves each `UPROPERTY`, and does not zero a `USTRUCT` as it does a `UCLASS`.",
  ),
  signal(
    "is-a-flag",
    0.5,
    ({ member, type }) =>
      scalarOfMember(member, type) === "boolean" && "A `bool` that was never set may be neither true nor false.",
  ),
  signal(
    "is-a-buffer",
    -1.2,
    ({ member, type }) =>
      !scalarOfMember(member, type.declarerOf(member)) && "An array or a struct is often filled as it is used.",
  ),
  signal("is-padding", -4, ({ member, type }) => {
    const isNamedSo = wordsOf(member.name).some((word) => PADDING.has(word.replace(/\d+$/, "")));
    return (
      isNamedSo && usesOf(member, type).length === 0 && "By its name it only takes up room, and no method uses it."
    );
  }),
  signal("unseen-code-may-set-it", -1.5, ({ member, leaving, reads }) => {
    const isUnsure = leaving.every((trace) => summaryOf(trace, member).end & UNKNOWN);
    return (
      isUnsure &&
      !reads.some(comparesThenSets) &&
      !reads.some(isNullTest) &&
      "On some paths the constructor hands it to code that may set it."
    );
  }),
  signal(
    "belongs-to-a-mode",
    -2.5,
    ({ leaving, member }) =>
      leaving.every((trace) => belongsToMode(trace, member)) &&
      "The constructor sets it in one of the object's modes only.",
  ),
  signal(
    "left-to-subclass-or-fixture",
    -6,
    (candidate) => isLeftToOthers(candidate) && "A subclass's constructor, or a test's set-up, sets it.",
  ),
  signal(
    "plain-aggregate",
    -3.5,
    (candidate) => isPlainAggregate(candidate) && "The type is a plain aggregate, which its users fill.",
  ),
  signal(
    "users-are-out-of-sight",
    -0.5,
    ({ member, type }) =>
      member.visibility !== "private" && !usersOf(type).areInSight && "Code that is out of sight can set it.",
  ),
  signal("belongs-to-a-base", -0.4, ({ member, type }) => !type.owns(member) && "It is a base's member."),
  signal("base-answers-for-it", -4, (candidate) => {
    const { member, type, setting, writers } = candidate;
    const owner = type.declarerOf(member);
    const isBasesWork = owner.constructors.length > 0 && writers.some(({ trace }) => trace.type === owner);
    const isSetInSomeBuild = (each: Routine): boolean =>
      traceOf(owner, each)
        .assignmentsTo(member)
        .some(({ conditional }) => conditional);
    const isNotItsConcern =
      (setting.length === 0 && (isBasesWork || !isReadHere(candidate))) || owner.constructors.some(isSetInSomeBuild);
    return owner !== type && isNotItsConcern && "The base sees to it, or this subclass never reads it.";
  }),
];
