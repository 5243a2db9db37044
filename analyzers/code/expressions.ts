/** Questions about the shape of an expression, with no knowledge of what its names mean. */
import type { Expr, ExprOf, Stmt } from "./code.ts";

/** The operands in the order in which they run. A lambda's body is no operand. */
export function operandsOf(node: Expr): Expr[] {
  switch (node.kind) {
    case "member":
      return [node.object];
    case "index":
      return [node.object, ...node.indexes];
    case "call":
      return [node.callee, ...node.args.map((argument) => argument.value)];
    case "create":
      return [
        ...node.placement,
        ...node.args.map((argument) => argument.value),
        ...(node.initializer ? [node.initializer] : []),
      ];
    case "list":
      return node.entries.map((entry) => entry.value);
    case "tuple":
      return node.items;
    case "assign":
      return [node.value, node.target];
    case "unary":
    case "cast":
      return [node.operand];
    case "binary":
      return [node.left, node.right];
    case "conditional":
      return [node.test, node.whenTrue, node.whenFalse];
    case "choice":
      return [node.subject, ...node.arms];
    case "lambda":
      return node.captures;
    case "unevaluated":
    case "unread":
    case "other":
      return node.operands;
    default:
      return [];
  }
}

export function someWithin(node: Expr, test: (node: Expr) => boolean): boolean {
  return test(node) || operandsOf(node).some((operand) => someWithin(operand, test));
}

export function someAround(node: Expr, test: (node: Expr) => boolean): boolean {
  for (let outer = node.parent; outer; outer = outer.parent) if (test(outer)) return true;
  return false;
}

/** The last name in `x`, `a.x` or `A::x`. */
export function lastName(node: Expr | undefined): string | undefined {
  return node?.kind === "name" || node?.kind === "member" || node?.kind === "qualified" ? node.name : undefined;
}

/** The operand of `std::move` or `std::forward`. */
export function movedOperand(node: Expr | undefined): Expr | undefined {
  if (node?.kind !== "call" || node.args.length !== 1 || node.callee.kind === "member") return undefined;
  return /^(move|forward|MoveTemp)$/.test(lastName(node.callee) ?? "") ? node.args[0]?.value : undefined;
}

/** The value that passes through casts, `std::move` and `?? throw`. */
export function carriedValue(node: Expr): Expr {
  if (node.kind === "cast") return carriedValue(node.operand);
  if (node.kind === "binary" && node.operator === "??" && isThrow(node.right)) return carriedValue(node.left);
  const moved = movedOperand(node);
  return moved ? carriedValue(moved) : node;
}

export function isThrow(node: Expr): node is ExprOf<"unary"> {
  return node.kind === "unary" && node.operator === "throw";
}

export function isThis(node: Expr): boolean {
  return node.kind === "this" || (node.kind === "unary" && node.operator === "*" && node.operand.kind === "this");
}

export function isNull(node: Expr): boolean {
  return node.kind === "literal" && (node.category === "null" || node.category === "default");
}

/** Null itself. C#'s `default` may be a zero. */
export function isNullPointer(node: Expr): boolean {
  return (node.kind === "literal" && node.category === "null") || lastName(node) === "NULL";
}

/** A literal, possibly with a sign. */
export function isLiteral(node: Expr): boolean {
  return node.kind === "literal" || (node.kind === "unary" && /^[-+]$/.test(node.operator) && isLiteral(node.operand));
}

/** Running it has no effect that could be observed. */
export function isPure(node: Expr): boolean {
  return !someWithin(
    node,
    (part) =>
      (part.kind === "call" && !movedOperand(part)) ||
      ["create", "assign", "other", "unread", "lambda"].includes(part.kind) ||
      (part.kind === "unary" && !/^[-+!~*&]$/.test(part.operator)),
  );
}

/** Members of `Nullable<T>`, and extension methods that ask for null. */
const ALLOWS_NULL = /^(HasValue|GetValueOrDefault|Is(Not)?Null\w*)$/;

/** Used in a way that throws on null: `x.Y`, `x[i]`, `foreach (... in x)`. */
export function isDereferenced(node: Expr): boolean {
  const { parent } = node;
  if (parent?.kind === "member") return !isNullTested(node);
  if (parent?.kind === "index") return parent.object === node && !parent.optional;
  return parent?.kind === "unary" && parent.operator === "foreach";
}

/** Compared with null, or used in a way that allows for null. */
export function isNullTested(node: Expr): boolean {
  const { parent } = node;
  if (parent?.kind === "member") return parent.operator === "?." || ALLOWS_NULL.test(parent.name);
  if (parent?.kind === "index") return parent.object === node && parent.optional;
  if (parent?.kind === "call") return /^(IsNullOr\w+|ReferenceEquals)$/.test(lastName(parent.callee) ?? "");
  if (parent?.kind !== "binary") return false;
  if (parent.operator === "??" || parent.operator === "is") return parent.left === node;
  return /^[=!]=$/.test(parent.operator) && (isNull(parent.left) || isNull(parent.right));
}

/** The statements directly in a body. */
export function statementsOf(body: Stmt | undefined): Stmt[] {
  if (body?.kind === "try") return statementsOf(body.body).flatMap(statementsOf);
  return body?.kind === "block" ? body.statements : body ? [body] : [];
}

/** The test that compares this value with null, and the outcome at which the value is not null. */
export function notNullWhen(node: Expr): [test: Expr, holds: boolean] | undefined {
  const { parent } = node;
  if (!parent || !isNullTested(node)) return undefined;
  if (parent.kind === "call") return [parent, false];
  if (parent.kind !== "binary" || parent.operator === "??") return undefined;
  return [parent, parent.operator === "is" ? !isNull(parent.right) : parent.operator === "!="];
}

export function rootOf(node: Expr): Expr {
  return node.parent ? rootOf(node.parent) : node;
}

/** A zero, `false`, null or empty literal. */
export function isZero(node: Expr): boolean {
  return isNull(node) || (node.kind === "literal" && /^(0(\.0*)?[a-z]*|false|"")$/i.test(node.text));
}
