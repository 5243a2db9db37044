/** Reads and writes single files. */
import { closeSync, ftruncateSync, lstatSync, openSync, readFileSync, writeSync } from "node:fs";
import { type Content, MAX_FILE_BYTES, type Snapshot, Unreadable } from "../review/change.ts";
import type { Skipped } from "../review/result.ts";

const REFUSED = "cannot be read: ";

/** Contents that stand in for those on disk, by path. */
export type Unsaved = ReadonlyMap<string, Uint8Array>;

/** Such as "permission denied", without the code and the absolute path that Node puts around it. */
export function causeOf(error: unknown): string {
  const { message } = error as Error;
  return /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}

export function refusal(error: unknown): string {
  return REFUSED + causeOf(error);
}

/** Whether the system refused to read it, as opposed to ctorlint choosing not to. */
export function wasRefused({ reason }: Skipped): boolean {
  return reason.startsWith(REFUSED);
}

export function isMissing(error: unknown): boolean {
  const { code } = error as NodeJS.ErrnoException;
  return code === "ENOENT" || code === "ENOTDIR";
}

export function readRegularFile(path: string): Content {
  try {
    const stats = lstatSync(path);
    if (!stats.isFile()) return undefined;
    return stats.size > MAX_FILE_BYTES ? "too-large" : readFileSync(path);
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw new Unreadable(refusal(error));
  }
}

export function withUnsaved(snapshot: Snapshot, unsaved: Unsaved): Snapshot {
  return { ...snapshot, read: async (path) => unsaved.get(path) ?? snapshot.read(path) };
}

/** Writes in place, which keeps the file's owner, mode and links. On a full disk the old bytes still fit, and go back. */
export function overwrite(path: string, old: Uint8Array, content: Uint8Array): void {
  const file = openSync(path, "r+");
  function fill(bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length; ) done += writeSync(file, bytes, done, bytes.length - done, done);
    ftruncateSync(file, bytes.length);
  }
  try {
    fill(content);
  } catch (error) {
    fill(old);
    throw error;
  } finally {
    closeSync(file);
  }
}
