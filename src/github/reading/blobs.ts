import { setImmediate as nextTurn } from "node:timers/promises";
import { LRUCache } from "lru-cache";
import pLimit from "p-limit";
import { chunks } from "../../../analyzers/collections.ts";
import type { Api, RepositoryName } from "../client/api.ts";
import { type Queried, queryBlobs } from "./blob-query.ts";

const DEFAULT_CACHE_BYTES = 64 * 1024 * 1024;
const MOST_OFFERED_BYTES = 40 * 1024 * 1024;
const BYTES_PER_ENTRY = 256;
const PARALLEL_REQUESTS = 8;
/** GitHub ends a query after 10 s. */
const BLOBS_PER_QUERY = 100;
const BYTES_PER_QUERY = 4 * 1024 * 1024;
/** GraphQL cuts the text of a larger blob. */
const MAX_QUERIED_BYTES = 512_000;
/** After this many failed queries with no success between them, GraphQL is taken to be down. */
const MOST_FAILURES_IN_A_ROW = 15;

export type BlobCache = LRUCache<string, Uint8Array>;

export interface ReadBlob {
  /** Blobs that are asked for in one turn of the event loop share their requests. */
  (id: string, size?: number): Promise<Uint8Array>;
  isCached(id: string): boolean;
  /** Holds a blob that came by other means until this review ends, if there is room. Reading it then costs no request. */
  offer(id: string, content: Uint8Array): void;
  tenant: string;
  /** A reader for blobs that the review can do without. It fails rather than fetch more than a few one by one. */
  sparing(mostSingly: number): ReadBlob;
}

interface Batch {
  ids: string[];
  bytes: number;
  answer: Promise<Map<string, Uint8Array>>;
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
  private singlesLeft: number;
  private hasGraphql = true;
  private failuresInARow = 0;
  /** A failed download ends the review, so those that wait behind it are not sent. */
  private failure: { error: unknown } | undefined;

  constructor(api: Api, { owner, repo }: RepositoryName, mostSingly: number) {
    this.singlesLeft = mostSingly;
    this.api = api;
    this.repository = { owner, repo };
  }

  async get(id: string, size: number): Promise<Uint8Array> {
    const queried = size <= MAX_QUERIED_BYTES ? await this.join(id, size).answer : undefined;
    const bytes = queried?.get(id);
    if (bytes) return bytes;
    this.singlesLeft--;
    return this.limit(() => this.byRest(id));
  }

  private join(id: string, size: number): Batch {
    let batch = this.filling;
    if (!batch || batch.ids.length >= BLOBS_PER_QUERY || batch.bytes + size > BYTES_PER_QUERY) {
      const ids: string[] = [];
      const answer = nextTurn().then(() => {
        this.filling = undefined;
        return this.byGraphql(ids);
      });
      batch = { ids, bytes: 0, answer };
    }
    batch.ids.push(id);
    batch.bytes += size;
    this.filling = batch;
    return batch;
  }

  /** What a query fails to give is asked for again in two halves. */
  private async byGraphql(ids: readonly string[]): Batch["answer"] {
    const { blobs, failed } = await this.limit(() => this.query(ids));
    const halves = failed.length > 0 ? chunks(failed, Math.ceil(ids.length / 2)) : [];
    const more = await Promise.all(halves.map((half) => this.byGraphql(half)));
    return new Map([blobs, ...more].flatMap((each) => [...each]));
  }

  private async query(ids: readonly string[]): Promise<Queried> {
    const nothing: Queried = { blobs: new Map(), failed: [] };
    // For a lone blob REST costs the same, and never needs a second try.
    if (ids.length === 1 || !this.hasGraphql) return nothing;
    try {
      const queried = await queryBlobs(this.api, this.repository, ids);
      this.failuresInARow = queried.failed.length === ids.length ? this.failuresInARow + 1 : 0;
      this.hasGraphql &&= this.failuresInARow < MOST_FAILURES_IN_A_ROW;
      return queried;
    } catch {
      this.hasGraphql = false;
      return nothing;
    }
  }

  private async byRest(id: string): Promise<Uint8Array> {
    try {
      if (this.failure) throw this.failure.error;
      if (this.singlesLeft < 0) throw new Error("Too many blobs would each cost a request");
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
export function blobReader(
  api: Api,
  repository: RepositoryName,
  cache: BlobCache,
  tenant: string,
  mostSingly = Number.POSITIVE_INFINITY,
): ReadBlob {
  const downloads = new Downloads(api, repository, mostSingly);
  const underWay = new Map<string, Promise<Uint8Array>>();
  const offered = createBlobCache(MOST_OFFERED_BYTES);
  const keyOf = (id: string): string => `${tenant}/${id}`;

  async function download(id: string, size: number): Promise<Uint8Array> {
    const bytes = offered.get(id) ?? (await downloads.get(id, size));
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

  return Object.assign(read, {
    tenant,
    isCached: (id: string) => cache.has(keyOf(id)) || offered.has(id),
    offer: (id: string, content: Uint8Array) => {
      if (offered.calculatedSize + content.length + BYTES_PER_ENTRY <= MOST_OFFERED_BYTES)
        offered.set(id, new Uint8Array(content));
    },
    sparing: (most: number) => blobReader(api, repository, cache, tenant, most),
  });
}
