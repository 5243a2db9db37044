/** The members that a copy leaves out. */
import type { Expr } from "../code/code.ts";
import { isReadOnly, type Member } from "../code/declarations.ts";
import { isLiteral } from "../code/expressions.ts";
import { plainName } from "../code/names.ts";
import { memoize } from "../collections.ts";
import { STAYING_ALLOCATORS } from "../cpp/resources.ts";
import { CSHARP_PER_OBJECT, MUTABLE_COLLECTIONS } from "../csharp/library.ts";
import { writes } from "../flow/actions.ts";
import { calleesOf } from "../flow/calls.ts";
import { isUnknownIn, type Use, usesReached } from "../flow/effects.ts";
import { parameterFor } from "../flow/overloads.ts";
import { membersLike } from "../flow/parameters.ts";
import type { Trace } from "../flow/trace.ts";
import { isIndirect, isPerObject } from "../model/type-kinds.ts";
import type { TypeModel } from "../model/type-model.ts";
import { areCompatible } from "../syntax/conditionals.ts";
import { type Copy, copiesOf, takes } from "./copies.ts";

export interface Skipped {
  copy: Copy;
  type: TypeModel;
  member: Member;
  /** What the copy gives it instead. */
  constant: Expr | undefined;
}

export interface Coverage {
  taken: Member[];
  skipped: Skipped[];
}

export function makesNewObject({ kind }: Copy): boolean {
  return kind === "constructor" || kind === "clone";
}

const holderTypesOf = memoize((copy: Copy): Set<string> => {
  const filled = copy.trace.assignments.flatMap(({ target }) =>
    target.kind === "member" ? (copy.trace.bindingOf(target.object) ?? []) : [],
  );
  return new Set(filled.flatMap((each) => (each.kind === "member" && isReadOnly(each) ? each.type.name : [])));
});

/** A read-only C# member whose contents can be copied: a collection, or a holder like one that this copy fills. */
export function isFilledInPlace({ type }: Member, copy: Copy): boolean {
  return MUTABLE_COLLECTIONS.has(type.name) || holderTypesOf(copy).has(type.name);
}

/** The language or the library lets no such copy take it. */
function cannotBeTaken(member: Member, type: TypeModel, copy: Copy): boolean {
  const { form, value, type: written, file, nameSpan } = member;
  const { trace } = copy;
  const isInBuild = areCompatible(trace.buildAt(trace.routine.nameSpan), file.conditions.buildAt(nameSpan.start));
  if (form === "event" || member.inUnion || !isInBuild) return true;
  if (type.language === "csharp") {
    const isFixed = isReadOnly(member) && !isFilledInPlace(member, copy);
    const isLock = written.name === "object" && isReadOnly(member);
    return (isFixed && !makesNewObject(copy)) || isLock || CSHARP_PER_OBJECT.has(written.name);
  }
  const isFixed = written.constant || isIndirect(written);
  const staysBehind = STAYING_ALLOCATORS.has(type.resolve(written).type.name) && !(copy.moves && makesNewObject(copy));
  return (isFixed && (!!value || !makesNewObject(copy))) || isPerObject(written) || staysBehind;
}

/** Of a type whose parts lie in several files, some are built for one platform only. */
export function isInOtherPart({ file }: Member, { trace }: Copy): boolean {
  return (
    file.language === "csharp" && file !== trace.file && !!trace.type?.declarations.some((each) => each.file === file)
  );
}

/** The constructors that the copy runs with arguments, a base's or that of a clone, and whether the copy chose those. */
const constructorsRunBy = memoize(({ trace, creation }: Copy): Set<Trace> => {
  const given = creation
    ? trace.creations.filter(({ expr }) => expr === creation)
    : trace.stages.filter(({ initializer, member }) => initializer?.args.length && !member);
  const constructors = new Set(given.flatMap((step) => calleesOf(trace, step)));
  for (const each of constructors)
    for (const stage of each.stages.filter(({ member, initializer }) => !member && initializer?.args.length))
      for (const callee of calleesOf(each, stage)) constructors.add(callee);
  return constructors;
});

/** The value is an optional parameter of the constructor, for which the clone gives no argument. */
function isLeftAtDefault({ creation }: Copy, run: Trace, value: Expr): boolean {
  const [parameter, args = []] = [run.sourceOf(value), creation?.args];
  const isGiven = args.some((_, index) => parameterFor(run.routine, args, index) === parameter);
  return !!creation && parameter?.kind === "parameter" && parameter.optional && !isGiven;
}

/** A constructor that the copy runs works it out from what it is given. */
function isSetByOtherConstructor(copy: Copy, member: Member): boolean {
  const isWorkedOut = (use: Use): boolean => {
    const value = use.trace.assignmentsTo(member).find(({ target }) => target === use.expr)?.value;
    return (
      writes(use.trace, use) && (use.nested || !value || !(isLiteral(value) || isLeftAtDefault(copy, use.trace, value)))
    );
  };
  const setsIt = (each: Trace): boolean =>
    each.routine.parameters.length > 0 && (isUnknownIn(each, member) || usesReached(each, member).some(isWorkedOut));
  const mayRunOwn = !!copy.creation || !copy.trace.type?.owns(member);
  return mayRunOwn && [...constructorsRunBy(copy)].some(setsIt);
}

function rowsFor(copy: Copy, type: TypeModel): Member[] {
  const isCpp = type.language === "cpp";
  if (copy.passesToBase || (isCpp && copy.kind === "constructor")) return type.state;
  const isReachable = (member: Member): boolean =>
    membersLike(type.declarerOf(member), member.name).some(
      (alike) => (alike.setter ?? alike).visibility !== "private" && !isReadOnly(alike),
    );
  const inherited = type.ancestors
    .flatMap((base) => base.state)
    .filter((each) => isReachable(each) && !type.ownMember(each.name));
  // A base that can copy itself is `copy-skips-base`'s concern, unless the copy has begun to do that by hand.
  const baseCopiesItself = type.bases.some(
    ({ model }) => model && copiesOf(model).some(({ kind }) => kind === copy.kind),
  );
  const isLeftToCopy = !isCpp && copy.kind !== "export" && !baseCopiesItself;
  return isLeftToCopy || inherited.some((each) => takes(copy, each)) ? [...type.state, ...inherited] : type.state;
}

export const coverageOf: (copy: Copy) => Coverage = memoize((copy) => {
  const { trace, kind, given } = copy;
  const { type } = trace;
  if (!type) return { taken: [], skipped: [] };
  const rows = rowsFor(copy, type).filter((member) => !cannotBeTaken(member, type, copy));
  const isHandled = (member: Member): boolean => {
    const key = plainName(member.name);
    const isWorkedOut = given.has(key) && !given.get(key);
    const isUnknown = kind !== "clone" && isUnknownIn(trace, member);
    return takes(copy, member) || isWorkedOut || isUnknown || isSetByOtherConstructor(copy, member);
  };
  const taken = rows.filter((member) => takes(copy, member));
  // A method that takes nothing is something else under that name.
  const isCopy = taken.length > 0 || kind === "constructor" || trace.routine.name === "operator=";
  const missing = isCopy ? rows.filter((member) => !isHandled(member)) : [];
  return {
    taken,
    skipped: missing.map((member) => ({ copy, type, member, constant: given.get(plainName(member.name)) })),
  };
});
