import type { SourceFile } from "../code/declarations.ts";
import { memoize } from "../collections.ts";
import type { Place, Rule } from "../rule.ts";
import { commentSuppressions } from "./comments.ts";
import { csharpSuppressions } from "./csharp.ts";
import type { Suppression } from "./suppression.ts";

const suppressionsOf = memoize((file: SourceFile): Suppression[] => [
  ...commentSuppressions(file),
  ...(file.language === "csharp" ? csharpSuppressions(file) : []),
]);

function names(pattern: string, check: string): boolean {
  const [head = "", tail] = pattern.split("*");
  return tail === undefined ? pattern === check : check.startsWith(head) && check.endsWith(tail);
}

function covers({ tool, checks }: Suppression, rule: Rule): boolean {
  const own = tool === "ctorlint" ? [rule.name, rule.formerly ?? rule.name] : (rule.similar[tool] ?? []);
  return (
    own.some((check) => checks.some((pattern) => names(pattern, check))) ||
    (tool === "clangTidy" && checks.includes("*"))
  );
}

export function isSuppressed(rule: Rule, { file, span }: Place): boolean {
  const [first, last] = [file.source.lineAt(span.start), file.source.lastLineOf(span)];
  return suppressionsOf(file).some((each) => each.first <= last && first <= each.last && covers(each, rule));
}
