/** Spells the paths of a result for their reader. With no `root` the files are not on this disk, and paths stay. */
import { existsSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";

export type Respell = (path: string) => string;

export function pathBetween(from: string, to: string): string {
  return relative(from, to).replaceAll(sep, "/");
}

/** The nearest folder, from this one up, that holds one of the markers. */
export function folderWith(markers: readonly string[], folder: string): string | undefined {
  if (markers.some((marker) => existsSync(join(folder, marker)))) return folder;
  return dirname(folder) === folder ? undefined : folderWith(markers, dirname(folder));
}

/** The name of the repository around a folder, or else the folder's own. */
export function projectName(folder: string): string {
  return basename(folderWith([".git"], folder) ?? folder).replace(/\.git$/, "");
}

export function fromCurrentFolder(root: string | undefined): Respell {
  return (path) => (root === undefined ? path : pathBetween(process.cwd(), resolve(root, path)) || ".");
}

/** A file outside the repository around `root` goes by its own repository, if it has one. */
export function fromRepositoryTop(root: string | undefined): Respell {
  if (root === undefined) return (path) => path;
  const top = folderWith([".git"], root);
  return (path) => {
    const file = resolve(root, path);
    const below = pathBetween(top ?? root, file);
    const isInside = top !== undefined && !below.startsWith("../") && !isAbsolute(below);
    const ownTop = isInside ? undefined : folderWith([".git"], file);
    return (ownTop === undefined ? below : pathBetween(ownTop, file)) || ".";
  };
}
