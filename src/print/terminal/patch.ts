import { formatPatch as formatHunks, structuredPatch } from "diff";

/** A patch for `git apply`. It is made of the file's own bytes, whatever their encoding and line ends. */
export function formatPatch(path: string, before: Uint8Array, after: Uint8Array): Buffer {
  const [old = "", fixed = ""] = [before, after].map((bytes) => Buffer.from(bytes).toString("latin1"));
  const patch = structuredPatch(`a/${path}`, `b/${path}`, old, fixed, undefined, undefined, { context: 3 });
  // The library quotes a name that is not ASCII, so the header is the same in Latin-1.
  return Buffer.from(formatHunks({ ...patch, isGit: true }), "latin1");
}
