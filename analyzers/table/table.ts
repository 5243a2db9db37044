/** A type as a table. Its rows are the members, and its columns the routines that answer for all of them. */
import type { Member, Routine } from "../code/declarations.ts";
import { isZero } from "../code/expressions.ts";
import { plainName } from "../code/names.ts";
import { memoize } from "../collections.ts";
import { writes } from "../flow/actions.ts";
import { reachedFrom } from "../flow/calls.ts";
import { isUnknownIn, usesReached } from "../flow/effects.ts";
import { INITIAL, UNKNOWN } from "../flow/state.ts";
import { summaryOf } from "../flow/states.ts";
import type { Trace } from "../flow/trace.ts";
import { traceOf } from "../flow/tracer.ts";
import { constructorsOf } from "../model/implicit.ts";
import { rawStorageOfMember } from "../model/type-kinds.ts";
import type { TypeModel } from "../model/type-model.ts";
import { type Copy, copiesOf, takes } from "./copies.ts";
import { implicitCopiesOf } from "./implicit-copies.ts";
import { acquisitionsOf } from "./ownership.ts";
import { endingsOf, releaseIn } from "./releases.ts";
import { type Reset, resetsOf } from "./resets.ts";

export type Role = "construct" | "copy" | "move" | "assign" | "swap" | "clone" | "reset" | "set-up" | "destroy";

export interface Column {
  role: Role;
  /** Absent for a copy that the compiler writes unasked. */
  routine: Routine | undefined;
  /** The code that does its work. None where the compiler writes it, and several for a C# type's disposal. */
  traces: Trace[];
  copy?: Copy;
  reset?: Reset;
}

/** What a routine does with a member. `defaults` leaves it to its own type's constructor. */
export type Deed =
  | "sets"
  | "sets on some paths"
  | "defaults"
  | "acquires"
  | "copies"
  | "duplicates"
  | "takes"
  | "swaps"
  | "restores"
  | "frees"
  | "uses"
  | "unknown";

/** The members, each once. Where the branches of an `#if` each declare one, all uses belong to the first. */
export const rowsOf: (type: TypeModel) => Member[] = memoize((type) =>
  type.state.filter((member) => type.ownMember(member.name) === member),
);

function roleOf({ kind, moves }: Copy): Role {
  if (kind === "constructor") return moves ? "move" : "copy";
  return kind === "assignment" ? "assign" : kind === "swap" ? "swap" : "clone";
}

/** Of a disposal that is spread over several methods, the one that does most of the work. */
function mainEnding(traces: readonly Trace[]): Trace | undefined {
  return traces.toSorted((a, b) => b.accesses.length - a.accesses.length)[0];
}

export const endingColumnOf: (type: TypeModel) => Column | undefined = memoize((type) => {
  const traces = endingsOf(type);
  const main = mainEnding(traces);
  return main && { role: "destroy", routine: main.routine, traces: [main, ...traces.filter((each) => each !== main)] };
});

export const columnsOf: (type: TypeModel) => Column[] = memoize((type) => {
  const copies = copiesOf(type);
  const implicit = implicitCopiesOf(type);
  const copying = new Set([...copies.map(({ trace }) => trace.routine), ...implicit.map((each) => each.declaration)]);
  const written = (role: Role, trace: Trace): Column => ({ role, routine: trace.routine, traces: [trace] });
  const constructors = constructorsOf(type).filter((each) => !copying.has(each));
  const ending = endingColumnOf(type);
  return [
    ...constructors.map((routine) => written("construct", traceOf(type, routine))),
    ...copies.map((copy) => ({ ...written(roleOf(copy), copy.trace), copy })),
    ...implicit.map(({ role, declaration }) => ({ role, routine: declaration, traces: [] })),
    ...resetsOf(type).map((reset) => ({ ...written(reset.role, reset.trace), reset })),
    ...(ending ? [ending] : []),
  ];
});

function acquiresIn(trace: Trace, member: Member, type: TypeModel): boolean {
  const isRun = ({ trace: holder }: { trace: Trace }): boolean =>
    reachedFrom(trace).has(holder) || (holder.routine.form === "initializer" && trace.routine.form === "constructor");
  return acquisitionsOf(member, type).some(isRun);
}

function afterConstructor(trace: Trace, member: Member, type: TypeModel): Deed[] {
  if (acquiresIn(trace, member, type)) return ["acquires"];
  const isOwnConcern =
    type.language === "cpp" ? !rawStorageOfMember(member, type) : !!member.value && isZero(member.value);
  if (isOwnConcern && !(member.value && type.language === "cpp") && usesReached(trace, member).length === 0)
    return ["defaults"];
  const { end } = summaryOf(trace, member);
  if (member.positional) return ["sets"];
  if (end & INITIAL) return end === INITIAL ? [] : ["sets on some paths"];
  return [end & UNKNOWN && !usesReached(trace, member).some((use) => writes(use.trace, use)) ? "unknown" : "sets"];
}

function inCopy(copy: Copy, member: Member, type: TypeModel): Deed[] {
  const { trace, kind, moves, given } = copy;
  const freed: Deed[] = kind === "assignment" && releaseIn(trace, member) ? ["frees"] : [];
  if (!takes(copy, member)) return given.has(plainName(member.name)) ? [...freed, "sets"] : freed;
  if (kind === "swap") return ["swaps"];
  return [...freed, moves ? "takes" : acquiresIn(trace, member, type) ? "duplicates" : "copies"];
}

function inReset({ restored, set, changed }: Reset, member: Member): Deed[] {
  if (restored.has(member)) return ["restores"];
  return set.has(member) ? ["sets"] : changed.has(member) ? ["uses"] : [];
}

function deedsOf(member: Member, { role, traces, copy, reset }: Column, type: TypeModel): Deed[] {
  const [trace] = traces;
  if (!trace) return ["copies"];
  if (copy) return inCopy(copy, member, type);
  if (role === "construct") return afterConstructor(trace, member, type);
  if (traces.some((each) => releaseIn(each, member))) return ["frees"];
  if (reset) return inReset(reset, member);
  return traces.some((each) => usesReached(each, member).length > 0) ? ["uses"] : [];
}

/** What a column does with a member. An empty cell is a hole. */
export function cellOf(member: Member, column: Column, type: TypeModel): Deed[] {
  const deeds = deedsOf(member, column, type);
  const isUnknown = column.role !== "construct" && column.traces.some((each) => isUnknownIn(each, member));
  return deeds.length === 0 && isUnknown ? ["unknown"] : deeds;
}
