/** The objects that C# code builds by reflection. */
import { type Argument, type Expr, namedType, type TypeRef } from "../../code/code.ts";
import type { Parameter } from "../../code/declarations.ts";
import { lastName } from "../../code/expressions.ts";
import { changes } from "../../flow/member-uses.ts";
import type { Call, Trace } from "../../flow/trace.ts";
import { derivesFrom, sameType } from "../../model/type-kinds.ts";
import type { TypeModel } from "../../model/type-model.ts";

/** The initial value of a local that keeps it, or else the expression itself. */
function throughLocal(trace: Trace, node: Expr): Expr {
  const local = trace.bindingOf(node);
  if (local?.kind !== "local" || !local.value || trace.isObscured(local)) return node;
  return trace.accessesOf(local).some(changes) ? node : local.value;
}

export function isString({ key }: TypeRef): boolean {
  return key === "string" || key === "String";
}

function runTimeTypeOf(trace: Trace, object: Expr): TypeRef | undefined {
  const value = throughLocal(trace, object);
  if (value.kind === "literal" && value.category === "string") return namedType(["string"], [], true);
  if (value.kind === "create" && value.type) return value.type;
  const declared = trace.bindingOf(object)?.type;
  // Any other variable may hold a subclass.
  return declared && (isString(declared) || trace.resolve(declared).model?.has("sealed")) ? declared : undefined;
}

/** The exact type that an expression of type `Type` stands for. */
function typeNamedBy(trace: Trace, argument: Expr | undefined): TypeRef | undefined {
  const node = argument && throughLocal(trace, argument);
  if (node?.kind === "unevaluated") return node.operator === "typeof" ? node.type : undefined;
  if (node?.kind !== "call" || node.callee.kind !== "member") return undefined;
  if (node.callee.name === "MakeGenericType") return typeNamedBy(trace, node.callee.object);
  return node.callee.name === "GetType" && node.args.length === 0
    ? runTimeTypeOf(trace, node.callee.object)
    : undefined;
}

export interface Activation {
  type: TypeRef;
  /** What is given to the constructor. `ActivatorUtilities` takes the rest from its container. */
  args: Argument[];
  injects: boolean;
}

export function activationBy(trace: Trace, { expr: { callee, args }, name }: Call): Activation | undefined {
  const holder = callee.kind === "member" && name === "CreateInstance" ? lastName(callee.object) : undefined;
  if (callee.kind !== "member" || (holder !== "Activator" && holder !== "ActivatorUtilities")) return undefined;
  const injects = holder === "ActivatorUtilities";
  const rest = args.slice(Number(injects));
  const type = callee.typeArgs[0] ?? typeNamedBy(trace, rest.shift()?.value);
  return type?.shape === "value" && (injects || rest.length === 0) ? { type, args: rest, injects } : undefined;
}

/** An argument that no public constructor has a parameter for. Only a type that nothing derives from tells that. */
export function surplusArgument(trace: Trace, built: TypeModel, args: readonly Argument[]): Argument | undefined {
  const constructors = built.constructors.filter(({ visibility }) => visibility === "public");
  const mayTake = (given: TypeRef, { type }: Parameter): boolean => {
    if (sameType(given, type) || type.key === "object" || built.declaration.typeParameters.includes(type.name))
      return true;
    if (isString(given) || given.builtin)
      return (
        /^I(Enumerable|Comparable|Convertible|Formattable)$/.test(type.name) || (isString(given) && isString(type))
      );
    const { model } = trace.resolve(given);
    return (
      !model ||
      model.declaration.form === "interface" ||
      derivesFrom(model, type) ||
      !built.resolve(type).model ||
      derivesFrom(built.resolve(type).model, given)
    );
  };
  return args.find(({ value }) => {
    const given = runTimeTypeOf(trace, value) ?? trace.bindingOf(value)?.type;
    const isKnown = given && given.shape === "value" && given.name !== "var" && given.key !== "object";
    return (
      isKnown &&
      constructors.length > 0 &&
      !constructors.some(({ parameters }) => parameters.some((each) => mayTake(given, each)))
    );
  });
}
