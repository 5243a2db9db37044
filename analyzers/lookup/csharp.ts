import { namedType, type TypeRef } from "../code/code.ts";
import type { TypeDeclaration } from "../code/declarations.ts";
import { groupBy } from "../collections.ts";
import { folderOf, languageToRead, stemOf } from "../language.ts";
import { CSharpProjects } from "./csharp-projects.ts";
import type { Files } from "./files.ts";
import { depthFrom, type Lookup, outerScope, type Parts, type Site, typesNamed } from "./lookup.ts";
import { nearestFirst } from "./path-index.ts";

const MAX_NAMED_FILES = 24;
/** A folder up to this size is searched for a type that has no file of its own. */
const MAX_SIBLINGS = 12;
const MAX_PARTIAL_SIBLINGS = 40;

function aliasIn(imports: readonly string[], { path }: TypeRef): string | undefined {
  const prefix = `${path[0]}=`;
  return imports.find((each) => each.startsWith(prefix))?.slice(prefix.length);
}

/** Of the types with a name's last segment, those in the nearest scope around the name, or else in an imported one. */
function closest(
  named: readonly TypeDeclaration[],
  path: readonly string[],
  site: Site,
  imports: readonly string[],
): TypeDeclaration[] {
  const ranks = named.map(({ scope }) => {
    const opened = `.${outerScope(scope, path)?.join(".")}`;
    const depth = depthFrom(scope, path, site);
    return depth >= 0 ? depth + 1 : imports.some((name) => opened.endsWith(`.${name}`)) ? 0 : -1;
  });
  const best = Math.max(0, ...ranks);
  return named.filter((_, index) => ranks[index] === best);
}

export class CSharpLookup implements Lookup {
  private readonly files: Files;
  private readonly projects: CSharpProjects;

  constructor(files: Files) {
    this.files = files;
    this.projects = new CSharpProjects(files);
  }

  private declaredIn(paths: readonly string[], name: string): TypeDeclaration[] {
    return [...new Set(paths)].flatMap((path) => {
      const file = languageToRead(path) === "csharp" ? this.files.defining(path, name) : undefined;
      return file ? typesNamed(name, file) : [];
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

  find(written: TypeRef, site: Site): TypeDeclaration | undefined {
    if (written.builtin) return undefined;
    const target = aliasIn(site.file.imports, written);
    if (target !== undefined) return this.findAlias(target, written, site);
    const isWaiting = this.files.watchMisses();
    const own = this.search(written, site, site.file.imports);
    // What the namespaces around the name declare comes before any `using`.
    if (isWaiting() || own.some(({ scope }) => depthFrom(scope, written.path, site) > 0))
      return this.unambiguous(own, site.file.path);
    const global = this.projects.usingsOf(site.file.path);
    const shared = aliasIn(global, written);
    if (shared !== undefined) return this.findAlias(shared, written, site);
    const found = global.length === 0 ? own : this.search(written, site, [...site.file.imports, ...global]);
    return this.unambiguous(found, site.file.path);
  }

  /** An alias's target is written in full. One with type arguments is not followed. */
  private findAlias(target: string, { path, args }: TypeRef, site: Site): TypeDeclaration | undefined {
    const type = namedType([...target.split("."), ...path.slice(1)], args);
    return /^[\w.]+$/.test(target) ? this.unambiguous(this.search(type, site, []), site.file.path) : undefined;
  }

  private search(type: TypeRef, site: Site, imports: readonly string[]): TypeDeclaration[] {
    const { path } = site.file;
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
      const found = closest(named, type.path, site, imports);
      if (found.length > 0) return found;
    }
    return [];
  }

  fullName(type: TypeRef, { file }: Site): TypeRef {
    if (type.builtin || type.path.length > 1) return type;
    const target = aliasIn(file.imports, type) ?? aliasIn(this.projects.usingsOf(file.path), type);
    return target ? namedType(target.replace(/<.*/, "").split(".")) : type;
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
    const anywhere = this.projects.mayHoldPartOf(declaration);
    const paths = [
      ...this.likelyPaths([name, file.path], file.path),
      ...prefixed,
      ...this.siblings(file.path, MAX_PARTIAL_SIBLINGS),
      ...(anywhere ?? []),
    ];
    const alike = this.declaredIn(paths, name).filter(
      (part) =>
        part.modifiers.has("partial") &&
        part.scope.join() === scope.join() &&
        part.typeParameters.length === typeParameters.length &&
        !(part.file.path === file.path && part.span.start === declaration.span.start),
    );
    const isNear = (part: TypeDeclaration): boolean => !this.projects.areApart(part.file.path, file.path);
    const near = [declaration, ...alike.filter(isNear)];
    const linked = alike.filter((part) => !isNear(part) && !near.some((each) => clash(part, each)));
    const declarations = [...near, ...linked].sort(
      (a, b) => a.file.path.localeCompare(b.file.path, "en") || a.span.start - b.span.start,
    );
    return { declarations, outOfLine: [], areAll: anywhere !== undefined };
  }
}

/** Both declare a member of one name, or a constructor with the same parameters, as no parts of one type can. */
function clash(a: TypeDeclaration, b: TypeDeclaration): boolean {
  const namesOf = ({ members, routines }: TypeDeclaration): string[] => [
    ...members.map(({ name }) => name),
    ...routines.flatMap(({ form, parameters }) =>
      form === "constructor" ? `(${parameters.map(({ type }) => type.key)})` : [],
    ),
  ];
  const taken = new Set(namesOf(a));
  return namesOf(b).some((name) => taken.has(name));
}
