/** Gives a C# copy its own of what it shares. */
import { isNull, isThis } from "../../code/expressions.ts";
import { only } from "../../collections.ts";
import { writtenTypeOf } from "../../fixes/members.ts";
import type { Trace } from "../../flow/trace.ts";
import { isOpenToOutside } from "../../flow/unknowns.ts";
import { mayBeVersion } from "../../model/language-version.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { type Edit, replace } from "../../text/edits.ts";
import type { Sharing } from "./sharing.ts";

/** The collections that their constructor copies, and whether each has a comparer to pass on. */
const HAS_COMPARER: Record<string, boolean> = { List: false, HashSet: true, Dictionary: true };
const NULLABLE_REFERENCES_SINCE = 8;

function copyCollection(trace: Trace, { member, value }: Sharing, type: TypeModel): Edit[] | undefined {
  const [written, original] = [writtenTypeOf(member), trace.text(value)];
  const hasComparer = HAS_COMPARER[member.type.name];
  const isLibrarys = hasComparer !== undefined && !type.resolve(member.type).model;
  if (!isLibrarys || !written || member.file !== trace.file || value.kind === "call") return undefined;
  const copy = `new ${written}(${original}${hasComparer ? `, ${original}.Comparer` : ""})`;
  const isAlwaysSet = !!member.value && !isNull(member.value) && !isOpenToOutside(member) && !member.type.nullable;
  if (isAlwaysSet) return [replace(value, copy)];
  // Where references are checked, null in a member without `?` is a warning, which may fail the build.
  const takesNull = member.type.nullable || !mayBeVersion(type.project, NULLABLE_REFERENCES_SINCE, trace.file);
  return takesNull ? [replace(value, `${original} == null ? null : ${copy}`)] : undefined;
}

/** `clone.Part = new Part(this)` */
function giveToClone(trace: Trace, { value }: Sharing, type: TypeModel): Edit[] | undefined {
  const target = trace.assignments.find((each) => each.value === value)?.target;
  const clone = target?.kind === "member" ? trace.bindingOf(target.object) : undefined;
  const made = clone?.kind === "local" ? clone.value : undefined;
  const original = value.kind === "create" ? only(value.args.filter((each) => isThis(each.value))) : undefined;
  const isOfOwnType = made?.kind === "cast" && made.type.name === type.name;
  return clone && original && isOfOwnType ? [replace(original.value, clone.name)] : undefined;
}

export function unshare(trace: Trace, sharing: Sharing, type: TypeModel): Edit[] | undefined {
  if (type.language !== "csharp") return undefined;
  return sharing.how === "owner" ? giveToClone(trace, sharing, type) : copyCollection(trace, sharing, type);
}
