import type { Placed } from "../../review/result.ts";
import { codeBlock } from "./text.ts";

function linesOf(replacement: string): string[] {
  return replacement === "" ? [] : replacement.split("\n");
}

export function suggestionBlock({ fix }: Placed): string | undefined {
  return fix && codeBlock("suggestion", linesOf(fix.replacement));
}

export function diffBlock({ fix, replaced }: Placed): string | undefined {
  if (!fix) return undefined;
  const added = linesOf(fix.replacement);
  return codeBlock("diff", [...replaced.map((line) => `-${line}`), ...added.map((line) => `+${line}`)]);
}
