import { isDefined } from "../collections.ts";
import { addBeside } from "../fixes/neighbours.ts";
import { routineName } from "../judge/phrases.ts";
import { observe } from "../judge/signal.ts";
import { SUBSCRIPTION_SIGNALS } from "../judge/signals/endings.ts";
import type { TypeModel } from "../model/type-model.ts";
import { at, atConstructor, type Context, code, type Report, type Rule } from "../rule.ts";
import { mayBeDisposed, valuesOf } from "../table/ownership.ts";
import { wasHandled } from "../table/past.ts";
import { type Subscription, subscribersIn, subscriptionsIn } from "../table/subscriptions.ts";
import { endingColumnOf } from "../table/table.ts";
import { type Edit, replace } from "../text/edits.ts";
import { unreleasedIn } from "./unreleased.ts";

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

/** The event is static, or its object is a parameter or a member that the type is given. */
function outlivesIt(subscription: Subscription, type: TypeModel): boolean {
  const [holder] = subscription.trace.accessesWithin(subscription.expr.target).map(({ binding }) => binding);
  if (holder?.kind !== "member") return holder ? holder.kind === "parameter" : !type.hasUnknownBase;
  return valuesOf(holder, type).every(({ trace, expr }) => trace.sourceOf(expr)?.kind === "parameter");
}

function* leftSubscribed(type: TypeModel, { pastOf }: Context): Iterable<Report> {
  const { routine, traces = [] } = endingColumnOf(type) ?? {};
  const subscribers = subscribersIn(type);
  if (subscribers.length === 0 || (!routine && !mayBeDisposed(type))) return;
  const [removed, repeated] = [subscriptionsIn(traces, "-="), subscriptionsIn(traces, "+=")];
  const undoneElsewhere = new Set(subscriptionsIn(subscribers, "-=").map(({ key }) => key));
  for (const [key, subscription] of new Map(subscriptionsIn(subscribers, "+=").map((each) => [each.key, each]))) {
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
        isUndoneElsewhere: undoneElsewhere.has(key),
        outlivesIt: outlivesIt(subscription, type),
      }),
      fixCondition: again ? undefined : "If the handler should stop at disposal",
      places: [hole, at(trace, expr, "subscribed here")].filter(isDefined),
    };
  }
}

export const disposeMismatch: Rule = {
  name: "dispose-mismatch",
  severity: "warning",
  summary: "`Dispose` does not undo what the object acquired or subscribed to.",
  why: "A file, timer or handle stays open until the garbage collector finds it. A handler goes on running on an object that has been disposed of.",
  silentOn: [
    "a member that the object was given, or hands to other code",
    "a type that is not disposable, unless much else speaks for a leak",
    "an event of an object that this one made",
    "a lambda as a handler, which cannot be removed",
  ],
  examples: {
    csharp: {
      bad: "public sealed class Gate : IDisposable\n{\n    private readonly SemaphoreSlim _turn = new SemaphoreSlim(1);\n    private readonly CancellationTokenSource _stop = new CancellationTokenSource();\n    public Gate Close() { Dispose(); return this; }\n    public bool Enter() => _turn.Wait(0);\n    public void Dispose()\n    {\n        _stop.Dispose();\n    }\n}",
      good: "public sealed class Gate : IDisposable\n{\n    private readonly SemaphoreSlim _turn = new SemaphoreSlim(1);\n    private readonly CancellationTokenSource _stop = new CancellationTokenSource();\n    public Gate Close() { Dispose(); return this; }\n    public bool Enter() => _turn.Wait(0);\n    public void Dispose()\n    {\n        _stop.Dispose();\n        _turn.Dispose();\n    }\n}",
    },
  },
  similar: { roslyn: ["CA2213"] },

  type: (type, context) => [...unreleasedIn(type, context), ...leftSubscribed(type, context)],
};
