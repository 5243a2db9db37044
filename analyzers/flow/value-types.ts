/** The type of an expression, where declarations in sight spell it out. */
import { type Expr, type ExprOf, type Local, namedType, type TypeRef } from "../code/code.ts";
import { carriedValue, isThis, lastName } from "../code/expressions.ts";
import { only } from "../collections.ts";
import { CONTAINERS, SMART_POINTERS } from "../cpp/library.ts";
import { GIVES_ELEMENT, KEEPS_ELEMENTS, SEQUENCES, VISITS_ELEMENTS } from "../csharp/library.ts";
import { elementOf } from "../model/type-kinds.ts";
import type { TypeModel } from "../model/type-model.ts";
import { contains } from "../text/span.ts";
import type { Trace } from "./trace.ts";

/** A written type, with the routine or type in whose scope its name has a meaning. */
interface Typed {
  written: TypeRef;
  scope: Pick<Trace, "resolve">;
}

/** In C++ a local can name itself in its own value. */
const MAX_STEPS = 24;

function isInferred({ name }: TypeRef): boolean {
  return name === "var" || name === "auto" || name === "?";
}

function modelOf(typed: Typed | undefined): TypeModel | undefined {
  if (!typed || typed.written.shape === "array") return undefined;
  const { written, scope } = typed;
  const held = SMART_POINTERS.has(written.name) ? written.args[0] : written;
  return held && scope.resolve({ ...held, shape: "value" }).model;
}

function elementIn(typed: Typed | undefined): Typed | undefined {
  if (!typed) return undefined;
  const { written, scope } = typed;
  const isSequence = SEQUENCES.has(written.name) || CONTAINERS.has(written.name);
  const element = elementOf(written) ?? (isSequence ? only(written.args) : undefined);
  return element && { written: element, scope };
}

/** The collection whose elements a loop or a query gives to the variable. */
function collectionFor(trace: Trace, local: Local): Expr | undefined {
  const call = trace.lambdas.find(({ expr }) => expr.parameters[0] === local)?.expr.parent;
  const callee = call?.kind === "call" ? call.callee : undefined;
  return callee?.kind === "member" && VISITS_ELEMENTS.has(callee.name) ? callee.object : local.rangesOver;
}

function resultOf(trace: Trace, { callee }: ExprOf<"call">, steps: number): Typed | undefined {
  const name = lastName(callee) ?? "";
  const [made] = /^make_(unique|shared)$/.test(name) && "typeArgs" in callee ? callee.typeArgs : [];
  if (made) return { written: made, scope: trace };
  const receiver = callee.kind === "member" ? typeOf(trace, callee.object, steps) : undefined;
  const owner = callee.kind === "name" ? trace.type : modelOf(receiver);
  const scope = owner && [owner, ...owner.ancestors].find((each) => each.methods(name).length > 0);
  const written = only(scope?.methods(name))?.returnType;
  if (scope) return written && { written, scope };
  const plain = name.replace(/Async$/, "");
  return KEEPS_ELEMENTS.has(plain) ? receiver : GIVES_ELEMENT.has(plain) ? elementIn(receiver) : undefined;
}

function typeOf(trace: Trace, node: Expr | undefined, earlier: number): Typed | undefined {
  const steps = earlier + 1;
  if (!node || steps > MAX_STEPS) return undefined;
  const { type } = trace;
  if (isThis(node)) return type && { written: namedType([type.name]), scope: trace };
  const binding = trace.bindingOf(node);
  if (binding?.kind === "local" && isInferred(binding.type)) {
    const collection = collectionFor(trace, binding);
    return collection ? elementIn(typeOf(trace, collection, steps)) : typeOf(trace, binding.value, steps);
  }
  if (binding)
    return { written: binding.type, scope: (binding.kind === "member" && type?.declarerOf(binding)) || trace };
  switch (node.kind) {
    case "create":
    case "cast":
      return node.type && { written: node.type, scope: trace };
    case "member": {
      const owner = modelOf(typeOf(trace, node.object, steps));
      const member = owner?.member(node.name);
      return owner && member && { written: member.type, scope: owner.declarerOf(member) };
    }
    case "index":
      return elementIn(typeOf(trace, node.object, steps));
    case "call":
      return carriedValue(node) === node ? resultOf(trace, node, steps) : typeOf(trace, carriedValue(node), steps);
    case "unary": {
      const inner = /^(await|\*|foreach)$/.test(node.operator) ? typeOf(trace, node.operand, steps) : undefined;
      const [awaited] = inner && /Task$/.test(inner.written.name) ? inner.written.args : [];
      return inner && awaited ? { ...inner, written: awaited } : inner;
    }
    default:
      return undefined;
  }
}

export function writtenTypeOfValue(trace: Trace, node: Expr): TypeRef | undefined {
  return typeOf(trace, node, 0)?.written;
}

/** The class of the object that the expression is, or points to. */
export function classOfValue(trace: Trace, node: Expr): TypeModel | undefined {
  return modelOf(typeOf(trace, node, 0));
}

/** The type that a list in braces fills: that of its `new`, of its variable, or of what the routine returns. */
export function typeFilledBy(trace: Trace, list: ExprOf<"list">): TypeRef | undefined {
  const { parent } = list;
  if (parent) return parent.kind === "create" ? parent.type : undefined;
  const isReturned = trace.exits.some((exit) => exit.how === "return" && !exit.deferred && contains(exit, list));
  return isReturned ? trace.routine.returnType : trace.locals.find(({ local }) => local.value === list)?.local.type;
}
