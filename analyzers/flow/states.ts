/** The one forward analysis: the state of a variable at each point of a routine, and what a call does to it. */
import type { Expr } from "../code/code.ts";
import { notNullWhen } from "../code/expressions.ts";
import { cached, groupBy, memoize } from "../collections.ts";
import { ANY_BUILD, areCompatible, type Build } from "../syntax/conditionals.ts";
import { accessEvent, type Event, eventsOf } from "./events.ts";
import { guardsOf, type Point, windowsOf } from "./graph.ts";
import { INITIAL, type Read, SET, type State, type Summary } from "./state.ts";
import type { Binding, Exit, Trace } from "./trace.ts";

const MAX_READS = 12;
/** With more `#if` tests around one variable than this, every branch counts as compiled. */
const MAX_TESTS = 4;

/** The builds that differ in what they do to the variable. */
function buildsFor(events: readonly Event[], assumed: Build): Build[] {
  const tests = new Set(events.flatMap(({ build }) => [...build.keys()]).filter((test) => !assumed.has(test)));
  if (tests.size === 0 || tests.size > MAX_TESTS) return [assumed];
  let builds = [assumed];
  for (const test of tests)
    builds = builds.flatMap((each) => [true, false].map((holds) => new Map(each).set(test, holds)));
  // Several tests are most often a list of platforms, of which every build has one.
  const hasOne = (build: Build): boolean =>
    events.some((event) => event.build.size > 0 && areCompatible(build, event.build));
  return tests.size > 1 ? builds.filter(hasOne) : builds;
}

/** The graph serves all builds. In this one, no path goes past a `throw` that it has, or takes an exit that it lacks. */
function deadEndsIn(trace: Trace, build: Build): Event[] {
  const isDead = (exit: Exit): boolean => {
    const needed = trace.buildAt(exit);
    return exit.fallsThrough
      ? exit.how === "throw" && [...needed].every(([test, holds]) => build.get(test) === holds)
      : !areCompatible(build, needed);
  };
  const exits = build.size > 0 ? trace.exits.filter((exit) => exit.conditional && isDead(exit)) : [];
  return exits.map((point) => ({ point, build, apply: () => 0 }));
}

/** An `else if` that this build lacks, test and all, is no way past the other branches. */
function absentBranches(trace: Trace, events: readonly Event[], build: Build): Event[] {
  const isAbsent = ({ build: needed, point }: Event): boolean =>
    !areCompatible(build, needed) &&
    guardsOf(point).some(({ test, holds }) => holds && !areCompatible(build, trace.buildAt(test)));
  return events.filter(isAbsent).map(({ point }) => ({ point, build, apply: () => 0 }));
}

const inOrder = (a: Event, b: Event): number => a.point.order - b.point.order;

const windowsIn = memoize(({ graph, end }: Trace) => windowsOf(graph, end));

/** Only the stretch of the graph that holds events is walked, so that many members cost no more than their number. */
function solve(trace: Trace, variable: Binding, start: State, events: readonly Event[], reads: Read[]): State {
  const { graph, end } = trace;
  const [first, last] = [events[0]?.point.block.index, events.at(-1)?.point.block.index];
  if (first === undefined || last === undefined) return end?.reachable ? start : 0;
  const from = windowsIn(trace).from[first] ?? 0;
  // The two blocks after a test hold its outcomes.
  const stretch = graph.slice(from, (windowsIn(trace).to[last + 2] ?? graph.length) + 1);
  const byBlock = groupBy(events, ({ point }) => point.block);
  const notNull = trace.file.language === "csharp" ? nullTestsOf(trace, variable) : undefined;
  const states = new Uint8Array(stretch.length);
  const pass = (found: Read[] | undefined): boolean => {
    let mustRepeat = false;
    for (const block of stretch) {
      let state = block.index === 0 ? start : 0;
      for (const { index } of block.before) {
        state |= index < from ? start : (states[index - from] ?? 0);
        mustRepeat ||= index >= block.index;
      }
      if (state !== 0 && block.guard?.holds !== undefined && notNull?.get(block.guard.test) === block.guard.holds)
        state = state & ~INITIAL || SET;
      if (state !== 0) for (const { apply } of byBlock.get(block) ?? []) state = apply(state, found);
      states[block.index - from] = state;
    }
    return mustRepeat;
  };
  const found: Read[] = [];
  // An event does not depend on how often it ran, so one more pass carries every state round the loops.
  if (pass(found)) {
    found.length = 0;
    pass(undefined);
    pass(found);
  }
  reads.push(...found);
  return states.at(-1) ?? 0;
}

