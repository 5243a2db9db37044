/** Signals of a member that a constructor leaves unset, in either language. */
import type { Member } from "../../code/declarations.ts";
import { isNull } from "../../code/expressions.ts";
import { only } from "../../collections.ts";
import { givesValue, maySet } from "../../flow/effects.ts";
import { copySource } from "../../flow/overloads.ts";
import type { Trace } from "../../flow/trace.ts";
import { contextOf } from "../../model/type-model.ts";
import { isLazy } from "../../table/member-roles.ts";
import { isSetOnOtherObjects } from "../../table/outside-writes.ts";
import {
  columnsAt,
  countLostValues,
  hasLostUsers,
  hasLostValue,
  isNewlyNullable,
  isNewMember,
  isRetyped,
  type Past,
  rowOf,
} from "../../table/past.ts";
import type { Unset } from "../../table/unset.ts";
import { type Usage, unstoredParameter } from "../../table/usage.ts";
import { isSetByUsers } from "../../table/users.ts";
import { code } from "../../text/code-span.ts";
import { routineName } from "../phrases.ts";
import { type Signal, signal } from "../signal.ts";
import { PLACE_SIGNALS } from "./context.ts";

export interface UnsetCandidate extends Unset, Usage {
  unset: Unset;
  past: Past | undefined;
}

/** A type is taken to handle its members if it leaves out no more than this share of them. */
const MAX_UNHANDLED = 1 / 3;

function handledItsMembers(past: Past | undefined): boolean {
  const alike = past?.before?.rows.filter(({ needsValue }) => needsValue) ?? [];
  return alike.length > 0 && alike.filter(({ isGiven }) => !isGiven).length <= alike.length * MAX_UNHANDLED;
}

/** The constructor sets a member that those which set this one leave alone, and so makes another kind of object. */
export function isVariant(trace: Trace, { setting, type }: Unset): boolean {
  const leavesEmpty = (other: Trace, member: Member): boolean => {
    const value = only(other.assignmentsTo(member))?.value;
    return value ? type.language === "csharp" && isNull(value) : !maySet(other, member);
  };
  const canTell = (member: Member): boolean =>
    !member.value && (type.language === "cpp" || !member.type.builtin || member.type.name === "string");
  const isOwn = (member: Member): boolean => canTell(member) && setting.every((other) => leavesEmpty(other, member));
  return setting.length > 0 && trace.assignments.some(({ binding }) => binding?.kind === "member" && isOwn(binding));
}

/** It takes nothing and at most marks its object as empty, or only a serializer can call it. */
function isPlaceholder({ routine, assignments, calls, file }: Trace): boolean {
  const mark = only(assignments)?.value;
  const marks = Number(!!mark && file.source.slice(mark) === "false");
  const doesNothing = Math.max(routine.initializers.length, assignments.length) === marks && calls.length === 0;
  return (
    routine.parameters.length === 0 && (doesNothing || (file.language === "csharp" && routine.visibility !== "public"))
  );
}

/** What set it is gone, from an older constructor or from all of them. A new constructor beside the old ones drops nothing. */
function dropsValue({ past, member, leaving, setting }: UnsetCandidate): boolean {
  const gaveOne = (key: string): boolean =>
    columnsAt(past?.before, key).length > 0 && !rowOf(past?.before, member.name)?.zeroedBy.includes(key);
  return (
    hasLostValue(past, member.name) &&
    (setting.length === 0 || leaving.some(({ routine }) => gaveOne(contextOf(routine))))
  );
}

function isSetOnSomePaths({ leaving, member }: UnsetCandidate): boolean {
  return leaving.every((trace) => givesValue(trace, member));
}

/** A method sets it that did not name it before, on this object or on one that it makes, or it is now made on demand. */
function movesValue({ past, member, writers, type }: UnsetCandidate): boolean {
  const known = hasLostValue(past, member.name) ? rowOf(past?.before, member.name)?.users : undefined;
  if (!known) return false;
  const isMadeOnDemand = type.language === "csharp" && isLazy(member, type);
  const hasNewUser = !!rowOf(past?.now, member.name)?.users.some((user) => !known.includes(user));
  return (
    isMadeOnDemand ||
    (hasNewUser && isSetOnOtherObjects(member, type)) ||
    writers.some(({ trace }) => !known.includes(contextOf(trace.routine)))
  );
}

