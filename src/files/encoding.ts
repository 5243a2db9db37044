import { isUtf8 } from "node:buffer";

export type Encoding = "utf8" | "utf16le" | "utf16be" | "latin1";

export interface Decoded {
  /** With its BOM and line ends as they were, so that `encode` gives the same bytes back. */
  text: string;
  encoding: Encoding;
}

const SAMPLE_BYTES = 8000;
const LFS_POINTER = "version https://git-lfs.github.com/spec/";

function utf16Of(bytes: Buffer): Encoding | undefined {
  if (bytes.length < 2 || bytes.length % 2 !== 0) return undefined;
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf16be";
  // With no BOM, source code still shows as a zero in every other byte.
  const sample = bytes.subarray(0, 200);
  const zerosAt = (parity: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.max(even, odd) < sample.length / 4 || Math.min(even, odd) > sample.length / 20) return undefined;
  return odd > even ? "utf16le" : "utf16be";
}

/** Nothing for a binary file or an LFS pointer. What is not Unicode is read as Latin-1, which loses no byte. */
export function decode(content: Uint8Array): Decoded | undefined {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.byteLength);
  const encoding = utf16Of(bytes) ?? (isUtf8(bytes) ? "utf8" : "latin1");
  const text = encoding === "utf16be" ? Buffer.from(bytes).swap16().toString("utf16le") : bytes.toString(encoding);
  return text.slice(0, SAMPLE_BYTES).includes("\0") || text.startsWith(LFS_POINTER) ? undefined : { text, encoding };
}

export function encode({ text, encoding }: Decoded): Buffer {
  return encoding === "utf16be" ? Buffer.from(text, "utf16le").swap16() : Buffer.from(text, encoding);
}

/** A UTF-8 BOM reads as three characters where a stray byte made the file Latin-1. */
export function bomOf(text: string): string {
  return /^(\uFEFF|\u00EF\u00BB\u00BF)?/.exec(text)?.[0] ?? "";
}

/** LF line ends and no BOM. */
export function normalize(text: string): string {
  return text.slice(bomOf(text).length).replaceAll("\r\n", "\n");
}
