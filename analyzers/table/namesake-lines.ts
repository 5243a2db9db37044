/** A cheap test of a routine's text, which spares most routines from being parsed in search of a copy or a mapping. */
import { memoizeByText, type Routine } from "../code/declarations.ts";
import { plainName } from "../code/names.ts";

export const MIN_NAMESAKE_LINES = 3;
/** What follows an `=`: a name, the objects on the way to it, and the character after it. */
const VALUE = /=\s*((?:\w+(?:\??\.|->))*)(\w+)\s*(.?)/g;
const WORD_CHARACTER = /\w/;

/** The plain name of a member, or of the one that a getter stands for. */
export function carriedName(name: string): string {
  return plainName(name.replace(/^[gG]et(?=[A-Z_])/, ""));
}

/** The name before an `=`, and whether it is a member of another object or a designator. */
function targetBefore(code: string, offset: number): { name: string; isOfOther: boolean } {
  let end = offset;
  while (code[end - 1] === " " || code[end - 1] === "\t") end--;
  let start = end;
  while (WORD_CHARACTER.test(code[start - 1] ?? "")) start--;
  return {
    name: code.slice(start, end),
    isOfOther: /(?<!this)(\.|->)$/.test(code.slice(Math.max(0, start - 6), start)),
  };
}

/** `Name = source.Name`, and where this object is the source, `target.Name = Name;` and `{ Name = Name }`. */
function namesCarriedIn(code: string): string[] {
  const names: string[] = [];
  for (const { 1: path, 2: read = "", 3: next, index } of code.matchAll(VALUE)) {
    const { name, isOfOther } = targetBefore(code, index);
    const isBetweenObjects = path || isOfOther || next === "," || next === "}";
    if (name && isBetweenObjects && carriedName(read) === plainName(name)) names.push(plainName(name));
  }
  return names;
}

const namesCarriedBy = memoizeByText(({ file, bodySpan }) =>
  namesCarriedIn(bodySpan ? file.code.slice(bodySpan.start, bodySpan.end) : ""),
);

export function hasNamesakeLines(routine: Routine): boolean {
  return namesCarriedBy(routine).length >= MIN_NAMESAKE_LINES;
}

/** Enough of the text's lines carry members that have these plain names. */
export function carriesMembers(code: string, names: ReadonlySet<string>): boolean {
  return new Set(namesCarriedIn(code).filter((name) => names.has(name))).size >= MIN_NAMESAKE_LINES;
}
