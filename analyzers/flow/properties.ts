import type { Expr, TypeRef } from "../code/code.ts";
import { isStatic, type Member } from "../code/declarations.ts";
import { statementsOf } from "../code/expressions.ts";
import { plainName } from "../code/names.ts";
import { groupBy, memoize, only } from "../collections.ts";
import { isReferenceType, sameType } from "../model/type-kinds.ts";
import type { TypeModel } from "../model/type-model.ts";
import type { Trace } from "./trace.ts";

const fieldsByPlainName = memoize((type: TypeModel) =>
  groupBy(
    type.members.filter(({ form, modifiers }) => form === "field" && !modifiers.has("const")),
    ({ name }) => plainName(name),
  ),
);

/** The field that is named and typed like a property. */
export function backingFieldOf(type: TypeModel, property: Member): Member | undefined {
  const alike = fieldsByPlainName(type).get(plainName(property.name)) ?? [];
  return only(alike.filter((field) => sameType(field.type, property.type) && isStatic(field) === isStatic(property)));
}

/** `string?` can stand for `string`, but `int?` is another type than `int`. */
export function areInterchangeable(type: TypeModel, a: TypeRef, b: TypeRef): boolean {
  return sameType(a, b) && (a.nullable === b.nullable || isReferenceType(a, (written) => type.resolve(written)));
}

/** What a getter ends by returning, or the one place in which a setter stores `value`. */
export function plainAccessOf(trace: Trace): Expr | undefined {
  const { routine } = trace;
  if (routine.form === "setter") {
    return only(trace.assignments.filter(({ value }) => trace.sourceOf(value) === routine.parameters.at(-1)))?.target;
  }
  const last = statementsOf(routine.body()).at(-1);
  return trace.exits.length === 1 && last?.kind === "exit" && last.how === "return" ? last.value : undefined;
}

/** The field in `Set(ref _field, value)`. */
export function referredToBeSet(trace: Trace): Expr | undefined {
  const value = trace.routine.form === "setter" ? trace.routine.parameters.at(-1) : undefined;
  const calls = trace.calls.filter(
    ({ expr }) => value && expr.args.some((each) => trace.bindingOf(each.value) === value),
  );
  return only(calls.flatMap(({ expr }) => expr.args.filter(({ modifier }) => modifier === "ref")))?.value;
}
