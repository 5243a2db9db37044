import { namedType, type TypeRef } from "../code/code.ts";
import type { Routine, SourceFile, TypeDeclaration } from "../code/declarations.ts";
import { identifiersIn } from "../code/names.ts";
import { cached, groupBy, memoize, only } from "../collections.ts";
import { folderOf, isHeader, languageToRead, stemOf } from "../language.ts";
import type { Files } from "./files.ts";
import { Includes } from "./includes.ts";
import { closest, type Definition, definitionsByName, isAlias, type Lookup, type Parts, type Site } from "./lookup.ts";
import { nearestFirst } from "./path-index.ts";

const MAX_SAME_STEM = 3;
const MAX_SIBLINGS = 12;
const LIBRARY_NAMESPACES = /^(std|boost|absl|Qt|Eigen|glm)$/;

const routinesByClass: (file: SourceFile) => Map<string | undefined, Routine[]> = memoize((file) =>
  groupBy(file.routines, (routine) => routine.qualifier.at(-1)),
);

export class CppLookup implements Lookup {
  readonly includes: Includes;
  private readonly files: Files;
  private readonly folders = new Map<string, { sources: { path: string; stem: string }[]; unpaired: string[] }>();
  private readonly nearbyClasses = new Map<string, Set<string>>();

  constructor(files: Files) {
    this.files = files;
    this.includes = new Includes(files);
  }

  find(type: TypeRef, site: Site): Definition | undefined {
    const { name } = type;
    const path = withoutNamespaceAlias(type.path, site.file);
    if (type.builtin || LIBRARY_NAMESPACES.test(path[0] ?? "") || !/^[\w\u00aa-\uffff]+$/.test(name)) return undefined;
    for (const file of this.visibleFiles(site.file, name)) {
      const found = closest(definitionsByName(file).get(name) ?? [], path, site);
      if (found.length === 0) continue;
      // Several definitions are specializations or `#if` alternatives: no way to tell which is meant.
      const types = found.filter((definition) => !isAlias(definition));
      return types.length > 0
        ? only(types)
        : found.every((each) => isAlias(each) && each.type.builtin)
          ? found[0]
          : only(found);
    }
    return undefined;
  }

  private *visibleFiles(from: SourceFile, name: string): Generator<SourceFile> {
    yield from;
    const { index } = this.files;
    // Qt's own classes would cost a walk through every include, to no end.
    if (/^Q[A-Z][a-z]/.test(name) && index.namedLike(name).length === 0) return;
    const paired = (): string[] => (isHeader(from.path) ? [] : this.includes.pairedHeaders(from.path));
    for (const paths of [() => this.includes.visibleFrom(from.path, name, from.path), paired]) {
      for (const path of paths()) {
        const file = this.files.defining(path, name);
        if (file) yield file;
      }
    }
  }

  /** A cheap test of whether a called name is a class. A full lookup of every function would read all includes. */
  isNearbyClass(name: string, file: SourceFile): boolean {
    const names = cached(this.nearbyClasses, file.path, () => {
      const texts = [file.path, ...this.includes.of(file.path)].map((path) => this.files.text(path) ?? "");
      return identifiersIn(texts.flatMap((text) => text.match(/\b(?:class|struct) [\w ]+/g) ?? []).join(" "));
    });
    return names.has(name) || this.files.index.namedLike(name).length > 0;
  }

  /** The class that an out-of-line definition belongs to. */
  ownerOf(routine: Routine): TypeDeclaration | undefined {
    if (routine.qualifier.length === 0) return undefined;
    const type = namedType(routine.qualifier);
    let found = this.find(type, routine);
    // An `.inl` file includes nothing: its header includes it.
    for (const path of found ? [] : this.includes.pairedHeaders(routine.file.path)) {
      const file = this.files.defining(path, type.name);
      found ??= file && only(closest(definitionsByName(file).get(type.name) ?? [], type.path, routine));
    }
    return found && !isAlias(found) ? found : undefined;
  }

  parts(declaration: TypeDeclaration): Parts {
    const outOfLine: Routine[] = [];
    const seen = new Set<string>();
    const collect = (path: string): void => {
      if (seen.has(path) || languageToRead(path) !== "cpp") return;
      seen.add(path);
      const file = path === declaration.file.path ? declaration.file : this.files.mentioning(path, declaration.name);
      const candidates = (file && routinesByClass(file).get(declaration.name)) ?? [];
      const owner = (routine: Routine): boolean => {
        const found = this.ownerOf(routine);
        return found?.file.path === declaration.file.path && found.span.start === declaration.span.start;
      };
      for (const group of groupBy(candidates, (each) => [...each.scope, "", ...each.qualifier].join()).values()) {
        if (group[0] && owner(group[0])) outOfLine.push(...group);
      }
    };
    const { path } = declaration.file;
    const { index } = this.files;
    const prototypes = declaration.routines.filter(isPrototype);
    const constructorsMissing = (): boolean => countConstructors(outOfLine) < countConstructors(prototypes);
    const isWaiting = this.files.watchMisses();
    collect(path);
    if (outOfLine.length < prototypes.length && isHeader(path)) {
      const named = nearestFirst([...index.namedLike(path), ...index.namedLike(declaration.name)], path);
      for (const other of [...new Set(named)].slice(0, MAX_SAME_STEM + 1)) collect(other);
      for (const other of this.files.focusDefining(declaration.name)) collect(other);
      const siblings = constructorsMissing() && !isWaiting() ? this.siblings(path) : [];
      for (const other of siblings) if (constructorsMissing()) collect(other);
    }
    return { declarations: [declaration], outOfLine };
  }

  /** Source files beside a header, those that start with its stem first. */
  private siblings(header: string): string[] {
    const { index } = this.files;
    const folder = folderOf(header);
    const { sources, unpaired } = cached(this.folders, folder, () => {
      const all = index.inFolder(folder).filter((path) => !isHeader(path));
      const alone = all.filter((path) => !index.namedLike(path).some(isHeader));
      return { sources: all.map((path) => ({ path, stem: stemOf(path) })), unpaired: alone.slice(0, MAX_SIBLINGS) };
    });
    const prefix = stemOf(header).replace(/_?internal$/, "");
    const related = sources.filter(({ stem }) => stem.startsWith(prefix)).map(({ path }) => path);
    return [...new Set([...related, ...unpaired])].slice(0, MAX_SIBLINGS);
  }
}

function isPrototype({ bodySpan, modifiers }: Routine): boolean {
  return !bodySpan && !modifiers.has("default") && !modifiers.has("delete") && !modifiers.has("pure");
}

function countConstructors(routines: readonly Routine[]): number {
  return routines.filter((routine) => routine.form === "constructor").length;
}

function withoutNamespaceAlias(path: string[], { imports }: SourceFile): string[] {
  const prefix = `${path[0]}=`;
  const alias = path.length > 1 ? imports.find((each) => each.startsWith(prefix)) : undefined;
  return alias ? [...alias.slice(prefix.length).split("."), ...path.slice(1)] : path;
}
