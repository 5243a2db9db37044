/** The parts of a C++ object that are built with an address, and keep it. */
import type { Argument, Expr } from "../code/code.ts";
import type { Member } from "../code/declarations.ts";
import { carriedValue, lastName } from "../code/expressions.ts";
import { SMART_POINTERS } from "../cpp/library.ts";
import { chooseOverload } from "../flow/overloads.ts";
import type { Assignment, Trace } from "../flow/trace.ts";
import { traceOf } from "../flow/tracer.ts";
import { isIndirect } from "../model/type-kinds.ts";
import type { TypeModel } from "../model/type-model.ts";

/** The class of the object that a member is, or owns. */
export function classOfPart({ type: written }: Member, type: TypeModel): TypeModel | undefined {
  const isHolder = SMART_POINTERS.has(written.name) || written.name === "optional";
  const held = isHolder ? written.args[0] : written;
  return held && !isIndirect(held) ? type.resolve({ ...held, shape: "value" }).model : undefined;
}

/** The arguments that the part is built with, wherever the routine builds it. */
export function argumentsFor(trace: Trace, part: Member): Argument[][] {
  const ofValue = (value: Expr | undefined): Argument[][] => {
    const made = value && carriedValue(value);
    const isMaker = made?.kind === "call" && /^make_/.test(lastName(made.callee) ?? "");
    return made?.kind === "create" || (made?.kind === "call" && isMaker) ? [made.args] : [];
  };
  const assigned = trace
    .assignmentsTo(part)
    .flatMap(({ value, initializer }) => [...ofValue(value), ...(initializer ? [initializer.args] : [])]);
  const refilled = trace.accessesOf(part).flatMap(({ expr: { parent } }) => {
    const call = parent?.parent?.kind === "call" ? parent.parent : undefined;
    return lastName(parent) === "emplace" && call
      ? [call.args]
      : lastName(parent) === "reset"
        ? ofValue(call?.args[0]?.value)
        : [];
  });
  return [...assigned, ...refilled];
}

/** The member in which a part's constructor keeps the address that one of these arguments gives it. */
export function keeperOf(trace: Trace, part: TypeModel, args: readonly Argument[], index: number): Member | undefined {
  const routine = chooseOverload(part.constructors, args, trace);
  const parameter = routine?.parameters[index];
  if (!routine || !parameter || parameter.type.shape === "value") return undefined;
  const inner = traceOf(part, routine);
  const keeps = ({ binding, value }: Assignment): boolean =>
    /pointer|reference/.test(binding?.type.shape ?? "") &&
    !!value &&
    inner.accessesWithin(value).some((each) => each.binding === parameter && each.expr.parent?.kind !== "member");
  const keeper = inner.assignments.find(keeps)?.binding;
  return keeper?.kind === "member" ? keeper : undefined;
}
