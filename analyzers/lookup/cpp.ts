import { namedType, type TypeRef } from "../code/code.ts";
import type { Alias, Routine, SourceFile, TypeDeclaration } from "../code/declarations.ts";
import { identifiersIn } from "../code/names.ts";
import { cached, groupBy, memoize, only } from "../collections.ts";
import { CONTAINERS } from "../cpp/library.ts";
import { libraryScalarOf, namespacesHolding } from "../cpp/library-types.ts";
import { folderOf, isHeader, languageToRead, stemOf } from "../language.ts";
import type { Opening } from "../syntax/outline.ts";
import type { SourceText } from "../text/source-text.ts";
import type { Files } from "./files.ts";
import type { Includes } from "./includes.ts";
import {
  type Definition,
  definitionsOf,
  depthFrom,
  isAlias,
  type Lookup,
  type Parts,
  type Site,
  typesNamed,
} from "./lookup.ts";
import { aliasesByMacros } from "./macro-aliases.ts";
import { Macros } from "./macros.ts";
import { mayBeMeantBy, meantBy, scopesShowing } from "./namespaces.ts";
import { isPrototype, ownerAmong, ownerKeyOf, routinesOfClass, spokesmanOf } from "./owners.ts";
import { nearestFirst } from "./path-index.ts";

const MAX_SAME_STEM = 3;
const MAX_SIBLINGS = 12;
/** A longer header is a whole library in one file, which takes seconds to parse. */
const MAX_DEFINER_LENGTH = 250_000;
/** How many of the files that name a type are searched for its definition. */
const MAX_NAMING = 40;
const PRIVATE_SUFFIX = /_?(internal|private|priv|pvt)$/;
const LIBRARY_NAMESPACES = /^(std|boost|absl|Qt|Eigen|glm)$/;
/** Where projects keep the aliases and enums that all their code uses. */
const HOLDS_BASIC_TYPES = /types?|defs?|defines|enums?|common|config|global|platform|base|fwd|compat/i;

const opensNamespaces = memoize(({ text }: SourceText) =>
  /^[ \t]*(?:using|inline)[ \t]+namespace\b|^[ \t]*namespace[ \t]+\w+[ \t]*=/m.test(text),
);
const classNamesIn = memoize(({ text }: SourceText) =>
  identifiersIn(text.match(/\b(?:class|struct) [\w ]+/g)?.join(" ") ?? ""),
);

export class CppLookup implements Lookup {
  readonly includes: Includes;
  private readonly files: Files;
  private readonly folders = new Map<string, { sources: { path: string; stem: string }[]; unpaired: string[] }>();
  private readonly openings = new Map<string, Opening[]>();
  private readonly macros = new WeakMap<SourceFile, Macros>();
  private readonly definers = new Map<string, string[]>();

  constructor(files: Files) {
    this.files = files;
    this.includes = files.includes;
  }

  macrosOf(file: SourceFile): Macros {
    return cached(this.macros, file, () => new Macros(this.files, this.includes, file));
  }

  find(type: TypeRef, site: Site): Definition | undefined {
    if (!this.mayBeInRepository(type, site)) return undefined;
    const found = this.definitions(type, site);
    return chosenAmong(
      found.length > 0 ? found : aliasesByMacros(type, site, this.files, (file) => this.macrosOf(file)),
    );
  }

  private mayBeInRepository({ builtin, name, path: [first = ""] }: TypeRef, { file, scope }: Site): boolean {
    if (builtin || LIBRARY_NAMESPACES.test(first) || !/^[\w\u00aa-\uffff]+$/.test(name)) return false;
    const around = scope.flatMap((each) => typesNamed(each, file));
    return !around.some(({ typeParameters }) => typeParameters.includes(first));
  }

  /** The definitions of the first file that has any which the name can mean. */
  private definitions({ name, path }: TypeRef, site: Site): Definition[] {
    const passedOver: Definition[] = [];
    const isItself = (each: Definition): boolean =>
      each === site || (isAlias(each) && each.type.key === name && each.type.path.length === 1);
    for (const file of this.filesDefining(name, site.file)) {
      const candidates = definitionsOf(name, file).filter((each) => !isItself(each));
      const near = meantBy(candidates, path, site, site.file.openings);
      const found =
        near.length > 0 || candidates.length === 0
          ? near
          : meantBy(candidates, path, site, this.openingsSeenBy(site.file));
      if (found.length > 0) return found;
      passedOver.push(...candidates);
    }
    return passedOver.filter((each) => mayBeMeantBy(each, path, site));
  }

