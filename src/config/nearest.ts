import { closest } from "fastest-levenshtein";

/** Longer than any name. The cost of a comparison grows with the length. */
const MAX_COMPARED = 64;

function lettersOf(name: string): string {
  return name.toLowerCase().replace(/[-_ ]/g, "");
}

/** The name that was probably meant: one that the text begins or is part of, or else the one spelt most alike. */
export function nearestName(text: string, names: readonly string[]): string {
  const typed = text.slice(0, MAX_COMPARED).toLowerCase();
  const letters = lettersOf(typed);
  const begun = names.filter((name) => lettersOf(name).startsWith(letters));
  const holding = names.filter((name) => letters.length > 3 && lettersOf(name).includes(letters));
  return closest(typed, [begun, holding].find((found) => found.length > 0) ?? names);
}
