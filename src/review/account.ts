import type { Coverage } from "../../analyzers/coverage.ts";
import { OverBudget } from "./change.ts";
import { compareText, type Result } from "./result.ts";
import type { Selection } from "./selection.ts";
import type { Texts } from "./texts.ts";

/** Says what became of each file that was selected. */
export function accountFor(
  { wanted, ignored }: Selection,
  coverage: readonly Coverage[],
  texts: Texts,
): Omit<Result, "findings" | "notes"> {
  const selected = new Set(wanted);
  const skipped = texts.skipped.filter(({ path }) => selected.has(path));
  const context = texts.skipped.filter(({ path }) => !selected.has(path));
  const files = selected.size - skipped.length;
  // What the rules could not look up, they are silent about.
  if (context.some(({ path }) => texts.overBudget.has(path))) {
    skipped.push({ path: "…", reason: `files that the change depends on are ${new OverBudget().message}` });
  }
  const read = coverage.filter(({ path }) => !texts.isSkipped(path));
  const total = (field: "types" | "constructors"): number => read.reduce((sum, each) => sum + each[field], 0);
  return {
    analysed: { files, types: total("types"), constructors: total("constructors") },
    skipped,
    ignored,
    gaps: coverage.flatMap(({ gaps }) => gaps).sort((a, b) => compareText(a.path, b.path) || a.line - b.line),
    unreadContext: context.filter(({ path }) => !texts.overBudget.has(path)),
  };
}
