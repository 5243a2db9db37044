/** Which class a C++ definition outside its class belongs to, where several have the name. */
import { contentsOf, type Routine, type SourceFile, type TypeDeclaration } from "../code/declarations.ts";
import { identifiersIn } from "../code/names.ts";
import { memoize, only } from "../collections.ts";
import { areCompatible } from "../syntax/conditionals.ts";
import { sectionsByWord } from "./defined-names.ts";

/** The sections that may define a routine outside its class, by the words of their heads. */
const sectionsByQualifier = memoize((file: SourceFile) =>
  sectionsByWord(file, (code) => identifiersIn(/^[^{]*::/.exec(code)?.[0] ?? "")),
);

export function routinesOfClass(name: string, file: SourceFile): Routine[] {
  const { routines } = contentsOf(sectionsByQualifier(file).get(name) ?? []);
  return routines.filter(({ qualifier }) => qualifier.at(-1) === name);
}

export function isPrototype({ bodySpan, modifiers }: Routine): boolean {
  return !bodySpan && !modifiers.has("default") && !modifiers.has("delete") && !modifiers.has("pure");
}

/** The `int` of `Box<int>::Box`. */
function argumentsOfOwner({ file, nameSpan }: Routine): string {
  return (
    /<(.*)>\s*::[^<>]*$/s
      .exec(file.code.slice(nameSpan.start, nameSpan.end))?.[1]
      ?.replace(/\w+::|\bconst\b|[\s&]/g, "") ?? ""
  );
}

/** The same for the definitions in a file that belong to one class. */
export function ownerKeyOf(routine: Routine): string {
  const branch = routine.file.conditions.branchAt(routine.span.start);
  return [...routine.scope, "", ...routine.qualifier, argumentsOfOwner(routine), branch].join(" ");
}

/** Of the definitions with one key, the one by which their class is most surely found. */
export function spokesmanOf(group: readonly Routine[]): Routine {
  return group.find(({ form }) => form === "constructor") ?? (group[0] as Routine);
}

/** Chooses among a template's specializations, or the branches of an `#if`. */
export function ownerAmong(classes: readonly TypeDeclaration[], routine: Routine): TypeDeclaration | undefined {
  const declaresIt = (each: Routine): boolean =>
    isPrototype(each) && each.name === routine.name && each.parameters.length === routine.parameters.length;
  const build = routine.file.conditions.buildAt(routine.span.start);
  const possible = classes.filter(
    ({ routines, file, span }) =>
      routines.some(declaresIt) && areCompatible(build, file.conditions.buildAt(span.start)),
  );
  const specializedFor = (args: string): TypeDeclaration | undefined =>
    only(possible.filter(({ specialization }) => specialization.replace(/\s/g, "") === args));
  return only(possible) ?? specializedFor(argumentsOfOwner(routine)) ?? specializedFor("");
}
