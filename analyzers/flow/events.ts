/** What happens to one variable in a routine: each step, as a function from state to state. */
import type { ExprOf } from "../code/code.ts";
import { isReadOnly, isStatic, type Member, type Routine } from "../code/declarations.ts";
import { lastName, movedOperand } from "../code/expressions.ts";
import { append, groupBy, memoize } from "../collections.ts";
import { KEEPS_CALLBACK, RUNS_CALLBACK } from "../cpp/library.ts";
import { isVirtual } from "../model/overrides.ts";
import { isPlaceholder, rawStorageOfMember } from "../model/type-kinds.ts";
import type { TypeModel } from "../model/type-model.ts";
import { ANY_BUILD, type Build } from "../syntax/conditionals.ts";
import type { Span } from "../text/span.ts";
import { actionOf } from "./actions.ts";
import { allReachedFrom, builtBy, calleesOf, isDelegation, type Run, reachedFrom, runsOf } from "./calls.ts";
import { maySet, visiblySets, wholeReachOf } from "./effects.ts";
import type { Point } from "./graph.ts";
import { routinesNaming } from "./member-uses.ts";
import { INITIAL, MOVED, type Read, SET, type State, type Summary, UNKNOWN } from "./state.ts";
import type { Access, Binding, Trace } from "./trace.ts";
import { traceOf } from "./tracer.ts";
import { unknownsOf } from "./unknowns.ts";
import { wholeFillsOf } from "./whole-fills.ts";

export interface Event {
  point: Point;
  build: Build;
  apply(state: State, reads: Read[] | undefined): State;
}

type Summarize = (trace: Trace, variable: Binding) => Summary;
type Happening = [Point & { expr: Span }, Event["apply"]];

/** Whether a lambda runs where it stands. One that is handed to other code has not run for that, though it may have. */
function runsAtOnce({ parent }: ExprOf<"lambda">, { file }: Trace): "yes" | "maybe" | "no" {
  if (parent?.kind === "call") {
    const name = lastName(parent.callee) ?? "";
    if (parent.callee.kind === "lambda" || RUNS_CALLBACK.test(name)) return "yes";
    return KEEPS_CALLBACK.has(name) ? "no" : "maybe";
  }
  if (parent?.kind === "create") return file.language === "cpp" ? "maybe" : "no";
  return parent?.kind === "assign" ? "no" : "yes";
}

function written(state: State, bit: State, { late }: Point): State {
  return late ? state | bit : bit;
}

export function accessEvent(trace: Trace, access: Access): Event["apply"] {
  return (state, reads) => {
    if (state === SET && !movedOperand(access.expr.parent)) return state;
    const action = actionOf(trace, access);
    if (state & (INITIAL | MOVED) && (action === "read" || action === "update" || action === "move"))
      reads?.push({ route: [{ trace, step: access }], use: { ...access, trace }, state });
    if (action === "move") return MOVED;
    if (action === "fill") return state & ~SET ? written(state, UNKNOWN, access) : state;
    return action === "set" || action === "update" ? written(state, SET, access) : state;
  };
}

const forgetInitial = (state: State): State => (state & INITIAL ? UNKNOWN : state);
const mayBeSet = (state: State): State => (state & INITIAL ? state | UNKNOWN : state);

/** A call applies the summary of what it calls. Recursion, and overloads that do not all set it, leave only "may set". */
function runEvent(
  trace: Trace,
  { step, callees }: Omit<Run, "onlyStatics">,
  member: Member,
  summaryOf: Summarize,
): Event["apply"] {
  const maySetIt = (callee: Trace): boolean =>
    maySet(callee, member) ||
    (step.step === "stage" &&
      !!callee.type &&
      (!callee.type.owns(member) || isGivenByDeclaration(member, callee.type)));
  return (state, reads) => {
    const [callee, overload] = callees;
    if (!callee || !(state & INITIAL)) return state;
    const isRecursive = (each: Trace): boolean => allReachedFrom(each).has(trace);
    if (overload || isRecursive(callee)) {
      if (!callees.some(maySetIt)) return state;
      // Constructors cannot delegate in a circle, so such a chain ends in one of the others.
      const sure = callees.filter((each) => !isDelegation(trace, step) || !isRecursive(each));
      const allSet = sure.length > 0 && sure.every((each) => !isRecursive(each) && summaryOf(each, member).end === SET);
      return allSet && !step.late ? SET : UNKNOWN;
    }
    const summary = summaryOf(callee, member);
    for (const read of reads ? summary.reads : [])
      if (read.state & INITIAL)
        reads?.push({ ...read, route: [{ trace, step }, ...read.route], state: after(state, read.state) });
    // An object under construction is not its own source, so `operator=` never leaves early for that.
    const isAssigned = callee.routine.name === "operator=" && summary.end !== INITIAL;
    return after(state, isAssigned ? summary.end & ~INITIAL : summary.end) | (step.late ? state : 0);
  };
}

function after(state: State, summary: State): State {
  return (summary & ~INITIAL) | (summary & INITIAL ? state : 0);
}

/** It has a value though no constructor names it: from its initializer, or from its class's own constructor. */
function isGivenByDeclaration(member: Member, type: TypeModel): boolean {
  return type.language === "cpp"
    ? !!member.value || !rawStorageOfMember(member, type)
    : !!member.value && !isPlaceholder(member);
}

