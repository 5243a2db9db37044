import type { Finding, LineRange, Location } from "../../analyzers/finding.ts";
import type { Fix } from "../../analyzers/text/edits.ts";
import { type Hunk, holdsDeletedRow, hunkHolding, hunksNear, rowsWithin } from "./patch.ts";

export type HunksOf = (path: string) => readonly Hunk[];

export interface Choice {
  location: Location;
  /** The row of the diff that takes the comment. */
  row: number | undefined;
}

function firstRowIn(hunks: readonly Hunk[], { first, last }: LineRange): number | undefined {
  const hunk = hunksNear(hunks, { first, last }).find(
    (each) => Math.max(each.first, first) <= Math.min(each.last, last),
  );
  return hunk && Math.max(hunk.first, first);
}

/** An added row in the range, or else the row that follows a deletion. */
function changedRowIn(hunks: readonly Hunk[], { first, last }: LineRange): number | undefined {
  const rows = hunksNear(hunks, { first, last }).flatMap((hunk) =>
    rowsWithin(hunk, { first, last: Math.min(last, hunk.last) }),
  );
  return (rows.find(({ kind }) => kind === "+") ?? rows.find(({ kind }) => kind === "-"))?.line;
}

/** The first of a finding's places that is a row of the diff; failing that, a changed row near one. */
export function choosePlace({ locations }: Finding, hunksOf: HunksOf): Choice {
  const searches = [
    ({ path, line, endLine }: Location) => firstRowIn(hunksOf(path), { first: line, last: endLine }),
    ({ path, extent }: Location) => changedRowIn(hunksOf(path), extent),
  ];
  for (const search of searches) {
    for (const location of locations) {
      const row = search(location);
      if (row !== undefined) return { location, row };
    }
  }
  return { location: locations[0], row: undefined };
}

/** Hands out the ranges of one-click suggestions, so that no two of them overlap. */
export class SuggestionRanges {
  private readonly hunksOf: HunksOf;
  private readonly taken = new Set<string>();

  constructor(hunksOf: HunksOf) {
    this.hunksOf = hunksOf;
  }

  claim(path: string, { startLine: first, endLine: last }: Fix): LineRange | undefined {
    const hunk = hunkHolding(this.hunksOf(path), { first, last });
    const lines = Array.from({ length: last - first + 1 }, (_, index) => `${first + index} ${path}`);
    if (!hunk || holdsDeletedRow(hunk, { first, last }) || lines.some((line) => this.taken.has(line))) return undefined;
    for (const line of lines) this.taken.add(line);
    return { first, last };
  }
}
