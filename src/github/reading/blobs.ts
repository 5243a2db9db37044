import { setImmediate as nextTurn } from "node:timers/promises";
import { LRUCache } from "lru-cache";
import pLimit from "p-limit";
import type { Api, RepositoryName } from "../client/api.ts";
import { queryBlobs } from "./blob-query.ts";

const DEFAULT_CACHE_BYTES = 64 * 1024 * 1024;
const BYTES_PER_ENTRY = 256;
const PARALLEL_REQUESTS = 8;
/** GitHub ends a query after 10 s. */
const BLOBS_PER_QUERY = 100;
const BYTES_PER_QUERY = 4 * 1024 * 1024;
/** GraphQL cuts the text of a larger blob. */
const MAX_QUERIED_BYTES = 512_000;

export type BlobCache = LRUCache<string, Uint8Array>;

export interface ReadBlob {
  /** Blobs that are asked for in one turn of the event loop share their requests. */
  (id: string, size?: number): Promise<Uint8Array>;
  isCached(id: string): boolean;
  tenant: string;
}

interface Batch {
  ids: string[];
  bytes: number;
  answer: Promise<Map<string, Uint8Array> | undefined>;
}

export function createBlobCache(maxBytes = DEFAULT_CACHE_BYTES): BlobCache {
  return new LRUCache({ maxSize: maxBytes, sizeCalculation: (bytes) => bytes.length + BYTES_PER_ENTRY });
}

/** Fetches through GraphQL, and through REST whatever that does not give whole. */
class Downloads {
  private readonly api: Api;
  private readonly repository: RepositoryName;
  private readonly limit = pLimit(PARALLEL_REQUESTS);
  private filling: Batch | undefined;
  private hasGraphql = true;
  /** A failed download ends the review, so those that wait behind it are not sent. */
  private failure: { error: unknown } | undefined;

  constructor(api: Api, { owner, repo }: RepositoryName) {
    this.api = api;
    this.repository = { owner, repo };
  }

  async get(id: string, size: number): Promise<Uint8Array> {
    const queried = size <= MAX_QUERIED_BYTES ? await this.join(id, size).answer : undefined;
    return queried?.get(id) ?? this.limit(() => this.byRest(id));
  }

  private join(id: string, size: number): Batch {
    let batch = this.filling;
    if (!batch || batch.ids.length >= BLOBS_PER_QUERY || batch.bytes + size > BYTES_PER_QUERY) {
      const ids: string[] = [];
      const answer = nextTurn().then(() => {
        this.filling = undefined;
        return this.limit(() => this.byGraphql(ids));
      });
      batch = { ids, bytes: 0, answer };
    }
    batch.ids.push(id);
    batch.bytes += size;
    this.filling = batch;
    return batch;
  }

  private async byGraphql(ids: readonly string[]): Batch["answer"] {
    // For a lone blob REST costs the same, and never needs a second try.
    if (ids.length === 1 || !this.hasGraphql) return undefined;
    try {
      return await queryBlobs(this.api, this.repository, ids);
    } catch {
      this.hasGraphql = false;
      return undefined;
    }
  }

  private async byRest(id: string): Promise<Uint8Array> {
    try {
      if (this.failure) throw this.failure.error;
      // As base64, because Octokit decodes a raw answer as UTF-8 and so loses other encodings.
      const { data } = await this.api.rest.git.getBlob({ ...this.repository, file_sha: id });
      return new Uint8Array(Buffer.from(data.content, "base64"));
    } catch (error) {
      this.failure = this.limit.pendingCount > 0 ? { error } : undefined;
      throw error;
    }
  }
}

/** Serves one review. `tenant` names whose credentials read the blobs: an entry never serves anyone else. */
export function blobReader(api: Api, repository: RepositoryName, cache: BlobCache, tenant: string): ReadBlob {
  const downloads = new Downloads(api, repository);
  const underWay = new Map<string, Promise<Uint8Array>>();
  const keyOf = (id: string): string => `${tenant}/${id}`;

  async function download(id: string, size: number): Promise<Uint8Array> {
    const bytes = await downloads.get(id, size);
    cache.set(keyOf(id), bytes);
    return bytes;
  }

  async function read(id: string, size = 0): Promise<Uint8Array> {
    const known = cache.get(keyOf(id)) ?? underWay.get(id);
    if (known) return known;
    const reading = download(id, size).finally(() => underWay.delete(id));
    underWay.set(id, reading);
    return reading;
  }

  return Object.assign(read, { tenant, isCached: (id: string) => cache.has(keyOf(id)) });
}
