import { createHash } from "node:crypto";

const SHA_1_DIGITS = 40;

/** Git names an object by a hash of its content, so the name proves that the content is whole. */
export function hasObjectId(id: string, type: "blob" | "tree", content: Uint8Array): boolean {
  const hash = createHash(id.length === SHA_1_DIGITS ? "sha1" : "sha256");
  return hash.update(`${type} ${content.length}\0`).update(content).digest("hex") === id;
}
