import { LRUCache } from "lru-cache";
import type { Sources } from "../../analyzers/lookup/files.ts";
import type { KeptFiles } from "../../analyzers/lookup/kept.ts";
import { type Answers, PENDING, type Question } from "./protocol.ts";

/** A chain of files, each known only from the one before, is rarely half as long. */
const MAX_WAVES = 24;
const MAX_CACHED_PATHS = 200_000;

export type Ask = <Q extends Question>(question: Q) => Answers[Q["type"]];

interface Setting extends Pick<Sources, "kept" | "tenant"> {
  looksAtUsers?: boolean;
}

/**
 * Reads remote files in waves. A file that has yet to be fetched reads as missing, so that the analysis goes on and
 * shows what else it wants. Then all of those are fetched at once, and the targets that missed one run again.
 */
export class WaveSources implements Sources {
  readonly working: (path: string) => void;
  readonly kept: KeptFiles | undefined;
  readonly tenant: string | undefined;
  private readonly ask: Ask;
  private readonly missed = new Set<string>();
  /** Named as likely. They join a wave, but start none. */
  private readonly wished = new Set<string>();
  private readonly fetched = new Set<string>();
  private ahead = new Map<string, Answers["read"][number]>();
  private waits = false;
  private hasMissed = false;
  private readonly looksAtUsers: boolean;
  private readonly named = new LRUCache<string, { paths: Answers["naming"] }>({
    maxSize: MAX_CACHED_PATHS,
    sizeCalculation: ({ paths }) => (paths?.length ?? 0) + 1,
    memoMethod: (name) => ({ paths: this.ask({ type: "naming", name }) }),
  });

  constructor(ask: Ask, working: (path: string) => void, { kept, tenant, looksAtUsers = false }: Setting = {}) {
    this.kept = kept;
    this.tenant = tenant;
    this.looksAtUsers = looksAtUsers;
    this.ask = ask;
    this.working = working;
  }

  paths(): readonly string[] {
    return this.ask({ type: "paths" });
  }

  prefetch(paths: readonly string[]): void {
    const texts = this.ask({ type: "read", paths, waits: this.waits });
    this.ahead = new Map(paths.map((path, index) => [path, texts[index]]));
    for (const [path, text] of this.ahead) {
      if (text !== PENDING) continue;
      this.ahead.delete(path);
      this.wished.add(path);
    }
  }

  read(path: string): string | undefined {
    if (!this.missed.has(path)) {
      const [text] = this.ahead.has(path)
        ? [this.ahead.get(path)]
        : this.ask({ type: "read", paths: [path], waits: this.waits || this.fetched.has(path) });
      if (text !== PENDING) return text;
    }
    this.missed.add(path);
    this.hasMissed = true;
    return undefined;
  }

  naming(name: string): readonly string[] | undefined {
    return this.looksAtUsers ? this.named.memo(name).paths : undefined;
  }

  isPending(path: string): boolean {
    return this.missed.has(path);
  }

  /** For each target, the result of its first run that missed no file, which a run with every file at hand would give. */
  settle<T>(targets: readonly string[], run: (target: string) => T, withdraw: (result: T) => void): Map<string, T> {
    const results = new Map<string, T>();
    for (let wave = 1; ; wave++) {
      this.waits = wave > MAX_WAVES;
      for (const target of targets.filter((each) => !results.has(each))) {
        this.hasMissed = false;
        const result = run(target);
        if (this.hasMissed) withdraw(result);
        else results.set(target, result);
      }
      if (this.missed.size === 0) return results;
      const paths = [...new Set([...this.missed, ...this.wished])];
      this.ask({ type: "fetch", paths });
      for (const path of paths) this.fetched.add(path);
      this.missed.clear();
      this.wished.clear();
    }
  }
}
