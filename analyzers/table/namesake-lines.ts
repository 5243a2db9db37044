/** A cheap test of a routine's text, which spares most routines from being parsed in search of a copy or a mapping. */
import type { Routine } from "../code/declarations.ts";

export const MIN_NAMESAKE_LINES = 3;
/** `Name = source.Name` or `name_ = source.name_`, in either language's spelling. */
const NAMESAKE_LINE = /\b(?:m?_)?([a-z]\w*?)_?\s*=\s*\w+(?:\.|->)(?:m?_)?\1_?\b/gi;

export function hasNamesakeLinesIn(text: string): boolean {
  return (text.match(NAMESAKE_LINE)?.length ?? 0) >= MIN_NAMESAKE_LINES;
}

export function hasNamesakeLines({ file, bodySpan }: Routine): boolean {
  return !!bodySpan && hasNamesakeLinesIn(file.code.slice(bodySpan.start, bodySpan.end));
}
