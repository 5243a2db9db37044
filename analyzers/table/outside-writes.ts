/** Members that something out of sight may set: an engine, a serializer, an injector or a generator. */
import type { TypeRef } from "../code/code.ts";
import {
  type Declaration,
  isReadOnly,
  isStatic,
  type Member,
  type Routine,
  type SourceFile,
} from "../code/declarations.ts";
import { statementsOf } from "../code/expressions.ts";
import { groupBy, memoize } from "../collections.ts";
import { ZEROED_BY_ENGINE } from "../cpp/library.ts";
import {
  CODE_BEHIND,
  CONTEXT_BASES,
  ENTITY_BASE,
  FILLS_FIELDS,
  FILLS_PROPERTIES,
  INERT_ATTRIBUTES,
  INJECTED,
  MANAGED_BASES,
  MAPPER_NAMESPACE,
  SERIALIZED,
  WOVEN_BASES,
} from "../csharp/frameworks.ts";
import { writes } from "../flow/actions.ts";
import { tracesNaming, usesOf } from "../flow/member-uses.ts";
import { codeAround, type Spelling, untracedSpellings } from "../flow/spellings.ts";
import { traceOf } from "../flow/tracer.ts";
import { isOpenToOutside } from "../flow/unknowns.ts";
import { nearestFirst } from "../lookup/path-index.ts";
import { isPlaceholder } from "../model/type-kinds.ts";
import type { TypeModel } from "../model/type-model.ts";
import { contains } from "../text/span.ts";

function hasActiveAttribute({ attributes }: Declaration): boolean {
  return attributes.some((attribute) => !INERT_ATTRIBUTES.has(attribute));
}

/** A part that holds no other part is completed by a generator, or lies where we did not look. */
export function hasUnseenPart(type: TypeModel): boolean {
  if (!type.has("partial")) return false;
  const generated = type.declarations.some(
    ({ file }) => /\bInitializeComponent\b/.test(file.code) || CODE_BEHIND.test(file.path),
  );
  return (
    type.declarations.length < 2 ||
    generated ||
    type.routines.some((routine) => routine.modifiers.has("partial") && type.methods(routine.name).length < 2)
  );
}

/** Its one object has static storage, which starts out as zeroes. */
function isStaticSingleton(type: TypeModel): boolean {
  const isOpen = ({ visibility, modifiers }: Routine): boolean => visibility === "public" && !modifiers.has("delete");
  if (type.constructors.length === 0 || type.constructors.some(isOpen)) return false;
  const isInstance = ({ name, shape }: TypeRef): boolean => name === type.name && shape === "value";
  const holdsInstance = (routine: Routine): boolean =>
    isStatic(routine) && traceOf(type, routine).locals.some(({ local }) => local.isStatic && isInstance(local.type));
  return type.members.some((member) => isInstance(member.type)) || type.routines.some(holdsInstance);
}

/** A C++ object is zeroes before its constructor runs. A class's own `operator new` may see to that. */
const startsZeroed = memoize(
  (type: TypeModel): boolean =>
    type.declaration.attributes.some((each) => ZEROED_BY_ENGINE.has(each)) ||
    type.methods("operatornew").length > 0 ||
    isStaticSingleton(type),
);

export const baseNamesOf: (type: TypeModel) => string[] = memoize((type) =>
  [type, ...type.ancestors]
    .flatMap((each) => each.declarations)
    .flatMap(({ bases }) => bases.map((base) => base.type.name)),
);

/** A mapper or serializer builds the object and then calls its setters, private ones too. */
const isMaterialized = memoize((type: TypeModel): boolean => {
  const isForMapper = ({ parameters, visibility, initializers }: Routine, _: number, all: Routine[]): boolean =>
    parameters.length === 0 && initializers.length === 0 && (visibility !== "public" || all.length > 1);
  return (
    type.declarations.some(({ attributes }) => attributes.some((each) => FILLS_PROPERTIES.has(each))) ||
    type.constructors.some(
      (each, index, all) => isForMapper(each, index, all) && statementsOf(each.body()).length === 0,
    ) ||
    type.declarations.some(({ file }) => file.code.includes(`DbSet<${type.name}>`)) ||
    type.declarations.some(({ file }) => file.imports.some((name) => MAPPER_NAMESPACE.test(name))) ||
    baseNamesOf(type).some((name) => ENTITY_BASE.test(name))
  );
});

/** A tool gives the property a body. A get-only `= null!` under an unseen base can mean nothing else. */
export function isWoven(member: Member, type: TypeModel): boolean {
  const { form, setter, value, file, span } = member;
  if (form !== "property") return false;
  const promisesValue =
    !setter && !!value && isPlaceholder(member) && file.code.slice(value.start, span.end).includes("!");
  const isUnseenClass = ({ model, type: { name } }: TypeModel["bases"][number]): boolean =>
    !model && !/^I[A-Z]/.test(name);
  return (
    baseNamesOf(type).some((name) => WOVEN_BASES.has(name)) ||
    (promisesValue &&
      type.constructors.every(({ parameters }) => parameters.length === 0) &&
      type.bases.some(isUnseenClass))
  );
}

