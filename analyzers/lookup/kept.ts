import { LRUCache } from "lru-cache";
import type { SourceFile } from "../code/declarations.ts";
import type { SourceText } from "../text/source-text.ts";

const MAX_TEXT_CHARACTERS = 24_000_000;
/** Of the files in use. With their models and traces they are most of what a large analysis holds in memory. */
export const MAX_PARSED_WEIGHT = 9_000_000;
const CHARACTERS_PER_DECLARATION = 200;
/** What an entry costs beside its text. */
const CHARACTERS_PER_FILE = 200;

/** A file holds 5 to 14 bytes for each unit, as more of its bodies are parsed. Dense code costs several times as much for its length. */
export function weightOf({ code, sections }: SourceFile): number {
  const declarations = sections.reduce((sum, { size }) => sum + size, 0);
  return code.length + CHARACTERS_PER_FILE + declarations * CHARACTERS_PER_DECLARATION;
}

/**
 * What follows from one file's text alone, kept from one analysis to the next. Equal texts become one `SourceText`,
 * so whatever is memoized on that lasts as long.
 */
export class KeptFiles {
  private readonly sources = new LRUCache<string, SourceText>({
    maxSize: MAX_TEXT_CHARACTERS,
    sizeCalculation: ({ text }) => text.length + CHARACTERS_PER_FILE,
  });
  private readonly files: LRUCache<SourceText, SourceFile>;

  constructor(maxWeight = MAX_PARSED_WEIGHT) {
    this.files = new LRUCache({ maxSize: maxWeight, sizeCalculation: weightOf });
  }

  clear(): void {
    this.sources.clear();
    this.files.clear();
  }

  /** The source that was kept under the name with the same text, or else this one. */
  intern(name: string, source: SourceText): SourceText {
    const key = `${source.text.length} ${name}`;
    const known = this.sources.get(key);
    if (known?.text === source.text) return known;
    this.sources.set(key, source);
    return source;
  }

  parsed(source: SourceText, parse: () => SourceFile): SourceFile {
    const known = this.files.get(source);
    if (known) return known;
    const file = parse();
    this.files.set(source, file);
    return file;
  }
}
