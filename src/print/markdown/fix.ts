import type { Placed, PlacedFix } from "../../review/result.ts";
import { hunksOfFix } from "../fix-diff.ts";
import { codeBlock, paragraphs } from "./text.ts";

function linesOf(replacement: string): string[] {
  return replacement === "" ? [] : replacement.split("\n");
}

function withCondition({ condition }: PlacedFix, block: string): string {
  return paragraphs(condition && `${condition}:`, block);
}

/** For a fix of one part. */
export function formatSuggestion(fix: PlacedFix): string {
  return withCondition(fix, codeBlock("suggestion", linesOf(fix.parts[0]?.replacement ?? "")));
}

/** Says where each change goes, unless there is only one and it starts at `place`. */
export function formatDiff(fix: PlacedFix, place: Pick<Placed, "path" | "line">): string {
  const hunks = fix.parts.flatMap((part) =>
    hunksOfFix(part).map(({ line, rows }) => ({
      path: part.path,
      line,
      rows: rows.map(({ kind, text }) => kind + text),
    })),
  );
  const rows = hunks.flatMap(({ path, line, rows }) =>
    hunks.length === 1 && path === place.path && line === place.line ? rows : [`@@ ${path}:${line} @@`, ...rows],
  );
  return withCondition(fix, codeBlock("diff", rows));
}
