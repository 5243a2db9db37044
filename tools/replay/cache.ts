/** What is costly to work out and safe to lose. It is kept outside the project. */
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";

const FOLDER = process.env.CTORLINT_REPLAY_CACHE ?? join(homedir(), ".cache", "ctorlint-replay");

const pathOf = (name: string): string => join(FOLDER, `${name}.json`);

export function readCache<T>(name: string): T | undefined {
  return existsSync(pathOf(name)) ? (JSON.parse(readFileSync(pathOf(name), "utf8")) as T) : undefined;
}

export function writeCache(name: string, value: unknown): void {
  const path = pathOf(name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.${process.pid}`, JSON.stringify(value));
  renameSync(`${path}.${process.pid}`, path);
}

export async function throughCache<T>(name: string, compute: () => Promise<T>): Promise<T> {
  const known = readCache<T>(name);
  if (known !== undefined) return known;
  const value = await compute();
  writeCache(name, value);
  return value;
}
