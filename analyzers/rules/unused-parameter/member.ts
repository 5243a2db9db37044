import type { Expr } from "../../code/code.ts";
import { isReadOnly, type Member, type Parameter } from "../../code/declarations.ts";
import { isLiteral, movedOperand } from "../../code/expressions.ts";
import { sharesWords } from "../../code/names.ts";
import { isDefined, only } from "../../collections.ts";
import { isAssignable, referenceTo } from "../../fixes/members.ts";
import { appendStatement } from "../../fixes/statements.ts";
import { addInitializer, isStorable, storeInConstructor } from "../../fixes/store.ts";
import { isUnknownIn, maySet, type Use, usesReached } from "../../flow/effects.ts";
import { isUnconditional } from "../../flow/graph.ts";
import { usesOf } from "../../flow/member-uses.ts";
import { isDropped, isOfOtherPlatform, membersLike, parameterLike } from "../../flow/parameters.ts";
import type { Trace } from "../../flow/trace.ts";
import { traceOf } from "../../flow/tracer.ts";
import { delegationOf } from "../../model/run-order.ts";
import { derivesFrom, fits, rawStorageOfMember, sameType } from "../../model/type-kinds.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { at, atDeclaration, code } from "../../rule.ts";
import { firstWrites, waitsForValue } from "../../table/exposure.ts";
import { portableText } from "../../table/starts.ts";
import { unstoredParameter } from "../../table/usage.ts";
import { type Edit, replace } from "../../text/edits.ts";
import type { Destination } from "./destination.ts";

/** A helper gives it a constant, and the constructor leaves it at that. */
function isOnlyReset(trace: Trace, member: Member): boolean {
  const isReset = ({ trace: holder, expr: { parent } }: Use): boolean =>
    holder !== trace && parent?.kind === "assign" && portableText(holder, member, parent.value) !== undefined;
  const uses = usesReached(trace, member);
  return uses.length > 0 && uses.every(isReset) && !isUnknownIn(trace, member) && !delegationOf(trace.routine);
}

/** The constant that is all the constructor ever gives the member. */
function constantGiven(trace: Trace, member: Member): Expr | undefined {
  const store = only(trace.assignmentsTo(member));
  const isFixed =
    store?.value &&
    portableText(trace, member, store.value) !== undefined &&
    isUnconditional(store) &&
    trace.accessesOf(member).length === 1;
  return isFixed ? store.value : undefined;
}

/** The one member of the parameter's type that no constructor can have meant for another parameter, and that stays unset. */
function waitingFor(trace: Trace, type: TypeModel, parameter: Parameter): Member[] {
  // Many numbers and flags share a word by chance, but few members share a type of the project's own.
  const isOverruled = (member: Member): boolean => !member.type.builtin && !!constantGiven(trace, member);
  const isWaiting = (member: Member): boolean => {
    const isRelated = sharesWords(member.name, parameter.name);
    const isFree =
      sameType(member.type, parameter.type) &&
      !parameterLike(trace, member.name) &&
      (!maySet(trace, member) || (isRelated && (isOnlyReset(trace, member) || isOverruled(member))));
    const isUnset = isFree && (member.value ? isRelated && isLiteral(member.value) : true);
    const isOnlyFromHere = (): boolean =>
      type.language === "cpp"
        ? firstWrites(member, type).length === 0
        : isReadOnly(member) || waitsForValue(member, type);
    return isUnset && (isRelated || isOnlyFromHere());
  };
  const rivals = trace.routine.parameters.filter(
    (each) => sameType(each.type, parameter.type) && isDropped(trace, each),
  );
  const waiting = type.state.filter(isWaiting);
  const related = waiting.filter(({ name }) => sharesWords(name, parameter.name));
  return [only(related) ?? (rivals.length === 1 ? only(waiting) : undefined)].filter(isDefined);
}

export function toMember(trace: Trace, type: TypeModel, parameter: Parameter): Destination | undefined {
  const own = membersLike(type, parameter.name);
  const inherited =
    own.length > 0 || delegationOf(trace.routine)
      ? []
      : type.ancestors
          .flatMap((each) => membersLike(each, parameter.name))
          .filter((each) => each.visibility !== "private");
  const named = [...own, ...inherited];
  const alike = named.length > 0 ? named : waitingFor(trace, type, parameter);
  const member = alike.find((each) => each.stored) ?? alike.find((each) => each.setter);
  if (!member || member.conditional || member.positional || isOfOtherPlatform(member, trace)) return undefined;
  const setByBase =
    inherited.length > 0 &&
    type.ancestors.some((base) => base.constructors.some((each) => maySet(traceOf(base, each), member)));
  const overridden = constantGiven(trace, member);
  if (setByBase || (!overridden && alike.some((each) => maySet(trace, each) && !isOnlyReset(trace, each))))
    return undefined;
  const upcasts = type.language === "csharp" && derivesFrom(trace.resolve(parameter.type).model, member.type);
  const isAlike = upcasts || sameType(parameter.type, member.type) || (parameter.type.builtin && member.type.builtin);
  if (!isAlike && (member.value || overridden || type.language === "cpp")) return undefined;
  const compiles =
    (upcasts && parameter.type.shape === "value" && !parameter.type.nullable) ||
    (fits(parameter.type, member.type) && isStorable(member, type));
  const store = (): Edit[] | undefined => {
    if (overridden) return [replace(overridden, parameter.name)];
    if (isOnlyReset(trace, member))
      return isAssignable(trace, member)
        ? appendStatement(trace, `${referenceTo(trace, member)} = ${parameter.name};`)
        : undefined;
    if (!trace.routine.primary) return storeInConstructor(trace, member, parameter.name);
    if (!type.owns(member) || !member.stored || member.file !== trace.file) return undefined;
    return member.value
      ? isLiteral(member.value)
        ? [replace(member.value, parameter.name)]
        : undefined
      : addInitializer(member, parameter.name);
  };
  return {
    kind: "member",
    detail: `${code(member.name)} ${overridden ? `is always ${code(trace.text(overridden))}` : "is not set from it"}, so the caller's value is lost.`,
    edits: compiles ? store() : undefined,
    places: [...(overridden ? [at(trace, overridden, "set here")] : []), atDeclaration(member)],
    members: alike,
  };
}

/** C++ parameters whose namesake, an object that is read, is left empty. A scalar is `uninitialized-member`'s concern. */
export function usedButUnstored(trace: Trace, type: TypeModel): Parameter[] {
  const isLeftEmpty = (member: Member): boolean =>
    !member.value &&
    usesReached(trace, member).length === 0 &&
    !rawStorageOfMember(member, type) &&
    usesOf(member, type).length > 0 &&
    firstWrites(member, type).length === 0;
  const isUnstored = (parameter: Parameter): boolean => {
    const member = only(membersLike(type, parameter.name));
    const isHandedOn = trace
      .accessesOf(parameter)
      .some(({ expr, initializer }) => (initializer && !expr.parent) || movedOperand(expr.parent));
    return (
      !!member &&
      isLeftEmpty(member) &&
      unstoredParameter(trace, member) === parameter &&
      !isHandedOn &&
      !isDropped(trace, parameter)
    );
  };
  return type.language === "cpp" && !delegationOf(trace.routine) ? trace.routine.parameters.filter(isUnstored) : [];
}
