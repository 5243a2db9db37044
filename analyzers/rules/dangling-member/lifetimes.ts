/** What a C++ reference, pointer, view or stored lambda refers to, where that ends with the constructor. */
import type { Expr, ExprOf, Local, TypeRef } from "../../code/code.ts";
import type { Member, Parameter } from "../../code/declarations.ts";
import { isLiteral, isThis, lastName } from "../../code/expressions.ts";
import { OWNERS, POINTS_INSIDE, RETURNS_STRING, THREADS, VIEWS } from "../../cpp/library.ts";
import { isByValue } from "../../flow/parameters.ts";
import type { Access, Assignment, Trace } from "../../flow/trace.ts";
import { isIndirect, sameType } from "../../model/type-kinds.ts";
import { contains } from "../../text/span.ts";

export type ShortLived = Parameter | Local;

/** A variable that ends with the constructor, and that certainly is an object rather than an alias of a reference. */
function shortLived(trace: Trace, node: Expr | undefined): { variable: ShortLived; type: TypeRef } | undefined {
  const variable = trace.bindingOf(node);
  if (!variable || variable.kind === "member") return undefined;
  if (variable.kind === "parameter" ? !isByValue(variable) || variable.type.shape === "array" : variable.isStatic)
    return undefined;
  const { type, model } = trace.resolve(variable.type);
  const isTemplateParameter = trace.type?.declaration.typeParameters.includes(type.name);
  const isKnown =
    model ||
    isTemplateParameter ||
    type.builtin ||
    type.shape !== "value" ||
    type.path[0] === "std" ||
    OWNERS.has(type.name);
  return isKnown && !isIndirect(type) && type.name !== "reference_wrapper" ? { variable, type } : undefined;
}

/** The variable whose storage a pointer value points into. */
function pointee(trace: Trace, value: Expr): ShortLived | undefined {
  if (value.kind === "cast") return pointee(trace, value.operand);
  if (value.kind === "unary" && value.operator === "&") {
    const { operand } = value;
    const element = operand.kind === "index" ? shortLived(trace, operand.object) : undefined;
    return element && (element.type.shape === "array" || isOwner(element.type))
      ? element.variable
      : shortLived(trace, operand)?.variable;
  }
  if (value.kind === "call" && value.callee.kind === "member" && value.callee.operator === ".") {
    const { object, name } = value.callee;
    const owner = shortLived(trace, object);
    if (name === "get")
      return owner?.type.name === "unique_ptr" && !isKept(trace, owner.variable) ? owner.variable : undefined;
    return owner && isOwner(owner.type) && POINTS_INSIDE.has(name) ? owner.variable : undefined;
  }
  const array = shortLived(trace, value);
  return array?.type.shape === "array" ? array.variable : undefined;
}

/** Something other than looking through it is done with a smart pointer, which may keep its object alive. */
function isKept(trace: Trace, owner: ShortLived): boolean {
  const onlyLooks = ({ parent }: Expr): boolean =>
    parent?.kind === "member" && (parent.operator === "->" || parent.name === "get");
  return trace.isObscured(owner) || !trace.accessesOf(owner).every(({ expr }) => onlyLooks(expr));
}

/** A string or container that ends with the expression that it stands in. */
function isTemporaryOwner(trace: Trace, value: Expr): boolean {
  if (value.kind === "create") return !value.heap && !!value.type && isOwner(value.type);
  const isOwned = (node: Expr): boolean => {
    const type = trace.bindingOf(node)?.type;
    return type ? type.shape !== "pointer" && OWNERS.has(trace.resolve(type).type.name) : isTemporaryOwner(trace, node);
  };
  if (value.kind === "binary") return value.operator === "+" && (isOwned(value.left) || isOwned(value.right));
  if (value.kind !== "call") return false;
  const { callee } = value;
  const name = lastName(callee) ?? "";
  if (callee.kind === "qualified" && callee.scope[0] === "std") return RETURNS_STRING.has(name);
  if (callee.kind === "member" && !isThis(callee.object))
    return (
      RETURNS_STRING.has(name) &&
      (isOwned(callee.object) || /stringstream$/.test(trace.bindingOf(callee.object)?.type.name ?? ""))
    );
  const methods = trace.type?.methods(name) ?? [];
  return methods.length > 0 && methods.every(({ returnType }) => returnType && isOwner(returnType));
}

function pointsIntoTemporary(trace: Trace, value: Expr): boolean {
  const { callee } = value.kind === "call" ? value : { callee: undefined };
  return callee?.kind === "member" && POINTS_INSIDE.has(callee.name) && isTemporaryOwner(trace, callee.object);
}

function isTemporary(trace: Trace, value: Expr, referred: TypeRef): boolean {
  const isConverted = OWNERS.has(referred.name) && trace.bindingOf(value)?.type.key === "char*";
  const isMade = (value.kind === "create" && !value.heap) || isTemporaryOwner(trace, value);
  return (isLiteral(value) && !/char/.test(referred.name)) || isMade || isConverted;
}

/** The short-lived variable that a lambda keeps a reference to. */
function capturedBy(trace: Trace, lambda: ExprOf<"lambda">): ShortLived | undefined {
  const shared = trace.accesses.filter(({ expr, binding, mode, deferred }) => {
    const isOuter = binding.kind !== "member" && !contains(lambda, binding.nameSpan) && mode !== "mention";
    const capture = lambda.captures.find(
      (each) => lastName(each.kind === "unary" ? each.operand : each) === binding.name,
    );
    return (
      isOuter && deferred && contains(lambda.body, expr) && (capture ? capture.kind === "unary" : lambda.sharesLocals)
    );
  });
  return shared
    .map(({ expr }) => shortLived(trace, expr)?.variable)
    .find((each) => each && !(each.kind === "local" && each.type.constant));
}

function isOwner(type: TypeRef): boolean {
  return type.shape === "value" && OWNERS.has(type.name);
}

/** Asked first, since most values are constants or references, and to resolve the member's type may read a header. */
function mayBeShortLived(trace: Trace, value: Expr | undefined): boolean {
  if (!value || value.kind === "lambda") return !!value;
  const endsWithRoutine = ({ binding }: Access): boolean => binding.kind !== "member" && !isIndirect(binding.type);
  return (
    trace.accessesWithin(value).some(endsWithRoutine) ||
    pointsIntoTemporary(trace, value) ||
    isTemporaryOwner(trace, value)
  );
}

export function referentOf(
  trace: Trace,
  member: Member,
  { value, initializer }: Assignment,
): ShortLived | "temporary" | undefined {
  if (!isIndirect(member.type) && !mayBeShortLived(trace, value ?? initializer?.args[0]?.value)) return undefined;
  const { type } = trace.resolve(member.type);
  const direct = shortLived(trace, value);
  if (isIndirect(type)) {
    if (!initializer) return undefined;
    if (initializer.args.length === 0 || (value && isTemporary(trace, value, type))) return "temporary";
    return direct && sameType(direct.type, type) ? direct.variable : undefined;
  }
  const start = value ?? initializer?.args[0]?.value;
  if (value?.kind === "lambda" && !THREADS.has(type.name)) return capturedBy(trace, value);
  if (start && pointsIntoTemporary(trace, start) && (type.shape === "pointer" || VIEWS.has(type.name)))
    return "temporary";
  if (type.shape === "pointer") return value && pointee(trace, value);
  if (type.shape !== "value" || !VIEWS.has(type.name) || !start) return undefined;
  if (isTemporaryOwner(trace, start)) return "temporary";
  return direct && isOwner(direct.type) ? direct.variable : pointee(trace, start);
}
