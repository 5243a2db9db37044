import { isAscii, isUtf8 } from "node:buffer";
import { type CodePage, codePageOf, iconv } from "./code-pages.ts";

export type Encoding = "utf8" | "utf16le" | "utf16be" | "latin1" | CodePage;

export interface Decoded {
  /** With its BOM and line ends as they were. */
  text: string;
  encoding: Encoding;
}

const SAMPLE_CHARACTERS = 8000;
const LFS_POINTER = "version https://git-lfs.github.com/spec/";
/** Compilers pass over a stray NUL, and so a file is binary only where they abound. */
const MAX_NUL_SHARE = 0.05;
const MAX_STRAY_NULS = 4;

function bufferOf(content: Uint8Array): Buffer {
  return Buffer.from(content.buffer, content.byteOffset, content.byteLength);
}

function utf16Of(bytes: Buffer): Encoding | undefined {
  if (bytes.length < 2 || bytes.length % 2 !== 0) return undefined;
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf16be";
  // With no BOM, source code still shows as a zero in every other byte.
  const sample = bytes.subarray(0, 200);
  if (!sample.includes(0)) return undefined;
  const zerosAt = (parity: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.max(even, odd) < sample.length / 4 || Math.min(even, odd) > sample.length / 20) return undefined;
  // Zeros in a comment must not hide the code after them.
  if (["class", "struct", "union", "record", "::"].some((word) => bytes.includes(word))) return undefined;
  return odd > even ? "utf16le" : "utf16be";
}

function encodingOf(bytes: Buffer): Encoding {
  const unicode = utf16Of(bytes) ?? (isUtf8(bytes) ? "utf8" : undefined);
  if (unicode) return unicode;
  const latin = bytes.toString("latin1");
  return (bomOf(latin) === "" && codePageOf(latin)) || "latin1";
}

function isBinary(text: string): boolean {
  if (!text.includes("\0")) return false;
  const sample = text.slice(0, SAMPLE_CHARACTERS).replace(/(?<!\0)\0+$/, "");
  const nuls = sample.split("\0").length - 1;
  return nuls > Math.max(MAX_STRAY_NULS, sample.length * MAX_NUL_SHARE);
}

export function isLfsPointer(content: Uint8Array): boolean {
  return bufferOf(content).toString("latin1", 0, LFS_POINTER.length) === LFS_POINTER;
}

/** Source text that needs no decoding. */
export function isPlainAscii(content: Uint8Array): boolean {
  return isAscii(content) && !bufferOf(content).includes(0) && !isLfsPointer(content);
}

export function decodeAs(content: Uint8Array, encoding: Encoding): string {
  const bytes = bufferOf(content);
  if (encoding === "utf16be") return Buffer.from(bytes).swap16().toString("utf16le");
  return Buffer.isEncoding(encoding) ? bytes.toString(encoding) : iconv().decode(bytes, encoding);
}

/** Nothing for a binary file or an LFS pointer. What fits no other encoding is read as Latin-1, which loses no byte. */
export function decode(content: Uint8Array): Decoded | undefined {
  const encoding = encodingOf(bufferOf(content));
  const text = decodeAs(content, encoding);
  return isBinary(text) || isLfsPointer(content) ? undefined : { text, encoding };
}

export function encode({ text, encoding }: Decoded): Buffer {
  if (encoding === "utf16be") return Buffer.from(text, "utf16le").swap16();
  return Buffer.isEncoding(encoding) ? Buffer.from(text, encoding) : iconv().encode(text, encoding);
}

/** A UTF-8 BOM reads as three characters where a stray byte made the file Latin-1. */
export function bomOf(text: string): string {
  return /^(\uFEFF|\u00EF\u00BB\u00BF)?/.exec(text)?.[0] ?? "";
}

/** Whether most lines end in a lone CR. Git does not see those lines. In any other file, lines are counted as by git. */
export function endsLinesWithCr(text: string): boolean {
  const lone = (text.includes("\r") && text.match(/\r(?![\r\n])/g)?.length) || 0;
  return lone > 0 && lone >= text.split("\n").length;
}

/** LF line ends and no BOM. */
export function normalize(text: string): string {
  const body = text.slice(bomOf(text).length);
  return endsLinesWithCr(body) ? body.replace(/\r\n?/g, "\n") : body.replaceAll("\r\n", "\n");
}
