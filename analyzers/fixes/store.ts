import type { Member } from "../code/declarations.ts";
import { statementsOf } from "../code/expressions.ts";
import type { Trace } from "../flow/trace.ts";
import { scalarOfMember } from "../model/type-kinds.ts";
import type { TypeModel } from "../model/type-model.ts";
import { isShareCounted } from "../table/releases.ts";
import { type Edit, insert } from "../text/edits.ts";
import { addEntry, entryText } from "./initializer-list.ts";
import { isAssignable, isCopyableLibraryType, referenceTo, thisPrefix } from "./members.ts";
import { addStatement } from "./statements.ts";

/** Copying the C++ member is known to compile. */
export function isCopyable(member: Member, type: TypeModel): boolean {
  const scalar = scalarOfMember(member, type);
  return (
    member.type.shape !== "array" &&
    (scalar ? scalar !== "atomic" : isCopyableLibraryType(type.resolve(member.type).type))
  );
}

/** Setting the member from a parameter is known to compile, and to leave the destructor's work right. */
export function isStorable(member: Member, type: TypeModel): boolean {
  return type.language === "csharp" || (isCopyable(member, type) && !isShareCounted(member, type));
}

/** Gives a field or auto-property an initializer. */
export function addInitializer(member: Member, value: string): Edit[] {
  return [insert(member.declaratorEnd, member.form === "property" ? ` = ${value};` : ` = ${value}`)];
}

/** Makes a constructor set a member, the way that it sets its others. */
export function storeInConstructor(trace: Trace, member: Member, value: string): Edit[] | undefined {
  const { type, routine, file } = trace;
  if (!type || member.conditional) return undefined;
  const inBody = trace.assignments.filter(({ binding, statement }) => statement && binding?.kind === "member");
  const usesList =
    file.language === "cpp" &&
    type.owns(member) &&
    (inBody.length === 0 || trace.assignments.length > inBody.length || !isAssignable(trace, member));
  if (usesList) {
    const isListed = routine.initializers.some(
      ({ target }) => target.name === member.name || target.name === type.name,
    );
    if (isListed) return undefined;
    const entry = addEntry(trace, type.positionOf(member), entryText(trace, member.name, value));
    // An `#if` may stand in the list's way. A body of stores will do as well, if nothing reads the member.
    const onlyStores = statementsOf(routine.body()).length === inBody.length;
    const bodyWillDo = onlyStores && trace.accessesOf(member).length === 0;
    if (entry || !bodyWillDo) return entry;
  }
  if (!isAssignable(trace, member)) return undefined;
  const writesThis = inBody.length > 0 && inBody.every(({ target }) => target.kind === "member");
  return addStatement(
    trace,
    `${writesThis ? thisPrefix(trace) + member.name : referenceTo(trace, member)} = ${value};`,
  );
}
