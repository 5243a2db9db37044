/** A cheap test of a routine's text, which spares most routines from being parsed in search of a copy or a mapping. */
import { memoizeByText, type Routine } from "../code/declarations.ts";
import { plainName } from "../code/names.ts";

export const MIN_NAMESAKE_LINES = 3;
const MAX_NAME = 100;
const READS_A_MEMBER = /=\s*\w+(?:\.|->)\w+/g;
/** `Name = source.Name` or `name_ = source.name_`, in either language's spelling. */
const NAMESAKE_LINE = /\b(?:m?_)?([a-z]\w*?)_?\s*=\s*\w+(?:\.|->)(?:m?_)?\1_?\b/gi;

function namesCarriedIn(code: string): string[] {
  // The pattern is slow to fail at every word, so it is tried only around what may be such a line.
  const suspects = [...code.matchAll(READS_A_MEMBER)].map(({ 0: read, index }) => {
    const before = code.slice(Math.max(0, index - MAX_NAME), index);
    return (/(?<!\w)\w+\s*$/.exec(before)?.[0] ?? "") + read;
  });
  return [...suspects.join(";").matchAll(NAMESAKE_LINE)].map(([, name = ""]) => plainName(name));
}

const namesCarriedBy = memoizeByText(({ file, bodySpan }) =>
  namesCarriedIn(bodySpan ? file.code.slice(bodySpan.start, bodySpan.end) : ""),
);

export function hasNamesakeLines(routine: Routine): boolean {
  return namesCarriedBy(routine).length >= MIN_NAMESAKE_LINES;
}

/** Enough of the text's lines carry members that have these plain names. */
export function carriesMembers(code: string | Routine, names: ReadonlySet<string>): boolean {
  const carried = typeof code === "string" ? namesCarriedIn(code) : namesCarriedBy(code);
  return new Set(carried.filter((name) => names.has(name))).size >= MIN_NAMESAKE_LINES;
}
