/** Signals of something that an object acquires, and that its destructor or `Dispose` does not give back. */

import type { Expr } from "../../code/code.ts";
import { isStatic, type Member } from "../../code/declarations.ts";
import { isZero } from "../../code/expressions.ts";
import { OWNED_BY_PARENT } from "../../cpp/resources.ts";
import { type Use, usesReached } from "../../flow/effects.ts";
import { usesOf } from "../../flow/member-uses.ts";
import type { Trace } from "../../flow/trace.ts";
import { traceOf } from "../../flow/tracer.ts";
import { isVirtual } from "../../model/overrides.ts";
import { contextOf, type TypeModel } from "../../model/type-model.ts";
import {
  type Acquisition,
  borrowingOf,
  endingsOf,
  handingOnOf,
  holdsPointers,
  isGivenParent,
  mayBeDisposed,
  ownablesOf,
  releasedBy,
  releasedLike,
  releases,
  sourceOfAcquisition,
  UNKNOWN_RELEASER,
  type Value,
  valuesOf,
} from "../../table/ownership.ts";
import { rowOf, wasReleased } from "../../table/past.ts";
import { code } from "../../text/code-span.ts";
import { routineName, spotOf } from "../phrases.ts";
import { type Signal, signal } from "../signal.ts";
import { HOLE_SIGNALS, type Hole } from "./context.ts";
import { isRemarkedOn } from "./copies.ts";

export interface UnreleasedCandidate extends Hole {
  type: TypeModel;
  acquisitions: Acquisition[];
}

function isSingleton(type: TypeModel): boolean {
  const givesItself = type.routines.some(
    (each) => isStatic(each) && each.returnType?.name === type.name && /instance|singleton|^get$/i.test(each.name),
  );
  return givesItself || type.members.some((each) => isStatic(each) && each.type.name === type.name);
}

function hasOwnLife(acquisition: Acquisition): boolean {
  const [{ trace }, expr] = [acquisition, sourceOfAcquisition(acquisition)];
  const written = expr.kind === "create" ? expr.type : undefined;
  const model = written && trace.resolve(written).model;
  const lineage = model ? [model, ...model.ancestors] : [];
  const names = [
    written?.name ?? "",
    ...lineage.flatMap(({ declaration }) => declaration.bases.map(({ type }) => type.name)),
  ];
  const isCounted = lineage.some((each) =>
    ["release", "Release", "drop", "unref"].some((name) => each.methods(name).length > 0),
  );
  return trace.file.language === "cpp" && (isCounted || names.some((name) => OWNED_BY_PARENT.test(name)));
}

/** Only an object in Qt's tree of parents can be told to `deleteLater()`. */
function isInObjectTree(member: Member, type: TypeModel): boolean {
  return usesOf(member, type).some(({ expr: { parent } }) =>
    [parent, parent?.parent].some((each) => each?.kind === "member" && each.name === "deleteLater"),
  );
}

