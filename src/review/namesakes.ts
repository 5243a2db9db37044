import { groupBy } from "../../analyzers/collections.ts";
import { folderOf, isHeader, languageOf, stemOf } from "../../analyzers/language.ts";
import { nearestFirst } from "../../analyzers/lookup/path-index.ts";

const MAX_CANDIDATES = 50;
const MAX_PARTS = 8;

/** The files that nearly every analysis of these asks for: a C++ file's other half, and a C# type's other parts. */
export function namesakesOf(paths: readonly string[], all: readonly string[]): string[] {
  const stems = new Set(paths.map(stemOf));
  const byStem = groupBy(
    all.filter((path) => stems.has(stemOf(path))),
    stemOf,
  );
  return paths.flatMap((path) => {
    const language = languageOf(path);
    const alike = (byStem.get(stemOf(path)) ?? [])
      .slice(0, MAX_CANDIDATES)
      .filter((other) => languageOf(other) === language);
    if (language === "csharp") return alike.filter((other) => folderOf(other) === folderOf(path)).slice(0, MAX_PARTS);
    const halves = alike.filter((other) => isHeader(other) !== isHeader(path));
    return nearestFirst(halves, path).slice(0, 1);
  });
}
