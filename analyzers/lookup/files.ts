import { LRUCache } from "lru-cache";
import type { SourceFile } from "../code/declarations.ts";
import { identifiersIn } from "../code/names.ts";
import { append, cached, lazy } from "../collections.ts";
import { lowerCppFile } from "../cpp/lower-file.ts";
import { lowerCSharpFile } from "../csharp/lower-file.ts";
import { languageOf } from "../language.ts";
import { SourceText } from "../text/source-text.ts";
import { PathIndex } from "./path-index.ts";

/** One version of a repository. Reads are synchronous, and happen only when a rule needs the file. */
export interface Sources {
  paths(): readonly string[];
  /** Nothing for a file that is missing or must be passed over. */
  read(path: string): string | undefined;
  /** Names files that may be read next, so that they can be fetched together. */
  prefetch?(paths: readonly string[]): void;
  /** Told which file is being worked on, so that a watchdog can name one that takes too long. */
  working?(path: string): void;
}

/** Parsed files are most of what a large review holds in memory. */
const MAX_CACHED_CHARACTERS = 5_000_000;
/** Type definitions and, in C++, out-of-line constructors. */
const DEFINED_NAME =
  /\b(?:class|struct|record|interface|enum)\s+(?:class\s+|struct\s+)?(\w+)|\b(\w+)(?:<[^<>;]*>)?::~?\2\s*\(/g;

const BASE_LIST = /\b(?:class|struct|record)\s[^:;{}]{1,200}:([^;{}]{1,200})/g;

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
  private readonly mentions = new Map<string, boolean>();
  private readonly focusByName: () => Map<string, string[]>;
  private readonly focusByBase: () => Map<string, string[]>;

  /** `focus` lists the changed or checked files, in which a type is found whatever the file's name. */
  constructor(sources: Sources, focus: readonly string[]) {
    this.sources = sources;
    this.index = new PathIndex(() => sources.paths());
    this.focusByName = lazy(() => this.indexOf(focus, DEFINED_NAME));
    this.focusByBase = lazy(() => this.indexOf(focus, BASE_LIST));
  }

  private indexOf(paths: readonly string[], pattern: RegExp): Map<string, string[]> {
    const byName = new Map<string, string[]>();
    const interrupted = this.current;
    for (const path of paths) {
      this.workOn(path);
      const matches = [...(this.text(path) ?? "").matchAll(pattern)].map((match) => match[1] ?? match[2]);
      for (const name of identifiersIn(matches.join(" "))) append(byName, name, path);
    }
    if (interrupted !== undefined) this.workOn(interrupted);
    return byName;
  }

  /** Names the file that the time from now on is spent on. */
  workOn(path: string): void {
    if (path !== this.current) this.sources.working?.(path);
    this.current = path;
  }

  prefetch(paths: readonly string[]): void {
    this.sources.prefetch?.(paths);
  }

  text(path: string): string | undefined {
    const entry = this.texts.get(path) ?? { text: this.sources.read(path) };
    this.texts.set(path, entry);
    return entry.text;
  }

  get(path: string): SourceFile | undefined {
    const known = this.parsed.get(path);
    if (known) return known;
    const language = languageOf(path);
    const text = language && this.text(path);
    if (text === undefined) return undefined;
    const interrupted = this.current;
    this.workOn(path);
    const file = (language === "cpp" ? lowerCppFile : lowerCSharpFile)(path, new SourceText(text));
    this.parsed.set(path, file);
    if (interrupted !== undefined) this.workOn(interrupted);
    return file;
  }

  /** Parses a file only if it holds the name. */
  mentioning(path: string, name: string): SourceFile | undefined {
    return cached(this.mentions, `${name} ${path}`, () => this.text(path)?.includes(name) ?? false)
      ? this.get(path)
      : undefined;
  }

  focusDefining(name: string): string[] {
    return this.focusByName().get(name) ?? [];
  }

  focusDeriving(name: string): string[] {
    return this.focusByBase().get(name) ?? [];
  }
}
