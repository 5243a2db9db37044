import type { Parameter } from "../../code/declarations.ts";
import { isNullTested, someAround, statementsOf } from "../../code/expressions.ts";
import { only } from "../../collections.ts";
import { hoist } from "../../fixes/early-read.ts";
import { dominates, isUnconditional } from "../../flow/graph.ts";
import { changes } from "../../flow/member-uses.ts";
import { guardStatementOf, isNullCheck, maySettleNull, reportedName, throwsOnNull } from "../../flow/null-guards.ts";
import { isGuardCall } from "../../flow/parameters.ts";
import type { Access, Trace } from "../../flow/trace.ts";
import { isReferenceType, sameType } from "../../model/type-kinds.ts";
import { at, code, type Report, type Rule } from "../../rule.ts";
import { type Edit, replace } from "../../text/edits.ts";
import { contains } from "../../text/span.ts";
import { nullsDereferenced } from "./maybe-null.ts";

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
    fixCondition: isCheckedTwice && !isOtherChecked ? `If this check was meant for ${code(other.name)}` : undefined,
    places: [at(trace, reported, "reported here", isCheckedTwice && !isOtherChecked ? retest : [rename])],
  };
}

/** Moves a guard that only throws above the first use. */
function guardFirst(trace: Trace, use: Access, check: Access): Edit[] | undefined {
  const guard = statementsOf(trace.routine.body()).find((each) => contains(each, check.expr));
  const onlyThrows =
    guard?.kind === "if"
      ? !guard.whenFalse && trace.validations.has(guard.test) && guard.test === check.expr.parent
      : guard?.kind === "expression" && isGuardCall(guard.expr);
  const namesOnlyParameters = trace.accesses.every(
    ({ expr, binding }) => !guard || !contains(guard, expr) || binding.kind === "parameter",
  );
  if (!guard || !onlyThrows || !namesOnlyParameters) return undefined;
  return hoist(trace, guard, use.expr);
}

/** One guard stands twice, word for word, while a parameter of its kind has none. */
function* repeatedGuards(trace: Trace): Iterable<Report> {
  const { parameters } = trace.routine;
  const isChecked = (each: Parameter): boolean =>
    trace.accessesOf(each).some((access) => isNullCheck(trace, access) || isNullTested(access.expr));
  const mayNeedGuard = ({ type, optional }: Parameter): boolean =>
    !type.nullable && !optional && isReferenceType(type, (each) => trace.resolve(each));
  for (const [index, parameter] of parameters.entries()) {
    const [first, second] = trace.accessesOf(parameter).flatMap((access) => guardStatementOf(trace, access) ?? []);
    if (!first || !second || trace.text(first) !== trace.text(second) || trace.accessesOf(parameter).some(changes))
      continue;
    const unchecked = parameters.filter((each) => !isChecked(each) && mayNeedGuard(each));
    const meant = only(unchecked) ?? unchecked.find((each) => each === parameters[index + 1]);
    if (!meant) continue;
    const compiles = sameType(meant.type, parameter.type) || !/Empty|WhiteSpace/.test(trace.text(second));
    const renamed = trace.text(second).replace(new RegExp(`\\b${parameter.name}\\b`, "g"), meant.name);
    yield {
      subject: parameter.name,
      message: `${code(parameter.name)} is checked for null twice, and ${code(meant.name)} never`,
      detail: `A null ${code(meant.name)} gets through.`,
      fixCondition: `If ${code(meant.name)} must not be null`,
      places: [
        at(trace, second, "checked again here", compiles ? [replace(second, renamed)] : undefined),
        at(trace, first, "first checked here"),
      ],
    };
  }
}

function mayBeNull(trace: Trace, { type }: Parameter): boolean {
  return type.nullable || type.shape === "array" || trace.resolve(type).model?.declaration.form !== "struct";
}

function checkedTooLate(trace: Trace, parameter: Parameter): Report | undefined {
  const accesses = trace.accessesOf(parameter).filter(({ mode, deferred }) => mode !== "mention" && !deferred);
  const check = accesses.find((access) => isNullCheck(trace, access) || maySettleNull(trace, access));
  if (!check || check.conditional || !isNullCheck(trace, check)) return undefined;
  const use = accesses.find((access) => dominates(access, check) && throwsOnNull(trace, access));
  // Nothing can stand before a chained call, and one exception for another is no loss.
  const onlyRejects = !!reportedName(trace, check) || someAround(check.expr, isGuardCall);
  if (!use || (use.initializer && onlyRejects) || !mayBeNull(trace, parameter)) return undefined;
  const edits = guardFirst(trace, use, check);
  return {
    subject: parameter.name,
    message: `${code(parameter.name)} is used before it is checked for null`,
    detail: "A null argument throws `NullReferenceException` here, and never reaches the check.",
    evidence: "read",
    places: [at(trace, use.expr, "used here", edits), at(trace, check.expr, "checked here", edits)],
  };
}

export const wrongNullGuard: Rule = {
  name: "wrong-null-guard",
  severity: "warning",
  summary: "A constructor dereferences something that it allows to be null, or its null check is wrong or too late.",
  why: "A parameter will be null one day if that is its default, if another constructor passes null, or if the code has a fallback or a test for it. So will a pointer that only one branch sets. In C#, a check that names another parameter blames the wrong argument, and one that follows the first use can never fire.",
  silentOn: [
    "a check of a member path, such as `options.Name`, that reports `options`",
    "a call that may be an extension method, which can accept null",
    "a use in the chained call, before a check that only throws",
  ],
  examples: {
    cpp: {
      bad: "struct Theme {\n  int size = 10;\n};\nstruct Label {\n  int size;\n  explicit Label(const Theme* theme = nullptr) : size(theme->size) {}\n};",
      good: "struct Theme {\n  int size = 10;\n};\nstruct Label {\n  int size;\n  explicit Label(const Theme* theme = nullptr) : size(theme ? theme->size : 10) {}\n};",
    },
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
    if (holder === routine) yield* nullsDereferenced(trace);
    if (trace.file.language === "cpp") return;
    yield* repeatedGuards(trace);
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
