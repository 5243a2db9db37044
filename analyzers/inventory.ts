/** What a type held in one version, so that another version's findings can be laid at a change's door. */
import type { Member } from "./code/declarations.ts";
import { isZero } from "./code/expressions.ts";
import { MUTABLE_COLLECTIONS } from "./csharp/library.ts";
import { agreedValue, portableText } from "./fixes/starting-value.ts";
import { visiblySets } from "./flow/effects.ts";
import { traceOf } from "./flow/tracer.ts";
import { scalarOfMember } from "./model/type-kinds.ts";
import { contextOf, type TypeModel } from "./model/type-model.ts";
import { isGivenByPosition, responsibleConstructors, unsetMembersOf } from "./table/unset.ts";

export interface HeldMember {
  name: string;
  /** A constructor leaves it without a value. */
  isUnset: boolean;
  /** It is of a kind that needs one: a scalar in C++, a collection in C#. */
  needsValue: boolean;
  /** The constant that it starts with. */
  value: string | undefined;
}

export interface Inventory {
  owner: string;
  members: HeldMember[];
  /** Each routine as a finding's `context` names it. */
  routines: string[];
}

function startOf(member: Member, type: TypeModel): string | undefined {
  const { initializer, value } = member;
  if (!initializer || !value) return agreedValue(member, responsibleConstructors(type));
  const single = value.kind === "list" && type.language === "cpp" ? value.entries[0]?.value : value;
  return single && portableText(traceOf(type, initializer), member, single);
}

export function inventoryOf(type: TypeModel): Inventory {
  const unset = new Set(unsetMembersOf(type).map(({ member }) => member));
  // In C#, zero is what a member holds anyway.
  const isGiven = (member: Member): boolean =>
    type.language === "cpp" ||
    (member.value
      ? !isZero(member.value)
      : responsibleConstructors(type).some((trace) => visiblySets(trace, member)) &&
        !/^(0|false|null|default)$/.test(startOf(member, type) ?? ""));
  const held = (member: Member): HeldMember => ({
    name: member.name,
    isUnset: unset.has(member) || !isGiven(member),
    needsValue:
      type.language === "cpp"
        ? !!scalarOfMember(member, type) && !isGivenByPosition(member, type)
        : MUTABLE_COLLECTIONS.has(member.type.name) && !member.type.nullable,
    value: startOf(member, type),
  });
  return {
    owner: type.qualifiedName,
    members: type.state.map(held),
    routines: type.routines.map(contextOf),
  };
}
