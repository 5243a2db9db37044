/** Work on another thread that a member waits for as it ends, when the members that the work uses have ended. */
import type { Expr } from "../../code/code.ts";
import { isStatic, type Member } from "../../code/declarations.ts";
import { lastName, operandsOf } from "../../code/expressions.ts";
import { WAITS_AT_ITS_END } from "../../cpp/resources.ts";
import { calleesOf } from "../../flow/calls.ts";
import { type Use, usesReached } from "../../flow/effects.ts";
import { destructorOf, tracesNaming } from "../../flow/member-uses.ts";
import type { Trace } from "../../flow/trace.ts";
import { traceOf } from "../../flow/tracer.ts";
import { spotOf } from "../../judge/phrases.ts";
import { observe } from "../../judge/signal.ts";
import { OUTLIVING_SIGNALS } from "../../judge/signals/order.ts";
import { rawStorageOfMember } from "../../model/type-kinds.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { atDeclaration, code, type Report } from "../../rule.ts";
import { hasUnseenDestructor } from "../../table/releases.ts";
import { contains } from "../../text/span.ts";

/** The arguments with which the routine starts work and gives it to the member. */
function startsIn(trace: Trace, worker: Member): Expr[] {
  return trace.assignmentsTo(worker).flatMap(({ value, initializer }) => {
    const isStart = value?.kind === "call" && /^(async|jthread)$/.test(lastName(value.callee) ?? "");
    // Only the future that `async` gives waits, and only for work that was not put off.
    if (worker.type.name !== "jthread")
      return isStart && !trace.text(value).includes("deferred") ? operandsOf(value) : [];
    return value && (isStart || value.kind === "create")
      ? operandsOf(value)
      : (initializer?.args.map((each) => each.value) ?? []);
  });
}

/** Where a lambda, or the method that `&Type::run` names, uses a member. */
function useBy(work: Expr, trace: Trace, type: TypeModel, member: Member): Use | undefined {
  const named = work.kind === "unary" && work.operator === "&" ? type.methods(lastName(work.operand) ?? "") : [];
  const called = trace.calls.filter(({ expr, deferred }) => deferred && contains(work, expr));
  const runs = [...named.map((each) => traceOf(type, each)), ...called.flatMap((each) => calleesOf(trace, each))];
  const direct = trace.accessesWithin(work).find(({ binding, deferred }) => deferred && binding === member);
  return direct
    ? { ...direct, trace }
    : runs.filter(({ routine }) => !isStatic(routine)).flatMap((each) => usesReached(each, member))[0];
}

export function* outlivingWork(type: TypeModel): Iterable<Report> {
  for (const worker of type.state.filter((each) => WAITS_AT_ITS_END.has(each.type.name))) {
    const destructor = destructorOf(type);
    if (hasUnseenDestructor(type) || (destructor && usesReached(destructor, worker).length > 0)) continue;
    const later = type.state.filter((each) => type.positionOf(each) > type.positionOf(worker));
    // Numbers have no end to speak of, and a reference does not end what it refers to.
    const ending = later.filter((each) => each.type.shape === "value" && !rawStorageOfMember(each, type));
    const [use] = tracesNaming(type, worker.name).flatMap((trace) =>
      startsIn(trace, worker).flatMap((work) => ending.flatMap((each) => useBy(work, trace, type, each) ?? [])),
    );
    if (use?.binding.kind !== "member") continue;
    const [name, needed] = [code(worker.name), code(use.binding.name)];
    const sentence = `The work that ${name} waits for uses it, and the destructor does not wait first.`;
    yield {
      subject: worker.name,
      message: `${name} outlives ${needed}, which its work uses`,
      detail: `${needed} is destroyed first, so the work must end before that, or ${name} be declared last.`,
      signals: observe(OUTLIVING_SIGNALS, { use: { sentence, at: spotOf(use, "used here") } }),
      places: [atDeclaration(worker), atDeclaration(use.binding, undefined, "destroyed first")],
    };
  }
}