/** The value went as part of some other work on the member, and not alone, as by a slip. */
function isReworked(candidate: UnsetCandidate): boolean {
  const { past, member, type } = candidate;
  // To leave several parts of a C# object null, where each was made, is mostly to make them optional.
  const goesWithOthers = type.language === "csharp" && !member.type.builtin && countLostValues(past) > 1;
  const isDeclaredAnew = isRetyped(past, member.name) || isNewlyNullable(past, member.name) || !!member.value;
  return isDeclaredAnew || hasLostUsers(past, member.name) || goesWithOthers || movesValue(candidate);
}

const dropsWholly = (candidate: UnsetCandidate): boolean => dropsValue(candidate) && !isSetOnSomePaths(candidate);
const WAS_GIVEN = "Before this change, it was given a value.";

const CHANGE: Signal<UnsetCandidate>[] = [
  signal("change-drops-value", 12, (each) => dropsWholly(each) && !isReworked(each) && WAS_GIVEN, "change"),
  signal("change-reworks-value", 1.5, (each) => dropsWholly(each) && isReworked(each) && WAS_GIVEN, "change"),
  signal(
    "change-makes-value-conditional",
    3,
    (candidate) =>
      dropsValue(candidate) && isSetOnSomePaths(candidate) && "Before this change, it was set on every path.",
    "change",
  ),
  signal("change-moves-value", -1.5, (candidate) => movesValue(candidate) && "The change has a method set it instead."),
  signal(
    "change-adds-member",
    1.25,
    ({ past, member }) => isNewMember(past, member.name) && `This change adds ${code(member.name)}.`,
    "change",
  ),
  signal(
    "change-breaks-habit",
    1.5,
    ({ past, member }) =>
      isNewMember(past, member.name) &&
      handledItsMembers(past) &&
      `This change adds ${code(member.name)} to a type that initializes most of its members.`,
    "change",
  ),
  signal(
    "change-adds-constructor",
    1.5,
    ({ past, member, setting, leaving }) =>
      hasLostValue(past, member.name) &&
      setting.length > 0 &&
      leaving.every(({ routine }) => columnsAt(past?.before, contextOf(routine)).length === 0) &&
      "This change adds the constructor. Every older one sets it.",
    "change",
  ),
  signal("change-adds-type", 0.5, ({ past }) => !!past && !past.before && "This change adds the type.", "change"),
];

export const UNSET_SIGNALS: Signal<UnsetCandidate>[] = [
  ...CHANGE,
  ...PLACE_SIGNALS,
  signal("one-method-sets-it", 0.5, ({ writers }) => {
    const setter = only([...new Set(writers.map(({ trace }) => trace.routine))]);
    return setter && `Of the type's methods, only ${routineName(setter)} can give it its first value.`;
  }),
  signal("parameter-is-not-stored", 4, ({ leaving, member }) => {
    const parameter = leaving.map((trace) => !trace.routine.primary && unstoredParameter(trace, member)).find(Boolean);
    return parameter && `The constructor takes ${code(parameter.name)}, and never stores it.`;
  }),
  signal(
    "constructor-makes-a-variant",
    -2,
    ({ leaving, unset }) =>
      leaving.every((trace) => isVariant(trace, unset)) && "This constructor sets other members in its place.",
  ),
  signal("constructor-is-a-placeholder", -3, ({ leaving, setting, type }) => {
    const isFull = (other: Trace): boolean => other.routine.parameters.length > 0 && !copySource(other);
    const hasDefaults = type.language === "cpp" && type.state.some(({ value }) => value);
    return (
      leaving.every(isPlaceholder) &&
      setting.some(isFull) &&
      !hasDefaults &&
      "An empty constructor stands beside a full one."
    );
  }),
  signal(
    "users-set-it",
    -2.5,
    ({ member, type }) =>
      (isSetOnOtherObjects(member, type) || isSetByUsers(member, type)) && "Code outside the type's methods sets it.",
  ),
];
