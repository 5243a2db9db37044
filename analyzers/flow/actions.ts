/** What one access does to its variable. */

import type { Argument, Expr, ExprOf, TypeRef } from "../code/code.ts";
import { namedType } from "../code/code.ts";
import { isReadOnly, isStatic, type Routine } from "../code/declarations.ts";
import { isDereferenced, isThis, lastName, movedOperand, rootOf, someAround } from "../code/expressions.ts";
import { cached } from "../collections.ts";
import {
  COPYABLE,
  MEASURES,
  NOT_TRIVIAL,
  POINTS_INTO,
  REFILLS,
  TAKES_OWNERSHIP,
  TAKES_VALUES,
} from "../cpp/library.ts";
import { looksLikeMacro } from "../cpp/words.ts";
import { IMMUTABLE_VALUES } from "../csharp/library.ts";
import { DISPOSES } from "../csharp/resources.ts";
import { takesConstPointer, takesValue } from "../model/functions.ts";
import { initializedMember } from "../model/run-order.ts";
import { elementOf, isIndirect, isReferenceType, rawStorageOfMember, sameType, scalarOf } from "../model/type-kinds.ts";
import { contains } from "../text/span.ts";
import { accepts, chainCandidates, methodsCalled } from "./overloads.ts";
import type { Access, Trace } from "./trace.ts";

/**
 * - `update` reads and then sets.
 * - `fill` sets a part of it, or hands it to code that may set it.
 * - `none` only names it, or its address for reading later.
 */
export type Action = "read" | "set" | "update" | "fill" | "move" | "none";

function isStandardCall({ callee, args }: ExprOf<"call">, names: ReadonlySet<string>): boolean {
  return callee.kind === "qualified" && callee.scope[0] === "std" && args.length === 1 && names.has(callee.name);
}

/** An array's address goes to a function, which can fill it unless it takes a pointer to `const`. */
function asAddress(trace: Trace, node: Expr): Action {
  const { parent } = node;
  if (parent?.kind !== "call") return "fill";
  const name = lastName(parent.callee) ?? "";
  if (isStandardCall(parent, MEASURES)) return "none";
  const index = parent.args.findIndex(({ value }) => value === node);
  const methods =
    trace.type && parent.callee.kind === "name" ? methodsCalled(trace.type, name, parent.args).methods : [];
  const onlyReads =
    methods.length > 0
      ? methods.every(({ parameters }) => parameters[index]?.type.pointsToConst)
      : parent.callee.kind !== "member" && takesConstPointer(trace.project, trace.file, name, index);
  return onlyReads || TAKES_VALUES.has(name) ? "read" : "fill";
}

/** The expression that stands for the same C++ object as an access, or for a part of it. */
function wholeOf(trace: Trace, { expr, binding }: Access): { node: Expr; decays: boolean; isOfUnknownPart?: boolean } {
  let [node, type] = [expr, binding.type as TypeRef | undefined];
  for (let outer = node.parent; outer; node = outer, outer = node.parent) {
    const element = type && elementOf(type);
    if (outer.kind === "index" && outer.object === node && type?.shape !== "pointer") type = element;
    else if (outer.kind === "member" && outer.operator === ".")
      type = type && trace.resolve(type).model?.member(outer.name)?.type;
    else if (outer.kind === "conditional" ? outer.test === node : !(outer.kind === "cast" && isIndirect(outer.type)))
      break;
  }
  const { parent } = node;
  if (parent?.kind === "call" && isStandardCall(parent, POINTS_INTO)) return { node: parent, decays: true };
  // A `std::array` becomes a span as readily as a plain one becomes a pointer.
  const isArgument = node.parent?.kind === "call" && node.parent.callee !== node;
  const decays = type?.shape === "array" || (isArgument && !!type && !!elementOf(type));
  return { node, decays, isOfUnknownPart: !type };
}

function passedTo(candidates: readonly Routine[], args: readonly Argument[], node: Expr, isRaw: boolean): Action {
  const index = args.findIndex(({ value }) => value === node);
  const types = candidates.filter((each) => accepts(each, args)).map(({ parameters }) => parameters[index]?.type);
  // A parameter with no name is there for its type alone.
  const slots = candidates
    .filter((each) => accepts(each, args) && each.bodySpan)
    .map(({ parameters }) => parameters[index]);
  if (slots.length > 0 && slots.length === types.length && slots.every((slot) => slot?.name === "")) return "none";
  if (types.length === 0 || types.some((type) => !type || (isIndirect(type) && !type.constant))) return "fill";
  // A constructor may keep a reference for later.
  const mayKeep = candidates[0]?.form === "constructor" || !isRaw;
  return mayKeep && types.some((type) => type && isIndirect(type)) ? "none" : "read";
}

