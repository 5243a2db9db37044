import { type Edit, edited } from "./edits.ts";
import { SourceText } from "./source-text.ts";
import { contains, type Span, spansWithin } from "./span.ts";

/** What a macro stands for. The span is of the expanded text. */
interface Expansion extends Span {
  written: Span;
}

/** A file's text with some macros expanded. Every line keeps its number. */
export class ExpandedText extends SourceText {
  readonly written: SourceText;
  readonly expansions: Expansion[] = [];

  /** Each replacement is one line. They are sorted, and do not overlap. */
  constructor(written: SourceText, replacements: readonly Edit[]) {
    // The blank puts the end of the last token inside the expansion, where no fix may add to it.
    const padded = replacements.map((each) => ({
      ...each,
      text: `${each.text} ${written.slice(each).replace(/[^\n]/g, "")}`,
    }));
    super(edited(written, { start: 0, end: written.text.length }, padded));
    this.written = written;
    let shift = 0;
    for (const { start, end, text } of padded) {
      this.expansions.push({ start: start + shift, end: start + shift + text.length, written: { start, end } });
      shift += text.length - (end - start);
    }
  }

  /** Where an offset lies in the written text. One inside an expansion lies at its macro. */
  writtenOffset(offset: number): number {
    const last = this.expansions.findLast(({ start }) => start <= offset);
    if (!last) return offset;
    return offset < last.end ? last.written.start : last.written.end + offset - last.end;
  }
}

/** The column that a reader of the file finds an offset at. */
export function writtenColumn(source: SourceText, offset: number): number {
  return source instanceof ExpandedText
    ? source.written.columnAt(source.writtenOffset(offset))
    : source.columnAt(offset);
}

/** The edits as changes to the written text. Nothing where one of them reaches into an expansion. */
export function asWritten(source: SourceText, edits: readonly Edit[]): [SourceText, readonly Edit[]] | undefined {
  if (!(source instanceof ExpandedText)) return [source, edits];
  if (edits.some((edit) => spansWithin(source.expansions, edit).length > 0)) return undefined;
  const moved = edits.map(({ start, end, text }) => ({
    start: source.writtenOffset(start),
    end: source.writtenOffset(end),
    text,
  }));
  return [source.written, moved];
}

export function isExpanded(source: SourceText, span: Span): boolean {
  return source instanceof ExpandedText && spansWithin(source.expansions, span).some((each) => contains(each, span));
}
