import { memoize } from "../collections.ts";
import { diffuseWrites, Writes, writesOfStep } from "./effects.ts";
import type { Fork, Region } from "./regions.ts";
import type { Access, Call, Trace } from "./trace.ts";

function intersection(sets: readonly Writes[]): Writes {
  const known = sets.filter((writes) => !writes.unknown);
  const result = new Writes();
  result.unknown = known.length === 0;
  for (const member of known[0]?.members ?? [])
    if (known.every((writes) => writes.has(member))) result.members.add(member);
  return result;
}

/**
 * The members that are set on every path that returns. It errs towards "set": a loop or a lambda counts as run,
 * a `switch` as complete, and a helper as setting whatever it sets anywhere.
 */
export const setOnEveryPath: (trace: Trace) => Writes = memoize((trace) => {
  const atReturns: Writes[] = [];

  function acrossFork({ arms }: Fork, open: readonly Writes[]): Writes {
    const results = arms.map((arm) => ({ arm, writes: within(arm, open) }));
    if (arms[0]?.kind === "branch") {
      return intersection(
        results.filter(({ arm }) => !arm.exit || arm.exit.how === "break").map(({ writes }) => writes),
      );
    }
    const union = new Writes();
    for (const { writes } of results) union.add(writes);
    return union;
  }

  function within(region: Region, outer: readonly Writes[]): Writes {
    const writes = new Writes();
    const open = [...outer, writes];
    for (const step of region.steps) {
      if (step.step === "fork") writes.add(acrossFork(step, open));
      else if (step.step !== "exit") writes.add(writesOfStep(trace, step as Access | Call));
      else if (step.how === "return" && !step.deferred) {
        const here = new Writes();
        for (const level of open) here.add(level);
        atReturns.push(here);
      }
    }
    return writes;
  }

  const atEnd = within(trace.root, []);
  const result = intersection(trace.root.exit ? atReturns : [atEnd, ...atReturns]);
  result.add(diffuseWrites(trace));
  return result;
});
