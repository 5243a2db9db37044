/** Signals of a member that a copy leaves out. */

import { commentsAround, explains } from "../../code/comments.ts";
import { isReadOnly } from "../../code/declarations.ts";
import { memoize } from "../../collections.ts";
import { MOVE_ONLY } from "../../cpp/library.ts";
import { DELEGATES } from "../../csharp/library.ts";
import { writes } from "../../flow/actions.ts";
import { usesOf } from "../../flow/member-uses.ts";
import type { Trace } from "../../flow/trace.ts";
import { scalarOfMember } from "../../model/type-kinds.ts";
import { type Copy, copiesOf, copyIn, takes } from "../../table/copies.ts";
import { exposedReads, isCounted } from "../../table/exposure.ts";
import {
  changesOf,
  countsHolders,
  isGeneratedIdentity,
  isLazy,
  isPublicState,
  pointsBack,
  settersOf,
} from "../../table/member-roles.ts";
import { coverageOf, isFilledInPlace, isInOtherPart, makesNewObject, type Skipped } from "../../table/skipped.ts";
import { leavesUnset } from "../../table/unset.ts";
import { code } from "../../text/code-span.ts";
import { aboutRead, nameOfCopy, routineSpot, verbOfCopy } from "../phrases.ts";
import { type Signal, signal } from "../signal.ts";
import { ADDS_ONLY_IT, HOLE_SIGNALS, type Hole } from "./context.ts";
import { explainsTheDrop, isRemarkedOn, remarksIn } from "./remarks.ts";

export type SkippedCandidate = Skipped & Hole;

/** The new object holds garbage in it. */
export function isGarbage({ copy, type, member, constant }: Skipped): boolean {
  const isRaw = copy.kind === "constructor" && type.language === "cpp" && !constant && !!scalarOfMember(member, type);
  return isRaw && leavesUnset(copy.trace, member, type);
}

function isByLanguage({ kind, trace }: Copy): boolean {
  return kind === "constructor" || /^(operator=|swap)$/.test(trace.routine.name);
}

/** Its value comes from outside, and cannot be worked out again. */
function isSetting({ member, type, copy }: Skipped): boolean {
  const owner = type.declarerOf(member);
  // What only a constructor is given says which object this is, and a method that copies its contents leaves that.
  const counts = ({ routine }: Trace): boolean =>
    routine.form !== "constructor" || isByLanguage(copy) || /clone|swap/.test(copy.kind);
  const isOpenHolder = type.language === "csharp" && member.visibility === "public" && isFilledInPlace(member, copy);
  return isOpenHolder || isPublicState(member, owner) || settersOf(member, owner).some(counts);
}

const settingsSkippedBy = memoize(
  (copy: Copy) => coverageOf(copy).skipped.filter((each) => !each.constant && isSetting(each)).length,
);

function siblingOf({ copy, type, member }: Skipped): Copy | undefined {
  const isComparable = (each: Copy): boolean =>
    copy.moves || (!each.moves && each.kind !== "swap") || copy.kind === "swap";
  return copiesOf(type).find((each) => each !== copy && each.isWhole && takes(each, member) && isComparable(each));
}

function isFilledOnlyByConstructor({ member, type }: Skipped): boolean {
  const fills = usesOf(member, type).filter((use) => writes(use.trace, use));
  const isFromArguments = ({ trace, expr }: (typeof fills)[number]): boolean =>
    trace.routine.parameters.length > 0 &&
    !copyIn(trace) &&
    trace
      .assignmentsTo(member)
      .some(({ target, value }) => target === expr && !!value && trace.accessesWithin(value).length > 0);
  const isRead = usesOf(member, type).length > fills.length;
  return isRead && changesOf(member, type).length === 0 && fills.some(isFromArguments);
}

