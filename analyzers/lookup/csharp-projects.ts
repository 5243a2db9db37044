/** What the files of one C# project share: `global using` directives, and the parts of partial types. */
import type { TypeDeclaration } from "../code/declarations.ts";
import { cached, lazy } from "../collections.ts";
import { globalUsingsIn, usingItemsIn } from "../csharp/imports.ts";
import { folderOf, languageOf, stemOf } from "../language.ts";
import type { SourceText } from "../text/source-text.ts";
import type { Files } from "./files.ts";
import { nearestFirst } from "./path-index.ts";

const MAX_SEARCHED = 40;
const HOLDS_USINGS = /using|global|imports?$|alias/;

/** A folder and those above it, up to the repository's root. */
function foldersUp(folder: string): string[] {
  return folder === "" ? [""] : [folder, ...foldersUp(folderOf(folder))];
}

export class CSharpProjects {
  private readonly files: Files;
  private readonly roots = new Map<string, string>();
  private readonly usings = new Map<string, string[]>();
  private readonly sayGlobal = lazy(() => this.files.naming("global") ?? []);
  private readonly sayPartial = lazy(() => new Set(this.files.naming("partial")));

  constructor(files: Files) {
    this.files = files;
  }

  /** The folder of the nearest project file, or else the repository's root. */
  private rootOf(path: string): string {
    const holdsProject = (folder: string): boolean =>
      this.files.index.projectFilesIn(folder).some((each) => each.endsWith(".csproj"));
    return cached(this.roots, folderOf(path), () => foldersUp(folderOf(path)).find(holdsProject) ?? "");
  }

  /** Each lies under a project file of its own. One project may still link the other's file. */
  areApart(a: string, b: string): boolean {
    return this.rootOf(a) !== this.rootOf(b);
  }

  private inProject(root: string, paths: readonly string[]): string[] {
    return paths.filter((path) => path.startsWith(root) && languageOf(path) === "csharp" && this.rootOf(path) === root);
  }

  /** The `global using` directives that hold in a file. */
  usingsOf(path: string): string[] {
    const root = this.rootOf(path);
    const { index } = this.files;
    const read = (paths: readonly string[], scan: (source: SourceText) => string[]): string[] =>
      paths.flatMap((each) => this.files.source(each) ?? []).flatMap(scan);
    return cached(this.usings, root, () => {
      const atTop = [root, `${root}/Properties`.replace(/^\//, "")].flatMap((folder) => index.inFolder(folder));
      const likely = atTop.filter((each) => HOLDS_USINGS.test(stemOf(each)));
      const sources = this.inProject(root, [...new Set([...likely, ...nearestFirst(this.sayGlobal(), `${root}/`)])]);
      const projects = foldersUp(root).flatMap((folder) =>
        index
          .projectFilesIn(folder)
          .filter((each) => (folder === root && each.endsWith(".csproj")) || each.endsWith(".props")),
      );
      return [...read(sources.slice(0, MAX_SEARCHED), globalUsingsIn), ...read(projects, usingItemsIn)];
    });
  }

  /** The files of its project that say `partial` and the type's name. Nothing without the second look, or where they are too many. */
  mayHoldPartOf({ name, file }: TypeDeclaration): string[] | undefined {
    const naming = this.files.naming(name)?.filter((path) => this.sayPartial().has(path));
    const paths = naming && this.inProject(this.rootOf(file.path), naming);
    return paths && paths.length <= MAX_SEARCHED ? paths : undefined;
  }
}
