import { lazy } from "../../analyzers/collections.ts";
import { MAX_FILE_BYTES, type Snapshot } from "../review/change.ts";
import type { Api, RepositoryName } from "./api.ts";
import type { ReadBlob } from "./blobs.ts";

interface TreeFile {
  id: string;
  size: number;
}

/** Symlinks are 120000 and submodules 160000. */
const REGULAR_FILE_MODE = /^100/;

async function listFiles(api: Api, { owner, repo }: RepositoryName, commit: string): Promise<Map<string, TreeFile>> {
  const files = new Map<string, TreeFile>();

  async function collect(tree_sha: string, prefix: string): Promise<void> {
    const whole = (await api.rest.git.getTree({ owner, repo, tree_sha, recursive: "1" })).data;
    const { tree } = whole.truncated ? (await api.rest.git.getTree({ owner, repo, tree_sha })).data : whole;
    for (const { path, mode, type, sha, size = 0 } of tree) {
      if (REGULAR_FILE_MODE.test(mode)) files.set(prefix + path, { id: sha, size });
      else if (type === "tree" && whole.truncated) await collect(sha, `${prefix}${path}/`);
    }
  }

  await collect(commit, "");
  return files;
}

/** Makes no request until a file or the list of paths is asked for. */
export function commitSnapshot(api: Api, repository: RepositoryName, commit: string, readBlob: ReadBlob): Snapshot {
  const files = lazy(() => listFiles(api, repository, commit));
  return {
    paths: async () => [...(await files()).keys()],
    async read(path) {
      const file = (await files()).get(path);
      if (!file) return undefined;
      return file.size > MAX_FILE_BYTES ? "too-large" : readBlob(file.id);
    },
  };
}
