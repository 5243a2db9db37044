/** The parents of each commit of some stretch of history. Parents outside it are left out. */
export type Ancestry = ReadonlyMap<string, readonly string[]>;

/** From the output of `git rev-list --parents`. */
export function ancestryFrom(listing: string): Ancestry {
  const lines = listing.split("\n").map((line) => line.split(" "));
  const ids = new Set(lines.map(([id]) => id));
  return new Map(lines.map(([id = "", ...parents]) => [id, parents.filter((parent) => ids.has(parent))]));
}

/**
 * Bisects for a commit at which something holds, and at none of its parents. It must hold at `tip`. Where a merge
 * brought it, the search goes on in the merged branch.
 */
export async function firstWhere(
  ancestry: Ancestry,
  tip: string,
  holds: (commit: string) => Promise<boolean>,
): Promise<string> {
  const line: string[] = [];
  for (let commit: string | undefined = tip; commit; commit = ancestry.get(commit)?.[0]) line.push(commit);
  let [found, before] = [0, line.length];
  while (before - found > 1) {
    const middle = (found + before) >>> 1;
    if (await holds(line[middle] as string)) found = middle;
    else before = middle;
  }
  const first = line[found] as string;
  for (const merged of ancestry.get(first)?.slice(1) ?? [])
    if (await holds(merged)) return firstWhere(ancestry, merged, holds);
  return first;
}
