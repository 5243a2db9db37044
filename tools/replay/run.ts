/** What one run of the replay tool found, as it is saved for a later comparison. */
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

export function describeEntry({ repository, commit, path, line, message, sourceLine, fix }: Entry): string {
  const where = `${repository}${commit ? `@${commit.slice(0, 10)}` : ""} ${path}:${line}`;
  return `${where}: ${message}${fix ? "" : " (no fix)"}\n    ${sourceLine.trim().slice(0, 160)}`;
}

export function percent(part: number, whole: number): string {
  return `${part} of ${whole}${whole === 0 ? "" : ` (${((100 * part) / whole).toFixed(1)}%)`}`;
}
