/** Signals that any hole in a table may have: what the change did. */
import type { Member } from "../../code/declarations.ts";
import { countDropped, isNewMember, type Past, wasHandled } from "../../table/past.ts";
import { code } from "../../text/code-span.ts";
import { type Signal, signal } from "../signal.ts";

/** A member that a column of its type's table does not deal with. */
export interface Hole {
  member: Member;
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
      countDropped(past, key) > 1 &&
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
