import type { Step } from "./calls.ts";
import type { Use } from "./effects.ts";
import type { Trace } from "./trace.ts";

/**
 * A state is the set of what may have happened on the paths to a point. `INITIAL` alone is "unset" in a constructor,
 * and "as the caller left it" in a method. With another bit beside it, the variable is set on some paths.
 */
export type State = number;
export const INITIAL = 1;
export const SET = 2;
export const MOVED = 4;
export const UNKNOWN = 8;

/** A point in a routine, on the way to a read. */
export interface Hop {
  trace: Trace;
  step: Step;
}

/** A read that may see the variable in its initial state, or moved from. */
export interface Read {
  /** From the summarized routine down to the access. */
  route: [Hop, ...Hop[]];
  use: Use;
  state: State;
}

export interface Summary {
  /** Over all the paths that return. */
  end: State;
  reads: Read[];
}

/** The read happens before the summarized routine returns, and not in a callback. */
export function isImmediate({ route }: Read): boolean {
  return route.every(({ step }, index) => !step.deferred && (index === 0 || !step.late));
}
