import type { SourceFile } from "../code/declarations.ts";
import { checksIn, Stretches, type Suppression } from "./suppression.ts";

const PRAGMA = /^#\s*pragma\s+warning\s+(disable|restore)([^/]*)/;
const SUPPRESS_MESSAGE = /SuppressMessage(?:Attribute)?\s*\(\s*(?:\w+\s*:\s*)?"[^"]*"\s*,\s*(?:\w+\s*:\s*)?"(\w+)/g;

function pragmas({ directives, source }: SourceFile): Suppression[] {
  const stretches = new Stretches();
  for (const { text, start } of directives) {
    const [, action, list] = PRAGMA.exec(text) ?? [];
    const checks = checksIn(list).map((id) => (/^\d+$/.test(id) ? `CS${id.padStart(4, "0")}` : id.toUpperCase()));
    if (action) stretches[action === "disable" ? "open" : "close"]("roslyn", checks, source.lineAt(start));
  }
  return stretches.all;
}

function attributes({ types, source, code }: SourceFile): Suppression[] {
  return types
    .flatMap((type) => [type, ...type.members, ...type.routines])
    .filter((declaration) => declaration.attributes.includes("SuppressMessage"))
    .map(({ span, nameSpan }) => ({
      tool: "roslyn",
      checks: [...code.slice(span.start, nameSpan.start).matchAll(SUPPRESS_MESSAGE)].map((match) => match[1] ?? ""),
      first: source.lineAt(span.start),
      last: source.lastLineOf(span),
    }));
}

export function csharpSuppressions(file: SourceFile): Suppression[] {
  return [...pragmas(file), ...attributes(file)];
}
