import type { TypeRef } from "../code/code.ts";
import type { Alias, Routine, SourceFile, TypeDeclaration } from "../code/declarations.ts";
import { groupBy, memoize } from "../collections.ts";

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
}

/** How a language finds what is declared in other files. */
export interface Lookup {
  find(type: TypeRef, site: Site): Definition | undefined;
  parts(declaration: TypeDeclaration): Parts;
}

export const definitionsByName: (file: SourceFile) => Map<string, Definition[]> = memoize((file) =>
  groupBy<string, Definition>([...file.types, ...file.aliases], (definition) => definition.name),
);

export function isAlias(definition: Definition): definition is Alias {
  return !("form" in definition);
}

/**
 * How closely a definition's scope matches a written name: the depth of the enclosing scope that it is found from,
 * 0 through a `using`, and -1 where the name cannot mean it.
 */
export function visibility(definition: Definition, path: readonly string[], site: Site): number {
  const written = path.slice(0, -1);
  const depth = definition.scope.length - written.length;
  if (depth < 0 || written.some((segment, index) => definition.scope[depth + index] !== segment)) return -1;
  const outer = definition.scope.slice(0, depth);
  if (outer.every((segment, index) => site.scope[index] === segment)) return depth + 1;
  const opened = `.${outer.join(".")}`;
  return site.file.imports.some((name) => opened.endsWith(`.${name}`)) ? 0 : -1;
}

/** The definitions that a name means, out of those with its last segment. */
export function closest<T extends Definition>(candidates: readonly T[], path: readonly string[], site: Site): T[] {
  const ranks = candidates.map((candidate) => visibility(candidate, path, site));
  const best = Math.max(0, ...ranks);
  return candidates.filter((_, index) => ranks[index] === best);
}
