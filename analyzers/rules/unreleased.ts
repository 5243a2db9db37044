/** What an object acquires, and its destructor or its `Dispose` does not give back. */

import type { Member } from "../code/declarations.ts";
import { isNullPointer, isZero, statementsOf } from "../code/expressions.ts";
import { referenceTo, thisPrefix } from "../fixes/members.ts";
import { addBeside, statementsAround } from "../fixes/neighbours.ts";
import { addStatement } from "../fixes/statements.ts";
import { usesOf } from "../flow/member-uses.ts";
import type { Trace } from "../flow/trace.ts";
import { routineName } from "../judge/phrases.ts";
import { observe } from "../judge/signal.ts";
import { RELEASE_SIGNALS } from "../judge/signals/endings.ts";
import type { TypeModel } from "../model/type-model.ts";
import { at, atConstructor, atDeclaration, type Context, code, type Report } from "../rule.ts";
import { implicitCopiesOf } from "../table/implicit-copies.ts";
import {
  type Acquisition,
  acquisitionsOf,
  borrowingOf,
  handingOnOf,
  isGivenParent,
  ownableKindOf,
  releasedLike,
} from "../table/ownership.ts";
import { wasReleased } from "../table/past.ts";
import {
  hasUnseenDestructor,
  isFreedFromOutside,
  releases,
  releasesElsewhere,
  releasesItself,
} from "../table/releases.ts";
import { cellOf, endingColumnOf, rowsOf } from "../table/table.ts";
import { unsetMembersOf } from "../table/unset.ts";
import { holdsPointers, type Value, valuesOf } from "../table/values.ts";
import type { Edit } from "../text/edits.ts";

/** To release it once more could not end something twice, or something that is not this object's. */
function isSoleOwner(member: Member, type: TypeModel, acquisitions: readonly Acquisition[]): boolean {
  const isShared = borrowingOf(member, type) || handingOnOf(member, type) || acquisitions.some(isGivenParent);
  if (isShared || member.conditional || new Set(acquisitions.map(({ releaser }) => releaser)).size !== 1) return false;
  if (type.language === "csharp") return true;
  const mayDangle = usesOf(member, type).some(
    (use) => releases(use.trace, use) && use.trace.assignmentsTo(member).every(({ order }) => order < use.order),
  );
  return !mayDangle && !unsetMembersOf(type).some((each) => each.member === member);
}

function cppRelease(trace: Trace, name: string, { releaser, trace: holder }: Acquisition): string | undefined {
  // Elsewhere the type may be incomplete.
  if (holder.file !== trace.file) return undefined;
  return releaser.startsWith("delete")
    ? `${releaser} ${name};`
    : releaser === "free" && !name.includes("const")
      ? `free(${name});`
      : undefined;
}

function csharpRelease(
  member: Member,
  type: TypeModel,
  name: string,
  { expr, releaser }: Acquisition,
): string | undefined {
  if (releaser !== "Dispose") return undefined;
  const { model } = type.resolve(member.type);
  const hasMethod = (owner: TypeModel): boolean =>
    owner.methods("Dispose").some((each) => each.parameters.length === 0 && each.visibility === "public");
  const isMadeAsItself = expr.kind === "create" && (!expr.type || expr.type.name === member.type.name);
  const isOfOwnType = isMadeAsItself || member.type.name === "IDisposable";
  const compiles = model
    ? model.declaration.form === "class" && [model, ...model.ancestors].some(hasMethod)
    : isOfOwnType;
  const isAlwaysSet = !unsetMembersOf(type).some((each) => each.member === member) && member.modifiers.has("readonly");
  return compiles ? `${name}${isAlwaysSet ? "" : "?"}.Dispose();` : undefined;
}

