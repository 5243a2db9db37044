/** Of the findings on trees of some years ago, the share that maintainers have since fixed. */
import { groupBy } from "../../analyzers/collections.ts";
import { fileNameOf, stemOf } from "../../analyzers/language.ts";
import { Git } from "../../src/git/git.ts";
import { ObjectReader } from "../../src/git/objects.ts";
import { Texts } from "../../src/review/texts.ts";
import type { Replay } from "./replay.ts";
import { type Clone, type Entry, namesIn, percent } from "./run.ts";

/** `gone` is a finding whose file or member no longer exists, which says nothing either way. */
export type Fate = "fixed" | "standing" | "gone";

/**
 * A finding is fixed if a file of its name still spells what it names, and no finding of its rule stands there now:
 * not even a weak one, nor one in `standing`, which another version of ctorlint made.
 */
export async function fatesOf(
  clone: Clone,
  old: readonly Entry[],
  standing: readonly Entry[],
  { pool, config }: Replay,
): Promise<Map<Entry, Fate>> {
  const objects = new ObjectReader(new Git(clone.folder));
  try {
    const texts = new Texts(objects.snapshot("HEAD"));
    const byName = groupBy(await texts.paths(), fileNameOf);
    const pathsNow = (path: string): string[] => byName.get(fileNameOf(path)) ?? [];
    const focus = [...new Set(old.flatMap((entry) => [entry, ...entry.related].flatMap(({ path }) => pathsNow(path))))];
    const { findings } = await pool.analyze(texts, { targets: focus.map((path) => ({ path })), focus, config });
    const now = new Set([
      ...findings.flatMap(({ subject, locations }) => locations.map(({ path }) => `${stemOf(path)} ${subject}`)),
      ...standing.flatMap((entry) => namesIn(entry).map((name) => `${stemOf(entry.path)} ${name}`)),
    ]);
    const messages = new Set([...findings.map(({ message, locations }) => `${stemOf(locations[0].path)} ${message}`)]);
    const fates = new Map<Entry, Fate>();
    for (const entry of old) {
      const names = namesIn(entry);
      const current = await Promise.all(pathsNow(entry.path).map(async (path) => (await texts.get(path))?.text ?? ""));
      const exists = current.some((text) => names.every((name) => new RegExp(`\\b${name}\\b`).test(text)));
      const stands =
        messages.has(`${stemOf(entry.path)} ${entry.message}`) ||
        names.some((name) => now.has(`${stemOf(entry.path)} ${name}`));
      fates.set(entry, !exists ? "gone" : stands ? "standing" : "fixed");
    }
    return fates;
  } finally {
    objects.close();
  }
}

export function summarizeFates(fates: ReadonlyMap<Entry, Fate>): string[] {
  const line = (label: string, entries: readonly Entry[]): string => {
    const count = (fate: Fate): number => entries.filter((entry) => fates.get(entry) === fate).length;
    return `${label}: fixed ${percent(count("fixed"), entries.length - count("gone"))}; gone: ${count("gone")}`;
  };
  const all = [...fates.keys()];
  const by = (labelOf: (entry: Entry) => string): string[] =>
    [...groupBy(all, labelOf)].map(([label, entries]) => line(label, entries)).sort();
  return [...by(({ rule }) => rule), ...by(({ evidence }) => `evidence ${evidence ?? "not stated"}`), line("All", all)];
}
