import { MessageChannel, type MessagePort, Worker } from "node:worker_threads";
import type { Outcome } from "../../analyzers/analyze.ts";
import { isProjectFile, languageOf } from "../../analyzers/language.ts";
import { assetPath } from "../files/assets.ts";
import type { Texts } from "../review/texts.ts";
import type { Question, Task, WorkerMessage, WorkerSetup } from "./protocol.ts";

const MAX_HEAP_MEGABYTES = 448;
/** Syntax trees die young. With less room, collecting them takes a fifth of the time. */
const YOUNG_MEGABYTES = 96;
const STACK_MEGABYTES = 16;

/** The file that a worker was ended on. */
export interface Casualty {
  path: string;
  reason: string;
}

async function answerTo(question: Question, texts: Texts): Promise<readonly string[] | string | undefined> {
  return question.type === "paths"
    ? (await texts.paths()).filter((path) => languageOf(path) || isProjectFile(path))
    : (await texts.get(question.path))?.text;
}

/** One worker thread, watched from outside: a parse that runs away never calls back. */
export class AnalysisThread {
  alive = true;
  private readonly worker: Worker;
  private readonly answers: MessagePort;
  private readonly signal = new Int32Array(new SharedArrayBuffer(4));
  private onFailure: (error: Error) => void = () => {};

  constructor() {
    const { port1, port2 } = new MessageChannel();
    this.answers = port1;
    const workerData: WorkerSetup = { answers: port2, signal: this.signal };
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
  async run(
    task: Task,
    texts: Texts,
    timeoutMs: number,
    onOutcome: (outcome: Outcome) => void,
  ): Promise<Casualty | undefined> {
    let current: string | undefined;
    let timer: NodeJS.Timeout | undefined;
    this.worker.ref();
    try {
      return await new Promise<Casualty | undefined>((resolve, reject) => {
        const abandon = (reason: string, error?: Error): void => {
          void this.close();
          if (current === undefined) reject(error);
          else resolve({ path: current, reason });
        };
        const watch = (): void => {
          clearTimeout(timer);
          if (current !== undefined && this.alive)
            timer = setTimeout(abandon, timeoutMs, `took longer than ${timeoutMs / 1000} s`);
        };
        this.onFailure = (error) =>
          abandon(/memory|abort/i.test(error.message) ? "needed too much memory" : "could not be analysed", error);
        this.worker.on("message", (message: WorkerMessage) => {
          if (message.type === "done") resolve(undefined);
          else if (message.type === "outcome") onOutcome(message.outcome);
          else if (message.type === "working") {
            if (message.path === current) return;
            current = message.path;
            watch();
          } else {
            // Waiting for a file is not the worker's time.
            clearTimeout(timer);
            answerTo(message, texts).then(
              (answer) => {
                this.reply(answer);
                watch();
              },
              (error: unknown) => {
                reject(error);
                void this.close();
              },
            );
          }
        });
        this.worker.postMessage(task);
      });
    } finally {
      clearTimeout(timer);
      this.onFailure = () => {};
      this.worker.removeAllListeners("message").unref();
    }
  }

  private reply(answer: unknown): void {
    this.answers.postMessage(answer);
    Atomics.store(this.signal, 0, 1);
    Atomics.notify(this.signal, 0);
  }

  async close(): Promise<void> {
    this.alive = false;
    await this.worker.terminate();
  }
}
