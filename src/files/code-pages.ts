/**
 * Shift-JIS, GBK and Big5. The second byte of their characters may be a backslash or a brace, so reading them byte by
 * byte changes the code. Nothing in a file names its code page: it is told from the text.
 */
import { createRequire } from "node:module";
import { lazy } from "../../analyzers/collections.ts";

export type CodePage = "shift_jis" | "gbk" | "big5";

/** Loaded on use, since few files need it. */
export const iconv: () => typeof import("iconv-lite") = lazy(() => createRequire(import.meta.url)("iconv-lite"));

const PAIR = /[\x81-\xfe][\x40-\x7e\x80-\xfe]/g;
/** `common` holds the punctuation, the kana and the first level of ideographs. */
const CODE_PAGES: { name: CodePage; character: RegExp; common: RegExp }[] = [
  {
    name: "shift_jis",
    character: /[\x81-\x9f\xe0-\xfc][\x40-\x7e\x80-\xfc]|[\xa1-\xdf]/g,
    common: /^[\x81-\x83\x88-\x98]/,
  },
  { name: "gbk", character: PAIR, common: /^[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]/ },
  { name: "big5", character: PAIR, common: /^[\xa1\xa4-\xc5][\x40-\x7e\xa1-\xfe]/ },
];
const MAX_SAMPLE_CHARACTERS = 50_000;
const HIGH_BYTE = /[\x80-\xff]/;
const LONE_HIGH_BYTE = /^[^\x80-\xff]?[\x80-\xff][^\x80-\xff]{1,2}$/;
const WEIGHT_IN_DOUBT = 0.1;
/** The share of a file's characters that may be broken, as by an editor that cut a line. */
const MAX_BROKEN_SHARE = 0.05;

/** The lines that are not ASCII. Those where a backslash is in doubt come first, as they decide. */
function sampleOf(latin: string): string[] {
  const lines = latin.split(/[\r\n]/).filter((line) => HIGH_BYTE.test(line));
  const isInDoubt = (line: string): boolean => /[\x80-\xff]\\/.test(line);
  const ordered = [...lines.filter(isInDoubt), ...lines.filter((line) => !isInDoubt(line))];
  return ordered.join("\n").slice(0, MAX_SAMPLE_CHARACTERS).split("\n");
}

/** A line that leaves a string open, or whose last backslash would swallow the next line, was most likely misread. */
function looksMisread(line: string): boolean {
  const unescaped = line.replace(/\\./gs, "");
  return unescaped.endsWith("\\") || unescaped.replace(/'"'/g, "").split('"').length % 2 === 0;
}

/** Above zero where the code page fits better than Latin-1. */
function fitOf({ name, character, common }: (typeof CODE_PAGES)[number], lines: readonly string[]): number {
  let [characters, usual, broken, mended] = [0, 0, 0, 0];
  for (const line of lines) {
    const decoded = iconv().decode(Buffer.from(line, "latin1"), name);
    broken += decoded.split("\uFFFD").length - 1;
    mended += Number(looksMisread(line)) - Number(looksMisread(decoded));
    for (const { 0: bytes, index } of line.matchAll(character)) {
      // An accented letter or a curly quote, with the ASCII after it, is a valid pair too.
      const mayBeLatin = LONE_HIGH_BYTE.test(line.slice(Math.max(0, index - 1), index + 3));
      characters++;
      if (common.test(bytes)) usual += mayBeLatin ? WEIGHT_IN_DOUBT : 1;
    }
  }
  if (mended < 0 || broken > characters * MAX_BROKEN_SHARE) return 0;
  const share = usual / Math.max(1, characters);
  return mended > 0 || share >= 0.5 ? 1 + mended + share : 0;
}

/** The code page of bytes that are not UTF-8, given as Latin-1, if it is one of these. */
export function codePageOf(latin: string): CodePage | undefined {
  const lines = sampleOf(latin);
  const [best] = CODE_PAGES.map((page) => ({ name: page.name, fit: fitOf(page, lines) })).sort((a, b) => b.fit - a.fit);
  return best && best.fit > 0 ? best.name : undefined;
}
