/** A destructor that deletes what a member points to, and then goes on to use it. */
import type { Member } from "../../code/declarations.ts";
import { only } from "../../collections.ts";
import { calleesOf } from "../../flow/calls.ts";
import { isUnknownIn, type Use, usesReached } from "../../flow/effects.ts";
import { dominates, guardsOf, isUnconditional } from "../../flow/graph.ts";
import { changes, deletes, destructorOf } from "../../flow/member-uses.ts";
import type { Access, Trace } from "../../flow/trace.ts";
import { describeUse, spotOf } from "../../judge/phrases.ts";
import { observe } from "../../judge/signal.ts";
import { OUTLIVING_SIGNALS } from "../../judge/signals/order.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { at, code, type Report } from "../../rule.ts";
import { harmOf } from "../../table/exposure.ts";
import { contains } from "../../text/span.ts";

/** It follows the pointer, and only a test of that pointer, which is not null, stands in its way. */
function isFollowed(use: Use): boolean {
  const own = use.trace.accessesOf(use.binding);
  const guards = guardsOf(use);
  const onlyTestsIt =
    guards.length > 0 && guards.every(({ test, holds }) => holds && own.some(({ expr }) => expr === test));
  const isSure = (isUnconditional(use) && guards.length === 0) || (onlyTestsIt && !use.conditional && !use.deferred);
  return isSure && harmOf(use) === "dereferences";
}

function useAfter(trace: Trace, deletion: Access, member: Member): Use | undefined {
  const direct = trace.accessesOf(member).filter((each) => dominates(deletion, each));
  const called = trace.calls
    .filter((call) => dominates(deletion, call) && isUnconditional(call) && !contains(call.expr, deletion.expr))
    .flatMap((call) => only(calleesOf(trace, call)) ?? []);
  return [
    ...direct.map((each) => ({ ...each, trace })),
    ...called.flatMap((callee) => callee.accessesOf(member).map((each) => ({ ...each, trace: callee }))),
  ].find(isFollowed);
}

export function* usedAfterDeletion(type: TypeModel): Iterable<Report> {
  const trace = destructorOf(type);
  for (const deletion of trace?.accesses.filter(deletes) ?? []) {
    const member = deletion.binding;
    if (!trace || member.kind !== "member" || member.type.shape !== "pointer") continue;
    const staysAsItIs = !usesReached(trace, member).some(changes) && !isUnknownIn(trace, member);
    const use = staysAsItIs ? useAfter(trace, deletion, member) : undefined;
    if (!use) continue;
    yield {
      subject: member.name,
      routine: trace.routine,
      message: `The destructor deletes ${code(member.name)} before its last use`,
      detail: "That use works on freed memory.",
      signals: observe(OUTLIVING_SIGNALS, {
        use: { sentence: `${describeUse(use)} afterwards.`, at: spotOf(use, "used here") },
      }),
      places: [{ ...at(trace, deletion.expr, "deleted here"), extent: trace.routine.span }],
    };
  }
}
