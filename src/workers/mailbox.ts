/** How a worker sleeps until the main thread has answered. Rules can so stay synchronous. */
import { type MessagePort, receiveMessageOnPort } from "node:worker_threads";

export interface Mailbox {
  port: MessagePort;
  signal: Int32Array;
}

export function askAndWait({ port, signal }: Mailbox, sendQuestion: () => void): unknown {
  Atomics.store(signal, 0, 0);
  sendQuestion();
  // The notice of the previous answer can come late, so waking up does not mean that this one is there.
  while (Atomics.load(signal, 0) === 0) Atomics.wait(signal, 0, 0);
  return receiveMessageOnPort(port)?.message;
}

export function deliver({ port, signal }: Mailbox, answer: unknown): void {
  port.postMessage(answer);
  Atomics.store(signal, 0, 1);
  Atomics.notify(signal, 0);
}
