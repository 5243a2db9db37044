/** Makes `Items = { 1 }` create what it fills. */
import type { Entry } from "../../code/code.ts";
import type { Member } from "../../code/declarations.ts";
import { COLLECTIONS } from "../../csharp/library.ts";
import { writtenTypeOf } from "../../fixes/members.ts";
import type { Trace } from "../../flow/trace.ts";
import { allowsVersion } from "../../model/language-version.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { type Edit, insert } from "../../text/edits.ts";

function isSettable(trace: Trace, owner: TypeModel, member: Member): boolean {
  const writer = member.form === "property" ? member.setter : member;
  if (!writer || member.modifiers.has("readonly")) return false;
  return writer.visibility === "public" || trace.type?.qualifiedName === owner.qualifiedName;
}

function needsNoArguments(type: TypeModel): boolean {
  const lineage = [type, ...type.ancestors];
  if (type.declaration.form !== "class" || type.has("abstract")) return false;
  if (lineage.some(({ members }) => members.some(({ modifiers }) => modifiers.has("required")))) return false;
  return (
    type.constructors.length === 0 ||
    type.constructors.some((each) => each.visibility === "public" && each.parameters.every(({ optional }) => optional))
  );
}

/** `new()` compiles for the member. */
export function canCreate(trace: Trace, created: TypeModel, member: Member): boolean {
  const owner = created.declarerOf(member);
  if (!isSettable(trace, owner, member) || member.type.shape !== "value") return false;
  const { model } = owner.resolve(member.type);
  return model ? needsNoArguments(model) : COLLECTIONS.has(member.type.name);
}

/** `new()` needs C# 9. The type's name is certain to be in scope only in the file that declares the member. */
export function createInPlace({ project, file }: Trace, member: Member, entry: Entry): Edit[] | undefined {
  const written = member.file === file ? writtenTypeOf(member) : undefined;
  const creation = allowsVersion(project, 9, file) ? "new()" : written && `new ${written}`;
  return creation ? [insert(entry.start + file.source.slice(entry).indexOf("=") + 1, ` ${creation}`)] : undefined;
}
