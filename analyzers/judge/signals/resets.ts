/** Signals of a member that a reset or a set-up method leaves as it is. */
import type { Member } from "../../code/declarations.ts";
import { wordsOf } from "../../code/names.ts";
import { wordSet } from "../../collections.ts";
import { reachedFrom } from "../../flow/calls.ts";
import type { Use } from "../../flow/effects.ts";
import type { Trace } from "../../flow/trace.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { accumulates, countsHolders, isLazy, isPublicState, settersOf } from "../../table/member-roles.ts";
import { mayBeChangedOutside, type Reset, resetsOf, restoresPublicState } from "../../table/resets.ts";
import { code } from "../../text/code-span.ts";
import { routineName, spotOf } from "../phrases.ts";
import { type Signal, signal } from "../signal.ts";
import { ADDS_ONLY_IT, HOLE_SIGNALS, type Hole, PLACE_SIGNALS } from "./context.ts";
import { explainsTheDrop, isRemarkedOn } from "./remarks.ts";

export interface UnrestoredCandidate extends Hole {
  member: Member;
  type: TypeModel;
  reset: Reset;
  /** Where other methods change the member. */
  changes: Use[];
  /** How many members that change it leaves as they are. */
  left: number;
}

/** By these words a member is meant to outlast a reset. */
const LASTING = wordSet(`total version generation epoch capacity max peak best lifetime pool cache listeners handlers
  callbacks observers disposed initialized id serial sequence seq token cookie nonce`);

/** A method that also adds to other members does the object's work, and what it stores is no setting. */
function isPlainSetter(trace: Trace): boolean {
  return !trace.accesses.some((access) => access.binding.kind === "member" && accumulates({ ...access, trace }));
}

export const RESET_SIGNALS: Signal<UnrestoredCandidate>[] = [
  ...HOLE_SIGNALS,
  ...PLACE_SIGNALS,
  ADDS_ONLY_IT,
  explainsTheDrop(({ reset }) => [reset.trace]),
  signal("its-caller-resets-it", -6, ({ member, type, reset }) => {
    const caller = resetsOf(type).find((each) => each.restored.has(member) && reachedFrom(each.trace).has(reset.trace));
    return caller && `${routineName(caller.trace.routine)} calls the routine, and resets it too.`;
  }),
  signal(
    "name-promises-all",
    1.25,
    ({ reset }) =>
      reset.role === "reset" && reset.promise === "all" && "By its name, the routine resets the whole object.",
  ),
  signal(
    "restores-all-others",
    1.5,
    ({ left, reset }) =>
      left === 1 && reset.restored.size > 2 && "The routine restores every other member that can have changed.",
  ),
  signal("member-accumulates", 1.25, ({ changes, member }) => {
    const use = changes.find(accumulates);
    return (
      use && {
        sentence: `${routineName(use.trace.routine)} builds on what ${code(member.name)} holds.`,
        at: spotOf(use, "changed here"),
      }
    );
  }),
  signal(
    "restores-few",
    -2.5,
    ({ left, reset }) => left > reset.changed.size / 2 && left > 1 && "It leaves many members as they are.",
  ),
  // In a review, `is-one-of-many` says this of the members that the change adds.
  signal(
    "leaves-several",
    -1.2,
    ({ left, past }) => !past && left > 2 && `It leaves ${left} members that can change as they are.`,
  ),
  signal(
    "restores-next-to-nothing",
    -1,
    ({ left, reset }) => left >= reset.changed.size * 2 && "It leaves twice as many members as it deals with.",
  ),
  signal("another-reset-is-fuller", -1.5, ({ type, reset }) => {
    const fuller = resetsOf(type).find((each) => each.promise === "all" && each.changed.size > reset.changed.size * 2);
    return fuller && `${routineName(fuller.trace.routine)} resets far more of the object.`;
  }),
  signal(
    "name-promises-a-part",
    -1.5,
    ({ reset }) => reset.promise === "part" && "Its name speaks of a part of the object.",
  ),
  signal(
    "nothing-else-changes-it",
    -4,
    ({ changes, member, type, reset }) =>
      changes.length === 0 && !mayBeChangedOutside(member, type, reset) && "No other method changes it.",
  ),
  signal("is-a-set-up", -1, ({ reset }) => reset.role === "set-up" && "It sets the object up, and may run only once."),
  signal("is-a-setting", -2, ({ member, type, changes, reset }) => {
    const isSetFromOutside = isPublicState(member, type)
      ? !restoresPublicState(reset)
      : settersOf(member, type).some(isPlainSetter);
    return isSetFromOutside && !changes.some(accumulates) && "It is a setting, which may be meant to last.";
  }),
  signal("is-meant-to-last", -3, ({ member, type }) => {
    const lasts = wordsOf(member.name).some((word) => LASTING.has(word)) || countsHolders(member, type);
    return (
      (lasts || (isLazy(member, type) && !member.type.builtin)) &&
      "It looks like a total, a version or something that is made once."
    );
  }),
  signal(
    "comment-keeps-it",
    -6,
    ({ member, reset }) => isRemarkedOn(member, reset.trace) && "A comment speaks of leaving it as it is.",
  ),
];
