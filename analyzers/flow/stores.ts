import type { Expr } from "../code/code.ts";
import type { Member } from "../code/declarations.ts";
import type { Trace } from "./trace.ts";

export interface Store {
  member: Member;
  value: Expr;
  /** The trace that holds `value`. */
  trace: Trace;
}

/** The values that a constructor gives to members. A primary constructor gives them through member initializers. */
export function storesOf(trace: Trace): Store[] {
  const { type, routine } = trace;
  if (type && routine.primary) {
    return type.state.flatMap((member) =>
      member.value && member.initializer
        ? [{ member, value: member.value, trace: type.trace(member.initializer) }]
        : [],
    );
  }
  return trace.assignments.flatMap(({ binding, value, deferred }) =>
    binding?.kind === "member" && value && !deferred ? [{ member: binding, value, trace }] : [],
  );
}
