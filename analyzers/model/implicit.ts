/** The constructors that the compiler writes, as routines like any other. */
import { innerScope, newRoutine } from "../code/build.ts";
import { stmt } from "../code/code.ts";
import { isStatic, type Routine } from "../code/declarations.ts";
import { memoize } from "../collections.ts";
import type { TypeModel } from "./type-model.ts";

function emptyConstructor({ declaration }: TypeModel, ...modifiers: string[]): Routine {
  const { file, name, nameSpan } = declaration;
  const body = stmt("block", nameSpan, { statements: [] });
  const declared = { file, name, nameSpan, span: nameSpan, visibility: "public" as const, attributes: [] };
  const code = { form: "constructor" as const, scope: innerScope(declaration), body: () => body };
  return newRoutine({ ...declared, ...code, modifiers: new Set(["implicit", ...modifiers]) });
}

/** The type's constructors, or else its implicit one. `T() = default` gets its empty body. */
export const constructorsOf: (type: TypeModel) => Routine[] = memoize((type) => {
  if (type.constructors.length === 0) return [emptyConstructor(type)];
  return type.constructors
    .filter(({ modifiers }) => !modifiers.has("delete"))
    .map((each) =>
      each.modifiers.has("default") && each.parameters.length === 0
        ? { ...each, body: emptyConstructor(type).body }
        : each,
    );
});

/** What runs a C# type's static initializers. */
export const staticConstructorOf: (type: TypeModel) => Routine = memoize(
  (type) =>
    type.routines.find((each) => each.form === "constructor" && isStatic(each)) ?? emptyConstructor(type, "static"),
);

/** No one wrote it, so `T()` and `T{}` zero the object first. `= default` outside the class does not count. */
export function zeroesOnRequest({ modifiers, prototype }: Routine): boolean {
  return modifiers.has("implicit") || (modifiers.has("default") && !prototype);
}
