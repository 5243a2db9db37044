/** Control flow as a graph of blocks, in which every event has a place and a running number. */
import type { Expr } from "../code/code.ts";

/** The test on the way into a block. */
export interface Guard {
  test: Expr;
  /** Absent for an arm of a `switch`, and after `??`. */
  holds: boolean | undefined;
}

/** Events that run one after another. Blocks are numbered so that only a loop or a `goto` leads to a lower one. */
export interface Block {
  index: number;
  before: Block[];
  /** The nearest block that every path to this one runs. */
  dominator: Block | undefined;
  guard: Guard | undefined;
  reachable: boolean;
}

export interface Point {
  order: number;
  block: Block;
  /** In a branch, a loop, a `try` or a lambda. */
  nested: boolean;
  /** In a `try` block or its handlers. */
  caught: boolean;
  /** In a lambda or local function, which may run at any time or never. */
  deferred: boolean;
  /** In an iterator, or after an `await`: the caller may have gone on by then. */
  late: boolean;
  /** Under an `#if` inside the routine. */
  conditional: boolean;
}

function commonDominator(a: Block, b: Block): Block {
  let [left, right] = [a, b];
  while (left !== right) {
    if (left.index > right.index) left = left.dominator ?? right;
    else right = right.dominator ?? left;
  }
  return left;
}

/** Adds the block in which some paths meet. */
export function addBlock(blocks: Block[], from: readonly Block[], guard?: Guard): Block {
  const before = from.filter(({ reachable }) => reachable);
  const dominator = before.length > 0 ? before.reduce(commonDominator) : undefined;
  const block = { index: blocks.length, before, dominator, guard, reachable: blocks.length === 0 || before.length > 0 };
  blocks.push(block);
  return block;
}

/** Adds a label's block. One that nothing has led to yet is entered from below, once a jump has passed over it. */
export function addLabel(blocks: Block[], from: readonly Block[], passing: readonly Block[]): Block {
  const isEntered = from.some(({ reachable }) => reachable);
  const block = addBlock(blocks, isEntered ? from : passing);
  if (!isEntered) block.before = [];
  return block;
}

/** Runs whenever the routine gets this far. */
export function isUnconditional(point: Point): boolean {
  return !point.nested && !point.conditional;
}

/** The tests that must come out one way for a point to run, nearest first. An early exit leaves one behind. */
export function guardsOf({ block }: Point): Guard[] {
  const guards: Guard[] = [];
  for (let each: Block | undefined = block; each; each = each.dominator) if (each.guard) guards.push(each.guard);
  return guards;
}

/** Whenever `later` runs, `earlier` has run before it. */
export function dominates(earlier: Point, later: Point): boolean {
  let block: Block | undefined = later.block;
  while (block && block.index > earlier.block.index) block = block.dominator;
  return earlier.order < later.order && !earlier.conditional && block === earlier.block;
}

function isReachedFrom(source: Block, target: Block, follows: (from: Block, to: Block) => boolean): boolean {
  const seen = new Set([target]);
  for (const block of seen) {
    for (const from of block.before) {
      if (!follows(from, block)) continue;
      if (from === source) return true;
      seen.add(from);
    }
  }
  return false;
}

/** Some path runs `earlier` and then `later`, without going round a loop. */
export function leadsTo(earlier: Point, later: Point): boolean {
  const source = earlier.block;
  const isForward = (from: Block, to: Block): boolean => source.index <= from.index && from.index < to.index;
  return earlier.order < later.order && (source === later.block || isReachedFrom(source, later.block, isForward));
}

/** `other` may run after `point`: further on, on the next turn of a loop, or from a lambda. */
export function mayRunAfter(point: Point, other: Point): boolean {
  return other.deferred || leadsTo(point, other) || isReachedFrom(point.block, other.block, () => true);
}

/** For each block, the blocks that an analysis must visit with it. */
export interface Windows {
  /** The head of the outermost loop around it, or itself. */
  from: Uint32Array;
  /** The next block, outside any loop, that every path to the end runs. */
  to: Uint32Array;
}

export function windowsOf(blocks: readonly Block[], end: Block | undefined): Windows {
  const from = Uint32Array.from(blocks, ({ index }) => index);
  const looping = new Uint8Array(blocks.length);
  for (const { index, before } of blocks.toReversed()) {
    const last = before.reduce((most, each) => Math.max(most, each.index), -1);
    if (last < index) continue;
    from.fill(index, index, last + 1);
    looping.fill(1, index, last + 1);
  }
  // Loops that a `goto` makes may overlap.
  for (const [index, head] of from.entries()) from[index] = from[head] ?? head;
  const passed = new Set<number>();
  for (let block = end; block; block = block.dominator) if (!looping[block.index]) passed.add(block.index);
  const to = new Uint32Array(blocks.length).fill(blocks.length - 1);
  for (let index = blocks.length - 2; index >= 0; index--)
    to[index] = passed.has(index) ? index : (to[index + 1] ?? index);
  return { from, to };
}
