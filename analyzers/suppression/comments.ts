import type { SourceFile } from "../code/declarations.ts";
import type { Span } from "../text/span.ts";
import { checksIn, Stretches, type Suppression } from "./suppression.ts";

/** Each has two groups: the marker's suffix, and its list of checks. */
const MARKERS: [Suppression["tool"], RegExp][] = [
  ["ctorlint", /\bctorlint-ignore(-file)?(?![\w-])(?:\s*:\s*([\w-]+(?:\s*,\s*[\w-]+)*))?/g],
  ["clangTidy", /\bNOLINT(NEXTLINE|BEGIN|END)?\b(?:\(([^)]+)\))?/g],
  ["cppcheck", /\bcppcheck-suppress(-file|-begin|-end)?\s*(\[[^\]]+\]|(?<=\s)[\w*]+)/g],
];

/** The comment's own line, or the next line of code where it stands alone. */
function lineMeant({ source, code }: SourceFile, comment: Span): number {
  const lines = source.linesAround(comment);
  if (code.slice(lines.start, lines.end).trim() !== "") return source.lineAt(comment.start);
  const nextCode = /\S/g;
  nextCode.lastIndex = comment.end;
  return source.lineAt(nextCode.exec(code)?.index ?? comment.end);
}

export function commentSuppressions(file: SourceFile): Suppression[] {
  const stretches = new Stretches();
  const found: Suppression[] = [];
  for (const comment of file.comments) {
    const line = file.source.lineAt(comment.start);
    for (const [tool, marker] of MARKERS) {
      for (const [, suffix = "", list] of file.source.slice(comment).matchAll(marker)) {
        const checks = checksIn(list);
        if (suffix === "-file") found.push({ tool, checks, first: 1, last: Number.POSITIVE_INFINITY });
        else if (/begin/i.test(suffix)) stretches.open(tool, checks, line);
        else if (/end/i.test(suffix)) stretches.close(tool, checks, line);
        else {
          const meant = tool === "clangTidy" ? line + Number(suffix === "NEXTLINE") : lineMeant(file, comment);
          found.push({ tool, checks, first: meant, last: meant });
        }
      }
    }
  }
  return [...found, ...stretches.all];
}
