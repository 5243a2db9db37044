/** A type's table in words, for a person. */
import type { Member } from "../code/declarations.ts";
import { isLibraryClass } from "../cpp/library-types.ts";
import { wholeReachOf } from "../flow/effects.ts";
import { rawStorageOfMember } from "../model/type-kinds.ts";
import { contextOf, type TypeModel } from "../model/type-model.ts";
import { type Column, cellOf, columnsOf, type Role } from "./table.ts";

export interface TableView {
  columns: { role: Role; label: string }[];
  /** A cell is a short phrase, such as "frees, duplicates". A hole is empty. */
  rows: { member: string; cells: string[] }[];
}

export interface TypeView extends TableView {
  owner: string;
  path: string;
  line: number;
  /** Why a member's state is not known, as a clause. */
  unknowns: { member: string; why: string }[];
}

function labelOf({ role, routine }: Column): string {
  if (!routine || routine.modifiers.has("implicit"))
    return `implicit ${role === "assign" ? "assignment" : role === "copy" ? "copy" : "constructor"}`;
  return contextOf(routine) + (routine.modifiers.has("default") ? " = default" : "");
}

export function viewOf(type: TypeModel, members: readonly Member[]): TableView {
  const columns = columnsOf(type);
  return {
    columns: columns.map((column) => ({ role: column.role, label: labelOf(column) })),
    rows: members.map((member) => ({
      member: member.name,
      cells: columns.map((column) => cellOf(member, column, type).join(", ")),
    })),
  };
}

function isOfUnknownType(member: Member, type: TypeModel): boolean {
  const { type: resolved, model } = type.resolve(member.type);
  const isLibrarys = isLibraryClass(resolved) || resolved.shape !== "value";
  return type.language === "cpp" && !member.value && !model && !isLibrarys && !rawStorageOfMember(member, type);
}

function whyUnknown(member: Member, type: TypeModel): string[] {
  const traces = columnsOf(type).flatMap((column) =>
    cellOf(member, column, type).includes("unknown") ? column.traces : [],
  );
  const causes = traces.map(
    (trace) =>
      wholeReachOf(trace).unknowns.find(({ reaches }) => reaches(member))?.why ??
      "a base's constructor or a callback may set it",
  );
  const ofType = isOfUnknownType(member, type) ? [`its type \`${member.type.path.join("::")}\` is out of sight`] : [];
  return [...new Set([...ofType, ...causes])];
}

export function describeType(type: TypeModel): TypeView {
  const { file, nameSpan } = type.declaration;
  return {
    ...viewOf(type, type.state),
    owner: type.qualifiedName,
    path: file.path,
    line: file.source.lineAt(nameSpan.start),
    unknowns: type.state.flatMap((member) => whyUnknown(member, type).map((why) => ({ member: member.name, why }))),
  };
}
