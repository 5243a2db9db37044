/** The second look's index: which words each source file holds. */
import { LRUCache } from "lru-cache";
import { chunks } from "../../analyzers/collections.ts";
import { languageOf } from "../../analyzers/language.ts";
import { decode, isPlainAscii } from "../files/encoding.ts";
import { type Content, type Snapshot, Unreadable, type WordIndex, type Words } from "./change.ts";
import { paced } from "./pace.ts";
import { compareText } from "./result.ts";

/** A repository with more source files, or with more words in its index, is out of sight. */
export const MAX_INDEXED_FILES = 50_000;
export const MAX_INDEX_BYTES = 96 * 1024 * 1024;
const BYTES_PER_ENTRY = 256;
const FILES_PER_READ = 64;

const FNV_START = 0x811c9dc5 | 0;
const FNV_PRIME = 0x01000193;
const NO_WORDS: Words = new Int32Array();
const FOREIGN_NON_WORD = /[^\p{ASCII}\p{ID_Continue}]/gu;
/** Beyond ASCII, only the bytes of letters reach the hash. */
const IN_WORD = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(byte > 127 || /\w/.test(String.fromCharCode(byte))),
);
const RECENT_WORDS = 4096;

function hashWords(bytes: Uint8Array): Words {
  const hashes: number[] = [];
  // Most words repeat, and this keeps nearly all repeats from being sorted.
  const recent = new Int32Array(RECENT_WORDS).fill(FNV_START);
  for (let at = 0; at < bytes.length; at++) {
    if (!IN_WORD[bytes[at] as number]) continue;
    let hash = FNV_START;
    for (; at < bytes.length && IN_WORD[bytes[at] as number]; at++)
      hash = Math.imul(hash ^ (bytes[at] as number), FNV_PRIME);
    if (recent[hash & (RECENT_WORDS - 1)] !== hash) hashes.push(hash);
    recent[hash & (RECENT_WORDS - 1)] = hash;
  }
  const sorted = new Int32Array(hashes).sort();
  let length = 0;
  for (const hash of sorted) if (length === 0 || hash !== sorted[length - 1]) sorted[length++] = hash;
  return sorted.slice(0, length);
}

function wordsInText(text: string): Words {
  return hashWords(Buffer.from(text.replace(FOREIGN_NON_WORD, " ")));
}

/** A file that cannot be analysed has none. */
export function wordsIn(content: Content): Words {
  if (!(content instanceof Uint8Array)) return NO_WORDS;
  if (isPlainAscii(content)) return hashWords(content);
  const decoded = decode(content);
  return decoded ? wordsInText(decoded.text) : NO_WORDS;
}

/** Hashes are spread evenly, so each lies within a few steps of where its value says. */
function holds(words: Words, hash: number): boolean {
  let at = Math.floor((hash / 2 ** 32 + 0.5) * words.length);
  while (at > 0 && (words[at] as number) > hash) at--;
  while (at < words.length - 1 && (words[at] as number) < hash) at++;
  return words[at] === hash;
}

/** Sorted by path. Two words may share a hash, which adds a needless file about once in ten million. */
export function filesNaming(index: WordIndex, name: string): string[] {
  const [first, ...others] = wordsInText(name);
  if (first === undefined) return [];
  const paths: string[] = [];
  index.forEach((words, path) => {
    if (holds(words, first) && others.every((hash) => holds(words, hash))) paths.push(path);
  });
  return paths.sort(compareText);
}

/** Words by blob id, so that neighbouring commits share nearly all of their index. */
export type WordCache = LRUCache<string, Words>;

function bytesOf(words: Words): number {
  return words.byteLength + BYTES_PER_ENTRY;
}

export function createWordCache(): WordCache {
  return new LRUCache({ maxSize: MAX_INDEX_BYTES, sizeCalculation: bytesOf });
}

export async function readWords(read: Snapshot["read"], path: string): Promise<Words> {
  try {
    const content = await read(path);
    return await paced(() => wordsIn(content));
  } catch (error) {
    if (error instanceof Unreadable) return NO_WORDS;
    throw error;
  }
}

/** Indexes the source files among the paths. Nothing where they are too many, or where one's words are unknown. */
export async function indexWords(
  paths: readonly string[],
  wordsOf: (path: string) => Words | Promise<Words> | undefined,
): Promise<WordIndex | undefined> {
  const sources = paths.filter((path) => languageOf(path));
  if (sources.length > MAX_INDEXED_FILES) return undefined;
  const index = new Map<string, Words>();
  let bytes = 0;
  for (const some of chunks(sources, FILES_PER_READ)) {
    for (const [at, words] of (await Promise.all(some.map(wordsOf))).entries()) {
      if (!words) return undefined;
      index.set(some[at] as string, words);
      bytes += bytesOf(words);
    }
    if (bytes > MAX_INDEX_BYTES) return undefined;
  }
  return index;
}

/** A snapshot with no index of its own is read through, unless that would cost requests. */
export async function wordIndexOf(snapshot: Snapshot): Promise<WordIndex | undefined> {
  if (snapshot.words) return snapshot.words();
  return snapshot.isRemote ? undefined : indexWords(await snapshot.paths(), (path) => readWords(snapshot.read, path));
}
