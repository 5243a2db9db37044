/** Writes single files, and says why the system refused. */
import { closeSync, ftruncateSync, openSync, writeSync } from "node:fs";

/** Such as "permission denied", without the code and the absolute path that Node puts around it. */
export function causeOf(error: unknown): string {
  const { message } = error as Error;
  return /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}

export function isMissing(error: unknown): boolean {
  const { code } = error as NodeJS.ErrnoException;
  return code === "ENOENT" || code === "ENOTDIR";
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
