import { existsSync } from "node:fs";
import { expect, it, onTestFinished, vi } from "vitest";
import { ownThreadId, processorMs, Watchdog } from "../../src/workers/watchdog.ts";

/** After how many seconds on the clock a limit of 5 s is reached, where work goes at the given pace. */
function secondsUntilSpent(pace) {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const start = performance.now();
  let seconds: number | undefined;
  const watchdog = new Watchdog(
    5000,
    () => performance.now() * pace,
    () => {
      seconds ??= Math.floor((performance.now() - start) / 1000);
    },
  );
  watchdog.restart();
  vi.advanceTimersByTime(120_000);
  watchdog.stop();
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

it.runIf(existsSync("/proc/thread-self"))("reads one thread's time, which grows as it works", () => {
  const before = processorMs(ownThreadId());
  while (processorMs(ownThreadId()) < before + 20);
  expect(processorMs(ownThreadId())).toBeLessThan(processorMs(0));
});
