/** What the main thread and an analysis worker say to each other. */
import type { Outcome, Purpose, Target } from "../../analyzers/analyze.ts";
import type { Config } from "../config/config.ts";
import type { Mailbox } from "./mailbox.ts";

export interface Task {
  targets: Target[];
  focus: string[];
  config: Config;
  purpose?: Purpose;
  /** The rules may ask which files name a type. On GitHub the first such question costs an archive. */
  looksAtUsers?: boolean;
}

/** A task with more targets fills its thread's memory. */
export const MAX_TARGETS_OF_A_SMALL_TASK = 300;

/** What a worker starts with. */
export interface Equipment {
  mailbox: Mailbox;
  signpost: SharedArrayBuffer;
}

/** What a worker is sent. */
export type Order = Task & Pick<Library, "tenant">;

/** The files of one version, as the main thread has them. */
export interface Library {
  readonly tenant?: string;
  paths(): Promise<readonly string[]>;
  get(path: string): Promise<{ text: string } | undefined>;
  /** Whether `get` would have to wait for a request. */
  isRemote(path: string): Promise<boolean>;
  fetch(paths: readonly string[]): Promise<void>;
  /** The source files that hold the name as a whole word. Nothing where the repository is out of sight. */
  naming(name: string): Promise<readonly string[] | undefined>;
  /** From now on `get` gives nothing for the file. */
  skip(path: string, reason: string): void;
  isSkipped(path: string): boolean;
}

/** Stands for the text of a file that has yet to be fetched. */
export const PENDING = false;

export interface Answers {
  paths: readonly string[];
  /** One for each path. */
  read: (string | undefined | typeof PENDING)[];
  fetch: undefined;
  naming: readonly string[] | undefined;
  /** The indexes of the next targets. None when the task is done. */
  batch: number[];
}

export type Question =
  | { type: "paths" }
  | { type: "read"; paths: readonly string[]; waits: boolean }
  | { type: "fetch"; paths: readonly string[] }
  | { type: "naming"; name: string }
  | { type: "batch" };

export type WorkerMessage =
  | Question
  | { type: "started"; threadId: number }
  | { type: "finished"; target: number; outcomes: Outcome[]; size: number }
  | { type: "done" };
