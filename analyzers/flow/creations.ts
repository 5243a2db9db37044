/** What a C# `new` builds, and what the constructors that it runs can see. */

import type { ExprOf, TypeRef } from "../code/code.ts";
import type { Member } from "../code/declarations.ts";
import { memoize } from "../collections.ts";
import { COLLECTIONS } from "../csharp/library.ts";
import type { TypeModel } from "../model/type-model.ts";
import type { Trace } from "./trace.ts";
import { traceOf } from "./tracer.ts";

/** The type that is built, also for a `new(...)` that takes it from the variable it is assigned to. */
export function createdType(trace: Trace, { type, parent }: ExprOf<"create">): TypeRef | undefined {
  const isAssigned = parent?.kind === "assign" && parent.operator === "=";
  return type ?? (isAssigned ? trace.bindingOf(parent.target)?.type : undefined);
}

/** A .NET collection with an `Add` method, and no namesake from the repository. */
export function isLibraryCollection(trace: Trace, type: TypeRef): boolean {
  return COLLECTIONS.has(type.name) && !trace.resolve(type).model;
}

/** Reading or assigning it runs no code, here or in a subclass. */
export function isPlainStorage({ stored, getter, setter, modifiers }: Member): boolean {
  return stored && !getter?.bodySpan && !setter?.bodySpan && !modifiers.has("virtual") && !modifiers.has("override");
}

/** A base constructor runs between the type's initializers and its constructor's body, and may call an override. */
export const baseMayCallBack: (type: TypeModel) => boolean = memoize((type) => {
  const overrides = new Set(type.routines.filter(({ modifiers }) => modifiers.has("override")).map(({ name }) => name));
  if (overrides.size === 0) return false;
  const runsOwnCode = ({ understood, thisUses, calls, accesses }: Trace): boolean =>
    !understood ||
    thisUses.length > 0 ||
    calls.some(({ receiver }) => receiver !== "other") ||
    accesses.some(({ binding }) => binding.kind === "member" && !isPlainStorage(binding));
  return (
    type.hasUnknownBase ||
    type.ancestors.some((base) => base.constructors.some((each) => runsOwnCode(traceOf(base, each))))
  );
});
