import type { Expr } from "../code/code.ts";
import type { Parameter } from "../code/declarations.ts";
import { isDereferenced, isNull, isNullTested, isThrow, lastName, statementsOf } from "../code/expressions.ts";
import { groupBy, memoize } from "../collections.ts";
import { removeWithLine } from "../fixes/statements.ts";
import { isGuardCall } from "../flow/parameters.ts";
import { dominates, isUnconditional } from "../flow/regions.ts";
import type { Access, Trace } from "../flow/trace.ts";
import { at, code, type Report, type Rule } from "../rule.ts";
import { type Edit, insert, replace } from "../text/edits.ts";
import { contains } from "../text/span.ts";

const ifsByTest = memoize((trace: Trace) =>
  groupBy(trace.blocks.flat(), (each) => (each.kind === "if" ? each.test : null)),
);

const INSTANCE_METHODS =
  /^(ToString|GetType|GetHashCode|Trim\w*|ToLower\w*|ToUpper\w*|Substring|Split|StartsWith|EndsWith|Replace|Clone)$/;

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
function reportedName(trace: Trace, { expr }: Access): Expr | undefined {
  const { parent } = expr;
  if (parent?.kind === "binary" && isLeftOfCoalesce(expr) && isThrow(parent.right))
    return nameArgumentOf(parent.right.operand);
  if (parent?.kind === "call" && isGivenToNullCheck(expr) && parent.args.length === 2) return parent.args[1]?.value;
  return nameArgumentOf(thrownIfNull(trace, expr));
}

/** In `a ?? b ?? throw`, both are null, so either name is right. */
function isFallbackFor(trace: Trace, access: Access, other: Parameter): boolean {
  const isTried = (each: Access): boolean =>
    each.order < access.order && isNullTested(each.expr) && !reportedName(trace, each);
  return !isUnconditional(access) && trace.accessesOf(other).some(isTried);
}

function namesAnother(
  trace: Trace,
  parameter: Parameter,
  parameters: readonly Parameter[],
  access: Access,
): Report | undefined {
  const reported = reportedName(trace, access);
  const operand = reported?.kind === "unevaluated" ? reported.operands[0] : undefined;
  const name =
    reported?.kind === "literal" ? reported.text.slice(1, -1) : operand?.kind === "name" ? operand.name : undefined;
  const other =
    name === undefined || name === parameter.name ? undefined : parameters.find((each) => each.name === name);
  if (!reported || !other || isFallbackFor(trace, access, other)) return undefined;
  // A second check of one parameter under the other's name has the wrong test, not the wrong name.
  const isCheckedTwice =
    access.expr.parent?.parent?.kind !== "assign" &&
    trace.accessesOf(parameter).filter((each) => reportedName(trace, each)).length > 1;
  const isOtherChecked = trace.accessesOf(other).some((each) => reportedName(trace, each));
  const rename = operand ? replace(operand, parameter.name) : replace(reported, `"${parameter.name.replace("@", "")}"`);
  const retest = other.type.key === parameter.type.key ? [replace(access.expr, other.name)] : undefined;
  return {
    subject: parameter.name,
    message: `This checks ${code(parameter.name)} for null, but reports ${code(other.name)}`,
    detail: `A caller who passes null is told of the wrong argument${isOtherChecked ? "" : `, and ${code(other.name)} is not checked`}.`,
    places: [at(trace, reported, "reported here", isCheckedTwice && !isOtherChecked ? retest : [rename])],
  };
}

/** An extension method may accept null, so a call counts only where the method is known to be the object's own. */
function throwsOnNull(trace: Trace, { expr, binding, deferred }: Access): boolean {
  const { parent } = expr;
  if (deferred || !isDereferenced(expr)) return false;
  if (parent?.kind !== "member") return true;
  if (parent.parent?.kind !== "call" || parent.parent.callee !== parent) return parent.name !== "HasValue";
  return (
    (INSTANCE_METHODS.test(parent.name) && !binding.type.nullable) ||
    (trace.resolve(binding.type).model?.methods(parent.name).length ?? 0) > 0
  );
}

