/** Phrases and places that several rules share. */
import type { Member } from "../code/declarations.ts";
import { isDefined } from "../collections.ts";
import { type Fixes, fixesForUnset } from "../fixes/starting-value.ts";
import type { Read } from "../flow/state.ts";
import { nameOfCopy, routineName } from "../judge/phrases.ts";
import type { TypeModel } from "../model/type-model.ts";
import { at, atConstructor, atDeclaration, code, type Place, type Report } from "../rule.ts";
import { type Column, cellOf, columnsOf } from "../table/table.ts";
import type { Unset } from "../table/unset.ts";
import { unstoredParameter } from "../table/usage.ts";

const MAX_COLUMNS_NAMED = 3;

export function atRead({ use }: Read): Place {
  return { ...at(use.trace, use.expr, "read here"), isEvidence: true };
}

/** The member's declaration and the constructors that leave it unset, each with its fix. */
export function placesOfUnset(
  unset: Unset,
  fixes: Fixes = fixesForUnset(unset),
): Pick<Report, "places" | "fixCondition"> {
  const { type, member, leaving, setting } = unset;
  const given = leaving.find((trace) => unstoredParameter(trace, member));
  const constructors = [...new Set([given, ...leaving].filter(isDefined))]
    .filter(({ routine }) => !routine.modifiers.has("implicit") || !type.owns(member))
    .map(({ routine }) => atConstructor(routine, "this constructor leaves it unset", fixes.constructed));
  const declaration = atDeclaration(member, fixes.declared);
  const leadsWithConstructor = !type.owns(member) || (type.language === "csharp" && setting.length > 0);
  return {
    places: leadsWithConstructor ? [...constructors, declaration] : [declaration, ...constructors],
    fixCondition: fixes.condition,
  };
}

function nameOfColumn({ copy, routine }: Column): string | undefined {
  const name = copy ? nameOfCopy(copy) : routine && routineName(routine);
  return name?.replace(/^This/, "a").replace(/^The/, "the");
}

/** "It is dealt with in the constructor and `swap()`." */
export function whereHandled(member: Member, type: TypeModel, isHole: (column: Column) => boolean): string {
  const handles = (column: Column): boolean =>
    column.traces.length > 0 &&
    !!column.routine?.bodySpan &&
    cellOf(member, column, type).some((deed) => deed !== "defaults" && deed !== "unknown");
  const columns = columnsOf(type).filter((column) => !isHole(column) && handles(column));
  const names = [...new Set(columns.map(nameOfColumn).filter(isDefined))].slice(0, MAX_COLUMNS_NAMED);
  const list = names.length > 1 ? `${names.slice(0, -1).join(", ")} and ${names.at(-1)}` : names[0];
  return list ? `${code(member.name)} is dealt with in ${list}, but not here.` : "";
}