/** For each member, the runs whose routines name it, and the stage that initializes it. */
const indexOf = memoize((trace: Trace) => {
  const naming = new Map<Member, Run[]>();
  const unclear: Run[] = [];
  for (const run of runsOf(trace)) {
    const reaches = run.callees.map(wholeReachOf);
    if (isDelegation(trace, run.step) || reaches.some(({ unknowns }) => unknowns.length > 0)) unclear.push(run);
    else for (const member of new Set(reaches.flatMap(({ uses }) => [...uses.keys()]))) append(naming, member, run);
  }
  const stages = groupBy(trace.stages, ({ member }) => member);
  const lambdas = new Map(trace.lambdas.map((point) => [point.expr, point]));
  const inherited = runsOf(trace).filter(
    ({ step, callees }) => step.step === "call" && callees.some(({ type }) => type !== trace.type),
  );
  return { naming, unclear, inherited, stages, lambdas };
});

function overridesNaming(type: TypeModel, member: Member): Routine[] {
  return routinesNaming(type, member.name).filter((each) => each.form === "method" && isVirtual(type, each));
}

/** A base's code may call one of this type's overrides, which sets the member. */
function isSetByOverride(type: TypeModel, member: Member, callees: () => readonly Trace[]): boolean {
  const overrides = overridesNaming(type, member);
  const reached = overrides.length > 0 ? callees().flatMap((each) => [...reachedFrom(each)]) : [];
  const mayCall = ({ name }: Routine): boolean =>
    reached.some(
      ({ routine, calls }) =>
        (!routine.bodySpan && routine.form === "method") ||
        calls.some((call) => call.name === name && call.receiver === "self"),
    );
  return overrides.some((each) => mayCall(each) && visiblySets(traceOf(type, each), member));
}

/** The steps that run a base's constructor. */
function* baseEvents(trace: Trace, type: TypeModel, member: Member, summaryOf: Summarize): Iterable<Happening> {
  for (const stage of indexOf(trace).stages.get(undefined) ?? []) {
    if (isDelegation(trace, stage)) continue;
    if (type.owns(member)) {
      // In C#, unlike C++, a base's constructor reaches the overrides.
      const mayCallBack = type.language === "csharp" && !isReadOnly(member) && overridesNaming(type, member).length > 0;
      const callsBack = (): boolean => isSetByOverride(type, member, () => calleesOf(trace, stage));
      // An idle event here would have the graph walked from its start for every member.
      if (mayCallBack) yield [stage, (state) => (state & INITIAL && callsBack() ? UNKNOWN : state)];
      continue;
    }
    const built = builtBy(trace, stage);
    const holdsIt = built
      ? built.owns(member) || built.declarerOf(member) !== built
      : stage.initializer && stage.base === undefined;
    const callees = holdsIt ? calleesOf(trace, stage) : [];
    if (holdsIt)
      yield [stage, callees.length > 0 ? runEvent(trace, { step: stage, callees }, member, summaryOf) : forgetInitial];
  }
}

function* memberEvents(trace: Trace, type: TypeModel, member: Member, summaryOf: Summarize): Iterable<Happening> {
  const { naming, unclear, inherited, stages } = indexOf(trace);
  for (const run of [...(naming.get(member) ?? []), ...unclear])
    if (!run.onlyStatics || isStatic(member)) yield [run.step, runEvent(trace, run, member, summaryOf)];
  for (const stage of stages.get(member) ?? []) if (isGivenByDeclaration(member, type)) yield [stage, () => SET];
  for (const point of wholeFillsOf(trace, member)) yield [point, (state) => written(state, SET, point)];
  if (isStatic(member)) return;
  for (const { step, callees } of inherited)
    yield [step, (state) => (state & INITIAL && isSetByOverride(type, member, () => callees) ? UNKNOWN : state)];
  yield* baseEvents(trace, type, member, summaryOf);
}

export function eventsOf(trace: Trace, variable: Binding, summaryOf: Summarize): { start: State; events: Event[] } {
  const { type } = trace;
  const steps: Happening[] = trace.accessesOf(variable).map((each) => [each, accessEvent(trace, each)]);
  let start = INITIAL;
  if (variable.kind === "member" && type) {
    steps.push(...memberEvents(trace, type, variable, summaryOf));
    for (const { point, reaches, sets } of unknownsOf(trace)) {
      if (!reaches(variable)) continue;
      if (point)
        steps.push([{ ...point, expr: trace.routine.nameSpan }, sets && !point.deferred ? () => SET : forgetInitial]);
      else start = UNKNOWN;
    }
  }
  for (const point of variable.kind === "local" ? trace.locals : [])
    if (point.local === variable) steps.push([{ ...point, expr: variable.nameSpan }, () => SET]);
  // What a lambda may set is unknown from where the lambda stands. A C# local function may be called from above.
  for (const [step, apply] of [...steps]) {
    const { lambda } = step as Partial<Access>;
    const point = lambda && indexOf(trace).lambdas.get(lambda);
    const runs = point ? runsAtOnce(lambda, trace) : "no";
    if (!point || runs === "no" || apply(INITIAL, undefined) === INITIAL) continue;
    if (trace.file.language === "csharp" && !lambda.parent) start = UNKNOWN;
    else steps.push([point, runs === "yes" ? forgetInitial : mayBeSet]);
  }
  const events = steps.map(([point, apply]) => ({
    point,
    apply,
    build: point.conditional ? trace.buildAt(point.expr) : ANY_BUILD,
  }));
  return { start, events: events.sort((a, b) => a.point.order - b.point.order) };
}
