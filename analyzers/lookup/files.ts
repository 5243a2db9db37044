import { LRUCache } from "lru-cache";
import type { SourceFile } from "../code/declarations.ts";
import { identifiersIn } from "../code/names.ts";
import { append, chunks } from "../collections.ts";
import { lowerCppFile } from "../cpp/lower-file.ts";
import { lowerCSharpFile } from "../csharp/lower-file.ts";
import { languageToRead } from "../language.ts";
import { SourceText } from "../text/source-text.ts";
import { namesThatMayBeDefined } from "./defined-names.ts";
import { PathIndex } from "./path-index.ts";

/** One version of a repository. Reads are synchronous, and happen only when a rule needs the file. */
export interface Sources {
  paths(): readonly string[];
  /** Nothing for a file that is missing or must be passed over. */
  read(path: string): string | undefined;
  /** Names files that may be read next, so that they can be fetched together. */
  prefetch?(paths: readonly string[]): void;
  /** Whether `read` gave nothing because the file has yet to be fetched. The analysis then runs again once it is. */
  isPending?(path: string): boolean;
  /**
   * The second look: the source files that hold the name as a whole word. Nothing where the repository is out of sight,
   * as it is until a change has a candidate.
   */
  naming?(name: string): readonly string[] | undefined;
  /** Told which file is being worked on, so that a watchdog can name one that takes too long. */
  working?(path: string): void;
}

/** Parsed files are most of what a large review holds in memory. */
const MAX_CACHED_CHARACTERS = 5_000_000;
const MAX_CACHED_MENTIONS = 50_000;
const MAX_CACHED_NAMES = 300_000;
const FILES_PER_READ = 64;
/** Type definitions and, in C++, out-of-line constructors. */
const DEFINED_NAME =
  /\b(?:class|struct|record|interface|enum)\s+(?:class\s+|struct\s+)?(\w+)|\b(\w+)(?:<[^<>;]*>)?::~?\2\s*\(/g;

const BASE_LIST = /\b(?:class|struct|record)\s[^:;{}]{1,200}:([^;{}]{1,200})/g;

interface FocusIndex {
  defining: Map<string, string[]>;
  deriving: Map<string, string[]>;
}

function namesIn(text: string, pattern: RegExp): Set<string> {
  return identifiersIn([...text.matchAll(pattern)].map((match) => match[1] ?? match[2]).join(" "));
}

/** The parsed files of one version. Which files a lookup sees never depends on what was read before. */
export class Files {
  readonly index: PathIndex;
  private readonly sources: Sources;
  private readonly parsed = new LRUCache<string, SourceFile>({
    maxSize: MAX_CACHED_CHARACTERS,
    sizeCalculation: (file) => file.code.length + 1,
  });
  private current: string | undefined;
  private readonly texts = new LRUCache<string, { text: string | undefined }>({
    maxSize: MAX_CACHED_CHARACTERS,
    sizeCalculation: ({ text }) => (text?.length ?? 0) + 1,
  });
  private readonly mentions = new LRUCache<string, boolean>({ max: MAX_CACHED_MENTIONS });
  private readonly definedNames = new LRUCache<string, Set<string>>({
    maxSize: MAX_CACHED_NAMES,
    sizeCalculation: (names) => names.size + 1,
  });
  private readonly focus: readonly string[];
  private focusIndex: FocusIndex | undefined;
  private missCount = 0;

  /** `focus` lists the changed or checked files, in which a type is found whatever the file's name. */
  constructor(sources: Sources, focus: readonly string[]) {
    this.sources = sources;
    this.focus = focus;
    this.index = new PathIndex(() => sources.paths());
  }

  private indexFocus(): FocusIndex {
    if (this.focusIndex) return this.focusIndex;
    const index: FocusIndex = { defining: new Map(), deriving: new Map() };
    const [interrupted, isWaiting] = [this.current, this.watchMisses()];
    for (const paths of chunks(this.focus, FILES_PER_READ)) {
      this.prefetch(paths);
      for (const path of paths) {
        this.workOn(path);
        const text = this.text(path) ?? "";
        for (const name of namesIn(text, DEFINED_NAME)) append(index.defining, name, path);
        for (const name of namesIn(text, BASE_LIST)) append(index.deriving, name, path);
      }
    }
    if (interrupted !== undefined) this.workOn(interrupted);
    if (!isWaiting()) this.focusIndex = index;
    return index;
  }

  /** Names the file that the time from now on is spent on. */
  workOn(path: string): void {
    if (path !== this.current) this.sources.working?.(path);
    this.current = path;
  }

  private during<T>(path: string, work: () => T): T {
    const interrupted = this.current;
    this.workOn(path);
    const result = work();
    if (interrupted !== undefined) this.workOn(interrupted);
    return result;
  }

  prefetch(paths: readonly string[]): void {
    const unread = paths.filter((path) => !this.texts.has(path));
    if (unread.length > 0) this.sources.prefetch?.(unread);
  }

  /**
   * Gives a test of whether a file that was wanted from now on has yet to be fetched. A lookup then gives up, as its
   * further candidates may prove needless.
   */
  watchMisses(): () => boolean {
    const before = this.missCount;
    return () => this.missCount > before;
  }

  text(path: string): string | undefined {
    const known = this.texts.get(path);
    if (known) return known.text;
    const text = this.sources.read(path);
    if (text === undefined && this.sources.isPending?.(path)) this.missCount++;
    else this.texts.set(path, { text });
    return text;
  }

  get(path: string): SourceFile | undefined {
    const known = this.parsed.get(path);
    if (known) return known;
    const language = languageToRead(path);
    const text = language && this.text(path);
    if (text === undefined) return undefined;
    const lower = language === "cpp" ? lowerCppFile : lowerCSharpFile;
    const file = this.during(path, () => lower(path, new SourceText(text)));
    this.parsed.set(path, file);
    return file;
  }

  /** Parses a file only if it may define a type or alias of the name. */
  defining(path: string, name: string): SourceFile | undefined {
    let names = this.definedNames.get(path);
    if (!names) {
      const language = languageToRead(path);
      const text = language && this.text(path);
      if (!language || text === undefined) return undefined;
      names = this.during(path, () => namesThatMayBeDefined(text, language));
      this.definedNames.set(path, names);
    }
    return names.has(name) ? this.get(path) : undefined;
  }

  /** Parses a file only if it holds the name. */
  mentioning(path: string, name: string): SourceFile | undefined {
    const key = `${name} ${path}`;
    const mentions = this.mentions.get(key) ?? this.text(path)?.includes(name);
    if (mentions !== undefined) this.mentions.set(key, mentions);
    return mentions ? this.get(path) : undefined;
  }

  naming(name: string): readonly string[] | undefined {
    return this.sources.naming?.(name);
  }

  focusDefining(name: string): string[] {
    return this.indexFocus().defining.get(name) ?? [];
  }

  focusDeriving(name: string): string[] {
    return this.indexFocus().deriving.get(name) ?? [];
  }
}
