import type { Argument, Expr, TypeRef } from "../code/code.ts";
import type { Initializer, Parameter, Routine } from "../code/declarations.ts";
import { only } from "../collections.ts";
import { delegationOf } from "../model/run-order.ts";
import { namesType, sameType } from "../model/type-kinds.ts";
import type { TypeModel } from "../model/type-model.ts";
import type { Trace } from "./trace.ts";

export function parameterFor(routine: Routine, args: readonly Argument[], index: number): Parameter | undefined {
  const label = args[index]?.label;
  return label ? routine.parameters.find((parameter) => parameter.name === label) : routine.parameters[index];
}

export function accepts(routine: Routine, args: readonly Argument[]): boolean {
  const given = args.map((_, index) => parameterFor(routine, args, index));
  const isVariadic = routine.parameters.at(-1)?.modifier === "params";
  return (
    (isVariadic || !given.includes(undefined)) &&
    routine.parameters.every((each) => each.optional || given.includes(each))
  );
}

function argumentType(trace: Trace, argument: Argument): TypeRef | undefined {
  const type = trace.bindingOf(argument.value)?.type;
  return type?.name === "var" || type?.name === "auto" ? undefined : type;
}

/** A string literal, with or without holes, or a formatted one. */
function isText(value: Expr, trace: Trace): boolean {
  const literal = value.kind === "other" ? value.operands[0] : value;
  if (value.kind === "call") return /^[sS]tring\.Format$/.test(trace.text(value.callee));
  return literal?.kind === "literal" && literal.category === "string" && literal.end === value.end;
}

/** A text is given where a number or a flag is wanted, or a variable where only a temporary will do. */
function cannotTake(routine: Routine, args: readonly Argument[], trace: Trace): boolean {
  return args.some(({ value }, index) => {
    const type = parameterFor(routine, args, index)?.type;
    const isNumber = type?.builtin && type.shape === "value" && /^(int|long|float|double|decimal)$/.test(type.name);
    const needsTemporary =
      type?.shape === "rvalue" && routine.name === "operator=" && !routine.modifiers.has("template");
    return (isNumber && isText(value, trace)) || (needsTemporary && value.kind === "name");
  });
}

/** The overload that a call means, where the number or the declared types of its arguments leave only one. */
export function chooseOverload(
  candidates: readonly Routine[],
  args: readonly Argument[],
  trace: Trace,
): Routine | undefined {
  const possible = candidates.filter(
    (candidate) =>
      !candidate.modifiers.has("delete") && accepts(candidate, args) && !cannotTake(candidate, args, trace),
  );
  if (possible.length < 2) return possible[0];
  const matches = (routine: Routine): number =>
    args.filter((argument, index) => {
      const [actual, expected] = [argumentType(trace, argument), parameterFor(routine, args, index)?.type];
      return actual && expected && sameType(actual, expected);
    }).length;
  const best = Math.max(...possible.map(matches));
  const leaders = possible.filter((routine) => matches(routine) === best);
  const typed = args.filter((argument) => argumentType(trace, argument)).length;
  if (best < typed) return undefined;
  return (
    only(leaders) ??
    (best === args.length ? only(leaders.filter((each) => each.parameters.length === args.length)) : undefined)
  );
}

/** The type that a `this(...)`, `base(...)` or C++ base initializer constructs. */
export function chainedType(trace: Trace, initializer: Initializer): TypeModel | undefined {
  const { type, routine } = trace;
  if (delegationOf(routine) === initializer) return type;
  const { name } = initializer.target;
  return (type?.language === "csharp" ? type.bases[0] : only(type?.bases.filter((base) => base.type.name === name)))
    ?.model;
}

export function chainCandidates(trace: Trace, initializer: Initializer): Routine[] {
  return chainedType(trace, initializer)?.constructors.filter((each) => each !== trace.routine) ?? [];
}

export function chainTarget(trace: Trace, initializer: Initializer): Routine | undefined {
  return chooseOverload(chainCandidates(trace, initializer), initializer.args, trace);
}

/** The methods that a call on `this` may mean: the type's own, or those of the nearest ancestor that has any. */
export function methodsCalled(
  type: TypeModel,
  name: string,
  args: readonly Argument[],
): { owner: TypeModel; methods: Routine[] } {
  const applicable = (owner: TypeModel): Routine[] => owner.methods(name).filter((method) => accepts(method, args));
  const owner =
    applicable(type).length > 0 ? type : (type.ancestors.find((each) => applicable(each).length > 0) ?? type);
  return { owner, methods: applicable(owner) };
}

/** The parameter of a copy or move constructor, or of `operator=`. */
export function copySource({ routine, type }: Trace): Parameter | undefined {
  const [first, ...rest] = routine.parameters;
  const copies = routine.form === "constructor" || routine.name === "operator=";
  const isOwnType =
    !!first &&
    !!type &&
    namesType(first.type, type) &&
    first?.type.shape !== "pointer" &&
    first?.type.shape !== "array";
  return copies && isOwnType && rest.every((parameter) => parameter.optional) ? first : undefined;
}
