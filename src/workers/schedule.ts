/** One task's targets: who takes which, and what came of them. */
import type { Outcome } from "../../analyzers/analyze.ts";
import type { Coverage } from "../../analyzers/coverage.ts";
import type { Finding } from "../../analyzers/finding.ts";
import type { Inventory } from "../../analyzers/inventory.ts";
import type { Library, Task } from "./protocol.ts";

/** The targets of a batch share their waves of requests, and are done again together if their worker is ended. */
const MAX_BATCH = 100;
/** Towards the end the batches shrink, so that the threads finish together. */
const BATCHES_LEFT_PER_THREAD = 4;
const MIN_SHARED_BATCH = 10;

export interface Limits {
  seconds: number;
  /** Of the findings and gaps, as JSON. */
  characters: number;
}

/** For strangers' code, on threads that others wait for. */
export const LIMITS: Limits = { seconds: 300, characters: 32_000_000 };

export type Progress = (done: number, total: number) => void;

export interface Analysed {
  findings: Finding[];
  coverage: Coverage[];
  inventory: Inventory[];
}

export class Schedule {
  private readonly task: Task;
  private readonly library: Library;
  private readonly threads: number;
  private readonly limits: Limits | undefined;
  private readonly onProgress: Progress | undefined;
  private readonly outcomes = new Map<number, Outcome[]>();
  private startedAt: number | undefined;
  private characters = 0;
  private next = 0;

  constructor(task: Task, library: Library, threads: number, limits?: Limits, onProgress?: Progress) {
    this.task = task;
    this.library = library;
    this.threads = threads;
    this.limits = limits;
    this.onProgress = onProgress;
  }

  /** Why no more is analysed, once a limit is reached. */
  get spent(): string | undefined {
    if (!this.limits) return undefined;
    this.startedAt ??= performance.now();
    if (this.characters > this.limits.characters) return "the review has more findings than can be reported";
    const isLate = performance.now() - this.startedAt > this.limits.seconds * 1000;
    return isLate ? `the analysis was stopped after ${this.limits.seconds} s` : undefined;
  }

  /** What is left of a thread's last batch, or else a new one. Each thread so takes its targets in order. */
  batchAfter(last: readonly number[]): number[] {
    if (this.spent) return [];
    const unfinished = last.filter((index) => !this.outcomes.has(index));
    if (unfinished.length > 0) return unfinished;
    const left = this.task.targets.length - this.next;
    const share = this.threads > 1 ? Math.max(MIN_SHARED_BATCH, left / this.threads / BATCHES_LEFT_PER_THREAD) : left;
    return Array.from({ length: Math.min(MAX_BATCH, share, left) }, () => this.next++);
  }

  record(target: number, outcomes: Outcome[], size: number): void {
    if (this.limits && this.characters > this.limits.characters) return;
    this.characters += size;
    this.outcomes.set(target, outcomes);
    this.onProgress?.(this.outcomes.size, this.task.targets.length);
  }

  /** In the order of the targets. Where several led to one type the first counts, so the threads leave no trace. */
  conclude(): Analysed {
    const byKey = new Map<string, Outcome>();
    for (const [index, { path }] of this.task.targets.entries()) {
      const outcomes = this.outcomes.get(index);
      const reason = outcomes ? outcomes.at(-1)?.coverage.refusal : this.spent;
      if (reason) this.library.skip(path, reason);
      for (const outcome of outcomes ?? []) if (!byKey.has(outcome.key)) byKey.set(outcome.key, outcome);
    }
    const all = [...byKey.values()];
    return {
      findings: all.flatMap(({ findings }) => findings),
      coverage: all.map(({ coverage }) => coverage),
      inventory: all.flatMap(({ inventory }) => inventory),
    };
  }
}
