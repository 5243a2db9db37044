import type { Fix } from "../../analyzers/text/edits.ts";
import { bomOf, type Decoded, decode, decodeAs, type Encoding, encode, endsLinesWithCr } from "./encoding.ts";

interface Line {
  text: string;
  end: string;
  /** As they were read, since not every code page gives the same bytes back. */
  bytes: Buffer;
}

function linesOf(body: Uint8Array, { text, encoding }: Decoded): Line[] {
  // No character of a code page holds the byte of a line end, so its lines can be cut apart before they are decoded.
  const units = encoding.startsWith("utf") ? encoding : "latin1";
  const hasCrLines = endsLinesWithCr(text);
  return decodeAs(body, units)
    .split(hasCrLines ? /(?<=\n|\r(?!\n))/ : /(?<=\n)/)
    .map((line) => {
      const bytes = encode({ text: line, encoding: units });
      const end = (hasCrLines ? /\r?\n$|\r$/ : /\r?\n$/).exec(line)?.[0] ?? "";
      return { text: decodeAs(bytes, encoding), end, bytes };
    });
}

/** The lines that stand in for `old`. Nothing where the encoding cannot hold them, or would respell what they keep. */
function rewrite(old: readonly Line[], replacement: string, usualEnd: string, encoding: Encoding): Line[] | undefined {
  const texts = replacement === "" ? [] : replacement.split("\n");
  const unchanged = new Map(old.map((line) => [line.text, line]));
  const lines = texts.map((content, index): Line => {
    const end = index === texts.length - 1 ? (old.at(-1)?.end ?? "") : old[index]?.end || old[0]?.end || usualEnd;
    const text = content + end;
    return unchanged.get(text) ?? { text, end, bytes: encode({ text, encoding }) };
  });
  const kept = new Set(lines);
  const isFaithful =
    lines.every(({ text, bytes }) => decodeAs(bytes, encoding) === text) &&
    old.every((line) => kept.has(line) || encode({ text: line.text, encoding }).equals(line.bytes));
  return isFaithful ? lines : undefined;
}

/** Applies those fixes that do not overlap, and changes no other byte: not the encoding, the BOM or any line's end. */
export function applyFixes(content: Uint8Array, fixes: readonly Fix[]): { content: Uint8Array; applied: number } {
  const decoded = decode(content);
  if (!decoded) return { content, applied: 0 };
  const bom = encode({ ...decoded, text: bomOf(decoded.text) });
  const lines = linesOf(content.subarray(bom.length), decoded);
  let applied = 0;
  let limit = lines.length + 1;
  for (const { startLine, endLine, replacement } of fixes.toSorted((a, b) => b.startLine - a.startLine)) {
    const old = lines.slice(startLine - 1, endLine);
    const rewritten = endLine < limit && rewrite(old, replacement, lines[0]?.end || "\n", decoded.encoding);
    if (!rewritten) continue;
    lines.splice(startLine - 1, old.length, ...rewritten);
    limit = startLine;
    applied++;
  }
  return { content: Buffer.concat([bom, ...lines.map(({ bytes }) => bytes)]), applied };
}
