import { LRUCache } from "lru-cache";
import type { SourceFile } from "../code/declarations.ts";
import type { SourceText } from "../text/source-text.ts";

const MAX_TEXT_CHARACTERS = 24_000_000;
/** Parsed files are most of what a large review holds in memory. */
export const MAX_PARSED_CHARACTERS = 5_000_000;
/** What an entry costs beside its text. */
const CHARACTERS_PER_FILE = 200;

/**
 * What follows from one file's text alone, kept from one analysis to the next. Equal texts become one `SourceText`,
 * so whatever is memoized on that lasts as long.
 */
export class KeptFiles {
  private readonly sources = new LRUCache<string, SourceText>({
    maxSize: MAX_TEXT_CHARACTERS,
    sizeCalculation: ({ text }) => text.length + CHARACTERS_PER_FILE,
  });
  private readonly files = new LRUCache<SourceText, SourceFile>({
    maxSize: MAX_PARSED_CHARACTERS,
    sizeCalculation: ({ code }) => code.length + CHARACTERS_PER_FILE,
  });

  /** The source that was kept under the name with the same text, or else this one. */
  intern(name: string, source: SourceText): SourceText {
    const key = `${source.text.length} ${name}`;
    const known = this.sources.get(key);
    if (known?.text === source.text) return known;
    this.sources.set(key, source);
    return source;
  }

  parsed(source: SourceText, parse: () => SourceFile): SourceFile {
    const file = this.files.get(source) ?? parse();
    this.files.set(source, file);
    return file;
  }
}
