import { cached, lazy } from "../../../analyzers/collections.ts";
import { MAX_FILE_BYTES, OverBudget, type Snapshot, Unreadable } from "../../review/change.ts";
import type { Api, RepositoryName } from "../client/api.ts";
import type { ReadBlob } from "./blobs.ts";
import { SecondLook } from "./second-look.ts";
import { listTree } from "./tree-walk.ts";

/** Whether a review may read one more blob. It is asked once for each, whether or not the blob is in the cache. */
export type Admit = (id: string, size: number) => boolean;

export class TreeTooLarge extends Unreadable {
  constructor() {
    super("the repository's tree is too large to list");
  }
}

export interface CommitSnapshot extends Snapshot {
  /** The blob id of every regular file. Throws `TreeTooLarge` where some are not known. */
  ids(): Promise<Map<string, string>>;
}

/** Makes no request until a file or the list of paths is asked for. */
export function commitSnapshot(
  api: Api,
  repository: RepositoryName,
  commit: string,
  readBlob: ReadBlob,
  admit: Admit = () => true,
): CommitSnapshot {
  const listing = lazy(() => listTree(api, repository, commit));
  const admitted = new Map<string, boolean>();
  return {
    tenant: readBlob.tenant,
    // Sorted, since the parts of a large tree arrive in any order.
    paths: lazy(async () => [...(await listing()).files.keys()].sort()),
    ids: lazy(async () => {
      const { files, unlisted } = await listing();
      if (unlisted.length > 0) throw new TreeTooLarge();
      return new Map([...files].map(([path, { id }]) => [path, id]));
    }),
    words: lazy(async () => new SecondLook(api, repository, readBlob).index(commit, await listing())),
    async isRemote(path) {
      const file = (await listing()).files.get(path);
      return file !== undefined && file.size <= MAX_FILE_BYTES && !readBlob.isCached(file.id);
    },
    async read(path) {
      const { files, unlisted } = await listing();
      const file = files.get(path);
      if (!file && unlisted.some((folder) => path.startsWith(folder))) throw new TreeTooLarge();
      if (!file) return undefined;
      if (file.size > MAX_FILE_BYTES) return "too-large";
      if (!cached(admitted, file.id, () => admit(file.id, file.size))) throw new OverBudget();
      return readBlob(file.id, file.size);
    },
  };
}
