/** Where a constructor lets other code run on its object before it is done. */
import type { TypeRef } from "../../code/code.ts";
import { isStatic, type Member } from "../../code/declarations.ts";
import { isNullTested, isThis, isZero, lastName } from "../../code/expressions.ts";
import { isDefined } from "../../collections.ts";
import { STARTS_THREAD, THREADS } from "../../cpp/library.ts";
import { STARTS_WORK } from "../../csharp/library.ts";
import { calleesOf } from "../../flow/calls.ts";
import { createdType } from "../../flow/creations.ts";
import { type Use, usesReached } from "../../flow/effects.ts";
import { isUnconditional, type Point } from "../../flow/graph.ts";
import { chooseOverload } from "../../flow/overloads.ts";
import { INITIAL } from "../../flow/state.ts";
import { stateBefore, summaryOf } from "../../flow/states.ts";
import type { Trace } from "../../flow/trace.ts";
import { traceOf } from "../../flow/tracer.ts";
import { rawStorageOfMember } from "../../model/type-kinds.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { contains, overlaps, type Span } from "../../text/span.ts";

/** A function that runs on the object: some lambdas of the constructor, and methods that it names. */
interface Callback {
  accesses: Use[];
  methods: Trace[];
}

export interface Escape {
  how: "thread" | "timer" | "registration";
  point: Point;
  /** The constructor, or the initializer of a member, in whose text `span` lies. */
  holder: Trace;
  span: Span;
  /** A use, by the other code, of a member that is not ready. */
  use: Use;
  member: Member;
}

type Start = Pick<Escape, "how" | "point" | "span"> & { given: Span[]; holder?: Trace };