function addRelease(
  trace: Trace,
  member: Member,
  type: TypeModel,
  acquisitions: readonly Acquisition[],
): Edit[] | undefined {
  const [first] = acquisitions;
  const released = trace.accesses.filter((each) => each.binding.kind === "member" && releases(trace, each));
  // A first release would make each of the compiler's copies free it twice.
  const breaksCopies = released.length === 0 && implicitCopiesOf(type).length > 0;
  if (
    !first ||
    breaksCopies ||
    // Another part of the type may be built for one platform only.
    (type.language === "csharp" && member.file !== trace.file) ||
    holdsPointers(member, type) ||
    member.type.pointsToConst ||
    !isSoleOwner(member, type, acquisitions)
  )
    return undefined;
  const write = (neighbour: string): string | undefined => {
    const name = neighbour.includes(thisPrefix(trace)) ? thisPrefix(trace) + member.name : referenceTo(trace, member);
    return type.language === "cpp" ? cppRelease(trace, name, first) : csharpRelease(member, type, name, first);
  };
  const isEmpty = statementsOf(trace.routine.body()).length === 0 && trace.routine.parameters.length === 0;
  const alone = isEmpty ? write("") : undefined;
  return alone
    ? addStatement(trace, alone)
    : addBeside(
        trace,
        statementsAround(
          trace,
          released.map(({ expr }) => expr),
        ),
        write,
      );
}

/** It is of a kind that can be owned, and the routine releases several others of that kind. */
function isLikeReleased(member: Member, type: TypeModel): boolean {
  return releasedLike(member, type).length > (type.language === "cpp" ? 1 : 0);
}

/** It only ever holds the address of some variable, or other code frees it. */
function isOthersToRelease(member: Member, type: TypeModel): boolean {
  const values = valuesOf(member, type).filter(({ expr }) => !isZero(expr) && !isNullPointer(expr));
  const isAddress = ({ trace, expr }: Value): boolean =>
    (expr.kind === "unary" && expr.operator === "&") || trace.bindingOf(expr)?.type.shape === "array";
  const holdsAddresses = type.language === "cpp" && values.length > 0 && values.every(isAddress);
  return holdsAddresses || isFreedFromOutside(member, type);
}

function originOf({ trace, expr }: Acquisition): string {
  const means = expr.kind === "name" ? "" : ` with ${code(trace.text(expr).replace(/\s*[({].*/s, ""))}`;
  return `${routineName(trace.routine)} acquires it${means}.`;
}

export function* unreleasedIn(type: TypeModel, { pastOf, recalls }: Context): Iterable<Report> {
  const column = endingColumnOf(type);
  if ((!column && hasUnseenDestructor(type)) || column?.traces.some((each) => !each.understood)) return;
  const past = pastOf(type);
  const [trace, ...others] = column?.traces ?? [];
  // One in another part of the type may be all of the disposal that a change touches.
  const otherEndings = others.filter(({ file }) => file !== trace?.file);
  for (const member of rowsOf(type).filter(({ inUnion }) => !inUnion)) {
    const acquisitions = acquisitionsOf(member, type);
    const [first] = acquisitions;
    const isEndedElsewhere = (): boolean =>
      !!column && !!ownableKindOf(member, type) && releasesElsewhere(member, type).length > 0;
    const mayBeOwned =
      first || recalls || wasReleased(past, member.name) || isLikeReleased(member, type) || isEndedElsewhere();
    if (!mayBeOwned || (column && cellOf(member, column, type).some((deed) => deed !== "uses"))) continue;
    if (!recalls && releasesItself(member, type)) continue;
    if (!recalls && !wasReleased(past, member.name) && isOthersToRelease(member, type)) continue;
    const edits = trace && addRelease(trace, member, type, acquisitions);
    const verb = type.language === "cpp" ? "free" : first && first.releaser !== "Dispose" ? "give back" : "dispose of";
    yield {
      subject: member.name,
      routine: trace?.routine,
      message: trace
        ? `${routineName(trace.routine)} does not ${verb} ${code(member.name)}`
        : `No ${type.language === "cpp" ? "destructor frees" : "`Dispose` of this type disposes of"} ${code(member.name)}`,
      detail: `${first ? `${originOf(first)} ` : ""}Unless other code releases it, it leaks when the object ends.`,
      signals: observe(RELEASE_SIGNALS, { type, member, key: "destroy", past, acquisitions }),
      fixCondition: `If the object owns ${code(member.name)}`,
      places: [
        ...(trace ? [atConstructor(trace.routine, "not released here", edits)] : []),
        atDeclaration(member, member.file === trace?.file ? edits : undefined),
        ...otherEndings.map(({ routine }) => atConstructor(routine, "nor here")),
        ...(first ? [at(first.trace, first.expr, "acquired here")] : []),
      ],
    };
  }
}
