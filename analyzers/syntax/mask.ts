import type { Span } from "../text/span.ts";

const SPACE = 32;

/** A copy of a text in which stretches are overwritten, so that every offset stays valid. */
export class Mask {
  private readonly bytes: Buffer;
  private readonly units: Uint16Array;

  constructor(text: string) {
    this.units = new Uint16Array(text.length);
    this.bytes = Buffer.from(this.units.buffer);
    this.bytes.write(text, "utf16le");
  }

  /** Overwrites a span with spaces, after `prefix`. */
  blank(span: Span, prefix = ""): void {
    this.units.fill(SPACE, span.start, span.end);
    if (prefix) this.bytes.write(prefix, span.start * 2, "utf16le");
  }

  toString(): string {
    return this.bytes.toString("utf16le");
  }
}