  private *filesDefining(name: string, from: SourceFile): Generator<SourceFile> {
    yield from;
    const { index } = this.files;
    // Qt's own classes would cost a walk through every include, to no end.
    if (/^Q[A-Z][a-z]/.test(name) && index.namedLike(name).length === 0) return;
    const isWaiting = this.files.watchMisses();
    const seen = new Set([from.path]);
    const isLibraryName = namespacesHolding(name).length > 0;
    const searches = [
      () => this.includes.inSightOf(from.path, name, from.path),
      // The code compiles, so a header that is further off than we follow includes may still be the one.
      () =>
        isLibraryName
          ? []
          : nearestFirst(index.namedLike(name.replace(/_t$/, "")).filter(isHeader), from.path).slice(0, MAX_SAME_STEM),
      () => (isLibraryName ? [] : this.soleDefiner(name)),
    ];
    for (const search of searches) {
      if (isWaiting()) return;
      for (const path of search()) {
        const file = seen.has(path) ? undefined : this.files.defining(path, name);
        seen.add(path);
        if (file) yield file;
      }
    }
  }

  /** The second look: the one header that defines the name, among the likeliest of those that hold it. */
  private soleDefiner(name: string): string[] {
    return cached(this.definers, name, () => {
      const headers = this.files.naming(name)?.filter(isHeader) ?? [];
      const likely = headers.filter((path) => HOLDS_BASIC_TYPES.test(stemOf(path)));
      const searched = [...new Set([...likely, ...headers])].slice(0, MAX_NAMING);
      this.files.prefetch(searched);
      const defining = searched.filter((path) => {
        const isAmalgamated = (this.files.text(path)?.length ?? 0) > MAX_DEFINER_LENGTH;
        return !isAmalgamated && this.files.defining(path, name);
      });
      return defining.length === 1 ? defining : [];
    });
  }

  /** A `using namespace` in a header holds in every file that includes it. */
  private openingsSeenBy(file: SourceFile): Opening[] {
    return cached(this.openings, file.path, () => {
      const opening = [...this.includes.inSightOf(file.path)].filter((path) => {
        const source = this.files.source(path);
        return source && opensNamespaces(source);
      });
      return [...file.openings, ...opening.flatMap((path) => this.files.get(path)?.openings ?? [])];
    });
  }

  fullName(type: TypeRef, site: Site): TypeRef {
    const { builtin, name, path } = type;
    if (builtin || path[0] === "std") return type;
    const holders = [
      ...namespacesHolding(name),
      ...namespacesHolding(path[0] ?? "").map((outer) => [...outer, ...path.slice(0, -1)]),
    ];
    const isOpened = (scope: readonly string[]): boolean =>
      scopesShowing(scope, this.openingsSeenBy(site.file)).some((each) => depthFrom(each, path, site) >= 0);
    const holder = holders.find(isOpened);
    return holder ? { ...type, path: [...holder, name] } : type;
  }

  /** A cheap test of whether a called name is a class. A full lookup of every function would read all includes. */
  isNearbyClass(name: string, { path }: SourceFile): boolean {
    const sources = [path, ...this.includes.of(path)].map((each) => this.files.source(each));
    return (
      sources.some((source) => source && classNamesIn(source).has(name)) || this.files.index.namedLike(name).length > 0
    );
  }

  /** The class that an out-of-line definition belongs to. */
  ownerOf(routine: Routine): TypeDeclaration | undefined {
    const type = namedType(routine.qualifier);
    if (routine.qualifier.length === 0 || LIBRARY_NAMESPACES.test(type.path[0] ?? "")) return undefined;
    const classes = this.definitions(type, routine).filter((each): each is TypeDeclaration => !isAlias(each));
    if (classes.length > 0) return only(classes) ?? ownerAmong(classes, routine);
    // Its namespace was opened out of sight. A class of the name that declares this very constructor is the one.
    for (const file of routine.form === "constructor" ? this.filesDefining(type.name, routine.file) : []) {
      const owner = ownerAmong(typesNamed(type.name, file), routine);
      if (owner) return owner;
    }
    return undefined;
  }

