/** How a C# routine checks its parameters for null. */
import type { Expr, Stmt } from "../code/code.ts";
import { isDereferenced, isNull, isNullTested, isThrow, lastName, statementsOf } from "../code/expressions.ts";
import { groupBy, memoize, only } from "../collections.ts";
import { INSTANCE_METHODS } from "../csharp/library.ts";
import { contains, type Span } from "../text/span.ts";
import { guardsOf, isUnconditional } from "./graph.ts";
import type { Access, Binding, Trace } from "./trace.ts";

const ifsByTest = memoize((trace: Trace) =>
  groupBy(trace.blocks.flat(), (each) => (each.kind === "if" ? each.test : null)),
);

function nameArgumentOf(thrown: Expr | undefined): Expr | undefined {
  if (thrown?.kind !== "create" || thrown.type?.name !== "ArgumentNullException") return undefined;
  return (thrown.args.find(({ label }) => label === "paramName") ?? thrown.args[0])?.value;
}

function isComparedWithNull({ parent }: Expr): boolean {
  return (
    parent?.kind === "binary" && /^([=!]=|is)$/.test(parent.operator) && (isNull(parent.left) || isNull(parent.right))
  );
}

/** The first argument of `ThrowIfNull`, `Guard.NotNull`, `string.IsNullOrEmpty` and the like. */
function isGivenToNullCheck(node: Expr): boolean {
  const { parent } = node;
  return (
    parent?.kind === "call" && parent.args[0]?.value === node && /Null(?![a-z])/.test(lastName(parent.callee) ?? "")
  );
}

function isLeftOfCoalesce(node: Expr): boolean {
  return node.parent?.kind === "binary" && node.parent.operator === "??" && node.parent.left === node;
}

/** What an `if` throws at once where this is null. */
function thrownIfNull(trace: Trace, node: Expr): Expr | undefined {
  const test = node.parent;
  const holdsForNull =
    test?.kind === "binary" ? test.operator !== "!=" && isComparedWithNull(node) : isNullTested(node);
  const guard = holdsForNull ? ifsByTest(trace).get(test ?? node)?.[0] : undefined;
  const [first] = guard?.kind === "if" ? statementsOf(guard.whenTrue) : [];
  return first?.kind === "exit" && first.how === "throw" ? first.value : undefined;
}

/** The name that a guard on this access reports. */
export function reportedName(trace: Trace, { expr }: Access): Expr | undefined {
  const { parent } = expr;
  if (parent?.kind === "binary" && isLeftOfCoalesce(expr) && isThrow(parent.right))
    return nameArgumentOf(parent.right.operand);
  if (parent?.kind === "call" && isGivenToNullCheck(expr) && parent.args.length === 2) return parent.args[1]?.value;
  return nameArgumentOf(thrownIfNull(trace, expr));
}

/** An extension method may accept null, so a call counts only where the method is known to be the object's own. */
export function throwsOnNull(trace: Trace, { expr, binding, deferred }: Access): boolean {
  const { parent } = expr;
  if (deferred || !isDereferenced(expr)) return false;
  if (parent?.kind !== "member") return true;
  if (parent.parent?.kind !== "call" || parent.parent.callee !== parent) return true;
  return (
    (INSTANCE_METHODS.has(parent.name) && !binding.type.nullable) ||
    (trace.resolve(binding.type).model?.methods(parent.name).length ?? 0) > 0
  );
}

export function isNullCheck(trace: Trace, { expr }: Access): boolean {
  if (isComparedWithNull(expr) || isLeftOfCoalesce(expr)) return true;
  // Outside a guard, `IsNullOrEmpty` may be there for the empty string.
  return isGivenToNullCheck(expr) && (!isNullTested(expr) || (!!expr.parent && trace.validations.has(expr.parent)));
}

/** From here on the value may have been replaced, or checked by a helper such as `Validate(x);`. */
export function maySettleNull(trace: Trace, { expr, mode }: Access): boolean {
  const { parent } = expr;
  const isValidated =
    parent?.kind === "call" && /Valid|Check|Ensure|Guard|Require|Assert|Verify/.test(trace.text(parent.callee));
  return mode !== "read" || isNullTested(expr) || isValidated;
}

/** The whole statement that rejects this value where it is null, and does nothing else. */
export function guardStatementOf(trace: Trace, access: Access): Stmt | undefined {
  const { parent } = access.expr;
  if (!parent || parent.parent || !isUnconditional(access)) return undefined;
  if (isGivenToNullCheck(access.expr) && trace.statements.has(parent)) return trace.statements.get(parent);
  return thrownIfNull(trace, access.expr) && ifsByTest(trace).get(parent)?.[0];
}

/** The one parameter that the test around a `throw` looks at. */
export function guardedParameterOf(trace: Trace, thrown: Span): Binding | undefined {
  const exit = trace.exits.find((each) => each.how === "throw" && contains(each, thrown));
  const [guard] = exit ? guardsOf(exit) : [];
  // An earlier check that has let the code through is not about this throw.
  const isOwn = guard && exit?.nested && !trace.exits.some(({ start }) => start > guard.test.end && start < exit.start);
  const tested = isOwn ? trace.accessesWithin(guard.test).filter(({ binding }) => binding.kind === "parameter") : [];
  return only([...new Set(tested.map(({ binding }) => binding))]);
}
