import { append, memoize } from "./collections.ts";
import type { SourceFile } from "./model/declarations.ts";
import type { Place, Rule } from "./rule.ts";

/** The rules that a comment names. None means all. */
type Names = string[];

interface Suppressions {
  file: Names[];
  byLine: Map<number, Names[]>;
}

const MARKER = /\bctorlint-ignore(-file)?(?![\w-])(?:\s*:\s*([\w-]+(?:\s*,\s*[\w-]+)*))?/;

const suppressionsOf = memoize(({ source, comments, code }: SourceFile): Suppressions => {
  const found: Suppressions = { file: [], byLine: new Map() };
  for (const comment of comments) {
    const match = MARKER.exec(source.slice(comment));
    if (!match) continue;
    const names = match[2]?.split(/\s*,\s*/) ?? [];
    const lines = source.linesAround(comment);
    const standsAlone = code.slice(lines.start, lines.end).trim() === "";
    if (match[1]) found.file.push(names);
    else append(found.byLine, standsAlone ? source.lastLineOf(comment) + 1 : source.lineAt(comment.start), names);
  }
  return found;
});

export function isSuppressed(rule: Rule, { file, span }: Place): boolean {
  const { file: wholeFile, byLine } = suppressionsOf(file);
  const applicable = [...wholeFile, ...(byLine.get(file.source.lineAt(span.start)) ?? [])];
  return applicable.some((names) => names.length === 0 || names.includes(rule.name));
}
