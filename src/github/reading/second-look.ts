/** Indexes the words of a commit on GitHub: by its archive, or blob by blob where few are new. */
import { LRUCache } from "lru-cache";
import { languageOf } from "../../../analyzers/language.ts";
import { MAX_FILE_BYTES, type WordIndex, type Words } from "../../review/change.ts";
import { paced } from "../../review/pace.ts";
import { createWordCache, indexWords, MAX_INDEX_BYTES, MAX_INDEXED_FILES, wordsIn } from "../../review/words.ts";
import type { Api, RepositoryName } from "../client/api.ts";
import { type ArchiveLimits, ArchiveTooLarge, readArchive } from "./archive.ts";
import type { ReadBlob } from "./blobs.ts";
import { hasObjectId } from "./object-id.ts";
import type { TreeFile, TreeListing } from "./tree-walk.ts";

interface Amount {
  files: number;
  bytes: number;
}

export interface LookLimits {
  archive: ArchiveLimits;
  /** Up to this much is fetched as blobs, which is then cheaper than the archive. */
  few: Amount;
  /** What the archive may leave out or alter, by `export-ignore` and `export-subst`. */
  leftOver: Amount;
}

const MEGABYTE = 1024 * 1024;
export const LOOK_LIMITS: LookLimits = {
  archive: { bytes: 512 * MEGABYTE, seconds: 60 },
  few: { files: 200, bytes: 8 * MEGABYTE },
  leftOver: { files: 1000, bytes: 16 * MEGABYTE },
};
/** Blobs that GraphQL does not give cost a request each. */
const MOST_SINGLE_REQUESTS = 16;

const wordsByBlob = createWordCache();
/** Repositories that met a limit. A push soon after would meet it again. */
const tooLarge = new LRUCache<string, true>({ max: 1000, ttl: 3_600_000 });

function bytesOf(files: Iterable<TreeFile>): number {
  return [...files].reduce((sum, { size }) => sum + size, 0);
}

/** An archive has the line ends that `.gitattributes` asks for, which may not be the blob's. */
function blobIn(content: Buffer, id: string): Buffer | undefined {
  if (hasObjectId(id, "blob", content)) return content;
  const withLf = Buffer.from(content.toString("latin1").replaceAll("\r\n", "\n"), "latin1");
  return hasObjectId(id, "blob", withLf) ? withLf : undefined;
}

export class SecondLook {
  private readonly api: Api;
  private readonly repository: RepositoryName;
  private readonly readBlob: ReadBlob;
  private readonly limits: LookLimits;
  /** By blob id. The cache may drop what this look has yet to use. */
  private readonly found = new Map<string, Words>();
  private readonly missing = new Map<string, TreeFile>();
  private addedBytes = 0;

  constructor(api: Api, repository: RepositoryName, readBlob: ReadBlob, limits = LOOK_LIMITS) {
    this.api = api;
    this.repository = repository;
    this.readBlob = readBlob;
    this.limits = limits;
  }

  /** Nothing where any file's words are unknown, whatever went wrong. The review then goes on without them. */
  async index(commit: string, { files, unlisted }: TreeListing): Promise<WordIndex | undefined> {
    const sources = new Map([...files].filter(([path, { size }]) => languageOf(path) && size <= MAX_FILE_BYTES));
    if (unlisted.length > 0 || sources.size > MAX_INDEXED_FILES) return undefined;
    for (const file of sources.values()) {
      const words = wordsByBlob.get(this.keyOf(file.id));
      if (words) this.found.set(file.id, words);
      else this.missing.set(file.id, file);
    }
    await this.fromBlobs(this.limits.few);
    if (this.missing.size > 0 && bytesOf(files.values()) <= this.limits.archive.bytes)
      await this.fromArchive(commit, sources);
    return indexWords([...sources.keys()], (path) => this.found.get(sources.get(path)?.id ?? ""));
  }

  private keyOf(name: string): string {
    return `${this.readBlob.tenant}/${name}`;
  }

  private add(id: string, content: Uint8Array): void {
    const words = wordsIn(content);
    wordsByBlob.set(this.keyOf(id), words);
    this.found.set(id, words);
    this.missing.delete(id);
    this.addedBytes += words.byteLength;
  }

  /** False where the blobs would cost too much. Those that the review has already read cost nothing. */
  private async fromBlobs(most: Amount): Promise<boolean> {
    const remote = [...this.missing.values()].filter(({ id }) => !this.readBlob.isCached(id));
    if (remote.length > most.files || bytesOf(remote) > most.bytes) return false;
    const read = this.readBlob.sparing(MOST_SINGLE_REQUESTS);
    await Promise.allSettled(
      [...this.missing.values()].map(async ({ id, size }) => {
        const content = await read(id, size);
        await paced(() => this.add(id, content));
      }),
    );
    return true;
  }

  private async fromArchive(commit: string, sources: ReadonlyMap<string, TreeFile>): Promise<void> {
    const key = this.keyOf(`${this.repository.owner}/${this.repository.repo}`);
    if (tooLarge.has(key)) return;
    try {
      await readArchive(this.api, this.repository, commit, this.limits.archive, (path, size) => {
        if (this.addedBytes > MAX_INDEX_BYTES) throw new ArchiveTooLarge();
        const file = this.missing.get(sources.get(path)?.id ?? "");
        // CRLF line ends at most double a file.
        if (!file || size > 2 * file.size) return undefined;
        return (content) => {
          const blob = blobIn(content, file.id);
          if (!blob) return;
          this.add(file.id, blob);
          this.readBlob.offer(file.id, blob);
        };
      });
      if (!(await this.fromBlobs(this.limits.leftOver))) throw new ArchiveTooLarge();
    } catch (error) {
      if (error instanceof ArchiveTooLarge) tooLarge.set(key, true);
    }
  }
}
