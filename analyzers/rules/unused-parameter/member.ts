import type { Parameter } from "../../code/declarations.ts";
import { isLiteral } from "../../code/expressions.ts";
import { only } from "../../collections.ts";
import { addInitializer, isCopyable, storeInConstructor } from "../../fixes/store.ts";
import { mayWrite } from "../../flow/effects.ts";
import { membersLike } from "../../flow/parameters.ts";
import { isUnconditional } from "../../flow/regions.ts";
import { delegationOf } from "../../flow/run-order.ts";
import type { Trace } from "../../flow/trace.ts";
import { derivesFrom, fits, sameType } from "../../model/type-kinds.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { at, atDeclaration, code } from "../../rule.ts";
import { type Edit, replace } from "../../text/edits.ts";

import type { Destination } from "./destination.ts";

export function toMember(trace: Trace, type: TypeModel, parameter: Parameter): Destination | undefined {
  const own = membersLike(type, parameter.name);
  const inherited =
    own.length > 0 || delegationOf(trace.routine)
      ? []
      : type.ancestors
          .flatMap((each) => membersLike(each, parameter.name))
          .filter((each) => each.visibility !== "private");
  const alike = [...own, ...inherited];
  const member = alike.find((each) => each.stored) ?? alike.find((each) => each.setter);
  if (!member || member.conditional || member.positional) return undefined;
  const setByBase =
    inherited.length > 0 &&
    type.ancestors.some((base) => base.constructors.some((each) => mayWrite(base.trace(each)).has(member)));
  const constant = only(trace.assignmentsTo(member));
  const overridden =
    constant?.value && isLiteral(constant.value) && isUnconditional(constant) && trace.accessesOf(member).length === 1
      ? constant.value
      : undefined;
  if (setByBase || (!overridden && alike.some((each) => mayWrite(trace).has(each)))) return undefined;
  const upcasts = type.language === "csharp" && derivesFrom(trace.resolve(parameter.type).model, member.type);
  const isAlike = upcasts || sameType(parameter.type, member.type) || (parameter.type.builtin && member.type.builtin);
  if (!isAlike && (member.value || overridden || type.language === "cpp")) return undefined;
  const compiles =
    (upcasts && parameter.type.shape === "value" && !parameter.type.nullable) ||
    (fits(parameter.type, member.type) && (type.language === "csharp" || isCopyable(member, type)));
  const store = (): Edit[] | undefined => {
    if (overridden) return [replace(overridden, parameter.name)];
    if (!trace.routine.primary) return storeInConstructor(trace, member, parameter.name);
    if (!type.owns(member) || !member.stored || member.file !== trace.file) return undefined;
    return member.value
      ? isLiteral(member.value)
        ? [replace(member.value, parameter.name)]
        : undefined
      : addInitializer(member, parameter.name);
  };
  return {
    detail: `${code(member.name)} ${overridden ? `is always ${code(trace.text(overridden))}` : "is not set from it"}, so the caller's value is lost.`,
    edits: compiles ? store() : undefined,
    places: [...(overridden ? [at(trace, overridden, "set here")] : []), atDeclaration(member)],
    members: alike,
  };
}
