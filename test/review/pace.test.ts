import { expect, it } from "vitest";
import { paced, pacedEach } from "../../src/review/pace.ts";

const steps = Array.from({ length: 6 }, (_, index) => index);

it.each([
  ["one after another", (step) => pacedEach(steps, step)],
  ["side by side", (step) => Promise.all(steps.map((index) => paced(() => step(index))))],
])("lets the event loop turn between long steps %s", async (_, run) => {
  const events = [];
  await run((index) => {
    events.push(index);
    setImmediate(() => events.push("turn"));
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 25);
  });
  expect(events).toEqual(steps.flatMap((index) => [index, "turn"]).slice(0, -1));
});
