/** Lists a commit's files. GitHub cuts a recursive tree at 100,000 entries or 7 MB. */
import type { RestEndpointMethodTypes } from "@octokit/rest";
import pLimit from "p-limit";
import { groupBy } from "../../../analyzers/collections.ts";
import { fileNameOf, folderOf } from "../../../analyzers/language.ts";
import type { Api, RepositoryName } from "../client/api.ts";
import { hasObjectId } from "./object-id.ts";

export const MAX_TREE_REQUESTS = 300;
const MAX_TREE_CHARACTERS = 50_000_000;
/** What an entry costs in memory beside its path. */
const CHARACTERS_PER_ENTRY = 64;
const PARALLEL_REQUESTS = 16;
/** Symlinks are 120000 and submodules 160000. */
const REGULAR_FILE_MODE = /^100/;

type Tree = RestEndpointMethodTypes["git"]["getTree"]["response"]["data"];
type Entry = Tree["tree"][number];

export interface TreeFile {
  id: string;
  size: number;
}

export interface TreeListing {
  files: Map<string, TreeFile>;
  /** The folders of which the bound cut off a part, each with a final `/`. The top one is the empty string. */
  unlisted: string[];
}

function treeObject(entries: readonly Entry[]): Buffer {
  return Buffer.concat(
    entries.flatMap(({ mode, path, sha }) => [
      Buffer.from(`${mode.replace(/^0/, "")} ${fileNameOf(path)}\0`),
      Buffer.from(sha, "hex"),
    ]),
  );
}

/** Everything below a folder, if a truncated answer holds all of it. The folders' ids prove that. */
function wholeFolder(top: Entry, byFolder: ReadonlyMap<string, Entry[]>): Entry[] | undefined {
  const below = [top];
  for (const { type, path, sha } of below) {
    if (type !== "tree") continue;
    const entries = byFolder.get(path) ?? [];
    if (!hasObjectId(sha, "tree", treeObject(entries))) return undefined;
    for (const entry of entries) below.push(entry);
  }
  return below;
}

class TreeWalk implements TreeListing {
  readonly files = new Map<string, TreeFile>();
  readonly unlisted: string[] = [];
  private readonly api: Api;
  private readonly repository: RepositoryName;
  private readonly limit = pLimit(PARALLEL_REQUESTS);
  private requests = 0;
  private characters = 0;

  constructor(api: Api, { owner, repo }: RepositoryName) {
    this.api = api;
    this.repository = { owner, repo };
  }

  private async request(tree_sha: string, isRecursive: boolean): Promise<Tree | undefined> {
    if (++this.requests > MAX_TREE_REQUESTS) return undefined;
    return this.limit(async () => {
      if (this.characters > MAX_TREE_CHARACTERS) return undefined;
      const depth = isRecursive ? { recursive: "1" } : {};
      return (await this.api.rest.git.getTree({ ...this.repository, tree_sha, ...depth })).data;
    });
  }

  private add(entries: readonly Entry[], prefix: string): void {
    for (const { path, mode, sha, size = 0 } of entries) {
      if (!REGULAR_FILE_MODE.test(mode)) continue;
      this.files.set(prefix + path, { id: sha, size });
      this.characters += prefix.length + path.length + CHARACTERS_PER_ENTRY;
    }
  }

  async collect(id: string, prefix: string): Promise<void> {
    const missing = await this.listAndFindMissing(id, prefix);
    if (missing.splice(Math.max(0, MAX_TREE_REQUESTS - this.requests)).length > 0) this.unlisted.push(prefix);
    await Promise.all(missing.map(({ sha, path }) => this.collect(sha, `${prefix}${path}/`))).catch((error) => {
      this.limit.clearQueue();
      throw error;
    });
  }

  /** Takes what one folder's answers hold, and gives the folders in it that need requests of their own. */
  private async listAndFindMissing(id: string, prefix: string): Promise<Entry[]> {
    const deep = await this.request(id, true);
    if (deep && !deep.truncated) {
      this.add(deep.tree, prefix);
      return [];
    }
    const flat = deep && (await this.request(id, false));
    if (!flat || flat.truncated) this.unlisted.push(prefix);
    if (!deep || !flat) return [];
    const byFolder = groupBy(deep.tree, ({ path }) => folderOf(path));
    return flat.tree.filter((entry) => {
      const below = wholeFolder(entry, byFolder);
      this.add(below ?? [], prefix);
      return !below;
    });
  }
}

export async function listTree(api: Api, repository: RepositoryName, commit: string): Promise<TreeListing> {
  const walk = new TreeWalk(api, repository);
  await walk.collect(commit, "");
  return walk;
}
