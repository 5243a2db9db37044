import { folded, paragraphs } from "./text.ts";

export interface Section {
  heading: string;
  entries: string[];
  /** What the reader can do about the entries. */
  advice?: string;
  isFolded?: boolean;
}

/** The share of the room that each later section is sure of. */
const KEPT_FOR_EACH = 1 / 20;

/** Leaves out whole entries, since a cut inside a code block would let its text out. `bytes` are for the entries. */
export function fitSections(sections: readonly Section[], bytes: number): string[] {
  const filled = sections.filter(({ entries }) => entries.length > 0);
  let bytesLeft = bytes;
  return filled.map(({ heading, entries, advice, isFolded }, index) => {
    const keptForLater = (filled.length - 1 - index) * bytes * KEPT_FOR_EACH;
    const shown = entries.filter((entry) => {
      const size = Buffer.byteLength(entry) + 2;
      if (size > bytesLeft - keptForLater) return false;
      bytesLeft -= size;
      return true;
    });
    const leftOut = entries.length - shown.length;
    const note = leftOut > 0 ? `And ${leftOut} more, which \`ctorlint pr --format json\` prints.` : undefined;
    const parts = [...shown, note, advice];
    return isFolded ? folded(heading, ...parts) : paragraphs(`### ${heading}`, ...parts);
  });
}
