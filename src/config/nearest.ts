import { closest, distance } from "fastest-levenshtein";

/** Longer than any name. The cost of a comparison grows with the length. */
const MAX_COMPARED = 64;
/** The share of a name's letters that a slip of the hand may change. */
const MOST_CHANGED = 0.4;

function lettersOf(name: string): string {
  return name.toLowerCase().replace(/[-_ ]/g, "");
}

/**
 * The name that was probably meant: one that the text begins or is part of, or else one that is spelt much alike.
 * Nothing where none is near, since a far guess misleads.
 */
export function nearestName(text: string, names: readonly string[]): string | undefined {
  const typed = lettersOf(text.slice(0, MAX_COMPARED));
  if (typed === "") return undefined;
  const spellings = new Map(names.map((name) => [lettersOf(name), name]));
  const tests: ((spelling: string) => boolean)[] = [
    (spelling) => spelling.startsWith(typed),
    (spelling) => typed.length > 3 && spelling.includes(typed),
    (spelling) => distance(typed, spelling) <= MOST_CHANGED * Math.max(typed.length, spelling.length),
  ];
  const near = tests.map((test) => [...spellings.keys()].filter(test)).find((found) => found.length > 0);
  return near && spellings.get(closest(typed, near));
}