/** Moves a guard that only throws above the first use. */
function guardFirst(trace: Trace, use: Access, check: Access): Edit[] | undefined {
  const { source } = trace.file;
  const [early, guard] = [use, check].map(({ expr }) =>
    statementsOf(trace.routine.body()).find((each) => contains(each, expr)),
  );
  const onlyThrows =
    guard?.kind === "if"
      ? !guard.whenFalse && trace.validations.has(guard.test) && guard.test === check.expr.parent
      : guard?.kind === "expression" && isGuardCall(guard.expr);
  const namesOnlyParameters = trace.accesses.every(
    ({ expr, binding }) => !guard || !contains(guard, expr) || binding.kind === "parameter",
  );
  if (!early || !guard || !onlyThrows || !namesOnlyParameters) return undefined;
  const haveOwnLines =
    source.startsLine(early.start) && source.startsLine(guard.start) && source.after(guard.end).trim() === "";
  if (!haveOwnLines) return undefined;
  return [
    insert(early.start, `${trace.text(guard)}\n${source.indentAt(early.start)}`),
    removeWithLine(trace.file, guard),
  ];
}

function isNullCheck(trace: Trace, { expr }: Access): boolean {
  if (isComparedWithNull(expr) || isLeftOfCoalesce(expr)) return true;
  // Outside a guard, `IsNullOrEmpty` may be there for the empty string.
  return isGivenToNullCheck(expr) && (!isNullTested(expr) || (!!expr.parent && trace.validations.has(expr.parent)));
}

/** From here on the value may have been replaced, or checked by a helper such as `Validate(x);`. */
function maySettleNull(trace: Trace, { expr, mode }: Access): boolean {
  const { parent } = expr;
  const isValidated =
    parent?.kind === "call" && /Valid|Check|Ensure|Guard|Require|Assert|Verify/.test(trace.text(parent.callee));
  return mode !== "read" || isNullTested(expr) || isValidated;
}

function checkedTooLate(trace: Trace, parameter: Parameter): Report | undefined {
  const accesses = trace.accessesOf(parameter).filter(({ mode, deferred }) => mode !== "mention" && !deferred);
  const check = accesses.find((access) => isNullCheck(trace, access) || maySettleNull(trace, access));
  if (!check || check.conditional || !isNullCheck(trace, check)) return undefined;
  const use = accesses.find((access) => dominates(access, check) && throwsOnNull(trace, access));
  if (!use) return undefined;
  const edits = guardFirst(trace, use, check);
  return {
    subject: parameter.name,
    message: `${code(parameter.name)} is used before it is checked for null`,
    detail: "A null argument throws `NullReferenceException` here, and never reaches the check.",
    places: [at(trace, use.expr, "used here", edits), at(trace, check.expr, "checked here", edits)],
  };
}

export const wrongNullGuard: Rule = {
  name: "wrong-null-guard",
  severity: "warning",
  summary: "A constructor's null check names another parameter, or comes after the parameter's first use.",
  why: "The exception blames the wrong argument, or the check can never fire because a `NullReferenceException` comes first.",
  silentOn: [
    "a check of a member path, such as `options.Name`, that reports `options`",
    "a call that may be an extension method, which can accept null",
  ],
  examples: {
    csharp: {
      bad: "public class Route\n{\n    public Route(string from, string to)\n    {\n        From = from ?? throw new ArgumentNullException(nameof(from));\n        To = to ?? throw new ArgumentNullException(nameof(from));\n    }\n\n    public string From { get; }\n    public string To { get; }\n}",
      good: "public class Route\n{\n    public Route(string from, string to)\n    {\n        From = from ?? throw new ArgumentNullException(nameof(from));\n        To = to ?? throw new ArgumentNullException(nameof(to));\n    }\n\n    public string From { get; }\n    public string To { get; }\n}",
    },
  },
  similar: { roslyn: ["CA2208"] },

  *routine(trace) {
    const { routine, type } = trace;
    const holder = routine.form === "initializer" ? type?.primaryConstructor : routine;
    if (holder?.form !== "constructor" || !trace.understood) return;
    for (const parameter of new Set(trace.accesses.map(({ binding }) => binding))) {
      if (parameter.kind !== "parameter") continue;
      const misnamed = trace
        .accessesOf(parameter)
        .flatMap((access) => namesAnother(trace, parameter, holder.parameters, access) ?? []);
      const late = checkedTooLate(trace, parameter);
      yield* late ? [...misnamed, late] : misnamed;
    }
  },
};
