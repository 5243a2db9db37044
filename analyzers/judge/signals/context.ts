/** Signals that several rules share: what the change did, and where. */
import type { Member } from "../../code/declarations.ts";
import { isTestCode } from "../../model/test-code.ts";
import { countNewMembers, droppedFrom, hasLostValue, isNewMember, type Past, wasHandled } from "../../table/past.ts";
import { code } from "../../text/code-span.ts";
import { type Signal, signal } from "../signal.ts";

/** A member that a column of its type's table does not deal with. */
export interface Hole {
  member: Pick<Member, "name">;
  /** The column's key, in the table of `past`. */
  key: string;
  past: Past | undefined;
  /** The past of the member's own type, where the column is another type's mapping. */
  membersPast?: Past | undefined;
}

export const HOLE_SIGNALS: Signal<Hole>[] = [
  signal(
    "change-drops-it",
    10,
    ({ past, key, member }) =>
      wasHandled(past, key, member.name) && `Before this change, the routine did not leave ${code(member.name)} out.`,
    "change",
  ),
  signal(
    "change-reworks-routine",
    -9,
    ({ past, key, member }) =>
      wasHandled(past, key, member.name) &&
      droppedFrom(past, key).length > 1 &&
      "The change takes several members out of the routine, which is seldom a slip.",
  ),
  signal(
    "change-adds-it",
    2,
    ({ past, membersPast = past, member }) =>
      isNewMember(membersPast, member.name) && `This change adds ${code(member.name)}.`,
    "change",
  ),
];

export const ADDS_ONLY_IT: Signal<Hole> = signal(
  "change-adds-only-it",
  0.5,
  ({ past, member }) =>
    isNewMember(past, member.name) &&
    countNewMembers(past) === 1 &&
    `${code(member.name)} is the one member that this change adds.`,
  "change",
);

/** Where in a change maintainers seldom come back to mend a hole. */
export const PLACE_SIGNALS: Signal<{ member: Member; past: Past | undefined }>[] = [
  signal(
    "member-is-older",
    -1,
    ({ past, member: { name } }) =>
      !!past?.before &&
      !isNewMember(past, name) &&
      !hasLostValue(past, name) &&
      "The member was there before this change.",
  ),
  signal("is-in-test-code", -1.5, ({ past, member }) => !!past && isTestCode(member.file) && "It stands in test code."),
];

const MIN_CROWD = 3;

/** `alike` counts the candidates of one rule that a change introduces in one type or routine. */
export const CROWD_SIGNALS: Signal<{ alike: number }>[] = [
  signal(
    "is-one-of-many",
    -1.5,
    ({ alike }) =>
      alike >= MIN_CROWD && `The change leaves ${alike} members so, which is more often a plan than a slip.`,
  ),
];
