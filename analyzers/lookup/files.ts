import { LRUCache } from "lru-cache";
import type { SourceFile } from "../code/declarations.ts";
import { identifiersIn } from "../code/names.ts";
import { append, boundedCache, cached, chunks, memoize } from "../collections.ts";
import { lowerCppFile } from "../cpp/lower-file.ts";
import { lowerCSharpFile } from "../csharp/lower-file.ts";
import { languageToRead } from "../language.ts";
import { SourceText } from "../text/source-text.ts";
import { basesNamedIn, namesThatMayBeDefined } from "./defined-names.ts";
import { Includes } from "./includes.ts";
import { KeptFiles, MAX_PARSED_WEIGHT, weightOf } from "./kept.ts";
import { definitionsOf } from "./lookup.ts";
import { Macros, withMacrosExpanded } from "./macros.ts";
import { PathIndex } from "./path-index.ts";

/** One version of a repository. Reads are synchronous, and happen only when a rule needs the file. */
export interface Sources {
  /** Outlives the analysis, so that the next need not parse the same text again. */
  readonly kept?: KeptFiles;
  /** Whose repository it is. What was kept for one never serves another. */
  readonly tenant?: string;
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

const MAX_CACHED_CHARACTERS = 16_000_000;
const MAX_CACHED_MENTIONS = 50_000;
const FILES_PER_READ = 64;
/** Type definitions and, in C++, out-of-line constructors. */
const DEFINED_NAME =
  /\b(?:class|struct|record|interface|enum)\s+(?:class\s+|struct\s+)?(\w+)|\b(\w+)(?:<[^<>;]*>)?::~?\2\s*\(/g;

interface FocusIndex {
  defining: Map<string, string[]>;
  deriving: Map<string, string[]>;
}

const typesIn = memoize(({ text }: SourceText) => ({
  defined: identifiersIn([...text.matchAll(DEFINED_NAME)].map((match) => match[1] ?? match[2]).join(" ")),
  bases: basesNamedIn(text),
}));
const definedNames = new WeakMap<SourceText, Set<string>>();

/** The parsed files of one version. Which files a lookup sees never depends on what was read before. */
export class Files {
  readonly index: PathIndex;
  readonly includes: Includes = new Includes(this);
  private readonly sources: Sources;
  private readonly kept: KeptFiles;
  private readonly parsed = new LRUCache<string, SourceFile>({
    maxSize: MAX_PARSED_WEIGHT,
    sizeCalculation: weightOf,
  });
  private current: string | undefined;
  private readonly texts = new LRUCache<string, { source: SourceText | undefined }>({
    maxSize: MAX_CACHED_CHARACTERS,
    sizeCalculation: ({ source }) => (source?.text.length ?? 0) + 1,
  });
  private readonly mentions = boundedCache<boolean>(MAX_CACHED_MENTIONS);
  private readonly focus: readonly string[];
  private focusIndex: FocusIndex | undefined;
  private missCount = 0;
  private lastMiss: string | undefined;

  /** `focus` lists the changed or checked files, in which a type is found whatever the file's name. */
  constructor(sources: Sources, focus: readonly string[]) {
    this.sources = sources;
    this.kept = sources.kept ?? new KeptFiles();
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
        const source = this.source(path);
        if (!source) continue;
        for (const name of typesIn(source).defined) append(index.defining, name, path);
        for (const name of typesIn(source).bases) append(index.deriving, name, path);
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

  /** Gives a test of whether the file that was last missed has yet to be fetched. If so, the test misses it once more. */
  repeatLastMiss(): () => boolean {
    const path = this.lastMiss;
    return () => path !== undefined && !!this.sources.isPending?.(path) && !this.source(path);
  }

  /** The same object for as long as the text is the same. What follows from the text alone is memoized on it. */
  source(path: string): SourceText | undefined {
    const known = this.texts.get(path);
    if (known) return known.source;
    const text = this.sources.read(path);
    const source = text === undefined ? undefined : this.intern(path, new SourceText(text));
    if (source || !this.sources.isPending?.(path)) this.texts.set(path, { source });
    else {
      this.missCount++;
      this.lastMiss = path;
    }
    return source;
  }

  private intern(name: string, source: SourceText): SourceText {
    return this.kept.intern(`${this.sources.tenant}\0${name}`, source);
  }

  text(path: string): string | undefined {
    return this.source(path)?.text;
  }

  /** Knows nothing of other files. The source must come from `intern`, or it is parsed anew each time. */
  private parse(path: string, source: SourceText): SourceFile {
    const lower = languageToRead(path) === "cpp" ? lowerCppFile : lowerCSharpFile;
    return this.kept.parsed(source, () => this.during(path, () => lower(path, source)));
  }

  get(path: string): SourceFile | undefined {
    const known = this.parsed.get(path);
    if (known) return known;
    const source = languageToRead(path) && this.source(path);
    if (!source) return undefined;
    const isWaiting = this.watchMisses();
    const file = this.expanded(this.parse(path, source));
    if (!isWaiting()) this.parsed.set(path, file);
    return file;
  }

  /** The file as it reads with the macros in its sight. Those may come from other files, so they are part of its key. */
  private expanded(file: SourceFile): SourceFile {
    const { path, language, source } = file;
    const text =
      language === "cpp" && this.during(path, () => withMacrosExpanded(file, new Macros(this, this.includes, file)));
    if (!text) return file;
    const uses = text.expansions.map(({ start, end, written }) => `${start} ${end} ${source.slice(written)}`);
    return this.parse(path, this.intern([path, ...uses].join("\0"), text));
  }

  /** The file, if it defines a type or alias of the name. It is scanned only if its text suggests so. */
  defining(path: string, name: string): SourceFile | undefined {
    const language = languageToRead(path);
    const source = language && this.source(path);
    if (!language || !source) return undefined;
    const names = cached(definedNames, source, () =>
      this.during(path, () => namesThatMayBeDefined(source.text, language)),
    );
    const file = names.has(name) ? this.get(path) : undefined;
    return file && this.during(path, () => definitionsOf(name, file)).length > 0 ? file : undefined;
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