/** The tests of a C# variable against null, each with the outcome at which it is not null. */
function nullTestsOf(trace: Trace, variable: Binding): Map<Expr, boolean> | undefined {
  const tests = trace.accessesOf(variable).flatMap(({ expr }) => {
    const found = notNullWhen(expr);
    return found ? [found] : [];
  });
  return tests.length > 0 ? new Map(tests) : undefined;
}

/** A helper's summary holds its reads in all builds. */
function isCompiledIn(build: Build, { route }: Read): boolean {
  return (
    build.size === 0 ||
    route.every(({ trace, step }) => !step.conditional || areCompatible(build, trace.buildAt(step.expr)))
  );
}

function analyse(trace: Trace, variable: Binding, assumed: Build, probe?: Event): Summary {
  const { start, events } = eventsOf(trace, variable, summaryOf);
  const all = probe ? [...events, probe].sort(inOrder) : events;
  const own = variable.kind === "member" ? variable.file.conditions.buildAt(variable.nameSpan.start) : ANY_BUILD;
  const known = all.some(({ build }) => build.size > 0)
    ? new Map([...own, ...trace.buildAt(trace.routine.nameSpan), ...assumed])
    : ANY_BUILD;
  const found: Read[] = [];
  let end = 0;
  for (const build of buildsFor(all, known)) {
    const compiled = all.filter((event) => areCompatible(build, event.build));
    const deadEnds = [...deadEndsIn(trace, build), ...absentBranches(trace, all, build)];
    const seen: Read[] = [];
    end |= solve(trace, variable, start, [...compiled, ...deadEnds].sort(inOrder), seen);
    found.push(...seen.filter((read) => isCompiledIn(build, read)));
  }
  const reads = new Map<Expr, Read>();
  for (const read of found) {
    const same = reads.get(read.use.expr);
    if (same?.route[0].step === read.route[0].step) same.state |= read.state;
    else if (!same && reads.size < MAX_READS) reads.set(read.use.expr, read);
  }
  return { end, reads: [...reads.values()] };
}

const summariesIn = memoize((_: Trace) => new Map<Binding, Summary>());

/** What a routine does to a variable, with all that it calls. */
export function summaryOf(trace: Trace, variable: Binding): Summary {
  return cached(summariesIn(trace), variable, () => analyse(trace, variable, ANY_BUILD));
}

/** The state at the routine's end, in the builds that have some `#if` outcomes. */
export function endStateIn(trace: Trace, variable: Binding, build: Build): State {
  return analyse(trace, variable, build).end;
}

export function stateBefore(trace: Trace, variable: Binding, point: Point): State {
  let seen = 0;
  const apply = (state: State): State => {
    seen |= state;
    return state;
  };
  analyse(trace, variable, ANY_BUILD, { point: { ...point, order: point.order - 0.5 }, build: ANY_BUILD, apply });
  return seen;
}

/** Every path that returns has set it, or has handed it to something that may have. */
export function alwaysSets(trace: Trace, variable: Binding): boolean {
  return !(summaryOf(trace, variable).end & INITIAL);
}

/** Every path through the routine's own text sets the variable before it reads it. */
export function replacesUnread(trace: Trace, variable: Binding): boolean {
  const accesses = trace.accessesOf(variable).filter(({ mode }) => mode !== "mention");
  const events = accesses.map((point) => ({ point, apply: accessEvent(trace, point), build: ANY_BUILD }));
  const reads: Read[] = [];
  const end = solve(
    trace,
    variable,
    INITIAL,
    events.filter(({ point }) => !point.conditional || point.mode !== "write"),
    reads,
  );
  return end === SET && reads.length === 0;
}
