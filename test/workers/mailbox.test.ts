import { MessageChannel, Worker } from "node:worker_threads";
import { expect, it, onTestFinished } from "vitest";
import { askAndWait } from "../../src/workers/mailbox.ts";

/** Wakes the sleeper with no answer, as the late notice of an earlier one does. Answers only once it sleeps again. */
const LATE_NOTICE = `
const { port, signal } = require("node:worker_threads").workerData;
for (let notices = 0; notices < 2; ) notices += Atomics.notify(signal, 0);
port.postMessage("the answer");
Atomics.store(signal, 0, 1);
Atomics.notify(signal, 0);`;

it("sleeps on through a notice that brings no answer", () => {
  const { port1, port2 } = new MessageChannel();
  const signal = new Int32Array(new SharedArrayBuffer(4)).fill(1);
  const other = new Worker(LATE_NOTICE, { eval: true, workerData: { port: port2, signal }, transferList: [port2] });
  onTestFinished(async () => {
    await other.terminate();
  });
  expect(askAndWait({ port: port1, signal }, () => {})).toBe("the answer");
});