function builtFrom(trace: Trace, built: TypeRef, args: readonly Argument[], node: Expr, read: TypeRef): Action {
  const { type, model } = trace.resolve(built);
  if (isIndirect(type)) return "fill";
  const isCopy = type.shape !== "value" || sameType(built, read) || scalarOf(built, (each) => trace.resolve(each));
  if (isCopy) return "read";
  if (model) return passedTo(model.constructors, args, node, true);
  return NOT_TRIVIAL.has(type.name) || COPYABLE.has(type.name) ? "read" : "fill";
}

function asArgument(trace: Trace, call: ExprOf<"call">, node: Expr, read: TypeRef): Action {
  const { callee, args } = call;
  const name = lastName(callee) ?? "";
  const isScalar = !!scalarOf(read, (each) => trace.resolve(each));
  if (TAKES_VALUES.has(name) || (isScalar && name.startsWith("make_"))) return "read";
  const holder = callee.kind === "member" && !isThis(callee.object) ? trace.bindingOf(callee.object)?.type : undefined;
  const named =
    callee.kind === "qualified" && callee.scope.length > 0 ? trace.resolve(namedType(callee.scope)).model : undefined;
  const owner =
    callee.kind === "member" && !isThis(callee.object) ? holder && trace.resolve(holder).model : (named ?? trace.type);
  const methods = owner ? methodsCalled(owner, name, args).methods : [];
  if (methods.length > 0) return passedTo(methods, args, node, isScalar);
  const index = args.findIndex(({ value }) => value === node);
  const takes = callee.kind !== "member" && !looksLikeMacro(name) && takesValue(trace.project, trace.file, name, index);
  return takes ? "read" : "fill";
}

/** A method is called on the object itself. */
function asReceiver(trace: Trace, { binding }: Access, name: string): Action {
  const { type, model } = trace.resolve(binding.type);
  const methods = model?.methods(name) ?? [];
  if (methods.length > 0 && methods.every(isStatic)) return "none";
  const raw = binding.kind === "member" && trace.type ? rawStorageOfMember(binding, trace.type) : undefined;
  if (raw === "array") return name === "size" || name === "empty" ? "none" : "fill";
  if (raw === "struct")
    return methods.length > 0 && methods.every(({ modifiers }) => modifiers.has("const")) ? "read" : "fill";
  if (raw === "atomic") return name === "store" ? "set" : name === "load" ? "read" : "update";
  return !model && REFILLS.has(name) && !isIndirect(type) ? "update" : "read";
}

function inInitializer(trace: Trace, { initializer, binding }: Access, node: Expr): Action {
  const target = initializer ? initializedMember(initializer, trace.type) : trace.routine.member;
  if (target) return builtFrom(trace, target.type, initializer?.args ?? [], node, binding.type);
  return initializer ? passedTo(chainCandidates(trace, initializer), initializer.args, node, true) : "read";
}

