import type { TypeRef } from "../code/code.ts";
import type { Alias, Routine, Section, SourceFile, TypeDeclaration } from "../code/declarations.ts";
import { groupBy, memoize } from "../collections.ts";
import { namesThatMayBeDefined, sectionsByWord } from "./defined-names.ts";

/** The place that a name is looked up from. */
export interface Site {
  file: SourceFile;
  scope: readonly string[];
}

export type Definition = TypeDeclaration | Alias;

export interface Parts {
  declarations: TypeDeclaration[];
  /** C++ members defined outside their class. */
  outOfLine: Routine[];
  /** C#: every file of the project that could hold a part was searched. */
  areAll?: boolean;
}

/** How a language finds what is declared in other files. */
export interface Lookup {
  find(type: TypeRef, site: Site): Definition | undefined;
  /** The full name of a type that was not found, as far as the aliases and opened namespaces in sight tell it. */
  fullName(type: TypeRef, site: Site): TypeRef;
  parts(declaration: TypeDeclaration): Parts;
}

const sectionsByName = memoize((file: SourceFile) =>
  sectionsByWord(file, (code) => namesThatMayBeDefined(code, file.language)),
);

const definitionsByName = memoize((section: Section) => {
  const { types, aliases } = section.contents();
  return groupBy<string, Definition>([...types, ...aliases], ({ name }) => name);
});

/** A file's types and aliases of one name. Only the sections that may define it are parsed. */
export function definitionsOf(name: string, file: SourceFile): Definition[] {
  return (
    sectionsByName(file)
      .get(name)
      ?.flatMap((section) => definitionsByName(section).get(name) ?? []) ?? []
  );
}

export function typesNamed(name: string, file: SourceFile): TypeDeclaration[] {
  return definitionsOf(name, file).filter((each): each is TypeDeclaration => !isAlias(each));
}

export function isAlias(definition: Definition): definition is Alias {
  return !("form" in definition);
}

/** The depth of the scope around a site from which a written name leads into a scope, or -1 where none does. */
export function depthFrom(scope: readonly string[], path: readonly string[], site: Site): number {
  const outer = outerScope(scope, path);
  return outer?.every((segment, index) => site.scope[index] === segment) ? outer.length : -1;
}

/** What is left of a scope without the qualifiers of a written name, if it ends in them. */
export function outerScope(scope: readonly string[], path: readonly string[]): readonly string[] | undefined {
  const depth = scope.length - (path.length - 1);
  return depth >= 0 && scope.slice(depth).every((segment, index) => path[index] === segment)
    ? scope.slice(0, depth)
    : undefined;
}

/** The types and aliases of a name that stand right inside a type. */
export function declaredIn({ file, scope, name: owner }: TypeDeclaration, name: string): Definition[] {
  const isInside = (each: Definition): boolean => each.scope.length === scope.length + 1 && each.scope.at(-1) === owner;
  return definitionsOf(name, file).filter(isInside);
}
