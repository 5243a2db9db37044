/** The routines that a routine runs on its own object. */

import type { Argument } from "../code/code.ts";
import type { Member } from "../code/declarations.ts";
import { isStatic, type Routine } from "../code/declarations.ts";
import { lastName } from "../code/expressions.ts";
import { memoize, only } from "../collections.ts";
import { generatedNameOf, OBSERVABLE } from "../csharp/frameworks.ts";
import { declaredIn, isAlias } from "../lookup/lookup.ts";
import { constructorsOf } from "../model/implicit.ts";
import { delegationOf } from "../model/run-order.ts";
import { signatureOf, type TypeModel } from "../model/type-model.ts";
import { accepts, chooseOverload, methodsCalled } from "./overloads.ts";
import type { Access, Call, Creation, Stage, Trace } from "./trace.ts";
import { traceOf } from "./tracer.ts";

export type Step = Access | Call | Stage | (Creation & { step?: undefined });

/** A step that runs one of these routines. One without a body is out of sight. */
export interface Run {
  step: Step;
  callees: Trace[];
  /** It runs a static method or builds another object, and so reaches only static members. */
  onlyStatics: boolean;
}

function methodsOf(trace: Trace, type: TypeModel, { expr, receiver, name }: Call): Trace[] {
  const { callee, args } = expr;
  if (receiver === "other") return [];
  const qualifier = callee.kind === "qualified" ? callee.scope.at(-1) : /(\w+)::/.exec(name)?.[1];
  const viaBase = callee.kind === "member" && callee.object.kind === "base";
  // Any other qualifier may be an alias of a base, such as `Super`.
  const start = viaBase
    ? type.bases[0]?.model
    : qualifier && qualifier !== type.name
      ? baseNamed(type, qualifier)
      : type;
  if (!start) return [];
  const { owner, methods } = methodsCalled(start, name.replace(/.*::/, ""), args);
  const isConst = ({ modifiers }: Routine): boolean => modifiers.has("const");
  const hasTwin = (method: Routine): boolean =>
    methods.some((other) => isConst(other) !== isConst(method) && signatureOf(other) === signatureOf(method));
  const visible = methods.filter((method) => isConst(method) === isConst(trace.routine) || !hasTwin(method));
  const chosen = chooseOverload(visible, args, trace);
  return (chosen ? [chosen] : visible).map((method) => traceOf(owner, method));
}

function baseNamed(type: TypeModel, name: string): TypeModel | undefined {
  if (name === "std" || type.declaration.bases.length === 0) return undefined;
  const alias = declaredIn(type.declaration, name).find(isAlias);
  return type.ancestors.find((each) => each.name === (alias?.type.name ?? name));
}

/** The hook that a generated setter calls. */
function hooksOf(type: TypeModel, member: Member, { expr }: Access): Trace[] {
  const [name, owner] = [generatedNameOf(member.name), type.declarerOf(member)];
  const hooks = ["Changed", "Changing"].flatMap((event) => owner.methods(`On${name}${event}`));
  const hook = lastName(expr) === name ? hooks.find(({ bodySpan }) => bodySpan) : undefined;
  return hook ? [traceOf(owner, hook)] : [];
}

function accessorsOf(type: TypeModel, access: Access): Trace[] {
  const { binding, mode } = access;
  if (binding.kind !== "member" || mode === "mention") return [];
  if (mode !== "read" && binding.attributes.includes(OBSERVABLE)) return hooksOf(type, binding, access);
  const accessor =
    mode === "read" ? binding.getter : (binding.setter ?? (mode === "write" ? undefined : binding.getter));
  return accessor?.bodySpan ? [traceOf(type.declarerOf(binding), accessor)] : [];
}

/** The constructors that a call with these arguments may mean. */
function constructorsFor(trace: Trace, built: TypeModel | undefined, args: readonly Argument[]): Trace[] {
  if (!built) return [];
  const candidates = constructorsOf(built).filter((each) => each !== trace.routine && accepts(each, args));
  const chosen = chooseOverload(candidates, args, trace);
  const given = trace.sourceOf(only(args)?.value)?.type.name;
  // The copy constructor that the compiler writes is not among them.
  if (given === built.name && chosen?.parameters[0]?.type.name !== given) return [];
  return (chosen ? [chosen] : candidates).map((each) => traceOf(built, each));
}

/** The type that a stage constructs, if it is in sight. */
export function builtBy({ type, routine }: Trace, { base, initializer }: Stage): TypeModel | undefined {
  if (initializer && initializer === delegationOf(routine)) return type;
  return type?.bases[type.language === "csharp" ? 0 : (base ?? -1)]?.model;
}

/** The methods, accessors, constructors and initializers that one step runs. */
export function calleesOf(trace: Trace, step: Step): Trace[] {
  const { type } = trace;
  if (!type) return [];
  if (step.step === "call") return methodsOf(trace, type, step);
  if (step.step === "access") return accessorsOf(type, step);
  if (step.step !== "stage")
    return step.expr.type?.name === type.name ? constructorsFor(trace, type, step.expr.args) : [];
  if (step.member) return step.member.initializer ? [traceOf(type, step.member.initializer)] : [];
  return constructorsFor(trace, builtBy(trace, step), step.initializer?.args ?? []);
}

export function isDelegation(trace: Trace, step: Step): boolean {
  return step.step === "stage" && !!step.initializer && step.initializer === delegationOf(trace.routine);
}

/** In order. A base's constructor is not among them: few questions need it, and it may cost further files. */
export const runsOf: (trace: Trace) => Run[] = memoize((trace) => {
  const isCSharp = trace.file.language === "csharp";
  const stages = trace.stages.filter((stage) => stage.member?.value || isDelegation(trace, stage));
  const steps: Step[] = [...trace.calls, ...stages, ...(isCSharp ? [...trace.accesses, ...trace.creations] : [])];
  return steps
    .flatMap((step) => {
      const callees = calleesOf(trace, step);
      const onlyStatics = !step.step || callees.every(({ routine }) => isStatic(routine));
      return callees.length > 0 ? [{ step, callees, onlyStatics }] : [];
    })
    .sort((a, b) => a.step.order - b.step.order);
});

function reach(start: Trace, follows: (run: Run, trace: Trace) => boolean): ReadonlySet<Trace> {
  const traces = new Set([start]);
  for (const trace of traces)
    for (const run of runsOf(trace)) if (follows(run, trace)) for (const callee of run.callees) traces.add(callee);
  return traces;
}

/** A trace and those of all that its text may run on the same object. */
export const reachedFrom: (start: Trace) => ReadonlySet<Trace> = memoize((start) =>
  reach(start, ({ step, onlyStatics }, trace) => !onlyStatics && (step.step !== "stage" || isDelegation(trace, step))),
);

/** The same, with static methods, other objects' constructors and members' initializers. */
export const allReachedFrom: (start: Trace) => ReadonlySet<Trace> = memoize((start) => reach(start, () => true));

/** The constructors that one may delegate to. */
export function delegatesOf(trace: Trace): Trace[] {
  return trace.stages.filter((stage) => isDelegation(trace, stage)).flatMap((stage) => calleesOf(trace, stage));
}
