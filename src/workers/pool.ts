import pLimit, { type LimitFunction } from "p-limit";
import type { Outcome } from "../../analyzers/analyze.ts";
import type { Coverage } from "../../analyzers/coverage.ts";
import type { Finding } from "../../analyzers/finding.ts";
import type { Inventory } from "../../analyzers/inventory.ts";
import type { Texts } from "../review/texts.ts";
import type { Task } from "./protocol.ts";
import { AnalysisThread } from "./thread.ts";

const FILE_TIMEOUT_MS = 5000;

export type Progress = (done: number, total: number) => void;

export interface Analysed {
  findings: Finding[];
  coverage: Coverage[];
  inventory: Inventory[];
}

/** Worker threads that run the analyzers, so that no file can stall or crash the process. */
export class AnalysisPool {
  private readonly limit: LimitFunction;
  private readonly timeoutMs: number;
  private readonly threads = new Set<AnalysisThread>();
  private readonly idle: AnalysisThread[] = [];

  constructor(size: number, timeoutMs: number = FILE_TIMEOUT_MS) {
    this.limit = pLimit(size);
    this.timeoutMs = timeoutMs;
  }

  /** Starts a thread ahead of need, so that it loads while the caller does something else. */
  warmUp(): void {
    this.idle.push(this.acquire());
  }

  async analyze(texts: Texts, task: Task, onProgress?: Progress): Promise<Analysed> {
    if (task.targets.length === 0) return { findings: [], coverage: [], inventory: [] };
    return this.limit(() => this.runToEnd(texts, task, onProgress));
  }

  /** A file that ends its worker is skipped, and a new worker goes on with the targets that are left. */
  private async runToEnd(texts: Texts, task: Task, onProgress: Progress | undefined): Promise<Analysed> {
    const findings = new Map<string, Finding>();
    const coverage: Coverage[] = [];
    const inventory: Inventory[] = [];
    let finished = 0;
    const collect = (outcome: Outcome): void => {
      coverage.push(outcome.coverage);
      inventory.push(...outcome.inventory);
      // A type that spans two files is analysed again after a restart.
      for (const finding of outcome.findings) findings.set(JSON.stringify(finding), finding);
      onProgress?.(++finished, task.targets.length);
    };
    while (finished < task.targets.length) {
      const thread = this.acquire();
      const casualty = await thread
        .run({ ...task, targets: task.targets.slice(finished) }, texts, this.timeoutMs, collect)
        .finally(() => this.idle.push(thread));
      if (!casualty) break;
      if (texts.isSkipped(casualty.path)) throw new Error(`The analysis keeps failing: ${casualty.reason}`);
      texts.skip(casualty.path, casualty.reason);
    }
    return { findings: [...findings.values()], coverage, inventory };
  }

  private acquire(): AnalysisThread {
    for (let thread = this.idle.pop(); thread; thread = this.idle.pop()) {
      if (thread.alive) return thread;
      this.threads.delete(thread);
    }
    const thread = new AnalysisThread();
    this.threads.add(thread);
    return thread;
  }

  async close(): Promise<void> {
    await Promise.all([...this.threads].map((thread) => thread.close()));
  }
}
