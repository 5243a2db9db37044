/** The macros that a C++ file sees. */
import type { SourceFile } from "../code/declarations.ts";
import { cached } from "../collections.ts";
import { agreed, definitionsIn, type Macro } from "../cpp/definitions.ts";
import { expandMacros } from "../cpp/expansion.ts";
import { macroUsesIn } from "../cpp/macro-uses.ts";
import { KEYWORDS, looksLikeMacro } from "../cpp/words.ts";
import type { Edit } from "../text/edits.ts";
import { ExpandedText } from "../text/expanded-text.ts";
import type { SourceText } from "../text/source-text.ts";
import type { Includes, Texts } from "./includes.ts";

const MAX_EXPANSION = 8_000;
/** What the expansions of one file may add to it, in characters. */
const MAX_GROWTH = 200_000;
/** Each of these costs the most time that one macro can. */
const MAX_FAILURES = 8;

export class Macros {
  private readonly texts: Texts;
  private readonly includes: Includes;
  private readonly path: string;
  private readonly source: SourceText;
  private readonly included = new Map<string, Macro[]>();

  constructor(texts: Texts, includes: Includes, { path, source }: SourceFile) {
    this.texts = texts;
    this.includes = includes;
    this.path = path;
    this.source = source;
  }

  private firstIn(paths: Iterable<string>, name: string): Macro[] {
    for (const path of paths) {
      const source = this.texts.source(path);
      const found = source ? definitionsIn(source, name) : [];
      if (found.length > 0) return found;
    }
    return [];
  }

  /**
   * The definitions that may be in force at an offset. Any word may be a macro, so one that is not spelled like one
   * is looked for only in the file and what it includes itself.
   */
  definitions(name: string, offset?: number): Macro[] {
    const own = definitionsIn(this.source, name, offset);
    if (own.length > 0 || KEYWORDS.has(name)) return own;
    const { includes, path } = this;
    return cached(this.included, name, () =>
      this.firstIn(looksLikeMacro(name) ? includes.inSightOf(path) : includes.of(path), name),
    );
  }

  /** A text that stands at an offset, with the macros expanded on which all builds agree. */
  expand(text: string, offset: number): string | undefined {
    const known = new Map<string, Macro | undefined>();
    return expandMacros(text, (name) => cached(known, name, () => agreed(this.definitions(name, offset))));
  }
}

/** The file's text with the macros expanded that matter to the analysis, if it has any. */
export function withMacrosExpanded(file: SourceFile, macros: Macros): ExpandedText | undefined {
  const replacements: Edit[] = [];
  let [growth, failures] = [0, 0];
  const uses = macroUsesIn(file, ({ name, start }) => macros.definitions(name, start).length > 0);
  for (const { name, start, end, matters } of uses) {
    const isFree = start >= (replacements.at(-1)?.end ?? 0) && !file.conditions.split({ start, end });
    if (!isFree || !agreed(macros.definitions(name, start))) continue;
    const text = macros.expand(file.source.slice({ start, end }), start);
    const isWithinBounds = text !== undefined && text.length <= MAX_EXPANSION;
    growth += text?.length ?? 0;
    if (growth > MAX_GROWTH || (!isWithinBounds && ++failures > MAX_FAILURES)) break;
    if (isWithinBounds && !text.startsWith(`${name}(`) && matters(text)) replacements.push({ start, end, text });
  }
  return replacements.length > 0 ? new ExpandedText(file.source, replacements) : undefined;
}