function callbackIn(trace: Trace, type: TypeModel, given: readonly Span[]): Callback {
  const isInside = ({ expr }: { expr: Span }): boolean => given.some((span) => contains(span, expr));
  const called = [...trace.calls, ...trace.accesses]
    .filter((each) => each.deferred && isInside(each))
    .flatMap((each) => calleesOf(trace, each));
  // A method that is handed on by name is followed by no `(`.
  const names = given.flatMap(
    (span) =>
      trace.file.code.slice(span.start, span.end).match(/(?<![.\w])\w+\b(?!\s*[(.])|(?<=this\.)\w+\b(?!\s*\()/g) ?? [],
  );
  const named = names.flatMap((name) => type.methods(name)).map((each) => traceOf(type, each));
  // A static entry point casts its argument back, and calls a method on that.
  const entered = named
    .filter(({ routine }) => isStatic(routine))
    .flatMap(({ calls }) => calls.flatMap(({ name }) => type.methods(name)));
  const accesses = trace.accesses.filter((each) => each.deferred && isInside(each)).map((each) => ({ ...each, trace }));
  return { accesses, methods: [...called, ...named, ...entered.map((each) => traceOf(type, each))] };
}

function* cppStarts(trace: Trace): Iterable<Start> {
  const isThread = (type: TypeRef | undefined): boolean => !!type && THREADS.has(type.name);
  for (const { binding, initializer, ...point } of trace.assignments)
    if (initializer && isThread(binding?.type) && initializer.args.length > 0)
      yield { how: "thread", point, span: initializer, given: initializer.args };
  for (const { expr, ...point } of trace.creations)
    if (isThread(expr.type)) yield { how: "thread", point, span: expr, given: expr.args };
  for (const stage of trace.stages) {
    const [holder] = isThread(stage.member?.type) ? calleesOf(trace, stage) : [];
    const span = stage.member?.value;
    if (holder && span) yield { how: "thread", point: stage, span, given: [span], holder };
  }
  for (const call of trace.calls) {
    const { callee, args } = call.expr;
    const made =
      callee.kind === "member"
        ? trace.bindingOf(callee.object)?.type.args[0]
        : "typeArgs" in callee
          ? callee.typeArgs[0]
          : undefined;
    const starts =
      THREADS.has(call.name) || STARTS_THREAD.has(call.name) || (/^(make_|emplace)/.test(call.name) && isThread(made));
    if (starts && !/deferred/.test(trace.text(call.expr)))
      yield { how: "thread", point: call, span: call.expr, given: args };
  }
}

function* csharpStarts(trace: Trace): Iterable<Start> {
  for (const { expr, ...point } of trace.creations) {
    const isDueAtOnce = /^(0|TimeSpan\.Zero)$/.test(trace.text(expr.args[2]?.value ?? expr));
    if (createdType(trace, expr)?.name === "Timer" && isDueAtOnce)
      yield { how: "timer", point, span: expr, given: expr.args.slice(0, 1) };
  }
  for (const call of trace.calls) {
    const { callee, args } = call.expr;
    if (callee.kind !== "member") continue;
    if (STARTS_WORK.has(`${lastName(callee.object)}.${call.name}`) && !call.expr.parent?.parent)
      yield { how: "thread", point: call, span: call.expr, given: args.slice(0, 1) };
    const holder = trace.bindingOf(callee.object);
    const made = holder
      ? holder.kind === "local"
        ? holder.value
        : trace.assignmentsTo(holder)[0]?.value
      : callee.object;
    if (
      call.name === "Start" &&
      made?.kind === "create" &&
      /^(Thread|Task)$/.test(createdType(trace, made)?.name ?? "")
    )
      yield { how: "thread", point: call, span: call.expr, given: made.args };
  }
}

/** The methods that a function in sight calls at once on the `this` that it is given. */
function* registrations(trace: Trace, type: TypeModel): Iterable<Start & { callback: Callback }> {
  for (const call of trace.calls) {
    const { callee, args } = call.expr;
    const index = args.findIndex(({ value }) => isThis(value));
    const holder = index >= 0 && callee.kind === "member" ? trace.bindingOf(callee.object) : undefined;
    const model = holder && trace.resolve(holder.type).model;
    const method = model && chooseOverload(model.methods(call.name), args, trace);
    const parameter = method?.parameters[index];
    if (!model || !method || !parameter) continue;
    const uses = traceOf(model, method)
      .accessesOf(parameter)
      .filter((each) => isUnconditional(each) && each.expr.parent?.kind === "member");
    const names = uses.map(({ expr }) => lastName(expr.parent) ?? "");
    const routines = names.flatMap((name) => [...type.methods(name), type.ownMember(name)?.getter].filter(isDefined));
    yield {
      how: "registration",
      point: call,
      span: call.expr,
      given: [],
      callback: { accesses: [], methods: routines.map((each) => traceOf(type, each)) },
    };
  }
}

function usesBy({ accesses, methods }: Callback, member: Member): Use[] {
  const direct = accesses.filter(
    ({ binding, mode }) =>
      binding === member && mode !== "mention" && (mode !== "write" || member.file.language === "cpp"),
  );
  const inMethods = methods.flatMap((each) =>
    each.file.language === "cpp" ? usesReached(each, member) : summaryOf(each, member).reads.map(({ use }) => use),
  );
  return [...direct, ...inMethods];
}

export function* escapesIn(trace: Trace, type: TypeModel): Iterable<Escape> {
  const started = [...(type.language === "cpp" ? cppStarts : csharpStarts)(trace)].map((each) => ({
    ...each,
    callback: callbackIn(each.holder ?? trace, type, each.given),
  }));
  const seen = new Set<Span | undefined>();
  for (const { how, point, span, callback, holder = trace } of [...started, ...registrations(trace, type)]) {
    if (point.deferred || [...seen].some((each) => each && overlaps(each, span))) continue;
    for (const member of type.state) {
      const uses = usesBy(callback, member);
      const [use] = uses;
      if (
        !use ||
        uses.some(({ expr }) => type.language === "csharp" && isNullTested(expr)) ||
        THREADS.has(member.type.name)
      )
        continue;
      const assignment = trace
        .assignmentsTo(member)
        .find((each) => each.order > point.order && !contains(each.span, span));
      const isBuiltLater = type.language === "cpp" && (!!member.value || !rawStorageOfMember(member, type));
      const matters = assignment
        ? type.language === "cpp" || !assignment.value || !isZero(assignment.value)
        : isBuiltLater;
      if (!matters || stateBefore(trace, member, point) !== INITIAL) continue;
      seen.add(span);
      yield { how, point, holder, span, use, member };
      break;
    }
  }
}
