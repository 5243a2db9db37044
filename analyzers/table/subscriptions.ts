/** The handlers that a C# object adds to other objects' events, and those that it removes. */

import type { ExprOf } from "../code/code.ts";
import type { Routine } from "../code/declarations.ts";
import { isStatic } from "../code/declarations.ts";
import { lastName } from "../code/expressions.ts";
import { reachedFrom } from "../flow/calls.ts";
import type { Trace } from "../flow/trace.ts";
import { traceOf } from "../flow/tracer.ts";
import type { TypeModel } from "../model/type-model.ts";
import { endingsOf } from "./releases.ts";

export interface Subscription {
  trace: Trace;
  expr: ExprOf<"assign">;
  event: string;
  handler: string;
  /** The event and the method, by which a `-=` is matched with its `+=`. */
  key: string;
}

/** A method of the type, or a member that holds a delegate. */
function isHandler(name: string, type: TypeModel): boolean {
  const member = type.ownMember(name);
  return member
    ? member.form === "field" && /(Handler|Callback|^Action)$/.test(member.type.name)
    : type.methods(name).length > 0;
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
        !!trace.type && isHandler(method, trace.type) && !trace.bindingOf(target) && target.object.kind !== "this";
      return isOwnMethod ? [{ trace, expr, event: target.name, handler: method, key: `${target.name} ${method}` }] : [];
    }),
  );
}

/** The routines, other than those of its disposal, that by their text may add or remove a handler. */
export function subscribersIn(type: TypeModel): Trace[] {
  const names = (routine: Routine): string[] =>
    [
      ...routine.file.code
        .slice(routine.span.start, routine.span.end)
        .matchAll(/[-+]=\s*(?:new [\w.<>]+\s*\()?(?:this\.)?(\w+)\s*[;)]/g),
    ].map(([, name = ""]) => name);
  const mayChange = (routine: Routine): boolean =>
    !!routine.bodySpan && !isStatic(routine) && names(routine).some((name) => isHandler(name, type));
  return type.routines
    .filter(mayChange)
    .map((each) => traceOf(type, each))
    .filter((each) => !endingsOf(type).includes(each));
}
