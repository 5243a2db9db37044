/** Members that something out of sight may set: an engine, a serializer, an injector or a generator. */

import { isStatic, type Member, type Routine } from "../code/declarations.ts";
import { memoize, wordSet } from "../collections.ts";
import type { TypeModel } from "./type-model.ts";

const INERT_ATTRIBUTES = wordSet(`Obsolete DebuggerDisplay DebuggerBrowsable DebuggerTypeProxy DebuggerStepThrough
  SuppressMessage ExcludeFromCodeCoverage EditorBrowsable Description NotNull CanBeNull AllowNull MaybeNull Pure
  PublicAPI NonSerialized JsonIgnore CLSCompliant Unstable PrivateApi InternalApi AttributeUsage`);
const MANAGED_BASES =
  /^(MonoBehaviour|NetworkBehaviour|ScriptableObject|Editor(Window)?|DbContext|IdentityDbContext|ComponentBase|PageModel|Page|\w*Entity|IAggregateRoot)$/;

function hasActiveAttribute(attributes: readonly string[]): boolean {
  return attributes.some((attribute) => !INERT_ATTRIBUTES.has(attribute));
}

/** A part that holds no other part is completed by a generator, or lies where we did not look. */
export function hasUnseenPart(type: TypeModel): boolean {
  if (!type.has("partial")) return false;
  const generated = type.declarations.some(
    ({ file }) => /\bInitializeComponent\b/.test(file.code) || /\.(a?xaml|razor|cshtml|as[pc]x)\.cs$/i.test(file.path),
  );
  return (
    type.declarations.length < 2 ||
    generated ||
    type.routines.some((routine) => routine.modifiers.has("partial") && type.methods(routine.name).length < 2)
  );
}

/** Its one object has static storage, which starts out as zeroes. */
function isStaticSingleton(type: TypeModel): boolean {
  if (
    type.constructors.length === 0 ||
    type.constructors.some(({ visibility, modifiers }) => visibility === "public" && !modifiers.has("delete"))
  )
    return false;
  const isInstance = ({ name, shape }: Member["type"]): boolean => name === type.name && shape === "value";
  const holdsInstance = (routine: Routine): boolean =>
    isStatic(routine) && type.trace(routine).locals.some(({ local }) => local.isStatic && isInstance(local.type));
  return type.members.some((member) => isInstance(member.type)) || type.routines.some(holdsInstance);
}

const isFilledFromOutside = memoize((type: TypeModel): boolean => {
  if (type.language === "cpp") {
    // Unreal zeroes its objects, and a class's own `operator new` may.
    return (
      type.declaration.attributes.includes("UCLASS") ||
      type.methods("operatornew").length > 0 ||
      isStaticSingleton(type)
    );
  }
  const lineage = [type, ...type.ancestors].flatMap((each) => each.declarations);
  return (
    hasUnseenPart(type) ||
    lineage.some(({ bases }) => bases.some((base) => MANAGED_BASES.test(base.type.name))) ||
    type.declarations.some(({ attributes }) => hasActiveAttribute(attributes))
  );
});

export function mayBeSetFromOutside(member: Member, type: TypeModel): boolean {
  const annotated =
    type.language === "csharp" && (hasActiveAttribute(member.attributes) || member.modifiers.has("required"));
  return annotated || isFilledFromOutside(type);
}
