import { firstIndexWhere } from "../collections.ts";
import type { Span } from "./span.ts";

/** A file's text with LF line ends and no BOM. Lines and columns count from 1. */
export class SourceText {
  readonly text: string;
  private starts: number[] | undefined;

  constructor(text: string) {
    this.text = text.replace(/^\uFEFF/, "").replaceAll("\r\n", "\n");
  }

  private get lineStarts(): number[] {
    if (!this.starts) {
      this.starts = [0];
      for (let at = this.text.indexOf("\n"); at >= 0; at = this.text.indexOf("\n", at + 1)) this.starts.push(at + 1);
    }
    return this.starts;
  }

  slice(span: Span): string {
    return this.text.slice(span.start, span.end);
  }

  lineAt(offset: number): number {
    return firstIndexWhere(this.lineStarts, (start) => start > offset);
  }

  lastLineOf(span: Span): number {
    return this.lineAt(Math.max(span.start, span.end - 1));
  }

  columnAt(offset: number): number {
    return offset - this.lineSpan(this.lineAt(offset)).start + 1;
  }

  /** Whole lines, without the last one's line end. */
  lineSpan(first: number, last: number = first): Span {
    const pastEnd = this.text.length + 1;
    return { start: this.lineStarts[first - 1] ?? this.text.length, end: (this.lineStarts[last] ?? pastEnd) - 1 };
  }

  linesAround(span: Span): Span {
    return this.lineSpan(this.lineAt(span.start), this.lastLineOf(span));
  }

  indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.slice(this.lineSpan(this.lineAt(offset))))?.[0] ?? "";
  }

  /** The text on the same line before an offset. */
  before(offset: number): string {
    return this.text.slice(this.lineSpan(this.lineAt(offset)).start, offset);
  }

  /** The text on the same line from an offset on. */
  after(offset: number): string {
    return this.text.slice(offset, this.lineSpan(this.lineAt(offset)).end);
  }

  startsLine(offset: number): boolean {
    return this.before(offset).trim() === "";
  }
}
