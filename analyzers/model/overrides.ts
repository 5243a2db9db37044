import type { TypeRef } from "../code/code.ts";
import { contentsOf, type Routine, type SourceFile } from "../code/declarations.ts";
import { memoize } from "../collections.ts";
import { basesNamedIn, sectionsByWord } from "../lookup/defined-names.ts";
import { signatureOf, type TypeModel } from "./type-model.ts";

export interface Override {
  owner: TypeModel;
  routine: Routine;
}

/** Two models may stand for one type, if its file was parsed twice. Namesakes in two folders are two types. */
function isSameType(a: TypeModel, b: TypeModel): boolean {
  return (
    a.qualifiedName === b.qualifiedName && b.declarations.some(({ file }) => file.path === a.declaration.file.path)
  );
}

const sectionsByBase = memoize((file: SourceFile) => sectionsByWord(file, basesNamedIn));

/** The direct subclasses in sight: in the type's own file, or in a changed or checked one. */
export const subclassesOf = memoize((type: TypeModel): TypeModel[] => {
  const { files } = type.project;
  const paths = new Set([type.declaration.file.path, ...files.focusDeriving(type.name)]);
  return [...paths]
    .flatMap((path) => files.get(path) ?? [])
    .flatMap((file) => contentsOf(sectionsByBase(file).get(type.name) ?? []).types)
    .filter((declaration) => declaration.bases.some((base) => base.type.name === type.name))
    .map((declaration) => type.project.model(declaration))
    .filter((derived) => derived.bases.some(({ model }) => model && isSameType(model, type)));
});

export function overridesOf(type: TypeModel, method: Routine): Override[] {
  const family = new Set([type]);
  for (const each of family) for (const derived of subclassesOf(each)) family.add(derived);
  // A subclass writes its own argument where the base has a type parameter.
  const isGeneric = (written: TypeRef): boolean =>
    type.declaration.typeParameters.includes(written.name) || written.args.some(isGeneric);
  const matchesGeneric = ({ parameters }: Routine): boolean =>
    parameters.length === method.parameters.length &&
    method.parameters.every((each, index) => isGeneric(each.type) || each.type.key === parameters[index]?.type.key);
  const replaces = (routine: Routine): boolean =>
    (signatureOf(routine) === signatureOf(method) || (routine.modifiers.has("override") && matchesGeneric(routine))) &&
    (type.language === "cpp"
      ? routine.modifiers.has("const") === method.modifiers.has("const")
      : routine.modifiers.has("override"));
  return [...family].slice(1).flatMap((owner) =>
    owner.routines
      .filter(({ name, form }) => name === method.name && form === method.form)
      .filter(replaces)
      .map((routine) => ({ owner, routine })),
  );
}

/** A call may reach a subclass's method. */
export function isOverridable(type: TypeModel, method: Routine): boolean {
  const { modifiers } = method;
  if (modifiers.has("final") || modifiers.has("sealed")) return false;
  return isVirtual(type, method);
}

export function isVirtual(type: TypeModel, method: Routine): boolean {
  const { modifiers } = method;
  if (["virtual", "abstract", "override", "pure"].some((modifier) => modifiers.has(modifier))) return true;
  const inheritsVirtual = (base: TypeModel): boolean =>
    base
      .methods(method.name)
      .some((each) => each.modifiers.has("virtual") && signatureOf(each) === signatureOf(method));
  return type.language === "cpp" && type.ancestors.some(inheritsVirtual);
}
