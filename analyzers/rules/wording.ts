/** Phrases and places that several rules share. */
import type { Routine } from "../code/declarations.ts";
import { isDefined } from "../collections.ts";
import { fixesForUnset } from "../fixes/starting-value.ts";
import { deletes } from "../flow/member-uses.ts";
import type { Read } from "../flow/state.ts";
import type { Trace } from "../flow/trace.ts";
import type { TypeModel } from "../model/type-model.ts";
import { at, atConstructor, atDeclaration, code, type Place } from "../rule.ts";
import type { Copy } from "../table/copies.ts";
import { harmOf } from "../table/exposure.ts";
import type { Unset } from "../table/unset.ts";

/** `Close()`, the destructor, or a property. */
export function routineName({ form, name }: Routine): string {
  if (form === "destructor" || form === "constructor") return `The ${form}`;
  return form === "initializer" ? `The initializer of ${code(name)}` : code(form === "method" ? `${name}()` : name);
}

/** "`Close()` frees `socket_`" */
export function describeRead({ use }: Read): string {
  const harm = harmOf(use);
  const verb = harm === "frees" && deletes(use) ? "deletes" : harm;
  return `${routineName(use.trace.routine)} ${verb} ${code(use.binding.name)}`;
}

export function atRead({ use }: Read): Place {
  return { ...at(use.trace, use.expr, "read here"), isEvidence: true };
}

/** The member's declaration and the constructors that leave it unset, each with its fix. */
export function placesOfUnset(unset: Unset, type: TypeModel, first?: Trace, former?: string): Place[] {
  const { declared, constructed } = fixesForUnset(unset, type, former);
  const constructors = [...new Set([first, ...unset.leaving].filter(isDefined))]
    .filter(({ routine }) => !routine.modifiers.has("implicit") || !type.owns(unset.member))
    .map(({ routine }) => atConstructor(routine, "this constructor leaves it unset", constructed));
  const declaration = atDeclaration(unset.member, declared);
  const leadsWithConstructor = !type.owns(unset.member) || (type.language === "csharp" && unset.setting.length > 0);
  return leadsWithConstructor ? [...constructors, declaration] : [declaration, ...constructors];
}

export function nameOfCopy({ kind, moves, isWhole, trace: { routine } }: Copy): string {
  if (kind === "constructor" && !isWhole) return "This constructor";
  if (kind === "constructor") return `The ${moves ? "move" : "copy"} constructor`;
  return routine.name === "operator=" ? `The ${moves ? "move" : "copy"} assignment` : routineName(routine);
}
