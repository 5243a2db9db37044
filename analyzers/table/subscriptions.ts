/** The handlers that a C# object adds to other objects' events, and those that it removes. */
import type { ExprOf } from "../code/code.ts";
import { lastName } from "../code/expressions.ts";
import { reachedFrom } from "../flow/calls.ts";
import type { Trace } from "../flow/trace.ts";

export interface Subscription {
  trace: Trace;
  expr: ExprOf<"assign">;
  event: string;
  /** The event and the method, by which a `-=` is matched with its `+=`. */
  key: string;
}

/** `source.Event += Method` or `-=`, in the routines and their helpers. A lambda cannot be removed, and is left out. */
export function subscriptionsIn(starts: readonly Trace[], operator: "+=" | "-="): Subscription[] {
  const traces = new Set(starts.flatMap((each) => [...reachedFrom(each)]));
  return [...traces].flatMap((trace) =>
    [...trace.statements.keys()].flatMap((expr) => {
      if (expr.kind !== "assign" || expr.operator !== operator || expr.target.kind !== "member") return [];
      const { target, value } = expr;
      const method = lastName(value.kind === "create" ? value.args[0]?.value : value) ?? "";
      const isOwnMethod =
        !!trace.type?.methods(method).length && !trace.bindingOf(target) && target.object.kind !== "this";
      return isOwnMethod ? [{ trace, expr, event: target.name, key: `${target.name} ${method}` }] : [];
    }),
  );
}
