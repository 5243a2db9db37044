import { type Dirent, lstatSync, readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { lazy } from "../../analyzers/collections.ts";
import { languageOf } from "../../analyzers/language.ts";
import { UserError } from "../errors.ts";
import { causeOf, isMissing } from "../files/disk.ts";
import { pathBetween } from "../files/shown-paths.ts";
import type { Snapshot } from "../review/change.ts";
import type { Skipped } from "../review/result.ts";
import { Git } from "./git.ts";
import { readRegularFile, refusal } from "./working-files.ts";

interface Listing {
  files: string[];
  /** Folders that could not be listed. */
  skipped: Skipped[];
  /** Whether something that may be source code was left out. */
  isPartial: boolean;
}

/** The files under a folder, without symlinks, submodules, hidden folders and what git ignores. */
function listFolder(root: string, start: string, ignored: ReadonlySet<string>): Listing {
  const listing: Listing = { files: [], skipped: [], isPartial: false };
  function entriesOf(folder: string): Dirent[] {
    try {
      return readdirSync(join(root, folder), { withFileTypes: true });
    } catch (error) {
      const reason = folder === start ? refusal(error) : `a folder that cannot be listed: ${causeOf(error)}`;
      listing.skipped.push({ path: folder || ".", reason });
      return [];
    }
  }
  function walk(folder: string): void {
    const entries = entriesOf(folder);
    if (folder !== start && entries.some((entry) => entry.name === ".git" && entry.isFile())) {
      listing.isPartial = true;
      return;
    }
    for (const entry of entries) {
      const path = folder === "" ? entry.name : `${folder}/${entry.name}`;
      const isWanted = !ignored.has(path);
      if (isWanted && entry.isFile()) listing.files.push(path);
      else if (isWanted && entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name)) walk(path);
      else listing.isPartial ||= entry.name !== ".git";
    }
  }
  walk(start);
  return listing;
}

export interface Folder {
  snapshot: Snapshot;
  /** The files that the arguments name or hold. */
  selected: string[];
  /** Those that an argument names one by one. */
  named: ReadonlySet<string>;
  /** The source files of each named folder that has some. */
  folders: ReadonlyMap<string, string[]>;
  /** What is named or held, and will not be read. */
  skipped: Skipped[];
}

/** A named link to a folder is followed. One to a file is not, since a fix would be written through it. */
function kindOf(root: string, argument: string): "file" | "folder" | Pick<Skipped, "reason"> {
  const path = resolve(root, argument);
  try {
    const stats = lstatSync(path);
    if (stats.isFile()) return "file";
    if (statSync(path).isDirectory()) return "folder";
    return { reason: stats.isSymbolicLink() ? "a symbolic link" : "not a regular file" };
  } catch (error) {
    if (isMissing(error)) throw new UserError(`No such file or folder: ${argument}`);
    return { reason: refusal(error) };
  }
}

function emptiness({ isPartial }: Listing): string {
  const outside = isPartial ? " outside links, submodules, hidden folders and what git ignores" : "";
  return `holds no C++ or C# file${outside}`;
}

export async function openFolder(root: string, args: readonly string[]): Promise<Folder> {
  const ignoredByGit = await new Git(root)
    .list("ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory")
    .catch(() => []);
  const ignored = new Set(ignoredByGit.map((path) => path.replace(/\/$/, "")));
  const everything = lazy(() => listFolder(root, "", ignored));
  const named = new Set<string>();
  const folders = new Map<string, string[]>();
  const skipped: Skipped[] = [];
  const held = args.flatMap((argument) => {
    const path = pathBetween(root, resolve(root, argument));
    const kind = kindOf(root, argument);
    if (kind === "file") named.add(path);
    else if (kind !== "folder") skipped.push({ path, ...kind });
    if (kind !== "folder") return [];
    const listing = path === "" ? everything() : listFolder(root, path, ignored);
    const sources = listing.files.filter((file) => languageOf(file));
    skipped.push(...listing.skipped);
    if (sources.length > 0) folders.set(path || ".", sources);
    else if (listing.skipped.length === 0) skipped.push({ path: path || ".", reason: emptiness(listing) });
    return listing.files;
  });
  const selected = [...new Set([...named, ...held])].sort();
  const snapshot: Snapshot = {
    paths: async () => [...new Set([...everything().files, ...selected])],
    read: async (path) => readRegularFile(join(root, path)),
  };
  const distinct = new Map(skipped.map((each) => [each.path, each]));
  return { snapshot, selected, named, folders, skipped: [...distinct.values()] };
}