export const RELEASE_SIGNALS: Signal<UnreleasedCandidate>[] = [
  ...HOLE_SIGNALS,
  signal(
    "change-drops-acquisition",
    -10,
    ({ past, member, acquisitions }) =>
      acquisitions.length === 0 && !!rowOf(past?.before, member.name)?.isOwned && "The change also stops acquiring it.",
  ),
  signal("change-moves-release", -10, ({ past, member, type }) => {
    const known = wasReleased(past, member.name) ? rowOf(past?.before, member.name)?.users : undefined;
    const isNewRelease = (use: Use): boolean =>
      releases(use.trace, use) && !known?.includes(contextOf(use.trace.routine));
    return !!known && usesOf(member, type).some(isNewRelease) && "The change releases it in another method.";
  }),
  signal("is-only-given", -2, ({ member, type, acquisitions }) => {
    const values = valuesOf(member, type).filter(({ expr }) => !isZero(expr));
    const isGiven = ({ trace, expr }: Value): boolean =>
      trace.accessesWithin(expr).some(({ binding }) => binding.kind === "parameter") && expr.kind !== "call";
    return (
      acquisitions.length === 0 &&
      values.length > 0 &&
      values.every(isGiven) &&
      "The object is given it, and whoever gave it may still own it."
    );
  }),
  signal(
    "cannot-be-disposed",
    -1.5,
    ({ type }) =>
      type.language === "csharp" &&
      endingsOf(type).length === 0 &&
      !mayBeDisposed(type) &&
      "The type is not disposable, and may leave that to the garbage collector.",
  ),
  signal(
    "acquired-from-a-factory",
    -0.5,
    ({ acquisitions }) =>
      acquisitions.length > 0 &&
      acquisitions.every(({ releaser }) => releaser === UNKNOWN_RELEASER) &&
      "Only the name of the function that makes it says that the object owns it.",
  ),
  signal("others-are-released", 2, ({ type }) => {
    const [other] = releasedBy(type);
    return other && `The routine does release ${code(other.name)}.`;
  }),
  signal("releases-most-like-it", 0.75, ({ member, type }) => {
    const count = releasedLike(member, type).length;
    return (
      count > 1 && count * 4 >= ownablesOf(type).length * 3 && `The routine releases ${count} other members like it.`
    );
  }),
  signal(
    "no-acquisition-in-sight",
    -2,
    ({ acquisitions }) => acquisitions.length === 0 && "The type's own code does not acquire it.",
  ),
  signal(
    "holds-many",
    0.25,
    ({ member }) => holdsPointers(member) && "A container of raw pointers frees none of them.",
  ),
  signal("released-elsewhere", 1, ({ member, type }) => {
    // A C# type with no disposal has to release it somewhere else.
    const hasEnding = type.language === "cpp" || endingsOf(type).length > 0;
    const use = hasEnding ? usesOf(member, type).find((each) => releases(each.trace, each)) : undefined;
    return (
      use && {
        sentence: `${routineName(use.trace.routine)} releases it, so the object does own it.`,
        at: spotOf(use, "released here"),
      }
    );
  }),
  signal(
    "never-leaves-the-object",
    1.25,
    ({ member, type }) =>
      member.visibility === "private" &&
      !handingOnOf(member, type) &&
      "It is private, and the type's methods pass it to no other code.",
  ),
  signal(
    "is-handed-on",
    -2,
    ({ member, type }) => !!handingOnOf(member, type) && "It is handed to other code, which may take it over.",
  ),
  signal(
    "has-a-parent",
    -4,
    ({ acquisitions, member, type }) =>
      (acquisitions.some((each) => isGivenParent(each) || hasOwnLife(each)) || isInObjectTree(member, type)) &&
      "A parent or a count of references may own it.",
  ),
  signal(
    "is-sometimes-borrowed",
    -2,
    ({ member, type }) => !!borrowingOf(member, type) && "At times it holds something that the object did not acquire.",
  ),
  signal(
    "ending-uses-it",
    -1.5,
    ({ member, type }) =>
      endingsOf(type).some((each) => usesReached(each, member).length > 0) &&
      "The routine does something else with it.",
  ),
  signal(
    "type-has-no-destructor",
    -1,
    ({ type }) => endingsOf(type).length === 0 && "The type has no routine of its own to end it.",
  ),
  signal("another-method-ends-it", -1.5, ({ member, type }) => {
    const isEnding = (trace: Trace): boolean =>
      trace.routine.parameters.length === 0 &&
      trace.assignmentsTo(member).every(({ value }) => value?.kind !== "create");
    const ends = usesOf(member, type).some(
      (use) =>
        releases(use.trace, use) &&
        isEnding(use.trace) &&
        (use.trace.routine.visibility !== "private" || isVirtual(type, use.trace.routine)),
    );
    return ends && "Its users may be meant to call the method that releases it.";
  }),
  signal(
    "object-lives-for-ever",
    -2,
    ({ type }) => isSingleton(type) && "The type has one object, which may last as long as the program.",
  ),
  signal("comment-leaves-it", -6, ({ member, type }) => {
    const holders = [
      ...endingsOf(type),
      ...type.constructors.slice(0, Number(endingsOf(type).length === 0)).map((each) => traceOf(type, each)),
    ];
    return holders.some((each) => isRemarkedOn(member, each)) && "A comment speaks of leaving it.";
  }),
];

/** A C# handler that a constructor adds to another object's event, and that `Dispose` does not remove. */
export interface SubscriptionCandidate {
  /** Where `Dispose` adds it once more. */
  again: Expr | undefined;
  /** The handler of another subscription, which `Dispose` does undo. */
  undone: string | undefined;
  /** The object whose event it is was made by this one, and ends with it. */
  isOwnPart: boolean;
  wasUndone: boolean;
  hasDisposal: boolean;
  /** Some other method removes the handler. */
  isUndoneElsewhere: boolean;
  /** The event is static, or its object comes from outside and so may live longer. */
  outlivesIt: boolean;
}

export const SUBSCRIPTION_SIGNALS: Signal<SubscriptionCandidate>[] = [
  signal(
    "subscribes-again",
    7,
    ({ again }) => !!again && "The line repeats the constructor's `+=` where it should undo it.",
  ),
  signal(
    "others-are-unsubscribed",
    3,
    ({ undone }) => !!undone && `The routine does remove the handler ${code(undone)}.`,
  ),
  signal(
    "publisher-lives-longer",
    0.75,
    ({ outlivesIt }) => outlivesIt && "The event's object comes from outside, and may live longer.",
  ),
  signal("has-no-disposal", -1, ({ hasDisposal }) => !hasDisposal && "The type has no `Dispose` of its own."),
  signal(
    "unsubscribes-elsewhere",
    -3,
    ({ isUndoneElsewhere }) => isUndoneElsewhere && "Another method removes the handler.",
  ),
  signal("publisher-is-own-part", -3, ({ isOwnPart }) => isOwnPart && "The event's object is a part of this one."),
  signal(
    "change-drops-unsubscription",
    8,
    ({ wasUndone }) => wasUndone && "Before this change, the routine did unsubscribe.",
    "change",
  ),
];
