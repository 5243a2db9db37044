import { setImmediate as nextTurn } from "node:timers/promises";

const SLICE_MS = 20;

let sliceEnd = 0;
let turn: Promise<void> | undefined;

async function startSlice(): Promise<void> {
  await nextTurn();
  turn = undefined;
  sliceEnd = performance.now() + SLICE_MS;
}

/** Does one step of a long job. Promises alone never let the server answer in between, however small the steps. */
export async function paced<T>(step: () => T): Promise<T> {
  while (performance.now() > sliceEnd) {
    turn ??= startSlice();
    await turn;
  }
  return step();
}

/** The same for many steps, with no promise between those that fit in one slice. */
export async function pacedEach<T>(items: readonly T[], step: (item: T) => void): Promise<void> {
  for (let next = 0; next < items.length; ) {
    await paced(() => {
      do step(items[next++] as T);
      while (next < items.length && performance.now() <= sliceEnd);
    });
  }
}
