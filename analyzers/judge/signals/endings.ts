/** Signals of something that an object acquires, and that its destructor or `Dispose` does not give back. */

import { isStatic, type Member } from "../../code/declarations.ts";
import { isZero, statementsOf } from "../../code/expressions.ts";
import { OWNED_BY_PARENT } from "../../cpp/resources.ts";
import { type Use, usesReached } from "../../flow/effects.ts";
import { usesOf } from "../../flow/member-uses.ts";
import type { Trace } from "../../flow/trace.ts";
import { traceOf } from "../../flow/tracer.ts";
import { isVirtual } from "../../model/overrides.ts";
import { contextOf, type TypeModel } from "../../model/type-model.ts";
import {
  type Acquisition,
  acquisitionsOf,
  borrowingOf,
  handingOnOf,
  isGivenParent,
  mayBeDisposed,
  ownablesOf,
  releasedLike,
  sourceOfAcquisition,
  UNKNOWN_RELEASER,
} from "../../table/ownership.ts";
import { rowOf, wasReleased } from "../../table/past.ts";
import { endingsOf, releasedBy, releases, releasesElsewhere } from "../../table/releases.ts";
import { givenTo, holdsPointers, spellingsOfValues, type Value } from "../../table/values.ts";
import { code } from "../../text/code-span.ts";
import { type Signal, signal } from "../signal.ts";
import { ADDS_ONLY_IT, HOLE_SIGNALS, type Hole, PLACE_SIGNALS } from "./context.ts";
import { explainsTheDrop, isRemarkedOn } from "./remarks.ts";

export interface UnreleasedCandidate extends Hole {
  member: Member;
  type: TypeModel;
  acquisitions: Acquisition[];
}

const MANY_KEPT = 3;
/** To empty a container of raw pointers releases none of them. */
const EMPTIES = /^(clear|erase|pop_\w+)$/i;

function isSingleton(type: TypeModel): boolean {
  const givesItself = type.routines.some(
    (each) => isStatic(each) && each.returnType?.name === type.name && /instance|singleton|^get$/i.test(each.name),
  );
  return givesItself || type.members.some((each) => isStatic(each) && each.type.name === type.name);
}

function hasOwnLife(acquisition: Acquisition, member: Member): boolean {
  const [{ trace }, expr] = [acquisition, sourceOfAcquisition(acquisition)];
  const held = trace.resolve(member.type).type.args.at(-1) ?? member.type;
  const written = expr.kind === "create" ? expr.type : held;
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
  ...PLACE_SIGNALS,
  ADDS_ONLY_IT,
  explainsTheDrop(({ type }) => endingsOf(type)),
  signal("change-drops-acquisition", -10, ({ past, member, type, acquisitions }) => {
    const owned = acquisitions.length === 0 ? (rowOf(past?.before, member.name)?.ownedValues ?? []) : [];
    const isGone = (value: string): boolean => !spellingsOfValues(member, type).includes(value);
    const isNeverGiven =
      wasReleased(past, member.name) && !holdsPointers(member, type) && usesOf(member, type).length === 0;
    return (owned.some(isGone) || isNeverGiven) && "The change also stops acquiring it.";
  }),
  signal("change-moves-release", -10, ({ past, member, type }) => {
    const known = wasReleased(past, member.name) ? rowOf(past?.before, member.name)?.releasers : undefined;
    const isNew = ({ trace }: Use): boolean => !known?.includes(contextOf(trace.routine));
    return !!known && releasesElsewhere(member, type).some(isNew) && "The change releases it in another method.";
  }),
  signal("change-replaces-release", -10, ({ past, member: { name } }) => {
    const known = wasReleased(past, name) ? rowOf(past?.before, name)?.endingUses : undefined;
    const call =
      known && rowOf(past?.now, name)?.endingUses.find((each) => !known.includes(each) && !EMPTIES.test(each));
    return !!call && `The change calls ${code(call)} in place of what released it.`;
  }),
  signal("is-only-given", -2, ({ member, type, acquisitions }) => {
    const values = givenTo(member, type).filter(({ expr }) => !isZero(expr));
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
  signal("ending-is-empty", 1, ({ type, acquisitions }) => {
    const endings = acquisitions.length > 0 ? endingsOf(type) : [];
    const isEmpty = endings.length > 0 && endings.every(({ routine }) => statementsOf(routine.body()).length === 0);
    return isEmpty && "The routine is empty.";
  }),
  signal("releases-most-like-it", 0.75, ({ member, type }) => {
    const count = releasedLike(member, type).length;
    return (
      count > 1 && count * 4 >= ownablesOf(type).length * 3 && `The routine releases ${count} other members like it.`
    );
  }),
  signal("none-like-it-is-released", -2, ({ member, type }) => {
    const others = ownablesOf(type).filter((each) => each !== member && acquisitionsOf(each, type).length > 0);
    const isHabit = others.length >= MANY_KEPT && !others.some((each) => releasedBy(type).includes(each));
    return (
      isHabit && `The type acquires ${others.length} other members and releases none, so other code may own them all.`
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
    ({ member, type }) => holdsPointers(member, type) && "A container of raw pointers frees none of them.",
  ),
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
      (acquisitions.some((each) => isGivenParent(each) || hasOwnLife(each, member)) || isInObjectTree(member, type)) &&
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
