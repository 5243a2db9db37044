/** What a change did to a type, from its tables before and after. */
import { plainName } from "../code/names.ts";
import { groupBy, memoize } from "../collections.ts";
import type { ColumnRecord, RowRecord, TableRecord } from "./record.ts";

/** A type with fewer members that others fill is seldom the target of a mapping. */
const MIN_OPEN_ROWS = 3;

/** A number, a name, and a text with no escapes. */
const FORMS_OF_VALUE = [/^-?[\d.]+$/, /^[A-Za-z_]\w*$/, /^"[^"\\]*"$/];

/** A touched type's table at the merge base and at the head. A type that the change adds has no `before`. */
export interface Past {
  before: TableRecord | undefined;
  now: TableRecord;
}

const rowsByName = memoize(({ rows }: TableRecord) => groupBy(rows, ({ member }) => plainName(member)));
const contentsByName = memoize(({ contents }: TableRecord) => groupBy(contents, ({ member }) => member));
const handlersOf = memoize(({ columns }: TableRecord) => groupBy(columns, ({ key }) => key));
const handledByName = memoize(({ handles }: ColumnRecord) => groupBy(handles, plainName));

export function rowOf(table: TableRecord | undefined, member: string): RowRecord | undefined {
  const alike = table && rowsByName(table).get(plainName(member));
  return alike?.find((row) => row.member === member) ?? alike?.[0];
}

export function columnsAt(table: TableRecord | undefined, key: string): ColumnRecord[] {
  return (table && handlersOf(table).get(key)) ?? [];
}

/** A member is known through a change of its prefix or case, but is not taken for its namesake in the same type. */
function isHandledBy(column: ColumnRecord, table: TableRecord | undefined, member: string): boolean {
  const isIt = (name: string): boolean => rowOf(table, name)?.member !== name || rowOf(table, member)?.member === name;
  return !!handledByName(column).get(plainName(member))?.some(isIt);
}

/** The column dealt with the member before the change, and no longer does. */
export function wasHandled(past: Past | undefined, key: string, member: string): boolean {
  const isHandledIn = (table: TableRecord | undefined): boolean => {
    const columns = columnsAt(table, key);
    return columns.length > 0 && columns.every((column) => isHandledBy(column, table, member));
  };
  // A member that gets another type, such as a smart pointer, may need no release.
  const isExcused = key === "destroy" && isRetyped(past, member);
  return isHandledIn(past?.before) && !isHandledIn(past?.now) && !isExcused;
}

/** What the column no longer deals with. Of the type's own members, only those that it still has. */
export function droppedFrom(past: Past | undefined, key: string): string[] {
  const [column] = columnsAt(past?.before, key);
  const isStillThere = (name: string): boolean => column?.role === "mapping" || !!rowOf(past?.now, name);
  return column?.handles.filter((name) => isStillThere(name) && wasHandled(past, key, name)) ?? [];
}

export function wasReleased(past: Past | undefined, member: string): boolean {
  return wasHandled(past, "destroy", member);
}

const typesOfVanished = memoize(
  ({ before, now }: Past) => new Set(before?.rows.filter((row) => !rowOf(now, row.member)).map(({ type }) => type)),
);

/** The change adds the member to an older type. */
export function isNewMember(past: Past | undefined, member: string): boolean {
  return !!past?.before && !!rowOf(past.now, member) && !rowOf(past.before, member);
}

const newMembersOf = memoize((past: Past) => past.now.rows.filter(({ member }) => isNewMember(past, member)).length);

export function countNewMembers(past: Past | undefined): number {
  return past ? newMembersOf(past) : 0;
}

export function hasLostValue(past: Past | undefined, member: string): boolean {
  return !!rowOf(past?.before, member)?.isGiven && rowOf(past?.now, member)?.isGiven === false;
}

const lostValuesOf = memoize((past: Past) => past.now.rows.filter(({ member }) => hasLostValue(past, member)).length);

export function countLostValues(past: Past | undefined): number {
  return past ? lostValuesOf(past) : 0;
}

export function isRetyped(past: Past | undefined, member: string): boolean {
  return rowOf(past?.before, member)?.type !== rowOf(past?.now, member)?.type;
}

export function isNewlyNullable(past: Past | undefined, member: string): boolean {
  return rowOf(past?.before, member)?.isNullable === false && !!rowOf(past?.now, member)?.isNullable;
}

/** Methods used the member before the change, and none does now. */
export function hasLostUsers(past: Past | undefined, member: string): boolean {
  return !!rowOf(past?.before, member)?.users.length && rowOf(past?.now, member)?.users.length === 0;
}

/** `0`, `0.0f`, `false` and null are one value, as are `Mode::Fast` and `Fast`. */
function meaningOf(value: string): string {
  const plain = value.replace(/^(\w+(::|\.))+(?=[A-Za-z])|['_](?=\d)/g, "").replace(/(?<=[\d.])[ulfdm]+$/i, "");
  if (/^(false|null|nullptr|NULL|default)$/.test(plain)) return "0";
  return plain === "true" ? "1" : Number.isNaN(Number(plain)) ? plain : String(Number(plain));
}

/** The member's start moved between its declaration and the constructors, and is another value now. */
export function alteredStart({ before, now }: Past, member: string): { was: string; is: string } | undefined {
  const [old, row] = [rowOf(before, member), rowOf(now, member)];
  const [was, is] = [old?.start, row?.start];
  if (!was?.isCommon || !is?.isCommon || was.isDeclared === is.isDeclared || old?.type !== row?.type) return undefined;
  const [left, right] = [meaningOf(was.value), meaningOf(is.value)];
  // A name may well stand for the number or the text that it replaces.
  const areComparable = FORMS_OF_VALUE.some((form) => form.test(left) && form.test(right));
  return areComparable && left !== right ? { was: was.value, is: is.value } : undefined;
}

/** What a member started with, where it now starts empty and no method has taken over its filling. */
export function lostContent({ before, now }: Past, member: string): string | undefined {
  const [old, row] = [before, now].map((table) => table && contentsByName(table).get(member)?.[0]);
  if (!old?.content || row?.content !== "" || old.type !== row.type) return undefined;
  return row.users.length > 0 && row.users.every((user) => old.users.includes(user)) ? old.content : undefined;
}

/** A member that takes the place of another of its type may only be renamed, and so be no news to a mapping. */
export function isNewToMappings(past: Past, { member, type, isOpen }: RowRecord): boolean {
  const isNew = isOpen && isNewMember(past, member) && !typesOfVanished(past).has(type);
  return isNew && past.now.rows.filter((row) => row.isOpen).length > MIN_OPEN_ROWS;
}

/** The change did something that a rule can only see with both tables in hand. */
export function needsBothTables(past: Past): boolean {
  const { before, now } = past;
  const isGone = (name: string, { role }: ColumnRecord): boolean =>
    role === "mapping" || role === "construct" || name.includes(" ") || !!rowOf(now, name);
  const hasLostCell = (column: ColumnRecord): boolean =>
    columnsAt(before, column.key).some(({ handles }) =>
      handles.some((name) => !handledByName(column).has(plainName(name)) && isGone(name, column)),
    );
  const hasChanged = (row: RowRecord): boolean =>
    hasLostValue(past, row.member) || !!alteredStart(past, row.member) || isNewToMappings(past, row);
  return (
    now.rows.some(hasChanged) ||
    now.contents.some(({ member }) => lostContent(past, member)) ||
    now.columns.some(hasLostCell)
  );
}
