/** What the main thread and an analysis worker say to each other. */
import type { MessagePort } from "node:worker_threads";
import type { Outcome, Target } from "../../analyzers/analyze.ts";
import type { Config } from "../config/config.ts";

export interface Task {
  targets: Target[];
  focus: string[];
  config: Config;
  takesInventory?: boolean;
}

/** The worker asks for a file and sleeps on `signal` until the answer is on `answers`. Rules can so stay synchronous. */
export interface WorkerSetup {
  answers: MessagePort;
  signal: Int32Array;
}

export type Question = { type: "paths" } | { type: "read"; path: string };

export type WorkerMessage =
  | Question
  | { type: "working"; path: string }
  /** One target is finished. */
  | { type: "outcome"; outcome: Outcome }
  | { type: "done" };
