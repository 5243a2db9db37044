import { groupBy } from "../../analyzers/collections.ts";

export interface Pairing<Old, New> {
  pairs: [Old, New][];
  gone: Old[];
  added: New[];
}

/** One way to recognise an item in both lists. Nothing means that it does not apply to the item. */
export interface Likeness<Old, New> {
  old(item: Old): string | undefined;
  new: (item: New) => string | undefined;
}

/** Pairs two lists one to one, trying the strictest likeness first. */
export function pairUp<Old, New>(
  before: readonly Old[],
  after: readonly New[],
  likenesses: readonly Likeness<Old, New>[],
): Pairing<Old, New> {
  const gone = new Set(before);
  const added = new Set(after);
  const pairs: [Old, New][] = [];
  for (const likeness of likenesses) {
    const waiting = groupBy(gone, likeness.old);
    for (const item of added) {
      const key = likeness.new(item);
      const match = key === undefined ? undefined : waiting.get(key)?.shift();
      if (match === undefined) continue;
      pairs.push([match, item]);
      gone.delete(match);
      added.delete(item);
    }
  }
  return { pairs, gone: [...gone], added: [...added] };
}

export function by<T>(key: (item: T) => string | undefined): Likeness<T, T> {
  return { old: key, new: key };
}
