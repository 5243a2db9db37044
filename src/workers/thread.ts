import { MessageChannel, Worker } from "node:worker_threads";
import { isHeader, isProjectFile, languageOf } from "../../analyzers/language.ts";
import { assetPath } from "../files/assets.ts";
import { deliver, type Mailbox } from "./mailbox.ts";
import {
  type Answers,
  type Equipment,
  type Library,
  type Order,
  PENDING,
  type Question,
  type Task,
  type WorkerMessage,
} from "./protocol.ts";
import type { Schedule } from "./schedule.ts";
import { Signpost } from "./signpost.ts";
import { processorMs, watch } from "./watchdog.ts";

const MAX_HEAP_MEGABYTES = 448;
/** Syntax trees die young. With less room, collecting them takes a fifth of the time. */
const YOUNG_MEGABYTES = 96;
const STACK_MEGABYTES = 16;
/** How often the limits of the whole task are looked at. */
const LIMITS_LOOK_MS = 100;

/** The file that a worker was ended on. */
export interface Casualty {
  path: string;
  reason: string;
}

export interface Assignment {
  task: Task;
  library: Library;
  schedule: Schedule;
  /** Which of the task's threads this is. */
  share: number;
}

async function answerTo(
  question: Question,
  { library, schedule, share }: Assignment,
): Promise<Answers[Question["type"]]> {
  switch (question.type) {
    case "batch":
      return schedule.batchFor(share);
    case "paths":
      return (await library.paths()).filter((path) => languageOf(path) || isHeader(path) || isProjectFile(path));
    case "fetch":
      await library.fetch(question.paths);
      return undefined;
    case "naming":
      return library.naming(question.name);
    case "read":
      return Promise.all(
        question.paths.map(async (path) =>
          !question.waits && (await library.isRemote(path)) ? PENDING : (await library.get(path))?.text,
        ),
      );
  }
}

/** One worker thread, watched from outside: a parse that runs away never calls back. */
export class AnalysisThread {
  alive = true;
  private readonly worker: Worker;
  private readonly mailbox: Mailbox;
  private readonly signpost = new Signpost();
  private threadId = 0;
  private onFailure: (error: Error) => void = () => {};

  constructor() {
    const { port1, port2 } = new MessageChannel();
    this.mailbox = { port: port1, signal: new Int32Array(new SharedArrayBuffer(4)) };
    const workerData: Equipment = { mailbox: { ...this.mailbox, port: port2 }, signpost: this.signpost.memory };
    const resourceLimits = {
      maxOldGenerationSizeMb: MAX_HEAP_MEGABYTES,
      maxYoungGenerationSizeMb: YOUNG_MEGABYTES,
      stackSizeMb: STACK_MEGABYTES,
    };
    this.worker = new Worker(assetPath("dist", "worker.js"), {
      workerData,
      transferList: [port2],
      resourceLimits,
      execArgv: [],
    });
    const fail = (error: Error): void => {
      this.alive = false;
      this.onFailure(error);
    };
    this.worker.on("error", fail).on("exit", () => fail(new Error("The analysis worker stopped")));
    this.worker.unref();
  }

  /** Resolves to nothing when the task is done, or to the file that ended the worker. */
  async run(assignment: Assignment, timeoutMs: number): Promise<Casualty | undefined> {
    const { task, library, schedule } = assignment;
    const { signpost } = this;
    // Waiting for a file is not the worker's time, and an answer begins a new stretch.
    let [answers, isWaiting] = [0, false];
    const stretch = (): string | undefined =>
      isWaiting || !signpost.path ? undefined : `${answers} ${signpost.turns}`;
    let endWatch = (): void => {};
    let limitsTimer: NodeJS.Timeout | undefined;
    this.worker.ref();
    try {
      return await new Promise<Casualty | undefined>((resolve, reject) => {
        const abandon = (reason: string, error?: Error): void => {
          const { path } = signpost;
          void this.close();
          if (path === undefined) reject(error);
          else resolve({ path, reason });
        };
        const watched = { workMs: () => processorMs(this.threadId), stretch };
        endWatch = watch(timeoutMs, watched, () =>
          abandon(`reached the limit of ${timeoutMs / 1000} s of processor time for one file`),
        );
        limitsTimer = setInterval(() => {
          if (!schedule.spent) return;
          void this.close();
          resolve(undefined);
        }, LIMITS_LOOK_MS);
        this.onFailure = (error) =>
          abandon(
            /memory|abort/i.test(error.message)
              ? "reached the limit of memory for one analysis"
              : "could not be analysed",
            error,
          );
        const answer = async (question: Question): Promise<void> => {
          isWaiting = true;
          deliver(this.mailbox, await answerTo(question, assignment));
          [answers, isWaiting] = [answers + 1, false];
        };
        this.worker.on("message", (message: WorkerMessage) => {
          if (message.type === "done") resolve(undefined);
          else if (message.type === "started") this.threadId = message.threadId;
          else if (message.type === "finished") schedule.record(message.target, message.outcomes, message.size);
          else
            answer(message).catch((error: unknown) => {
              reject(error);
              void this.close();
            });
        });
        this.worker.postMessage({ ...task, tenant: library.tenant } satisfies Order);
      });
    } finally {
      endWatch();
      clearInterval(limitsTimer);
      this.onFailure = () => {};
      this.worker.removeAllListeners("message").unref();
    }
  }

  async close(): Promise<void> {
    this.alive = false;
    await this.worker.terminate();
  }
}
