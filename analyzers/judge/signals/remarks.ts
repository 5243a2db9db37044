/** What the comments in the code say of a member that a routine leaves out. */
import { commentsAround, statesIntent } from "../../code/comments.ts";
import type { Member } from "../../code/declarations.ts";
import { identifierList, plainName } from "../../code/names.ts";
import { memoize } from "../../collections.ts";
import type { Trace } from "../../flow/trace.ts";
import { wasHandled } from "../../table/past.ts";
import { type Signal, signal } from "../signal.ts";
import type { Hole } from "./context.ts";

const LEFT_OUT =
  /not (be )?(copied|cloned|reset|cleared|disposed|freed|deleted)|left (out|alone)|(?<![\w-])(skip|omit|exclud)/i;

export const remarksIn = memoize(({ file, routine }: Trace) => {
  const text = commentsAround(file, routine.span);
  const isAboutOmission = statesIntent(text) || LEFT_OUT.test(text);
  // A line that was commented out counts too.
  const names = new Set(isAboutOmission || /\/\/.*[=(]/.test(text) ? identifierList(text).map(plainName) : []);
  return { isAboutOmission, names };
});

/** A comment in the routine names the member, or the member's own says that it is meant so. */
export function isRemarkedOn(member: Member, trace: Trace): boolean {
  const own = commentsAround(member.file, member.span);
  return remarksIn(trace).names.has(plainName(member.name)) || statesIntent(own) || LEFT_OUT.test(own);
}

/** A line that is only commented out may still be a slip. One that is replaced by a reason is not. */
export function explainsTheDrop<T extends Hole>(routinesOf: (hole: T) => readonly Trace[]): Signal<T> {
  return signal("change-explains-it", -6, (hole) => {
    const { past, key, member } = hole;
    const remarks = wasHandled(past, key, member.name) ? routinesOf(hole).map(remarksIn) : [];
    const isExplained = remarks.some((each) => each.isAboutOmission && each.names.has(plainName(member.name)));
    return isExplained && "The change leaves a comment that says why.";
  });
}
