/** A type's table as plain data: to print, and to compare with the table of another version. */

import { isReadOnly, type Member, type Routine } from "../code/declarations.ts";
import { isZero } from "../code/expressions.ts";
import { plainName } from "../code/names.ts";
import { memoize } from "../collections.ts";
import { isLibraryClass } from "../cpp/library-types.ts";
import { MUTABLE_COLLECTIONS } from "../csharp/library.ts";
import { givesValue, isMeantToSet, wholeReachOf } from "../flow/effects.ts";
import { routinesNaming } from "../flow/member-uses.ts";
import { isDropped } from "../flow/parameters.ts";
import type { Trace } from "../flow/trace.ts";
import { traceOf } from "../flow/tracer.ts";
import { isOpenToOutside } from "../flow/unknowns.ts";
import { rawStorageOfMember, scalarOfMember } from "../model/type-kinds.ts";
import { contextOf, type TypeModel } from "../model/type-model.ts";
import { mappingsIn } from "./mappings.ts";
import { hasNamesakeLines } from "./namesake-lines.ts";
import { filesOf } from "./outside-writes.ts";
import { endingUsesOf, mayRelease, releasedBy } from "./releases.ts";
import { contentOf, isCommonStart, startOf, staticContentOf } from "./starts.ts";
import { subscriptionsIn } from "./subscriptions.ts";
import { type Column, cellOf, columnsOf, type Role } from "./table.ts";
import { isGivenByPosition, responsibleConstructors, unsetMembersOf } from "./unset.ts";
import { spellingsOfValues } from "./values.ts";

export interface RowRecord {
  member: string;
  type: string;
  /** Its C# type is marked with `?`. */
  isNullable: boolean;
  /** Every constructor gives it a value. In C#, zero does not count, since it would hold that anyway. */
  isGiven: boolean;
  /** It is of a kind that needs one: a scalar in C++, a collection in C#. */
  needsValue: boolean;
  /** Code outside the type can set it, as a mapping does. */
  isOpen: boolean;
  /** The C# constructors that only spell out the null or zero which it would hold anyway. */
  zeroedBy: string[];
  /** What the type gives it, where the type also releases that when it ends. */
  ownedValues: string[];
  /** The calls in the type's ending that it takes part in, by name. */
  endingUses: string[];
  /** The routines whose text names it, and speaks of releasing something. */
  releasers: string[];
  /** The constant that it starts with, whether its declaration says so, and whether objects do get it. */
  start: { value: string; isDeclared: boolean; isCommon: boolean } | undefined;
  /** The routines, other than constructors, whose text names it. */
  users: string[];
}

export interface ColumnRecord {
  role: Role | "mapping";
  /** Recognises the column in another version. */
  key: string;
  /** The members that it deals with. Of a constructor, the parameters that it uses. They are compared by their plain names. */
  handles: string[];
}

/** A member that needs no value to be valid: a C++ library object, or a static C# member. */
export interface ContentRecord extends Pick<RowRecord, "member" | "type" | "users"> {
  /** What it holds at first, as that is written. It is `""` for nothing. */
  content: string;
}

export interface TableRecord {
  owner: string;
  paths: string[];
  rows: RowRecord[];
  columns: ColumnRecord[];
  contents: ContentRecord[];
}

/** A disposal keeps its role when its work moves from one method to another. */
export function keyOf({ role, routine }: Pick<Column, "role" | "routine">): string {
  return role === "destroy" ? role : contextOf(routine);
}

export function mappingKey(routine: Routine, target: string): string {
  return `${contextOf(routine)} ${target}`;
}

function handledBy(column: Column, type: TypeModel): string[] {
  const [trace] = column.traces;
  if (column.copy) return [...column.copy.taken];
  if (column.role === "construct" && trace)
    return trace.routine.parameters.filter((each) => !isDropped(trace, each)).map(({ name }) => plainName(name));
  const isHandled = (member: Member): boolean =>
    cellOf(member, column, type).some((deed) => (column.role === "destroy" ? deed === "frees" : deed !== "uses"));
  const named = new Set(column.traces.flatMap((each) => [...wholeReachOf(each).uses.keys()]));
  const undone = column.role === "destroy" ? subscriptionsIn(column.traces, "-=").map(({ key }) => key) : [];
  return [...[...named].filter(isHandled).map(({ name }) => name), ...undone.map(plainName)];
}

