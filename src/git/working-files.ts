/** The files on disk, as a review reads them. */
import { lstatSync, readFileSync } from "node:fs";
import { causeOf, isMissing } from "../files/disk.ts";
import { type Content, MAX_FILE_BYTES, type Snapshot, Unreadable } from "../review/change.ts";
import type { Skipped } from "../review/result.ts";

const REFUSED = "cannot be read: ";

/** Contents that stand in for those on disk, by path. */
export type Unsaved = ReadonlyMap<string, Uint8Array>;

export function refusal(error: unknown): string {
  return REFUSED + causeOf(error);
}

/** Whether the system refused to read it, as opposed to ctorlint choosing not to. */
export function wasRefused({ reason }: Skipped): boolean {
  return reason.startsWith(REFUSED);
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
