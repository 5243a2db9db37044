/** What a routine and its helpers do to a member on some path or other, in no order. */
import type { Member } from "../code/declarations.ts";
import { append, memoize } from "../collections.ts";
import { actionOf, writes } from "./actions.ts";
import { allReachedFrom, reachedFrom } from "./calls.ts";
import type { Access, Trace } from "./trace.ts";
import { type Unknown, unknownsOf } from "./unknowns.ts";

export interface Use extends Access {
  trace: Trace;
}

interface Reach {
  uses: Map<Member, { trace: Trace; access: Access }[]>;
  unknowns: Unknown[];
}

function gather(traces: Iterable<Trace>): Reach {
  const reach: Reach = { uses: new Map(), unknowns: [] };
  for (const trace of traces) {
    reach.unknowns.push(...unknownsOf(trace));
    for (const access of trace.accesses)
      if (access.binding.kind === "member") append(reach.uses, access.binding, { trace, access });
  }
  return reach;
}

const onSameObject = memoize((trace: Trace) => gather(reachedFrom(trace)));

/** With static methods and members' initializers too. */
export const wholeReachOf: (trace: Trace) => Reach = memoize((trace) => gather(allReachedFrom(trace)));

/** The member's uses in the routine, its helpers, and the constructor that it delegates to. */
export function usesReached(start: Trace, member: Member): Use[] {
  return (onSameObject(start).uses.get(member) ?? []).map(({ trace, access }) => ({ ...access, trace }));
}

/** Some statement in sight sets it, or a part of it. */
export function visiblySets(start: Trace, member: Member): boolean {
  return (
    onSameObject(start)
      .uses.get(member)
      ?.some(({ trace, access }) => writes(trace, access)) ?? false
  );
}

/** Some statement in sight gives it a value that is not made from its own. */
export function givesValue(start: Trace, member: Member): boolean {
  return usesReached(start, member).some((use) => /^(set|fill)$/.test(actionOf(use.trace, use)));
}

/** Something out of sight may set it. */
export function isUnknownIn(start: Trace, member: Member): boolean {
  return onSameObject(start).unknowns.some(({ reaches }) => reaches(member));
}

/** As `maySet`, but that `this` is handed to other code says little of any one member. */
export function isMeantToSet(start: Trace, member: Member): boolean {
  const aimed = onSameObject(start).unknowns.filter(({ cause, sets }) => cause !== "this" || sets);
  return visiblySets(start, member) || aimed.some(({ reaches }) => reaches(member));
}

export function maySet(start: Trace, member: Member): boolean {
  return visiblySets(start, member) || isUnknownIn(start, member);
}
