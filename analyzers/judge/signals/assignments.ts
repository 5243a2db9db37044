/** Signals of what a copy or an assignment does to a base, or to something that the object owns. */
import type { Member } from "../../code/declarations.ts";
import { usesOf } from "../../flow/member-uses.ts";
import type { Trace } from "../../flow/trace.ts";
import type { Base, TypeModel } from "../../model/type-model.ts";
import { type Copy, copiesOf } from "../../table/copies.ts";
import { isCounted } from "../../table/exposure.ts";
import type { ImplicitCopy } from "../../table/implicit-copies.ts";
import { isNewMember, type Past } from "../../table/past.ts";
import { code } from "../../text/code-span.ts";
import { type Sign, type Signal, signal } from "../signal.ts";

export interface SkippedBaseCandidate {
  type: TypeModel;
  copy: Copy;
  base: Base;
  model: TypeModel;
  state: Member[];
  /** Every copy of the type, of more than one kind, leaves this base alone. */
  allCopiesSkipIt: boolean;
  /** The base is made from the object under construction, in place of the original. */
  isFromItself: boolean;
}

/** What only the base's own constructor gives a member is the same in every object. */
function canDiffer(member: Member, model: TypeModel): boolean {
  const isOpen = member.visibility !== "private" || (member.setter?.visibility ?? "private") !== "private";
  const varies = ({ routine }: Trace): boolean =>
    routine.form === "constructor" ? routine.parameters.length > 0 : routine.form !== "destructor";
  return isOpen || usesOf(member, model.declarerOf(member)).some(({ trace }) => varies(trace));
}

export const BASE_SIGNALS: Signal<SkippedBaseCandidate>[] = [
  signal("base-holds-state", 3, ({ state, model }) => {
    const member = state.find((each) => canDiffer(each, model));
    return member && `The base holds state, such as ${code(member.name)}.`;
  }),
  signal(
    "base-is-made-from-itself",
    4,
    ({ isFromItself }) =>
      isFromItself && "It is given `*this`, which has yet to be constructed, in place of the original.",
  ),
  signal(
    "all-copies-skip-it",
    -3,
    ({ allCopiesSkipIt }) => allCopiesSkipIt && "The type's other copies leave the base alone too.",
  ),
  signal("base-copies-nothing", -5, ({ model }) => {
    const takesNothing =
      copiesOf(model).some(({ taken }) => taken.size === 0) || (model.bases.length === 0 && isCounted(model));
    return takesNothing && "The base's own copy takes nothing, as with a count of references.";
  }),
  signal("base-points-at-its-object", -5, ({ type, base }) => {
    const entries = type.constructors.flatMap(({ initializers }) =>
      initializers.filter(({ target }) => target.name === base.type.name),
    );
    return (
      entries.some(({ args }) => args.some(({ value }) => value.kind === "this")) &&
      "The base is given the address of its own object."
    );
  }),
];

export interface AssignmentCandidate {
  fault: "recursion" | "self" | "dangling" | "leak" | "append";
  sentence: string;
  /** An assertion says that the two objects are never one. */
  asserts: boolean;
}

function hasFault(fault: AssignmentCandidate["fault"]): (candidate: AssignmentCandidate) => string | false {
  return (candidate) => candidate.fault === fault && candidate.sentence;
}

export const ASSIGNMENT_SIGNALS: Signal<AssignmentCandidate>[] = [
  signal("calls-itself", 8, hasFault("recursion")),
  signal("frees-before-it-reads", 3, hasFault("self"), "read"),
  signal("leaves-it-dangling", 4, hasFault("dangling"), "read"),
  signal("overwrites-what-it-owns", 3.5, hasFault("leak"), "read"),
  signal("adds-to-what-it-holds", 3.5, hasFault("append"), "read"),
  signal(
    "asserts-two-objects",
    -4,
    ({ fault, asserts }) => fault === "self" && asserts && "An assertion rules out that the two objects are one.",
  ),
];

export interface SharingCandidate {
  member: Member;
  /** What shows that two objects must not share it. */
  reason: Sign;
  /** Absent where the copy is written by hand. */
  implicit: ImplicitCopy | undefined;
  /** The type has written another of its copies by hand. */
  writesOtherCopy: boolean;
  /** Code that makes such a copy. */
  copier: Sign | undefined;
  isDeclared: boolean;
  past: Past | undefined;
}

export const SHARING_SIGNALS: Signal<SharingCandidate>[] = [
  signal("written-copy-shares-it", 4.5, ({ implicit, reason }) => !implicit && reason, "read"),
  signal("must-not-be-shared", 1, ({ implicit, reason }) => !!implicit && reason),
  signal(
    "copy-is-asked-for",
    3.5,
    ({ implicit }) => !!implicit?.declaration && "`= default` copies each member as it is.",
    "read",
  ),
  signal(
    "other-copy-is-written",
    1.25,
    ({ writesOtherCopy }) =>
      writesOtherCopy && "The type has another copy that is written by hand, so its objects do get copied.",
  ),
  signal("a-user-copies-it", 3.5, ({ copier }) => copier, "read"),
  signal(
    "change-adds-what-is-shared",
    0.5,
    ({ past, member }) => isNewMember(past, member.name) && `This change adds ${code(member.name)}.`,
    "change",
  ),
  signal(
    "sharing-is-declared",
    -6,
    ({ isDeclared }) => isDeclared && "A name or a comment says that the sharing is meant.",
  ),
];
