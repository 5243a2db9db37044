/** The handlers that go on running after `Dispose`. */
import { lastName } from "../../code/expressions.ts";
import { isDefined } from "../../collections.ts";
import { addBeside } from "../../fixes/neighbours.ts";
import { reachedFrom } from "../../flow/calls.ts";
import { routineName } from "../../judge/phrases.ts";
import { observe } from "../../judge/signal.ts";
import { LAMBDA_SIGNALS, SUBSCRIPTION_SIGNALS } from "../../judge/signals/disposals.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { at, atConstructor, type Context, code, type Report } from "../../rule.ts";
import { mayBeDisposed } from "../../table/ownership.ts";
import { wasHandled } from "../../table/past.ts";
import { endingsOf } from "../../table/releases.ts";
import { type Subscription, subscribersIn, subscriptionsIn } from "../../table/subscriptions.ts";
import { endingColumnOf } from "../../table/table.ts";
import { valuesOf } from "../../table/values.ts";
import { type Edit, replace } from "../../text/edits.ts";

function turnedRound({ trace, expr }: Subscription): string {
  return `${trace.text(expr.target)} -= ${trace.text(expr.value)}`;
}

/** The line can stand in `Dispose` only if it names nothing of the constructor's own. */
function addUnsubscription(added: Subscription, removed: readonly Subscription[]): Edit[] | undefined {
  const trace = removed.at(-1)?.trace;
  // What a method subscribes to may still be null at disposal.
  const isAlwaysThere =
    added.trace.routine.form === "constructor" && added.trace.accessesWithin(added.expr).every(({ nested }) => !nested);
  const namesOnlyMembers =
    isAlwaysThere && added.trace.accessesWithin(added.expr).every(({ binding }) => binding.kind === "member");
  const neighbours = removed.map(({ expr }) => trace?.statements.get(expr)).filter(isDefined);
  return trace?.file === added.trace.file && namesOnlyMembers
    ? addBeside(trace, neighbours, () => `${turnedRound(added)};`)
    : undefined;
}

function isOwnPart({ trace, expr: { target } }: Subscription, type: TypeModel): boolean {
  const [holder] = trace.accessesWithin(target).map(({ binding }) => binding);
  if (holder?.kind === "local") return holder.value?.kind === "create";
  return holder?.kind === "member" && valuesOf(holder, type).some(({ expr }) => expr.kind === "create");
}

function isOnDemand({ trace, expr }: Subscription): boolean {
  const [holder] = trace.accessesWithin(expr.target);
  return trace.routine.form !== "constructor" && !!holder && (holder.nested || holder.binding.kind === "local");
}

/** The event is static, or its object is a parameter or a member that the type is given. */
function outlivesIt(subscription: Subscription, type: TypeModel): boolean {
  const [holder] = subscription.trace.accessesWithin(subscription.expr.target).map(({ binding }) => binding);
  if (holder?.kind !== "member") return holder ? holder.kind === "parameter" : !type.hasUnknownBase;
  return valuesOf(holder, type).every(({ trace, expr }) => trace.sourceOf(expr)?.kind === "parameter");
}

export function* leftSubscribed(type: TypeModel, { pastOf }: Context): Iterable<Report> {
  const { routine, traces = [] } = endingColumnOf(type) ?? {};
  const subscribers = subscribersIn(type);
  if (subscribers.length === 0 || (!routine && !mayBeDisposed(type))) return;
  const [removed, repeated] = [subscriptionsIn(traces, "-="), subscriptionsIn(traces, "+=")];
  const undoneElsewhere = new Set(subscriptionsIn(subscribers, "-=").map(({ key }) => key));
  // A base answers for what its own methods subscribe to.
  const added = subscriptionsIn(subscribers, "+=").filter(({ trace }) => trace.type === type);
  for (const [key, subscription] of new Map(added.map((each) => [each.key, each]))) {
    if (removed.some((each) => each.key === key)) continue;
    const { trace, expr, event, handler } = subscription;
    const again = repeated.find((each) => each.key === key && each.expr !== expr);
    const edits = again ? [replace(again.expr, turnedRound(again))] : addUnsubscription(subscription, removed);
    const fault = again ? `subscribes to ${code(event)} again` : `does not unsubscribe from ${code(event)}`;
    const hole = again
      ? at(again.trace, again.expr, "subscribed again here", edits)
      : routine && atConstructor(routine, "not undone here", edits);
    yield {
      subject: event,
      routine,
      message: routine
        ? `${routineName(routine)} ${fault}`
        : `No \`Dispose\` of this type unsubscribes from ${code(event)}`,
      detail: `The handler ${code(handler)} goes on running after disposal, and keeps the object alive.`,
      signals: observe(SUBSCRIPTION_SIGNALS, {
        again: again?.expr,
        undone: removed[0]?.handler,
        isOwnPart: isOwnPart(subscription, type),
        wasUndone: wasHandled(pastOf(type), "destroy", key),
        hasDisposal: !!routine,
        isOnDemand: isOnDemand(subscription),
        isUndoneElsewhere: undoneElsewhere.has(key),
        outlivesIt: outlivesIt(subscription, type),
      }),
      fixCondition: again ? undefined : "If the handler should stop at disposal",
      places: [hole, at(trace, expr, "subscribed here")].filter(isDefined),
    };
  }
}

/** `Event -= () => ...` makes a new delegate, which no event holds. */
export function* removedInVain(type: TypeModel): Iterable<Report> {
  for (const trace of new Set(endingsOf(type).flatMap((each) => [...reachedFrom(each)]))) {
    for (const { expr: lambda } of trace.type === type ? trace.lambdas : []) {
      const removal = lambda.parent?.kind === "create" ? lambda.parent.parent : lambda.parent;
      if (removal?.kind !== "assign" || removal.operator !== "-=") continue;
      const event = lastName(removal.target) ?? "";
      yield {
        subject: event,
        routine: trace.routine,
        message: `${routineName(trace.routine)} does not unsubscribe from ${code(event)}`,
        detail: "The handler goes on running after disposal, and keeps the object alive.",
        signals: observe(LAMBDA_SIGNALS, undefined),
        places: [at(trace, removal, "removed in vain here")],
      };
    }
  }
}
