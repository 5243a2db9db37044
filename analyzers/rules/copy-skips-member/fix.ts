/** Adds a member to a copy, where that compiles and leaves no two objects owning one thing. */

import type { Expr } from "../../code/code.ts";
import { isReadOnly, type Member } from "../../code/declarations.ts";
import { isNull, lastName } from "../../code/expressions.ts";
import { identifiersIn, plainName } from "../../code/names.ts";
import { only } from "../../collections.ts";
import { MUTABLE_COLLECTIONS } from "../../csharp/library.ts";
import { isAssignable, referenceTo, thisPrefix } from "../../fixes/members.ts";
import { addBeside, addToInitializer } from "../../fixes/neighbours.ts";
import { isCopyable, storeInConstructor } from "../../fixes/store.ts";
import { isUnknownIn, usesReached } from "../../flow/effects.ts";
import { frees, usesOf } from "../../flow/member-uses.ts";
import { membersLike } from "../../flow/parameters.ts";
import type { Access } from "../../flow/trace.ts";
import { traceOf } from "../../flow/tracer.ts";
import { isIndirect, scalarOfMember, startsAsNull } from "../../model/type-kinds.ts";
import type { TypeModel } from "../../model/type-model.ts";
import type { Copy } from "../../table/copies.ts";
import { countsHolders, isIdentity, pointsBack } from "../../table/member-roles.ts";
import type { Skipped } from "../../table/skipped.ts";
import { isInOtherPart } from "../../table/skipped.ts";
import { type Edit, replace } from "../../text/edits.ts";

/** The copy takes another member of this type as it is, or one of this template over other numbers. */
function isLikeCopied({ trace, other }: Copy, { type: written }: Member): boolean {
  const isAlike = ({ name, key, shape, args }: Member["type"]): boolean =>
    key === written.key ||
    (name === written.name && shape === "value" && args.length === 1 && [...args, ...written.args].every(isNumber));
  return trace.assignments.some(
    ({ binding, value }) =>
      binding?.kind === "member" &&
      isAlike(binding.type) &&
      value?.kind === "member" &&
      trace.bindingOf(value.object) === other,
  );
}

function isNumber({ builtin, shape, name }: Member["type"]): boolean {
  return builtin && shape === "value" && name !== "void";
}

function cppValue(copy: Copy, type: TypeModel, member: Member, plain: string): string | undefined {
  const { trace, moves } = copy;
  const scalar = scalarOfMember(member, type);
  const holdsPointers = scalar === "pointer" || type.resolve(member.type).type.key.includes("*");
  const destructor = type.routines.find(({ form, modifiers }) => form === "destructor" && !modifiers.has("default"));
  const isReleased =
    destructor &&
    (!destructor.bodySpan ||
      usesReached(traceOf(type, destructor), member).length > 0 ||
      isUnknownIn(traceOf(type, destructor), member));
  const isAllocated = usesOf(member, type).some(
    (use) =>
      frees(use) ||
      use.trace
        .assignmentsTo(member)
        .some(({ value }) => value && !isNull(value) && use.trace.sourceOf(value)?.kind !== "parameter"),
  );
  // A smart pointer to its own type may be the object's handle on itself.
  const mayBeSelf = type.resolve(member.type).type.args.some(({ name }) => name === type.name);
  if (isReleased || mayBeSelf || (holdsPointers && (moves || isAllocated))) return undefined;
  const usesMove = moves && !scalar && member.type.shape === "value" && trace.file.code.includes("std::move");
  const isMovable = usesMove && member.type.path[0] === "std" && member.type.name !== "atomic";
  const compiles =
    isMovable || isCopyable(member, type) || (member.type.shape === "value" && isLikeCopied(copy, member));
  return compiles ? (usesMove ? `std::move(${plain})` : plain) : undefined;
}

