/** One task's targets: who takes which, and what came of them. */
import type { Outcome } from "../../analyzers/analyze.ts";
import { append } from "../../analyzers/collections.ts";
import type { Coverage } from "../../analyzers/coverage.ts";
import { distinct, type Finding } from "../../analyzers/finding.ts";
import type { TableRecord } from "../../analyzers/table/record.ts";
import type { TypeView } from "../../analyzers/table/view.ts";
import type { Library, Task } from "./protocol.ts";

/** The targets of a batch share their waves of requests, and are done again together if their worker is ended. */
const MAX_BATCH = 100;
/** Small, so that threads which share a task finish together. */
const SHARED_BATCH = 10;

/** The targets that one thread has yet to take. Neighbours need the same related files, so they stay together. */
interface Share {
  next: number;
  end: number;
  batch: number[];
}

function leftIn({ next, end }: Share): number {
  return end - next;
}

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
  tables: TableRecord[];
  views: TypeView[];
  /** For each type or function that was looked at, the targets that led to it. */
  origins: Map<string, string[]>;
}

export class Schedule {
  private readonly task: Task;
  private readonly library: Library;
  private readonly shares: Share[];
  private readonly limits: Limits | undefined;
  private readonly onProgress: Progress | undefined;
  private readonly outcomes = new Map<number, Outcome[]>();
  private startedAt: number | undefined;
  private characters = 0;

  constructor(task: Task, library: Library, threads: number, limits?: Limits, onProgress?: Progress) {
    this.task = task;
    this.library = library;
    const edge = (thread: number): number => Math.floor((task.targets.length * thread) / threads);
    this.shares = Array.from({ length: threads }, (_, thread) => ({
      next: edge(thread),
      end: edge(thread + 1),
      batch: [],
    }));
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

  /** What is left of a thread's last batch, or else a new one. */
  batchFor(thread: number): number[] {
    const share = this.shares[thread];
    if (!share || this.spent) return [];
    share.batch = share.batch.filter((index) => !this.outcomes.has(index));
    if (share.batch.length > 0) return share.batch;
    if (leftIn(share) === 0) this.takeHalfOfTheLargest(share);
    const length = Math.min(leftIn(share), this.shares.length > 1 ? SHARED_BATCH : MAX_BATCH);
    share.batch = Array.from({ length }, () => share.next++);
    return share.batch;
  }

  private takeHalfOfTheLargest(share: Share): void {
    const largest = this.shares.reduce((a, b) => (leftIn(b) > leftIn(a) ? b : a));
    const [next, end] = [largest.next + (leftIn(largest) >> 1), largest.end];
    largest.end = next;
    Object.assign(share, { next, end });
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
    const origins = new Map<string, string[]>();
    for (const [index, { path }] of this.task.targets.entries()) {
      const outcomes = this.outcomes.get(index);
      const reason = outcomes ? outcomes.at(-1)?.coverage.refusal : this.spent;
      if (reason) this.library.skip(path, reason);
      for (const owner of outcomes?.flatMap(({ owners }) => owners) ?? []) append(origins, owner, path);
      for (const outcome of outcomes ?? []) if (!byKey.has(outcome.key)) byKey.set(outcome.key, outcome);
    }
    const all = [...byKey.values()];
    return {
      findings: distinct(all.flatMap(({ findings }) => findings)),
      coverage: all.map(({ coverage }) => coverage),
      tables: all.flatMap(({ table }) => table ?? []),
      views: all.flatMap(({ view }) => view ?? []),
      origins,
    };
  }
}