/** A part may lie in a folder below the type's own, where parts are not looked for. */
export function mayHaveDistantPart(type: TypeModel): boolean {
  return type.mayHaveDistantPart;
}

/** The constructor frees its callers of the duty to set the `required` members. */
export function setsRequiredMembers({ attributes }: Routine): boolean {
  return attributes.includes("SetsRequiredMembers");
}

/** Something other than the constructor gives it its value, once the constructor has run. */
export function isInjected({ attributes, modifiers }: Member, routine?: Routine): boolean {
  const isLeftToCaller = modifiers.has("required") && !(routine && setsRequiredMembers(routine));
  return isLeftToCaller || attributes.some((each) => INJECTED.has(each));
}

export function mayBeSetFromOutside(member: Member, type: TypeModel): boolean {
  if (type.language === "cpp") return startsZeroed(type);
  const { declarations } = type;
  const isLeftToCallers = member.modifiers.has("required") && !type.constructors.some(setsRequiredMembers);
  if (hasActiveAttribute(member) || isLeftToCallers || isWoven(member, type)) return true;
  if (declarations.some(({ attributes }) => attributes.some((each) => FILLS_FIELDS.has(each)))) return true;
  // Another part may hold methods. It holds a constructor only if this one has none.
  if (hasUnseenPart(type) && (!isReadOnly(member) || type.constructors.length === 0)) return true;
  if (member.form === "property" && member.setter && isMaterialized(type)) return true;
  const isManaged = (name: string): boolean =>
    (MANAGED_BASES.has(name) && isOpenToOutside(member)) || (CONTEXT_BASES.has(name) && member.type.name === "DbSet");
  return baseNamesOf(type).some(isManaged);
}

const writesThroughObjects = memoize((file: SourceFile) => {
  const pattern = /(?<!this\s*)(?:\.|->)\s*(\w+)(?=(?:\.\w+|\[[^\]\n]{0,80}\])*\s*=[^=])|&\s*\w+(?:\.|->|::)(\w+)/g;
  return groupBy([...file.code.matchAll(pattern)], (match) => match[1] ?? match[2] ?? "");
});

/** The object that ends at this offset is of an unrelated type, which has a member of the same name. */
function isOfOtherType({ name }: Member, type: TypeModel, file: SourceFile, end: number): boolean {
  const trace = tracesNaming(type, name).find(
    (each) => each.file === file && contains(each.routine.span, { start: end, end }),
  );
  const holder = trace?.accesses.find(({ expr }) => expr.end === end)?.binding;
  const model = holder && trace.resolve(holder.type).model;
  return !!model?.ownMember(name) && model.name !== type.name && !type.ancestors.includes(model);
}

/** The type's own files set it on some other object: in a factory, a friend or a nested type. */
export function isSetOnOtherObjects(member: Member, type: TypeModel): boolean {
  if (type.language === "csharp") return untracedSpellings(member, type).some(isWriteOrReflection);
  const { files } = type.project;
  const { path } = type.declaration.file;
  const namesakes = member.visibility === "private" ? [] : nearestFirst(files.index.namedLike(path), path).slice(0, 2);
  const around = [...filesOf(type), ...namesakes.flatMap((each) => files.get(each) ?? [])];
  return around.some((file) =>
    writesThroughObjects(file)
      .get(member.name)
      ?.some(({ index }) => !isOfOtherType(member, type, file, index)),
  );
}

/** The type's own code sets it somewhere, on this object or on another. */
export function isEverWritten(member: Member, type: TypeModel): boolean {
  return usesOf(member, type).some((use) => writes(use.trace, use)) || isSetOnOtherObjects(member, type);
}

function isWriteOrReflection(spelling: Spelling): boolean {
  const { before, after } = codeAround(spelling);
  return (
    /^\s*([-+*/|&^?]{0,2}=[^=>]|\+\+|--|"|[,)][^;=]*\)\s*=[^=>])/.test(after) ||
    /(\b(ref|out)\s|\+\+|--|&)[\w.\s]*$/.test(before)
  );
}

export const filesOf: (type: TypeModel) => SourceFile[] = memoize((type) => [
  ...new Set([...type.declarations, ...type.routines].map(({ file }) => file)),
]);

/** A serializer or an engine may know the type's fields by name, so that no declaration of one can be changed safely. */
export function isStoredByName(type: TypeModel): boolean {
  const isAnnotated = type.declarations.some(({ attributes }) =>
    attributes.some((each) => SERIALIZED.has(each) || FILLS_PROPERTIES.has(each)),
  );
  return (
    isAnnotated ||
    hasUnseenPart(type) ||
    baseNamesOf(type).some((name) => MANAGED_BASES.has(name) || ENTITY_BASE.test(name))
  );
}
