/** What kind of thing a written type is. "Unknown" is an answer, and makes rules silent. */

import type { TypeRef } from "../code/code.ts";
import type { Member } from "../code/declarations.ts";
import { wordSet } from "../collections.ts";
import type { Resolved } from "./project.ts";
import type { TypeModel } from "./type-model.ts";

export type Scalar = "boolean" | "number" | "pointer" | "enum" | "atomic";

const LIBRARY_NUMBERS =
  /^(u?int(_fast|_least)?(8|16|32|64)(_t)?|u?int(ptr|max)_t|s?size_t|ptrdiff_t|off_t|time_t|pid_t|streamsize|u(int|long|short|char)|qu?int(8|16|32|64|ptr)|qreal|qsizetype|qu?longlong|wchar_t|DWORD|WORD|BYTE|UINT|BOOL|GL(u?int|float|enum))$/;
const CSHARP_REFERENCE_TYPES = wordSet(`string object String List Dictionary HashSet Queue Stack LinkedList SortedList
  SortedDictionary SortedSet Collection ObservableCollection ConcurrentDictionary ConcurrentQueue ConcurrentBag
  StringBuilder Action Func Lazy Task Uri Stream Type Random Timer HttpClient Regex Exception`);

function isLibraryNumber({ name, path }: TypeRef): boolean {
  return LIBRARY_NUMBERS.test(name) && (path.length === 1 || path[0] === "std");
}

/** The C++ scalar that a type is, through aliases, or nothing for a class, an array or an unknown name. */
export function scalarOf(written: TypeRef, resolve: (type: TypeRef) => Resolved): Scalar | undefined {
  if (written.shape !== "value") return written.shape === "pointer" ? "pointer" : undefined;
  const { type, model } = isLibraryNumber(written) ? { type: written, model: undefined } : resolve(written);
  if (type.shape !== "value") return type.shape === "pointer" ? "pointer" : undefined;
  if (model) return model.declaration.form === "enum" ? "enum" : undefined;
  if (type.builtin) return type.name === "bool" ? "boolean" : type.name === "enum" ? "enum" : "number";
  if (isLibraryNumber(type)) return "number";
  if (type.path[0] !== "std") return undefined;
  const [held] = type.args;
  const isAtomic = held
    ? type.name === "atomic" && scalarOf(held, resolve)
    : /^atomic_(bool|u?(int|long)|size_t)/.test(type.name);
  return isAtomic ? "atomic" : undefined;
}

export function scalarOfMember(member: Member, type: TypeModel): Scalar | undefined {
  return scalarOf(member.type, (written) => type.resolve(written));
}

export function isIndirect({ shape }: TypeRef): boolean {
  return shape === "reference" || shape === "rvalue";
}

/** A C# type whose default is certainly null. */
export function isReferenceType(written: TypeRef, resolve: (type: TypeRef) => Resolved): boolean {
  if (written.shape === "array") return true;
  const { model } = resolve(written);
  if (model) return model.declaration.form === "class" || model.declaration.form === "interface";
  return CSHARP_REFERENCE_TYPES.has(written.name) || /^I[A-Z][a-z]/.test(written.name);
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
