/** What one run of the replay tool found, as it is saved for a later comparison. */
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Placed, Skipped } from "../../src/review/result.ts";

export interface Entry extends Placed {
  repository: string;
  /** Absent in a run over whole trees. */
  commit?: string;
}

export interface Run {
  findings: Entry[];
  skipped: (Skipped & { repository: string })[];
}

export interface Clone {
  name: string;
  folder: string;
}

export function clonesIn(folder: string, only: readonly string[] | undefined): Clone[] {
  const clones = readdirSync(folder).map((name) => ({ name, folder: join(folder, name) }));
  const isRepository = (clone: Clone): boolean =>
    [".git", "HEAD"].some((marker) => existsSync(join(clone.folder, marker)));
  const missing = only?.find((name) => !clones.some((clone) => clone.name === name));
  if (missing) throw new Error(`No clone named ${missing} in ${folder}`);
  return clones.filter((clone) => isRepository(clone) && (only?.includes(clone.name) ?? true));
}

export function saveRun(path: string, run: Run): void {
  writeFileSync(path, JSON.stringify(run));
}

export function loadRun(path: string): Run {
  return JSON.parse(readFileSync(path, "utf8")) as Run;
}

export function describeEntry({ repository, commit, path, line, message, detail, sourceLine, fix }: Entry): string {
  const where = `${repository}${commit ? `@${commit.slice(0, 10)}` : ""} ${path}:${line}`;
  return `${where}: ${message}${fix ? "" : " (no fix)"}\n    ${detail}\n    ${sourceLine.trim().slice(0, 160)}`;
}

/** The plain names in a finding's first line. */
export function namesIn({ message }: Pick<Placed, "message">): string[] {
  return [...message.matchAll(/`(\w+)`/g)].map(([, name = ""]) => name);
}

/** Shuffles items. With one seed, an item keeps its lot whatever the others are. */
export function drawn<T>(items: readonly T[], seed: string, keyOf: (item: T) => string): T[] {
  const lots = items.map((item) => ({
    item,
    lot: createHash("sha256")
      .update(`${seed} ${keyOf(item)}`)
      .digest("hex"),
  }));
  return lots.sort((a, b) => (a.lot < b.lot ? -1 : 1)).map(({ item }) => item);
}

export function percent(part: number, whole: number): string {
  return `${part} of ${whole}${whole === 0 ? "" : ` (${((100 * part) / whole).toFixed(1)}%)`}`;
}
