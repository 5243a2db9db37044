/** What the rest of a type does with a member that a constructor leaves unset. */
import type { Member, Parameter } from "../code/declarations.ts";
import { lastName } from "../code/expressions.ts";
import { memoize } from "../collections.ts";
import { actionOf } from "../flow/actions.ts";
import { givesValue, maySet, type Use } from "../flow/effects.ts";
import { membersLike, parameterLike } from "../flow/parameters.ts";
import { INITIAL, isImmediate, type Read, SET } from "../flow/state.ts";
import { endStateIn, summaryOf } from "../flow/states.ts";
import type { Access, Trace } from "../flow/trace.ts";
import { sameType } from "../model/type-kinds.ts";
import { areCompatible } from "../syntax/conditionals.ts";
import { decidersOf, exposedReads, firstWrites, type Harm, harmOf, isBehindCompanion } from "./exposure.ts";
import type { Unset } from "./unset.ts";

const GRAVEST_FIRST: Harm[] = ["frees", "updates", "tests", "dereferences", "reads"];

export interface Usage {
  /** The reads that can come first, the gravest at the front. */
  reads: Read[];
  /** Some read could come first, but waits for a flag that is set with the member, or is in another build. */
  isGuarded: boolean;
  /** The writes in methods that can give it its first value. */
  writers: Use[];
}

/** A read that some build compiles together with a constructor that leaves the member unset. */
function sharesBuild({ route }: Read, { member, leaving }: Unset): boolean {
  const build = new Map(route.flatMap(({ trace, step }) => [...trace.buildAt(step.expr)]));
  const leavesItThere = (trace: Trace): boolean =>
    areCompatible(build, trace.buildAt(trace.routine.nameSpan)) && (endStateIn(trace, member, build) & INITIAL) !== 0;
  return build.size === 0 || leaving.some(leavesItThere);
}

export const usageOf: (unset: Unset) => Usage = memoize((unset) => {
  const { member, setting, leaving, type } = unset;
  const owners = [...new Set([type, type.declarerOf(member)])];
  const writers = owners.flatMap((owner) => firstWrites(member, owner));
  const exposed = owners.flatMap((owner) => exposedReads(member, owner));
  const setters = [
    ...setting,
    ...leaving.filter((each) => givesValue(each, member)),
    ...writers.map(({ trace }) => trace),
  ];
  const gravity = ({ use }: Read): number => GRAVEST_FIRST.indexOf(harmOf(use));
  const reads = exposed
    .filter((read) => sharesBuild(read, unset) && !isBehindCompanion(read, setters))
    .sort((a, b) => gravity(a) - gravity(b));
  return { reads, isGuarded: exposed.length > reads.length, writers };
});

/** The read that a constructor itself makes while the member has no value. */
export function readInConstructor({ member, leaving }: Unset): Read | undefined {
  // In a loop, an update also sees what the round before it left.
  const seesNoValue = ({ state, route: [{ trace }] }: Read): boolean =>
    state === INITIAL || (state === (INITIAL | SET) && !givesValue(trace, member));
  const isUndecided = (read: Read): boolean => decidersOf(read).every(({ kind }) => kind !== "member");
  const reads = leaving.flatMap((trace) => summaryOf(trace, member).reads);
  return reads.find((read) => seesNoValue(read) && isImmediate(read) && isUndecided(read));
}

/** It is a result, or is marked as unused: `_ = x`, `(void)x`. */
function isOnlyDiscarded(trace: Trace, parameter: Parameter): boolean {
  const discards = (access: Access): boolean =>
    actionOf(trace, access) === "none" ||
    (access.expr.parent?.kind === "assign" && lastName(access.expr.parent.target) === "_");
  const accesses = trace.accessesOf(parameter);
  return parameter.modifier === "out" || (accesses.length > 0 && accesses.every(discards));
}

/** The parameter that is named and typed like the member, where nothing of that name is set from it. */
export function unstoredParameter(trace: Trace, member: Member): Parameter | undefined {
  const parameter = parameterLike(trace, member.name);
  if (!parameter || trace.routine.attributes.includes("Obsolete") || isOnlyDiscarded(trace, parameter))
    return undefined;
  const isStored = [member, ...membersLike(trace.type, member.name)].some((each) => maySet(trace, each));
  const converts = parameter.type.builtin && member.type.builtin && trace.file.language === "cpp";
  return (converts || sameType(parameter.type, member.type)) && !isStored ? parameter : undefined;
}
