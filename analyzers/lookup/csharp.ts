import type { TypeRef } from "../code/code.ts";
import type { TypeDeclaration } from "../code/declarations.ts";
import { groupBy } from "../collections.ts";
import { folderOf, languageToRead, stemOf } from "../language.ts";
import type { Files } from "./files.ts";
import { closest, definitionsByName, isAlias, type Lookup, type Parts, type Site } from "./lookup.ts";
import { nearestFirst } from "./path-index.ts";

const MAX_NAMED_FILES = 24;
/** A folder up to this size is searched for a type that has no file of its own. */
const MAX_SIBLINGS = 12;
const MAX_PARTIAL_SIBLINGS = 40;

export class CSharpLookup implements Lookup {
  private readonly files: Files;

  constructor(files: Files) {
    this.files = files;
  }

  private declaredIn(paths: readonly string[], name: string): TypeDeclaration[] {
    return [...new Set(paths)].flatMap((path) => {
      const file = languageToRead(path) === "csharp" ? this.files.defining(path, name) : undefined;
      return (
        (file &&
          definitionsByName(file)
            .get(name)
            ?.filter((each): each is TypeDeclaration => !isAlias(each))) ??
        []
      );
    });
  }

  private likelyPaths(names: readonly string[], from: string): string[] {
    const paths = names.flatMap((name) => [...this.files.index.namedLike(name), ...this.files.focusDefining(name)]);
    return nearestFirst([...new Set(paths)], from).slice(0, MAX_NAMED_FILES);
  }

  private siblings(path: string, limit: number): string[] {
    const siblings = this.files.index.inFolder(folderOf(path));
    return siblings.length <= limit ? siblings : [];
  }

  find(type: TypeRef, site: Site): TypeDeclaration | undefined {
    const { path } = site.file;
    const isAliased = site.file.imports.some((name) => name.startsWith(`${type.path[0]}=`));
    if (type.builtin || isAliased) return undefined;
    const searches = [
      () => [path],
      () => this.likelyPaths(type.path.slice(-2), path),
      () => this.siblings(path, MAX_SIBLINGS),
    ];
    const isWaiting = this.files.watchMisses();
    for (const search of searches) {
      if (isWaiting()) break;
      const named = this.declaredIn(search(), type.name).filter(
        (each) => each.typeParameters.length === type.args.length,
      );
      const found = closest(named, type.path, site);
      if (found.length > 0) return this.unambiguous(found, path);
    }
    return undefined;
  }

  /** Two projects may each declare a name: then only one that is clearly nearer counts. */
  private unambiguous(found: readonly TypeDeclaration[], from: string): TypeDeclaration | undefined {
    const [first] = found;
    if (groupBy(found, (each) => each.scope.join(".")).size > 1) return undefined;
    if (found.length === 1 || found.every((each) => each.modifiers.has("partial"))) return first;
    const beside = found.filter((each) => folderOf(each.file.path) === folderOf(from));
    return beside.length === 1 ? beside[0] : undefined;
  }

  parts(declaration: TypeDeclaration): Parts {
    if (!declaration.modifiers.has("partial")) return { declarations: [declaration], outOfLine: [] };
    const { name, scope, file, typeParameters } = declaration;
    const prefixed = this.files.index
      .inFolder(folderOf(file.path))
      .filter((path) => stemOf(path).startsWith(name.toLowerCase()));
    const paths = [
      ...this.likelyPaths([name, file.path], file.path),
      ...prefixed,
      ...this.siblings(file.path, MAX_PARTIAL_SIBLINGS),
    ];
    const others = this.declaredIn(paths, name).filter(
      (part) =>
        part.modifiers.has("partial") &&
        part.scope.join() === scope.join() &&
        part.typeParameters.length === typeParameters.length &&
        !(part.file.path === file.path && part.span.start === declaration.span.start),
    );
    const declarations = [declaration, ...others].sort(
      (a, b) => a.file.path.localeCompare(b.file.path, "en") || a.span.start - b.span.start,
    );
    return { declarations, outOfLine: [] };
  }
}
