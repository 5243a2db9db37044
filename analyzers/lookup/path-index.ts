import { groupBy, lazy } from "../collections.ts";
import { fileNameOf, folderOf, isHeader, isProjectFile, languageOf, stemOf } from "../language.ts";

/** How many leading segments two paths have in common. */
function sharedDepth(a: string, b: string): number {
  let depth = 0;
  for (let at = 0; at < a.length && a[at] === b[at]; at++) if (a[at] === "/") depth++;
  return a === b ? depth + 1 : depth;
}

/** Sorts paths by how much of their folder they share with `origin`. */
export function nearestFirst(paths: readonly string[], origin: string): string[] {
  if (paths.length < 2) return [...paths];
  const ranked = paths.map((path) => ({ path, depth: sharedDepth(path, origin) }));
  return ranked
    .sort((a, b) => b.depth - a.depth || a.path.length - b.path.length || (a.path < b.path ? -1 : 1))
    .map(({ path }) => path);
}

/** `Name`, ``Name`1``, `Name{T}` and `NameOfT` are one stem, as are `my_type` and `MyType`. */
export function looseStem(path: string): string {
  return stemOf(fileNameOf(path).replace(/OfT\w*\./, ".")).replace(/[`{<[].*|[_-]inl$|[_-]p$|[_-]/g, "");
}

/** The source files of a repository, by the ways in which related files are looked up. */
export class PathIndex {
  private readonly paths: () => Set<string>;
  private readonly byName: () => Map<string, string[]>;
  private readonly byStem: () => Map<string, string[]>;
  private readonly byFolder: () => Map<string, string[]>;
  private readonly projectsByFolder: () => Map<string, string[]>;
  private readonly parents: () => Set<string>;

  constructor(read: () => readonly string[]) {
    const list = lazy(read);
    this.projectsByFolder = lazy(() => groupBy(list().filter(isProjectFile), folderOf));
    this.paths = lazy(() => new Set(list().filter((path) => languageOf(path) !== undefined || isHeader(path))));
    this.byName = lazy(() => groupBy(this.paths(), (path) => fileNameOf(path).toLowerCase()));
    this.byStem = lazy(() => groupBy(this.paths(), looseStem));
    this.byFolder = lazy(() => groupBy(this.paths(), folderOf));
    this.parents = lazy(() => new Set([...this.byFolder().keys()].filter((each) => each !== "").map(folderOf)));
  }

  has(path: string): boolean {
    return this.paths().has(path);
  }

  endingWith(suffix: string): string[] {
    const lower = `/${suffix.toLowerCase()}`;
    return (this.byName().get(fileNameOf(lower)) ?? []).filter((path) => `/${path.toLowerCase()}`.endsWith(lower));
  }

  /** Files named like a type, or like another file. */
  namedLike(name: string): string[] {
    return this.byStem().get(looseStem(name)) ?? [];
  }

  projectFilesIn(folder: string): string[] {
    return this.projectsByFolder().get(folder) ?? [];
  }

  /** A folder right below this one holds source files. */
  hasSubfolders(folder: string): boolean {
    return this.parents().has(folder);
  }

  inFolder(folder: string): string[] {
    return this.byFolder().get(folder) ?? [];
  }
}
