/** The virtual calls that a constructor or destructor makes on its own object. */
import { isStatic, type Member, type Routine } from "../../code/declarations.ts";
import { isNullTested, someWithin, statementsOf } from "../../code/expressions.ts";
import { memoize } from "../../collections.ts";
import { calleesOf, reachedFrom, type Step } from "../../flow/calls.ts";
import { maySet, visiblySets, wholeReachOf } from "../../flow/effects.ts";
import { guardsOf, isUnconditional } from "../../flow/graph.ts";
import { destructorOf } from "../../flow/member-uses.ts";
import { chooseOverload, methodsCalled } from "../../flow/overloads.ts";
import { isImmediate, type Read } from "../../flow/state.ts";
import { summaryOf } from "../../flow/states.ts";
import type { Assignment, Trace } from "../../flow/trace.ts";
import { traceOf } from "../../flow/tracer.ts";
import { constructorsOf } from "../../model/implicit.ts";
import { isOverridable, type Override } from "../../model/overrides.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { decidersOf } from "../../table/exposure.ts";

export interface Dispatch {
  /** In the constructor itself. */
  step: Step;
  /** The helper that makes the call, if it is not direct. */
  helper: Routine | undefined;
  method: Routine;
  isAbstract: boolean;
}

function virtualOf(trace: Trace, step: Step, type: TypeModel): Routine | undefined {
  if (step.step === "call") {
    // A base's helper reaches this type's override, if it has one.
    const { methods } = step.receiver === "self" ? methodsCalled(type, step.name, step.expr.args) : { methods: [] };
    const method = chooseOverload(methods, step.expr.args, trace);
    return method && isOverridable(type, method) ? method : undefined;
  }
  if (step.step !== "access" || step.binding.kind !== "member" || step.mode === "mention") return undefined;
  const property = type.member(step.binding.name) ?? step.binding;
  const accessor = step.mode === "write" ? property.setter : property.getter;
  const viaBase = step.expr.kind === "member" && step.expr.object.kind === "base";
  return accessor && !viaBase && isOverridable(type, accessor) ? accessor : undefined;
}

/** The first call of each method: directly, or on a path through helpers that no test stands in. */
export function dispatchesIn(start: Trace, type: TypeModel): Dispatch[] {
  const found = new Map<Routine, Dispatch>();
  const origins = new Map<Trace, Step | undefined>([[start, undefined]]);
  for (const [trace, origin] of origins) {
    const steps = [...trace.calls, ...(type.language === "csharp" ? trace.accesses : [])];
    for (const each of steps.filter(
      (step) => !step.deferred && !step.late && (!origin || guardsOf(step).length === 0),
    )) {
      const [method, step] = [virtualOf(trace, each, type), origin ?? each];
      const isAbstract = !!method && (method.modifiers.has("pure") || method.modifiers.has("abstract"));
      const [helper, overload] = method ? [] : calleesOf(trace, each);
      if (method && !found.has(method))
        found.set(method, { step, helper: origin && trace.routine, method, isAbstract });
      if (helper && !overload && !origins.has(helper) && !isStatic(helper.routine)) origins.set(helper, step);
    }
  }
  return [...found.values()];
}

/** Some constructor of the subclass may lead to this one of its ancestor. */
export function mayChainTo(subclass: TypeModel, target: Trace): boolean {
  const reached = new Set(constructorsOf(subclass).map((each) => traceOf(subclass, each)));
  for (const trace of reached) {
    if (trace.routine === target.routine) return true;
    if (trace.type !== target.type && !trace.type?.ancestors.some(({ name }) => name === target.type?.name)) continue;
    const chained = trace.stages.filter(({ member }) => !member).flatMap((stage) => calleesOf(trace, stage));
    if (chained.length === 0 && trace.type !== target.type) return true;
    for (const each of chained) reached.add(each);
  }
  return reached.size === 0;
}

/** A C# override's read of a member that neither its class's constructor nor the overrides called `earlier` have set. */
export function readBeforeConstruction(
  owner: TypeModel,
  override: Routine,
  earlier: readonly Dispatch[],
): Read | undefined {
  const trace = traceOf(owner, override);
  const prepared = earlier.flatMap(({ method }) => owner.methods(method.name)).map((each) => traceOf(owner, each));
  const constructors = owner.constructors.map((each) => traceOf(owner, each));
  const isSetLater = (member: Member): boolean =>
    owner.owns(member) &&
    member.stored &&
    !isStatic(member) &&
    constructors.some((each) => visiblySets(each, member)) &&
    !prepared.some((each) => maySet(each, member));
  for (const member of [...wholeReachOf(trace).uses.keys()].filter(isSetLater)) {
    const reads = summaryOf(trace, member).reads.filter((each) => isImmediate(each) && !each.route[0].step.late);
    const [read] = reads;
    if (
      read &&
      !reads.some(({ use }) => isNullTested(use.expr)) &&
      decidersOf(read).every((each) => each.kind !== "member")
    )
      return read;
  }
  return undefined;
}

const namesCalledBy = memoize(
  (trace: Trace) =>
    new Set(
      [...reachedFrom(trace)].flatMap(({ calls }) =>
        calls.filter(({ receiver }) => receiver !== "other").map(({ name }) => name),
      ),
    ),
);

/** In C++, a class that makes the call in its own constructor or destructor does not count on another's. */
export function repeatsCall(other: TypeModel, form: Routine["form"], name: string): boolean {
  return other.routines.some(
    (each) => each.form === form && each.bodySpan && namesCalledBy(traceOf(other, each)).has(name),
  );
}

/** A version that is empty, or only returns a constant, can only have been called for the sake of its overrides. */
export function doesNoWork({ understood, routine, accesses, calls }: Trace): boolean {
  return (
    understood &&
    statementsOf(routine.body()).every(({ kind }) => kind === "exit") &&
    accesses.length + calls.length === 0
  );
}

/** The override sets up or tears down something that its own class does not see to. */
export function isLost({ owner, routine }: Override, form: Routine["form"]): boolean {
  const trace = traceOf(owner, routine);
  if (form === "destructor")
    return !destructorOf(owner) && trace.accesses.some(({ binding }) => binding.kind === "member");
  const isStart = ({ binding, value }: Assignment): boolean =>
    binding?.kind === "member" &&
    !!value &&
    !someWithin(value, (node) => trace.bindingOf(node) !== undefined) &&
    !owner.constructors.some((each) => maySet(traceOf(owner, each), binding));
  return trace.assignments.some((each) => isUnconditional(each) && isStart(each));
}
