import { type FixPart, fixInPlace, type Placed } from "../../review/result.ts";
import { codeBlock } from "./text.ts";

function linesOf(replacement: string): string[] {
  return replacement === "" ? [] : replacement.split("\n");
}

export function suggestionBlock(finding: Placed): string | undefined {
  const fix = fixInPlace(finding);
  return fix && codeBlock("suggestion", linesOf(fix.replacement));
}

export function diffBlock({ fix, path: own }: Placed): string | undefined {
  const rowsOf = ({ path, replaced, replacement }: FixPart): string[] => [
    ...(path === own && fix?.parts.length === 1 ? [] : [`@@ ${path} @@`]),
    ...replaced.map((line) => `-${line}`),
    ...linesOf(replacement).map((line) => `+${line}`),
  ];
  return fix && codeBlock("diff", fix.parts.flatMap(rowsOf));
}
