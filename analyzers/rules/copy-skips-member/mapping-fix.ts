/** Adds a line to a mapping, where that compiles and shares nothing that has an owner. */
import { isReadOnly, type Member, type Routine } from "../../code/declarations.ts";
import { isDefined } from "../../collections.ts";
import { isAssignable, referenceTo, thisPrefix } from "../../fixes/members.ts";
import { addBeside, addToInitializer } from "../../fixes/neighbours.ts";
import { isCopyable, storeInConstructor } from "../../fixes/store.ts";
import { fits } from "../../model/type-kinds.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { type Mapping, typeOfNamesake } from "../../table/mappings.ts";
import { isIdentity, pointsBack } from "../../table/member-roles.ts";
import type { Edit } from "../../text/edits.ts";

/** The namesake, read as the mapping's last line reads its own. */
function readOf({ trace, object, lines }: Mapping, namesake: Member | Routine): string | undefined {
  const read = lines.at(-1)?.read;
  if (read?.kind !== "member") return "kind" in namesake ? referenceTo(trace, namesake) : undefined;
  // After `?.` a number may be null, and a getter may not be `const`.
  if (read.operator === "?." || (object && trace.text(object).includes("?"))) return undefined;
  const path = object ? trace.text(object) + read.operator : thisPrefix(trace);
  if (!("kind" in namesake)) return namesake.modifiers.has("const") ? `${path}${namesake.name}()` : undefined;
  const isReadable = namesake.form !== "property" || namesake.positional || namesake.getter?.visibility === "public";
  return isReadable && !namesake.conditional ? path + namesake.name : undefined;
}

function canCarry({ trace }: Mapping, owner: TypeModel, member: Member, namesake: Member | Routine): boolean {
  const { type: written } = member;
  const cannotBeShared = owner.language === "cpp" && (written.shape === "pointer" || !isCopyable(member, owner));
  const mayHarm = isIdentity(member) || pointsBack(member, owner) || cannotBeShared;
  // Two types of one name may be a model's and its view's.
  const isOfALibrary = !trace.resolve(written).model && !owner.resolve(written).model;
  const sharesType = isOfALibrary || written.builtin || member.file === namesake.file;
  const holdsOwnTypes = written.args.some((each) => owner.resolve(each).model);
  return fits(typeOfNamesake(namesake), written) && !member.conditional && !mayHarm && sharesType && !holdsOwnTypes;
}

export function addLine(
  mapping: Mapping,
  target: TypeModel,
  member: Member,
  namesake: Member | Routine,
): Edit[] | undefined {
  const { trace, lines, list, isOwn } = mapping;
  const value = canCarry(mapping, target.declarerOf(member), member, namesake) && readOf(mapping, namesake);
  if (!value) return undefined;
  if (isOwn && trace.routine.form === "constructor") return storeInConstructor(trace, member, value);
  // C++ wants designators in the order of declaration.
  if (list) return target.language === "cpp" ? undefined : addToInitializer(trace, list, `${member.name} = ${value}`);
  const canBeSet = isOwn ? isAssignable(trace, member) : !isReadOnly(member) && !member.setter?.modifiers.has("init");
  const write = (neighbour: string): string | undefined => {
    const object = /^\w+(\.|->)/.exec(neighbour)?.[0];
    if (object) return `${object}${member.name} = ${value};`;
    return isOwn ? `${referenceTo(trace, member)} = ${value};` : undefined;
  };
  return canBeSet ? addBeside(trace, lines.map(({ statement }) => statement).filter(isDefined), write) : undefined;
}
