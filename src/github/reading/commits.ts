import { cached } from "../../../analyzers/collections.ts";
import type { Api, RepositoryName } from "../client/api.ts";
import { type BlobCache, blobReader } from "./blobs.ts";
import { readBudget } from "./budget.ts";
import { type CommitSnapshot, commitSnapshot } from "./tree.ts";

export type Commits = (sha: string) => CommitSnapshot;

/** The commits that one review reads. Each is listed once, and all share one budget. */
export function commitReader(api: Api, repository: RepositoryName, cache: BlobCache, tenant: string): Commits {
  const readBlob = blobReader(api, repository, cache, tenant);
  const admit = readBudget();
  const snapshots = new Map<string, CommitSnapshot>();
  return (sha) => cached(snapshots, sha, () => commitSnapshot(api, repository, sha, readBlob, admit));
}