function csharpValue({ trace }: Copy, type: TypeModel, member: Member, plain: string): string | undefined {
  const isCopied = (value: Expr | undefined): boolean => value?.kind === "create" || value?.kind === "call";
  const values = [...trace.assignments, ...trace.creations.flatMap(({ expr }) => expr.initializer?.entries ?? [])].map(
    ({ value }) => value,
  );
  const isCollection = member.type.shape === "array" || MUTABLE_COLLECTIONS.has(member.type.name);
  const isDisposed = usesOf(member, type).some(({ expr }) => lastName(expr.parent) === "Dispose");
  const isShared = startsAsNull(member, type) && member.type.name !== "string" && values.some(isCopied);
  return isCollection || isDisposed || (isShared && member.value) ? undefined : plain;
}

/** Adds a statement after those that each copy one member. `rewrite` is given the last of them, and its member. */
function likeNeighbour(
  { trace, taken, other }: Copy,
  rewrite: (text: string, name: string) => string | undefined,
): Edit[] | undefined {
  const nameIn = (text: string): string | undefined =>
    only(
      [...identifiersIn(text)].filter(
        (name) => taken.has(plainName(name)) && name !== other?.name && trace.type?.member(name),
      ),
    );
  const isLike = (text: string): boolean => !!nameIn(text) && rewrite(text, nameIn(text) ?? "") !== undefined;
  const neighbours = [...trace.statements.values()].filter((each) => isLike(trace.text(each)));
  return addBeside(trace, neighbours, (text) => rewrite(text, nameIn(text) ?? ""));
}

/** The name under which this routine can read and set the member: its own, or its property's. */
function reachableAs(member: Member, type: TypeModel): Member | undefined {
  const isOpen = (each: Member): boolean =>
    (each.setter ?? each).visibility !== "private" && !each.attributes.includes("Obsolete");
  return type.owns(member) || isOpen(member)
    ? member
    : membersLike(type.declarerOf(member), member.name).find((each) => each.setter && each.getter && isOpen(each));
}

export function copyMember({ copy, type, member: skipped, constant }: Skipped): Edit[] | undefined {
  const { trace, kind, other, creation } = copy;
  const member = reachableAs(skipped, type);
  if (!member || member.conditional || other?.name === "" || isInOtherPart(member, copy)) return undefined;
  const owner = type.declarerOf(skipped);
  const takesItsPlace = copy.moves || kind === "swap";
  if (countsHolders(skipped, owner) || (!takesItsPlace && (isIdentity(skipped) || pointsBack(skipped, owner))))
    return undefined;
  const { name } = member;
  if (kind === "swap") {
    const swaps = (text: string, known: string): string | undefined =>
      /^(std::)?swap\(/.test(text) ? text.replace(new RegExp(`\\b${known}\\b`, "g"), name) : undefined;
    return isCopyable(member, type) && !member.modifiers.has("bitfield") ? likeNeighbour(copy, swaps) : undefined;
  }
  const isFollowed = ({ expr: { parent } }: Access): boolean => parent?.kind === "member" && parent.operator === "->";
  const isPointer = other?.type.shape === "pointer" || (!!other && trace.accessesOf(other).some(isFollowed));
  const through = `${other?.name}${isPointer || (creation?.heap && type.language === "cpp") ? "->" : "."}`;
  const goesOut = kind === "clone" || kind === "export";
  const value = (type.language === "cpp" ? cppValue : csharpValue)(
    copy,
    type,
    member,
    goesOut ? referenceTo(trace, member) : through + name,
  );
  if (!value || constant) return value && constant ? [replace(constant, value)] : undefined;
  if (kind === "constructor") return storeInConstructor(trace, member, value);
  if (creation?.initializer?.entries.length && !isReadOnly(member))
    return addToInitializer(trace, creation.initializer, `${name} = ${value}`);
  const target = goesOut ? through + name : referenceTo(trace, member);
  const assigns = (text: string): string | undefined =>
    /^[\w.>-]+\s*=[^=]/.test(text)
      ? `${/^this(\.|->)/.exec(text)?.[0] && !goesOut ? thisPrefix(trace) + name : target} = ${value};`
      : undefined;
  const canAssign = goesOut
    ? !isReadOnly(member) && !member.setter?.modifiers.has("init") && !member.type.constant && !isIndirect(member.type)
    : isAssignable(trace, member);
  return other && canAssign ? likeNeighbour(copy, assigns) : undefined;
}
