/** What kind of thing a written type is. "Unknown" is an answer, and makes rules silent. */

import type { TypeRef } from "../code/code.ts";
import type { Member, Routine } from "../code/declarations.ts";
import { isNull, statementsOf } from "../code/expressions.ts";
import { cached, memoize } from "../collections.ts";
import { PER_OBJECT, REUSED_NUMBER_NAMES } from "../cpp/library.ts";
import { isLibraryNumber, isLibraryStruct, libraryScalarOf } from "../cpp/library-types.ts";
import { INLINE_ARRAY, REFERENCE_TYPES } from "../csharp/library.ts";
import { definitionsOf, isAlias } from "../lookup/lookup.ts";
import { isTreatedAsScalar } from "./implied-kinds.ts";
import type { Resolved, TypeModel } from "./type-model.ts";

/** `implied` is a type out of sight that the code treats as a number or a pointer. */
export type Scalar = "boolean" | "number" | "pointer" | "enum" | "atomic" | "duration" | "implied";

const MAX_NESTING = 4;

/** The C++ scalar that a type is, through aliases, or nothing for a class, an array or an unknown name. */
export function scalarOf(written: TypeRef, resolve: (type: TypeRef) => Resolved): Scalar | undefined {
  if (written.shape !== "value") return written.shape === "pointer" ? "pointer" : undefined;
  const isCertain = isLibraryNumber(written) && !REUSED_NUMBER_NAMES.has(written.name);
  const { type, model } = isCertain ? { type: written, model: undefined } : resolve(written);
  if (type.shape !== "value") return type.shape === "pointer" ? "pointer" : undefined;
  if (model) return model.declaration.form === "enum" ? "enum" : undefined;
  if (type.builtin) return type.name === "bool" ? "boolean" : type.name === "enum" ? "enum" : "number";
  const scalar = libraryScalarOf(type);
  if (scalar || type.path[0] !== "std") return scalar;
  const [held] = type.args;
  const isAtomic = held
    ? type.name === "atomic" && scalarOf(held, resolve)
    : /^atomic_(bool|u?(int|long)|size_t)/.test(type.name);
  return isAtomic ? "atomic" : undefined;
}

export function scalarOfMember(member: Member, type: TypeModel): Scalar | undefined {
  const scalar = scalarOf(member.type, (written) => type.resolve(written));
  return scalar ?? (type.language === "cpp" && isTreatedAsScalar(member, type) ? "implied" : undefined);
}

/** What default construction leaves without a value: a scalar, or an array or plain struct of such. */
export type RawStorage = Scalar | "array" | "struct";

function rawStorageOf(written: TypeRef, owner: TypeModel, depth: number): RawStorage | undefined {
  const scalar = scalarOf(written, (each) => owner.resolve(each));
  if (scalar || isIndirect(written) || depth > MAX_NESTING) return scalar;
  const { type, model } = written.shape === "array" ? { type: written, model: undefined } : owner.resolve(written);
  const element = elementOf(type);
  if (element) return rawStorageOf(element, owner, depth + 1) && "array";
  if (!model) return isLibraryStruct(type) ? "struct" : undefined;
  if (model.faulty || model.declaration.form === "union" || model.declaration.bases.length > 0) return undefined;
  // Under another `#if`, as for C++ in a header that C shares, the name is an alias of some other type.
  const aliases = definitionsOf(model.name, model.declaration.file).filter(isAlias);
  if (aliases.some(({ type }) => type.name !== model.name)) return undefined;
  const doesNothing = (each: Routine): boolean =>
    each.parameters.length === 0 &&
    each.initializers.length === 0 &&
    (each.modifiers.has("default") || (!!each.bodySpan && statementsOf(each.body()).length === 0));
  const constructors = model.declaration.routines.filter(({ form }) => form === "constructor");
  const isRaw = (member: Member): boolean => !member.value && !!rawStorageOf(member.type, model, depth + 1);
  const isPlain = constructors.length === 0 || constructors.some(doesNothing);
  return isPlain && model.state.length > 0 && model.state.every(isRaw) ? "struct" : undefined;
}