/** In C#, `int?` is another type than `int`, but `string?` only says more about a `string`. */
function typeKeyOf({ type: { key, nullable, builtin } }: Member): string {
  return nullable && builtin && key !== "string" && key !== "object" ? `${key}?` : key;
}

/** A C++ member may also pass for set because its type is out of sight, or a comment excuses it. That gives it no value. */
function getsValue(member: Member, type: TypeModel): boolean {
  const { type: resolved, model } = type.resolve(member.type);
  const setsItselfUp = (!!model || isLibraryClass(resolved)) && !rawStorageOfMember(member, type);
  return !!member.value || setsItselfUp || type.constructors.some((each) => isMeantToSet(traceOf(type, each), member));
}

function zeroingConstructors(member: Member, type: TypeModel): string[] {
  const onlyZeroes = (trace: Trace): boolean => {
    const stores = trace.assignmentsTo(member);
    return stores.length > 0 && stores.every(({ value }) => !!value && isZero(value));
  };
  return responsibleConstructors(type)
    .filter(onlyZeroes)
    .map(({ routine }) => contextOf(routine));
}

function usersOf({ name }: Member, type: TypeModel): string[] {
  return routinesNaming(type, name)
    .filter(({ form }) => form !== "constructor" && form !== "initializer")
    .map(contextOf);
}

const contentRecordsOf = memoize((type: TypeModel): ContentRecord[] => {
  const isCpp = type.language === "cpp";
  const isStaticVariable = (each: Member): boolean =>
    each.stored && each.modifiers.has("static") && each.form !== "event";
  return (isCpp ? type.state : type.members.filter(isStaticVariable)).flatMap((member) => {
    const content = (isCpp ? contentOf : staticContentOf)(member, type);
    return content === undefined
      ? []
      : [{ member: member.name, type: typeKeyOf(member), content, users: usersOf(member, type) }];
  });
});

const rowRecordsOf = memoize((type: TypeModel): RowRecord[] => {
  const unset = new Set(unsetMembersOf(type).map(({ member }) => member));
  const released = new Set(releasedBy(type));
  const isCpp = type.language === "cpp";
  return type.state.map((member) => {
    const value = startOf(member, type);
    const isSetToMore = (): boolean =>
      responsibleConstructors(type).some((trace) => givesValue(trace, member)) &&
      !/^(0|false|null|default)$/.test(value ?? "");
    return {
      member: member.name,
      type: typeKeyOf(member),
      isNullable: !!member.type.nullable,
      isGiven:
        !unset.has(member) && (isCpp ? getsValue(member, type) : member.value ? !isZero(member.value) : isSetToMore()),
      needsValue: isCpp
        ? !!scalarOfMember(member, type) && !isGivenByPosition(member, type)
        : MUTABLE_COLLECTIONS.has(member.type.name) && !member.type.nullable,
      isOpen: isOpenToOutside(member) && !isReadOnly(member),
      zeroedBy: isCpp || member.value ? [] : zeroingConstructors(member, type),
      ownedValues: released.has(member) ? spellingsOfValues(member, type) : [],
      endingUses: endingUsesOf(member, type),
      releasers: routinesNaming(type, member.name).filter(mayRelease).map(contextOf),
      start:
        value === undefined ? undefined : { value, isDeclared: !!member.value, isCommon: isCommonStart(member, type) },
      users: usersOf(member, type),
    };
  });
});

/** `routines` are those in which to look for mappings. */
export function recordOf(type: TypeModel, routines: readonly Routine[]): TableRecord {
  // What a set-up stops doing has mostly moved elsewhere, so it is not held to its past.
  const columns = columnsOf(type)
    .filter(({ traces, role }) => traces.length > 0 && role !== "set-up")
    .map((column) => ({ role: column.role, key: keyOf(column), handles: handledBy(column, type) }));
  const mappings = routines.filter(hasNamesakeLines).flatMap((routine) =>
    mappingsIn(traceOf(type, routine)).map(({ target, sources }) => ({
      role: "mapping" as const,
      key: mappingKey(routine, target.name),
      handles: sources.flatMap(({ lines }) => lines.map(({ name }) => name)),
    })),
  );
  const paths = filesOf(type).map(({ path }) => path);
  return {
    owner: type.qualifiedName,
    paths,
    rows: rowRecordsOf(type),
    columns: [...columns, ...mappings],
    contents: contentRecordsOf(type),
  };
}
