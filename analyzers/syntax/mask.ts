import type { Span } from "../text/span.ts";

const SPACE = 32;

/** A copy of a text in which stretches are overwritten, so that every offset stays valid. */
export class Mask {
  private readonly bytes: Buffer;
  private readonly units: Uint8Array | Uint16Array;
  /** V8 keeps a string in the width that it was made from, and one byte a character is quicker to search. */
  private readonly encoding: "latin1" | "utf16le";

  constructor(text: string) {
    this.encoding = /[\u0100-\uffff]/.test(text) ? "utf16le" : "latin1";
    this.units = this.encoding === "latin1" ? new Uint8Array(text.length) : new Uint16Array(text.length);
    this.bytes = Buffer.from(this.units.buffer);
    this.bytes.write(text, this.encoding);
  }

  /** Overwrites a span with spaces, after `prefix`. */
  blank(span: Span, prefix = ""): void {
    this.units.fill(SPACE, span.start, span.end);
    if (prefix) this.bytes.write(prefix, span.start * this.units.BYTES_PER_ELEMENT, this.encoding);
  }

  toString(): string {
    return this.bytes.toString(this.encoding);
  }
}
