import type { Admit } from "./tree.ts";

const MOST_FILES_READ = 5000;
const MOST_BYTES_READ = 128 * 1024 * 1024;

/** Says whether one review may still read a blob. One that it has admitted costs nothing again. */
export function readBudget(files = MOST_FILES_READ, bytes = MOST_BYTES_READ): Admit {
  const admitted = new Set<string>();
  let bytesLeft = bytes;
  return (id, size) => {
    if (admitted.has(id)) return true;
    if (admitted.size >= files || size > bytesLeft) return false;
    admitted.add(id);
    bytesLeft -= size;
    return true;
  };
}
