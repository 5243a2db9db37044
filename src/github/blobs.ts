import { LRUCache } from "lru-cache";
import pLimit from "p-limit";
import type { Api, RepositoryName } from "./api.ts";

const DEFAULT_CACHE_BYTES = 64 * 1024 * 1024;
const BYTES_PER_ENTRY = 256;
const PARALLEL_READS = 8;

export type BlobCache = LRUCache<string, Uint8Array>;
export type ReadBlob = (id: string) => Promise<Uint8Array>;

export function createBlobCache(maxBytes = DEFAULT_CACHE_BYTES): BlobCache {
  return new LRUCache({ maxSize: maxBytes, sizeCalculation: (bytes) => bytes.length + BYTES_PER_ENTRY });
}

/** `tenant` names whose credentials read the blobs: an entry never serves anyone else. */
export function blobReader(api: Api, { owner, repo }: RepositoryName, cache: BlobCache, tenant: string): ReadBlob {
  const limit = pLimit(PARALLEL_READS);
  const underWay = new Map<string, Promise<Uint8Array>>();

  async function download(id: string, key: string): Promise<Uint8Array> {
    // As base64, because Octokit decodes a raw answer as UTF-8 and so loses other encodings.
    const { data } = await api.rest.git.getBlob({ owner, repo, file_sha: id });
    const bytes = new Uint8Array(Buffer.from(data.content, "base64"));
    cache.set(key, bytes);
    return bytes;
  }

  return async (id) => {
    const key = `${tenant}/${id}`;
    const known = cache.get(key) ?? underWay.get(id);
    if (known) return known;
    const reading = limit(download, id, key).finally(() => underWay.delete(id));
    underWay.set(id, reading);
    return reading;
  };
}
