/** Control flow as a tree of regions, in which every event has a place and a running number. */

export interface Region {
  kind: "routine" | "branch" | "loop" | "lambda" | "try" | "handler";
  parent: Region | undefined;
  /** The alternatives that this region is one of. */
  fork: Fork | undefined;
  steps: Step[];
  /** How control always leaves it, if not through its end. */
  exit: Exit | undefined;
}

export interface Point {
  order: number;
  region: Region;
  /** In a lambda or local function, which may run at any time or never. */
  deferred: boolean;
  /** Under an `#if` inside the routine. */
  conditional: boolean;
}

export interface Fork {
  step: "fork";
  arms: Region[];
  /** One of the arms always runs. */
  exhaustive: boolean;
}

export interface Exit extends Point {
  step: "exit";
  how: "return" | "throw" | "break" | "goto";
}

export type Step = Fork | Exit | (Point & { step: "access" | "call" });

export function enclosing(region: Region): Region[] {
  const regions: Region[] = [];
  for (let current: Region | undefined = region; current; current = current.parent) regions.push(current);
  return regions;
}

/** Runs whenever the routine gets this far. */
export function isUnconditional(point: Point): boolean {
  return point.region.kind === "routine" && !point.conditional;
}

/** Whenever `later` runs, `earlier` has run before it. */
export function dominates(earlier: Point, later: Point): boolean {
  return earlier.order < later.order && !earlier.conditional && enclosing(later.region).includes(earlier.region);
}

/** Some path runs `earlier` and then `later`, without going round a loop. */
export function leadsTo(earlier: Point, later: Point): boolean {
  if (earlier.order >= later.order) return false;
  const around = enclosing(later.region);
  for (const region of enclosing(earlier.region)) {
    if (around.includes(region)) return true;
    if (region.exit?.how === "return" || region.exit?.how === "throw") return false;
    if (region.fork && around.some((other) => other.fork === region.fork)) return false;
  }
  return false;
}

/** `other` may run after `point`: later in the text, on the next turn of a loop, or from a lambda. */
export function mayRunAfter(point: Point, other: Point): boolean {
  if (other.deferred || other.order > point.order) return true;
  const around = enclosing(other.region);
  return enclosing(point.region).some((region) => region.kind === "loop" && around.includes(region));
}
