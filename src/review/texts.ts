import { LRUCache } from "lru-cache";
import { decode, type Encoding, normalize } from "../files/encoding.ts";
import { MAX_FILE_BYTES, type Snapshot, Unreadable } from "./change.ts";
import type { Skipped } from "./result.ts";

const MAX_CACHED_CHARACTERS = 32_000_000;

export interface Text {
  /** With LF line ends and no BOM. */
  text: string;
  encoding: Encoding;
}

/** The decoded files of one version, and the names of those that had to be left out. */
export class Texts {
  private readonly snapshot: Snapshot;
  private readonly reasons = new Map<string, string>();
  private readonly cache = new LRUCache<string, { found: Text | undefined }>({
    maxSize: MAX_CACHED_CHARACTERS,
    sizeCalculation: ({ found }) => (found?.text.length ?? 0) + 1,
  });

  constructor(snapshot: Snapshot) {
    this.snapshot = snapshot;
  }

  paths(): Promise<readonly string[]> {
    return this.snapshot.paths();
  }

  async get(path: string): Promise<Text | undefined> {
    if (this.reasons.has(path)) return undefined;
    const known = this.cache.get(path);
    if (known) return known.found;
    const content = await this.snapshot.read(path).catch((error: unknown) => {
      if (!(error instanceof Unreadable)) throw error;
      this.skip(path, error.message);
    });
    if (content === "too-large") this.skip(path, `larger than ${MAX_FILE_BYTES / 1024 / 1024} MB`);
    const decoded = content instanceof Uint8Array ? decode(content) : undefined;
    const found = decoded && { text: normalize(decoded.text), encoding: decoded.encoding };
    this.cache.set(path, { found });
    return found;
  }

  skip(path: string, reason: string): void {
    this.reasons.set(path, reason);
  }

  isSkipped(path: string): boolean {
    return this.reasons.has(path);
  }

  get skipped(): Skipped[] {
    return [...this.reasons].map(([path, reason]) => ({ path, reason })).sort((a, b) => (a.path < b.path ? -1 : 1));
  }
}
