import { existsSync } from "node:fs";
import { expect, it, onTestFinished, vi } from "vitest";
import { ownThreadId, processorMs, watch } from "../../src/workers/watchdog.ts";

/** After how many seconds on the clock a limit of 5 s is reached, where work goes at the given pace. */
function secondsUntilSpent(pace, stretch = () => 1) {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const start = performance.now();
  let seconds: number | undefined;
  const endWatch = watch(5000, { workMs: () => performance.now() * pace, stretch }, () => {
    seconds ??= Math.floor((performance.now() - start) / 1000);
  });
  vi.advanceTimersByTime(120_000);
  endWatch();
  return seconds;
}

it.each([
  ["has a core", 1, 5],
  ["gets an eighth of one", 1 / 8, 40],
  ["is not run at all", 0, undefined],
  ["is charged with the work of four", 4, 5],
])("counts the work of a thread that %s", (_, pace, seconds) => {
  expect(secondsUntilSpent(pace)).toBe(seconds);
});

it.each([
  ["turns to another file every four seconds", () => Math.floor(performance.now() / 4000)],
  ["is on no file", () => undefined],
])("lets a thread work on that %s", (_, stretch) => {
  expect(secondsUntilSpent(1, stretch)).toBeUndefined();
});

it.runIf(existsSync("/proc/thread-self"))("reads one thread's time, which grows as it works", () => {
  const before = processorMs(ownThreadId());
  while (processorMs(ownThreadId()) < before + 20);
  expect(processorMs(ownThreadId())).toBeLessThan(processorMs(0));
});
