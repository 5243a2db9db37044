/** The unset members that no fact clears. */
import { isReadOnly } from "../../code/declarations.ts";
import { MUTABLE_COLLECTIONS } from "../../csharp/library.ts";
import { writes } from "../../flow/actions.ts";
import { reachedFrom } from "../../flow/calls.ts";
import { visiblySets } from "../../flow/effects.ts";
import { usesOf } from "../../flow/member-uses.ts";
import type { Trace } from "../../flow/trace.ts";
import { declaresDefault } from "../../judge/signals/unset-csharp.ts";
import { zeroesOnRequest } from "../../model/implicit.ts";
import { contextOf, type TypeModel } from "../../model/type-model.ts";
import type { Context } from "../../rule.ts";
import { copiesOf } from "../../table/copies.ts";
import { firstWrites } from "../../table/exposure.ts";
import { hasLostValue } from "../../table/past.ts";
import { isClosed, narrowed, type Unset, unsetMembersOf } from "../../table/unset.ts";
import { readInConstructor, unstoredParameter } from "../../table/usage.ts";
import { isOnlyMade, isSetByEveryMaker } from "../../table/users.ts";

/** Null or zero is how most C# members are meant to start. These are the kinds for which it may not be. */
function mayNeedValue({ member, type, leaving, setting }: Unset): boolean {
  if (leaving.some((trace) => unstoredParameter(trace, member))) return true;
  if (!type.owns(member)) return false;
  const isCollection = MUTABLE_COLLECTIONS.has(member.type.name) && !member.type.nullable;
  const isSetAtConstruction = setting.length > 0 || leaving.some((trace) => visiblySets(trace, member));
  const isSetLater = (): boolean => !isReadOnly(member) && usesOf(member, type).some((use) => writes(use.trace, use));
  const isPromised = declaresDefault(member) || member.modifiers.has("required");
  return isCollection || isPromised || (isClosed(member) && (isSetAtConstruction || !isSetLater()));
}

/** Every object that this C++ constructor makes starts as zeroes. */
function startsAsZeroes({ routine }: Trace, type: TypeModel): boolean {
  return zeroesOnRequest(routine)
    ? isOnlyMade(type, "zeroed", "static", "given", "copied", "relocated")
    : isOnlyMade(type, "static");
}

function isClearedByUsers(trace: Trace, unset: Unset): boolean {
  const { member, type } = unset;
  return startsAsZeroes(trace, type) || (!readInConstructor(unset) && isSetByEveryMaker(member, type));
}

/** Another comment tells why this constructor leaves the member unset, or why nothing ever sets it. */
function isExplained(trace: Trace, { member, type }: Unset, context: Context): boolean {
  const places = context.whereExplained(member);
  if (places.length === 0) return false;
  const own = new Set([...reachedFrom(trace)].map(({ routine }) => contextOf(routine)));
  const columns = new Set([...type.constructors, ...copiesOf(type).map((each) => each.trace.routine)].map(contextOf));
  const isOnlyWriter = (where: string): boolean =>
    !columns.has(where) && firstWrites(member, type).every((use) => contextOf(use.trace.routine) === where);
  return places.some((where) => where === "" || own.has(where) || isOnlyWriter(where));
}

export function candidatesIn(type: TypeModel, context: Context): Unset[] {
  const isCpp = type.language === "cpp";
  return unsetMembersOf(type).flatMap((all) => {
    const isCandidate =
      isCpp || context.recalls || mayNeedValue(all) || hasLostValue(context.pastOf(type), all.member.name);
    const stands = (trace: Trace): boolean =>
      !isExplained(trace, all, context) && !(isCpp && !context.recalls && isClearedByUsers(trace, all));
    return (isCandidate && narrowed(all, stands)) || [];
  });
}
