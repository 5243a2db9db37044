import { type Dirent, lstatSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { lazy } from "../../analyzers/collections.ts";
import { UserError } from "../errors.ts";
import { Git } from "../git/git.ts";
import { type Content, MAX_FILE_BYTES, type Snapshot } from "../review/change.ts";

export function readRegularFile(path: string): Content {
  try {
    const stats = lstatSync(path);
    if (!stats.isFile()) return undefined;
    return stats.size > MAX_FILE_BYTES ? "too-large" : readFileSync(path);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === "ENOENT" || code === "ENOTDIR") return undefined;
    throw new UserError(`Cannot read ${path}: ${message}`);
  }
}

/** The files under a folder, without symlinks, submodules, hidden folders and what git ignores. */
class Walker {
  private readonly root: string;
  private readonly ignored: ReadonlySet<string>;

  constructor(root: string, ignored: readonly string[]) {
    this.root = root;
    this.ignored = new Set(ignored.map((path) => path.replace(/\/$/, "")));
  }

  filesUnder(folder: string, isNamed: boolean, found: string[] = []): string[] {
    const entries = this.entries(folder, isNamed);
    if (!isNamed && entries.some((entry) => entry.name === ".git" && entry.isFile())) return found;
    for (const entry of entries) {
      const path = folder === "" ? entry.name : `${folder}/${entry.name}`;
      if (this.ignored.has(path)) continue;
      if (entry.isFile()) found.push(path);
      else if (entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name)) this.filesUnder(path, false, found);
    }
    return found;
  }

  private entries(folder: string, isNamed: boolean): Dirent[] {
    try {
      return readdirSync(join(this.root, folder), { withFileTypes: true });
    } catch (error) {
      if (isNamed) throw new UserError(`Cannot read ${folder || "."}: ${(error as Error).message}`);
      return [];
    }
  }
}

export interface Folder {
  snapshot: Snapshot;
  /** The files that the arguments name or hold. */
  selected: string[];
  /** Those that an argument names one by one. */
  named: ReadonlySet<string>;
}

export async function openFolder(root: string, args: readonly string[]): Promise<Folder> {
  const ignored = await new Git(root)
    .list("ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory")
    .catch(() => []);
  const walker = new Walker(root, ignored);
  const everything = lazy(() => walker.filesUnder("", true));
  const named = new Set<string>();
  const selected = args.flatMap((argument) => {
    const path = relative(root, resolve(root, argument)).replaceAll(sep, "/");
    const stats = statSync(resolve(root, argument), { throwIfNoEntry: false });
    if (!stats) throw new UserError(`No such file or folder: ${argument}`);
    if (stats.isDirectory()) return path === "" ? everything() : walker.filesUnder(path, true);
    named.add(path);
    return [path];
  });
  const snapshot: Snapshot = {
    paths: async () => [...new Set([...everything(), ...selected])],
    read: async (path) => readRegularFile(join(root, path)),
  };
  return { snapshot, selected: [...new Set(selected)].sort(), named };
}