  parts(declaration: TypeDeclaration): Parts {
    const outOfLine: Routine[] = [];
    const seen = new Set<string>();
    const collect = (path: string): void => {
      if (seen.has(path) || languageToRead(path) !== "cpp") return;
      seen.add(path);
      const file = path === declaration.file.path ? declaration.file : this.files.mentioning(path, declaration.name);
      const candidates = file ? routinesOfClass(declaration.name, file) : [];
      const owner = (routine: Routine): boolean => {
        const found = this.ownerOf(routine);
        return found?.file.path === declaration.file.path && found.span.start === declaration.span.start;
      };
      for (const group of groupBy(candidates, ownerKeyOf).values()) {
        if (owner(spokesmanOf(group))) outOfLine.push(...group);
      }
    };
    const { path } = declaration.file;
    const { index } = this.files;
    const prototypes = declaration.routines.filter(isPrototype);
    const constructorsMissing = (): boolean => countConstructors(outOfLine) < countConstructors(prototypes);
    const helpersMissing = (): boolean => lacksHelper(declaration, prototypes, outOfLine);
    const isWaiting = this.files.watchMisses();
    collect(path);
    if (outOfLine.length < prototypes.length && isHeader(path)) {
      const named = nearestFirst([...index.namedLike(path), ...index.namedLike(declaration.name)], path);
      for (const other of [...new Set(named)].slice(0, MAX_SAME_STEM + 1)) collect(other);
      for (const other of this.files.focusDefining(declaration.name)) collect(other);
      const kin = constructorsMissing() || helpersMissing() ? this.kin(path) : [];
      for (const other of kin) collect(other);
      const siblings = constructorsMissing() && !isWaiting() ? this.siblings(path) : [];
      for (const other of siblings) if (constructorsMissing()) collect(other);
      const naming = constructorsMissing() && !isWaiting() ? (this.files.naming(declaration.name) ?? []) : [];
      for (const other of nearestFirst(naming, path).slice(0, MAX_NAMING))
        if (constructorsMissing() && this.files.text(other)?.includes(`::${declaration.name}(`)) collect(other);
    }
    return { declarations: [declaration], outOfLine };
  }

  /** `name_impl.hpp` often holds the definitions of `name.hpp`, and `name.cpp` those of `name_private.h`. */
  private kin(header: string): string[] {
    const stem = stemOf(header);
    const names = [`${stem}_impl`, stem.replace(PRIVATE_SUFFIX, "")].filter((name) => name !== stem);
    return nearestFirst(
      names.flatMap((name) => this.files.index.namedLike(name)),
      header,
    ).slice(0, MAX_SAME_STEM);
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
    const prefix = stemOf(header).replace(PRIVATE_SUFFIX, "");
    const related = sources.filter(({ stem }) => stem.startsWith(prefix)).map(({ path }) => path);
    return [...new Set([...related, ...unpaired])].slice(0, MAX_SIBLINGS);
  }
}

/** Several definitions are specializations or `#if` alternatives. One serves for all only where they are of a kind. */
function chosenAmong(found: readonly Definition[]): Definition | undefined {
  const types = found.filter((each): each is TypeDeclaration => !isAlias(each));
  if (types.length > 0) return types.every(({ form }) => form === "enum") ? types[0] : only(types);
  const kindOf = ({ type }: Alias): string => {
    if (type.shape === "pointer") return type.shape;
    const isNumber = type.shape === "value" && (type.builtin || libraryScalarOf(type) === "number");
    return isNumber ? "number" : `${type.path} ${type.key}`;
  };
  // `using v2::size;` beside the alias that it names, in namespaces that macros open, says nothing new.
  const own = found.filter(isAlias).filter(({ name, type }) => type.name !== name);
  const aliases = own.length > 0 ? own : found.filter(isAlias);
  if (new Set(aliases.map(kindOf)).size === 1) return aliases[0];
  // A build may put a library's container in the place of the standard one, which is then a fair model of it.
  const areTemplates = aliases.every(({ type }) => type.shape === "value" && type.args.length > 0);
  return areTemplates
    ? only(aliases.filter(({ type }) => type.path[0] === "std" && CONTAINERS.has(type.name)))
    : undefined;
}

function countConstructors(routines: readonly Routine[]): number {
  return routines.filter((routine) => routine.form === "constructor").length;
}

/** A constructor names a method whose definition has not been found. */
function lacksHelper(
  { routines }: TypeDeclaration,
  prototypes: readonly Routine[],
  outOfLine: readonly Routine[],
): boolean {
  const bodies = [...routines, ...outOfLine].map(({ form, file, bodySpan }) =>
    form === "constructor" && bodySpan ? file.code.slice(bodySpan.start, bodySpan.end) : "",
  );
  const [named, defined] = [identifiersIn(bodies.join(" ")), new Set(outOfLine.map(({ name }) => name))];
  return prototypes.some(({ name }) => named.has(name) && !defined.has(name));
}