function cppAction(trace: Trace, access: Access): Action {
  const { expr, binding, mode } = access;
  if (mode === "write") return "set";
  if (isMovedFrom(trace, access)) return "move";
  // Binding to a reference that is not yet bound reads it.
  if (isIndirect(binding.type) && binding.kind === "member") return "read";
  const { node, decays, isOfUnknownPart } = wholeOf(trace, {
    ...access,
    expr: movedOperand(expr.parent) ? (expr.parent ?? expr) : expr,
  });
  const { parent } = node;
  const reached =
    node.kind === "member" && node.object === expr ? trace.resolve(binding.type).model?.member(node.name) : undefined;
  if (reached && isStatic(reached)) return "none";
  if (parent?.kind === "call" && parent.callee === node)
    return node.kind === "member" && node !== expr ? asReceiver(trace, access, node.name) : "read";
  if (parent?.kind === "assign" && parent.target === node) return parent.operator === "=" ? "fill" : "update";
  if (decays) return asAddress(trace, node);
  if (trace.referred.has(node)) return "fill";
  switch (parent?.kind) {
    case undefined:
      return trace.statements.has(node) ? "none" : inInitializer(trace, access, node);
    case "unary":
      // Of a struct out of sight, `*address.path = 0` may well set the first element of an array.
      if (isOfUnknownPart && parent.parent?.kind === "assign" && parent.parent.target === parent) return "fill";
      return parent.operator === "&" ? "fill" : /^(\+\+|--)$/.test(parent.operator) ? "update" : "read";
    case "cast":
      return parent.type.name === "void" && parent.type.shape === "value" ? "none" : "read";
    case "binary": {
      // An operator whose value is thrown away is a stream's or an archive's: `ar & x`.
      const root = rootOf(node);
      const isOverloaded =
        root.kind === "binary" && trace.statements.has(root) && !/^(<<|&&|\|\||,)$/.test(root.operator);
      return parent.right === node && (parent.operator === ">>" || isOverloaded) ? "fill" : "read";
    }
    case "call":
      return asArgument(trace, parent, node, binding.type);
    case "create":
      return parent.type ? builtFrom(trace, parent.type, parent.args, node, binding.type) : "fill";
    case "list":
      return parent.parent || !(access.initializer || trace.routine.member)
        ? "fill"
        : inInitializer(trace, access, node);
    case "other":
      return "none";
    default:
      return "read";
  }
}

function csharpAction(trace: Trace, { expr, binding, mode }: Access): Action {
  if (mode === "write") return "set";
  if (mode === "escape") return "fill";
  if (mode === "update") return expr.parent?.kind === "assign" && expr.parent.operator === "??=" ? "set" : "update";
  const outer = expr.parent?.parent;
  const isLent = ({ value, modifier }: Argument): boolean => value === expr.parent && !!modifier && modifier !== "in";
  const mayChange =
    outer?.kind === "call" ? outer.callee === expr.parent || outer.args.some(isLent) : outer?.kind !== "binary";
  if (!isDereferenced(expr) || !outer || !mayChange || binding.kind !== "member" || binding.form !== "field")
    return "read";
  // A struct changes in place when one of its methods is called, or one of its fields is set.
  const { type } = binding;
  const isSetInside = someAround(expr, (each) => each.kind === "assign" && contains(each.target, expr));
  // To dispose of it gives it no value.
  if (DISPOSES.test(lastName(expr.parent) ?? "")) return "read";
  if (type.builtin || IMMUTABLE_VALUES.has(type.name) || (isReadOnly(binding) && trace.routine.form !== "constructor"))
    return "read";
  const isStruct = !isReferenceType(type, (each) => trace.resolve(each));
  return isStruct && (isSetInside || outer.kind === "call" || outer.kind === "unary") ? "fill" : "read";
}

/** `std::move` is only a cast: the value is gone only where something is built or assigned from it. */
export function isMovedFrom(trace: Trace, { expr, initializer }: Access): boolean {
  const move = expr.parent;
  if (!move || movedOperand(move) !== expr) return false;
  const taker = move.parent;
  if (!taker)
    return !trace.referred.has(move) && (!!initializer || trace.locals.some(({ local }) => local.value === move));
  if (taker.kind !== "call") return taker.kind === "assign" || taker.kind === "create" || taker.kind === "lambda";
  const name = lastName(taker.callee) ?? "";
  const index = taker.args.findIndex(({ value }) => value === move);
  const methods =
    taker.callee.kind === "name" || (taker.callee.kind === "member" && isThis(taker.callee.object))
      ? trace.type?.methods(name)
      : [];
  const takesByValue = !!methods?.length && methods.every((each) => each.parameters[index]?.type.shape === "value");
  return TAKES_OWNERSHIP.has(name) || takesByValue;
}

const actions = new WeakMap<Access, Action>();

export function actionOf(trace: Trace, access: Access): Action {
  if (access.mode === "mention") return "none";
  return cached(actions, access, () => (trace.file.language === "cpp" ? cppAction : csharpAction)(trace, access));
}

export function writes(trace: Trace, access: Access): boolean {
  return /^(set|update|fill)$/.test(actionOf(trace, access));
}

/** It sets the member, or reaches into it, or hands it to other code. */
export function mayChange(trace: Trace, access: Access): boolean {
  const { parent } = access.expr;
  const reachesIn = parent?.kind === "member" || parent?.kind === "index";
  return writes(trace, access) || reachesIn || (parent?.kind === "call" && !access.deferred);
}
