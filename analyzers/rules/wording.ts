/** Phrases and places that several rules share. */
import type { Member } from "../code/declarations.ts";
import { isDefined } from "../collections.ts";
import { type Fixes, fixesForUnset } from "../fixes/starting-value.ts";
import type { Read } from "../flow/state.ts";
import { nameOfCopy, routineName } from "../judge/phrases.ts";
import type { TypeModel } from "../model/type-model.ts";
import { at, atConstructor, atDeclaration, type Place, type Report } from "../rule.ts";
import { type Column, cellOf, columnsOf, type Deed } from "../table/table.ts";
import type { Unset } from "../table/unset.ts";
import { unstoredParameter } from "../table/usage.ts";

const MAX_COLUMNS_NAMED = 3;
const SAYS_LITTLE = new Set<Deed>(["defaults", "unknown", "uses", "sets on some paths"]);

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

/** "It is handled elsewhere: the constructor sets it and `swap()` swaps it." */
export function whereHandled(member: Member, type: TypeModel, isHole: (column: Column) => boolean): string {
  const clauseOf = (column: Column): string | undefined => {
    const deed = cellOf(member, column, type).findLast((each) => !SAYS_LITTLE.has(each));
    const name = nameOfColumn(column);
    return deed && name && `${name} ${deed} it`;
  };
  const written = columnsOf(type).filter((each) => !isHole(each) && each.traces.length > 0 && each.routine?.bodySpan);
  const clauses = [...new Set(written.map(clauseOf).filter(isDefined))].slice(0, MAX_COLUMNS_NAMED);
  return clauses.length > 0 ? `It is handled elsewhere: ${new Intl.ListFormat("en-GB").format(clauses)}.` : "";
}
