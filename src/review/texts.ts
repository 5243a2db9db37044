import { LRUCache } from "lru-cache";
import { cached } from "../../analyzers/collections.ts";
import { decode, type Encoding, endsLinesWithCr, isLfsPointer, normalize } from "../files/encoding.ts";
import type { Library } from "../workers/protocol.ts";
import { MAX_FILE_BYTES, OverBudget, type Snapshot, Unreadable, type WordIndex } from "./change.ts";
import { paced } from "./pace.ts";
import { compareText, type Skipped } from "./result.ts";
import { filesNaming, wordIndexOf } from "./words.ts";

const MAX_CACHED_CHARACTERS = 32_000_000;

export interface Text {
  /** With LF line ends and no BOM. */
  text: string;
  encoding: Encoding;
  /** Its lines ended in lone CRs, and so are not the lines of its patch. */
  hasCrLines: boolean;
}

function textOf(content: Uint8Array | "too-large"): Text {
  if (content === "too-large") throw new Unreadable(`larger than ${MAX_FILE_BYTES / 1024 / 1024} MB`);
  const decoded = decode(content);
  if (!decoded) throw new Unreadable(isLfsPointer(content) ? "stored in Git LFS" : "binary, not text");
  return { text: normalize(decoded.text), encoding: decoded.encoding, hasCrLines: endsLinesWithCr(decoded.text) };
}

/** The decoded files of one version, and the names of those that had to be left out. */
export class Texts implements Library {
  /** The files that the budget left unread. */
  readonly overBudget = new Set<string>();
  private readonly snapshot: Snapshot;
  private readonly reasons = new Map<string, string>();
  private readonly cache = new LRUCache<string, { found: Text | undefined }>({
    maxSize: MAX_CACHED_CHARACTERS,
    sizeCalculation: ({ found }) => (found?.text.length ?? 0) + 1,
  });
  private readonly underWay = new Map<string, Promise<Text | undefined>>();
  private index: Promise<WordIndex | undefined> | undefined;

  constructor(snapshot: Snapshot) {
    this.snapshot = snapshot;
  }

  get tenant(): string | undefined {
    return this.snapshot.tenant;
  }

  paths(): Promise<readonly string[]> {
    return this.snapshot.paths();
  }

  private async decode(path: string): Promise<Text | undefined> {
    const content = await this.snapshot.read(path);
    const found = content && (await paced(() => textOf(content)));
    this.cache.set(path, { found });
    return found;
  }

  private async load(path: string): Promise<Text | undefined> {
    const known = this.cache.get(path);
    if (known) return known.found;
    return cached(this.underWay, path, () => this.decode(path).finally(() => this.underWay.delete(path)));
  }

  async get(path: string): Promise<Text | undefined> {
    if (this.reasons.has(path)) return undefined;
    try {
      return await this.load(path);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      if (error instanceof OverBudget) this.overBudget.add(path);
      this.skip(path, error.message);
      return undefined;
    }
  }

  /** For a file that is no part of the analysis, so that failing to read it is not worth a word. */
  async peek(path: string): Promise<string | undefined> {
    try {
      return (await this.load(path))?.text;
    } catch (error) {
      if (error instanceof Unreadable) return undefined;
      throw error;
    }
  }

  async isRemote(path: string): Promise<boolean> {
    return !this.reasons.has(path) && !this.cache.has(path) && ((await this.snapshot.isRemote?.(path)) ?? false);
  }

  /** Reads files side by side, so that they share their requests. */
  async fetch(paths: readonly string[]): Promise<void> {
    await Promise.all([...new Set(paths)].map((path) => this.get(path)));
  }

  words(): Promise<WordIndex | undefined> {
    this.index ??= wordIndexOf(this.snapshot);
    return this.index;
  }

  async naming(name: string): Promise<readonly string[] | undefined> {
    const index = await this.words();
    return index && paced(() => filesNaming(index, name));
  }

  skip(path: string, reason: string): void {
    if (!this.reasons.has(path)) this.reasons.set(path, reason);
  }

  isSkipped(path: string): boolean {
    return this.reasons.has(path);
  }

  get skipped(): Skipped[] {
    return [...this.reasons].map(([path, reason]) => ({ path, reason })).sort((a, b) => compareText(a.path, b.path));
  }
}