/** The type of what a C++ array or `std::array` holds. */
export function elementOf(type: TypeRef): TypeRef | undefined {
  if (type.shape === "value") return type.name === "array" && type.path[0] === "std" ? type.args[0] : undefined;
  if (type.shape !== "array") return undefined;
  const key = type.key.slice(0, -2);
  return { ...type, key, shape: key.endsWith("*") ? "pointer" : key.endsWith("]") ? "array" : "value" };
}

const rawStorageByMember = memoize((_: TypeModel) => new Map<Member, RawStorage | undefined>());

export function rawStorageOfMember(member: Member, type: TypeModel): RawStorage | undefined {
  return cached(rawStorageByMember(type), member, () => {
    const owner = type.declarerOf(member);
    return rawStorageOf(member.type, owner, 0) ?? scalarOfMember(member, owner);
  });
}

/** A C# member whose default is certainly null. */
export function startsAsNull({ type: written }: Member, type: TypeModel): boolean {
  return isReferenceType(written, (each) => type.resolve(each));
}

/** A C# buffer that lies in its object, and is written through spans. Nothing assigns it. */
export function isInlineBuffer({ modifiers, type: written }: Member, type: TypeModel): boolean {
  if (modifiers.has("fixed") || INLINE_ARRAY.test(written.name)) return true;
  const isCandidate = written.shape === "value" && !written.builtin && !modifiers.has("readonly");
  return isCandidate && !!type.resolve(written).model?.declaration.attributes.includes("InlineArray");
}

/** A C++ lock, thread or the like, which no copy takes along. Projects name their own locks as the libraries do. */
export function isPerObject({ name, args }: TypeRef): boolean {
  return PER_OBJECT.has(name) || /(Mutex|Lock|CriticalSection)$/.test(name) || args.some(isPerObject);
}

export function isIndirect({ shape }: TypeRef): boolean {
  return shape === "reference" || shape === "rvalue";
}

/** A C# type whose default is certainly null. */
export function isReferenceType(written: TypeRef, resolve: (type: TypeRef) => Resolved): boolean {
  if (written.shape === "array") return true;
  const { type, model } = resolve(written);
  if (model) return model.declaration.form === "class" || model.declaration.form === "interface";
  const name = type.path.at(-1) ?? "";
  return REFERENCE_TYPES.has(name) || /^I[A-Z][a-z]/.test(name);
}

/** The written name is the type's own, and not that of a namesake in another scope: `Solver::Options` in `Step::Options`. */
export function namesType({ name, path }: TypeRef, type: TypeModel): boolean {
  const [qualifier, scope] = [path.at(-2), type.declaration.scope.at(-1)];
  return name === type.name && (!qualifier || !scope || qualifier === scope);
}

export function sameType(a: TypeRef, b: TypeRef): boolean {
  return a.key === b.key && a.key !== "?";
}

/** A value of one type can be assigned to the other with no conversion that might not compile. */
export function fits(value: TypeRef, target: TypeRef): boolean {
  if (!sameType(value, target)) return false;
  if (value.nullable && !target.nullable) return false;
  return !value.pointsToConst || target.pointsToConst === true;
}

/** The type names `target` as a base class or interface, itself or through an ancestor. */
export function derivesFrom(type: TypeModel | undefined, target: TypeRef): boolean {
  const lineage = type ? [type, ...type.ancestors].flatMap((each) => each.declarations) : [];
  return lineage.some(({ bases }) => bases.some((base) => sameType(base.type, target)));
}

/** `= null!` and `= default` say no more than the bare declaration. */
export function isPlaceholder({ value }: Member): boolean {
  return value !== undefined && isNull(value);
}
