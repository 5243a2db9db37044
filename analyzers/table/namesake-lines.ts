/** A cheap test of a routine's text, which spares most routines from being parsed in search of a copy or a mapping. */
import type { Routine } from "../code/declarations.ts";
import { plainName } from "../code/names.ts";

export const MIN_NAMESAKE_LINES = 3;
/** `Name = source.Name` or `name_ = source.name_`, in either language's spelling. */
const NAMESAKE_LINE = /\b(?:m?_)?([a-z]\w*?)_?\s*=\s*\w+(?:\.|->)(?:m?_)?\1_?\b/gi;

function bodyOf({ file, bodySpan }: Routine): string {
  return bodySpan ? file.code.slice(bodySpan.start, bodySpan.end) : "";
}

export function hasNamesakeLines(routine: Routine): boolean {
  return (bodyOf(routine).match(NAMESAKE_LINE)?.length ?? 0) >= MIN_NAMESAKE_LINES;
}

/** Enough of the text's lines carry members that have these plain names. */
export function carriesMembers(code: string | Routine, names: ReadonlySet<string>): boolean {
  const lines = [...(typeof code === "string" ? code : bodyOf(code)).matchAll(NAMESAKE_LINE)];
  const carried = new Set(lines.map(([, name = ""]) => plainName(name)).filter((name) => names.has(name)));
  return carried.size >= MIN_NAMESAKE_LINES;
}