const IN_FAVOUR: Signal<SkippedCandidate>[] = [
  signal("copy-holds-garbage", 1.5, (hole) => isGarbage(hole) && "Nothing else sets it in the new object."),
  signal(
    "garbage-is-read",
    2.5,
    (hole) =>
      isGarbage(hole) &&
      aboutRead(exposedReads(hole.member, hole.type)[0]?.use, ", and may run before anything sets it"),
    "read",
  ),
  signal("another-copy-takes-it", 2.5, (hole) => {
    const sibling = siblingOf(hole);
    const sentence = sibling && `${nameOfCopy(sibling)} does ${verbOfCopy(sibling)} ${code(hole.member.name)}.`;
    return sibling && sentence ? { sentence, at: routineSpot(sibling.trace.routine, "copied here") } : undefined;
  }),
  signal(
    "value-comes-from-outside",
    2.5,
    (hole) => isSetting(hole) && "Other code can set it, so the object cannot work its value out again.",
  ),
  signal(
    "only-a-constructor-fills-it",
    3,
    (hole) =>
      makesNewObject(hole.copy) &&
      !hole.constant &&
      !isSetting(hole) &&
      isFilledOnlyByConstructor(hole) &&
      "Only another constructor ever fills it.",
  ),
  signal("copy-takes-all-others", 1, ({ copy }) => {
    const { taken, skipped } = coverageOf(copy);
    return skipped.length === 1 && taken.length > 0 && "It is the only member that is left out.";
  }),
  signal(
    "swap-should-be-whole",
    1.5,
    ({ copy, constant }) =>
      copy.isWhole &&
      copy.trace.calls.some(({ name }) => /^q?swap$/i.test(name)) &&
      copy.kind === "swap" &&
      !constant &&
      "After a swap, each object should be wholly what the other was.",
  ),
  signal("is-the-only-member", 3, ({ copy, type, member, constant }) => {
    // An array that the type's own code never names is only room, which its base fills.
    const isRoom = member.type.shape === "array" && copy.passesToBase && usesOf(member, type).length === 0;
    const isMeant =
      isRoom || !!constant || !copy.other?.name || isCounted(type) || copy.trace.routine.visibility !== "public";
    return type.state.length === 1 && !isMeant && "It is the type's only member.";
  }),
];

export const COPY_SIGNALS: Signal<SkippedCandidate>[] = [
  ...HOLE_SIGNALS,
  ADDS_ONLY_IT,
  explainsTheDrop(({ copy }) => [copy.trace]),
  ...IN_FAVOUR,
  signal("copy-takes-few", -3, ({ copy, member }) => {
    const lost = settingsSkippedBy(copy);
    const needed = isByLanguage(copy) || copy.kind === "clone" ? lost : lost * 2 - 1;
    const isFew = coverageOf(copy).taken.length < needed && lost > 1;
    return isFew && copy.trace.routine.name !== "swap" && !member.positional && "It leaves out more than it takes.";
  }),
  signal("copy-may-be-partial", -3, ({ copy }) => !copy.isWhole && "Its signature does not promise the whole object."),
  signal("copy-sets-a-constant", -0.75, ({ constant }) => !!constant && "The copy gives it a constant."),
  signal("constant-is-chosen", -2.5, ({ constant, member, copy, type }) => {
    const agrees = (other: Copy): boolean =>
      other !== copy && coverageOf(other).skipped.some((each) => each.member === member && !!each.constant);
    const isRepeated = !!constant && copiesOf(type).some(agrees);
    const isExplained = !!constant && explains(commentsAround(copy.trace.file, constant), [member.name]);
    const isPlainChoice = !!constant && (member.visibility === "public" || coverageOf(copy).taken.length < 2);
    return (isExplained || isPlainChoice || isRepeated) && "The constant looks chosen.";
  }),
  signal(
    "comment-names-it",
    -6,
    ({ member, copy }) => isRemarkedOn(member, copy.trace) && "A comment speaks of leaving it out.",
  ),
  signal(
    "comment-admits-omissions",
    -2.5,
    ({ copy }) => remarksIn(copy.trace).isAboutOmission && "A comment says that the routine leaves something out.",
  ),
  signal(
    "is-a-cache",
    -2,
    ({ member, type }) =>
      (member.modifiers.has("mutable") || isLazy(member, type.declarerOf(member))) && "It looks like a cache.",
  ),
  signal("is-not-for-copies", -5, ({ member: { attributes, type } }) => {
    const isMarked = attributes.includes("Obsolete") || attributes.includes("NonSerialized");
    return (isMarked || DELEGATES.has(type.name)) && "It is obsolete, not serialized, or a callback.";
  }),
  signal("belongs-to-this-object", -4.5, ({ member, type, copy }) => {
    const owner = type.declarerOf(member);
    const staysWithIt = pointsBack(member, owner) || isGeneratedIdentity(member, owner) || countsHolders(member, owner);
    const takesItsPlace = copy.moves || copy.kind === "swap";
    return (
      staysWithIt &&
      !(takesItsPlace && !countsHolders(member, owner)) &&
      "It names this very object, what holds it, or how many do."
    );
  }),
  signal("cannot-be-copied", -4, ({ member: { type }, copy }) => {
    const isOwner = MOVE_ONLY.has(type.name) && type.name !== "atomic";
    return isOwner && !copy.moves && copy.kind !== "swap" && "Its type can only be moved.";
  }),
  signal("is-preset", -4, ({ member, type, copy }) => {
    // A base's constructor can fill the copy through its overrides.
    const staysAsItIs = !isFilledInPlace(member, copy) || (copy.passesToBase && member.visibility === "private");
    return (
      type.language === "csharp" &&
      isReadOnly(member) &&
      !!member.value &&
      staysAsItIs &&
      "Each object gets its own from the declaration."
    );
  }),
  signal(
    "is-in-another-part",
    -5,
    ({ member, copy }) =>
      isInOtherPart(member, copy) && "It stands in another part of the type, which may be for one platform.",
  ),
];
