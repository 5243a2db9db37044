/** What the code shows of an unset member. */
import type { Member, Parameter } from "../../code/declarations.ts";
import { lastName } from "../../code/expressions.ts";
import type { Raisable } from "../../finding.ts";
import { sameType } from "../../model/type-kinds.ts";
import { areCompatible } from "../../syntax/conditionals.ts";
import type { Unset } from "../../table/unset.ts";
import { actionOf } from "../actions.ts";
import { maySet } from "../effects.ts";
import { membersLike, parameterLike } from "../parameters.ts";
import { INITIAL, type Read } from "../state.ts";
import { endStateIn } from "../states.ts";
import type { Access, Trace } from "../trace.ts";

export type Verdict =
  /** This read can come before anything has set it. */
  | { evidence: "read"; read: Read }
  | {
      evidence: "pattern";
      pattern: "others" | "siblings" | "parameter" | "declared" | "hides";
      constructor: Trace;
      read?: Read | undefined;
    }
  /** Nothing speaks for a comment, but what a change did to it might. */
  | { evidence: "none"; read?: Read | undefined; raisedIf: Raisable }
  /** The code shows it to be safe. */
  | { evidence: "against" };

export const AGAINST: Verdict = { evidence: "against" };

/** It is a result, or is marked as unused: `_ = x`, `(void)x`. */
function isOnlyDiscarded(trace: Trace, parameter: Parameter): boolean {
  const discards = (access: Access): boolean =>
    actionOf(trace, access) === "none" ||
    (access.expr.parent?.kind === "assign" && lastName(access.expr.parent.target) === "_");
  const accesses = trace.accessesOf(parameter);
  return parameter.modifier === "out" || (accesses.length > 0 && accesses.every(discards));
}

/** The parameter that is named and typed like the member, where nothing of that name is set from it. */
export function unstoredParameter(trace: Trace, member: Member): Parameter | undefined {
  const parameter = parameterLike(trace, member.name);
  if (!parameter || trace.routine.attributes.includes("Obsolete") || isOnlyDiscarded(trace, parameter))
    return undefined;
  const isStored = membersLike(trace.type, member.name).some((other) => maySet(trace, other)) || maySet(trace, member);
  const isAlike =
    parameter &&
    (sameType(parameter.type, member.type) ||
      (parameter.type.builtin && member.type.builtin && trace.file.language === "cpp"));
  return isAlike && !isStored ? parameter : undefined;
}

/** A read that some build compiles together with a constructor that leaves the member unset. */
export function sharesBuild({ route }: Read, { member, leaving }: Unset): boolean {
  const build = new Map(route.flatMap(({ trace, step }) => [...trace.buildAt(step.expr)]));
  return (
    build.size === 0 ||
    leaving.some(
      (trace) =>
        areCompatible(build, trace.buildAt(trace.routine.nameSpan)) && endStateIn(trace, member, build) & INITIAL,
    )
  );
}
