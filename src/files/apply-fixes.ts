import type { Fix } from "../../analyzers/text/edits.ts";
import { bomOf, decode, encode } from "./encoding.ts";

function lineEndOf(line: string | undefined): string {
  return /\r?\n$/.exec(line ?? "")?.[0] ?? "";
}

function replaceLines(lines: string[], { startLine, endLine, replacement }: Fix): void {
  const old = lines.slice(startLine - 1, endLine);
  const usualEnd = lineEndOf(old[0]) || lineEndOf(lines[0]) || "\n";
  const texts = replacement === "" ? [] : replacement.split("\n");
  const ends = texts.map((_, index) =>
    index === texts.length - 1 ? lineEndOf(old.at(-1)) : lineEndOf(old[index]) || usualEnd,
  );
  lines.splice(startLine - 1, old.length, ...texts.map((text, index) => text + ends[index]));
}

/** Applies those fixes that do not overlap, and keeps the encoding, the BOM and every line's own end. */
export function applyFixes(content: Uint8Array, fixes: readonly Fix[]): { content: Uint8Array; applied: number } {
  const decoded = decode(content);
  if (!decoded) return { content, applied: 0 };
  const bom = bomOf(decoded.text);
  const lines = decoded.text.slice(bom.length).split(/(?<=\n)/);
  const isEncodable = (fix: Fix): boolean => decoded.encoding !== "latin1" || !/[\u0100-\uffff]/.test(fix.replacement);
  let applied = 0;
  let limit = lines.length + 1;
  for (const fix of fixes.filter(isEncodable).toSorted((a, b) => b.startLine - a.startLine)) {
    if (fix.endLine >= limit) continue;
    replaceLines(lines, fix);
    limit = fix.startLine;
    applied++;
  }
  return { content: encode({ ...decoded, text: bom + lines.join("") }), applied };
}
