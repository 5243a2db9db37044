/** Values that the constructor's own code allows to be null, and then dereferences. */
import type { Expr } from "../../code/code.ts";
import type { Member, Parameter } from "../../code/declarations.ts";
import { carriedValue, isNullTested, rootOf, someAround, someWithin } from "../../code/expressions.ts";
import { groupBy, memoize, only } from "../../collections.ts";
import { isUnknownIn, usesReached } from "../../flow/effects.ts";
import { guardsOf, isUnconditional } from "../../flow/graph.ts";
import { changes } from "../../flow/member-uses.ts";
import { throwsOnNull } from "../../flow/null-guards.ts";
import { isGuardCall } from "../../flow/parameters.ts";
import type { Access, Trace } from "../../flow/trace.ts";
import { isReferenceType } from "../../model/type-kinds.ts";
import { at, code, type Report } from "../../rule.ts";
import { type Edit, replace } from "../../text/edits.ts";
import { type Cause, isForBase, whyMemberMayBeNull, whyParameterMayBeNull } from "./null-causes.ts";

function canBeNull(trace: Trace, { type }: Parameter | Member): boolean {
  return trace.file.language === "cpp"
    ? type.shape === "pointer"
    : isReferenceType(type, (each) => trace.resolve(each));
}

function dereferences(trace: Trace, access: Access): boolean {
  const { parent } = access.expr;
  if (trace.file.language === "csharp") return throwsOnNull(trace, access);
  return parent?.kind === "member" ? parent.operator === "->" : parent?.kind === "unary" && parent.operator === "*";
}

const storesByValue = memoize((trace: Trace) => groupBy(trace.assignments, ({ value }) => trace.bindingOf(value)));

/** The parameter's accesses, and those of each plain member that holds it and nothing else. */
function accessesWithHolders(trace: Trace, parameter: Parameter): Access[] {
  const holders = (storesByValue(trace).get(parameter) ?? []).flatMap((store) => {
    const { binding } = store;
    if (binding?.kind !== "member" || binding.setter?.bodySpan) return [];
    const isOnlyValue = only(usesReached(trace, binding).filter(changes)) && !isUnknownIn(trace, binding);
    const isUsedHereAlone = usesReached(trace, binding).every((use) => use.trace === trace);
    const isHolder = isUnconditional(store) && isOnlyValue && isUsedHereAlone;
    return isHolder ? trace.accessesOf(binding).filter(({ order }) => order > store.order) : [];
  });
  return [...trace.accessesOf(parameter), ...holders].filter(({ mode }) => mode !== "mention");
}

/** The first use that always runs and throws on null, unless the code before it can have rejected a null. */
function unguardedUse(trace: Trace, accesses: readonly Access[], { allowance }: Cause): Access | undefined {
  // A check of some other parameter says nothing of this value. Any other may, by way of a variable or a call.
  const mayConcernIt = (check: Expr): boolean =>
    trace.accessesWithin(check).some((each) => each.binding.kind !== "parameter" || accesses.includes(each));
  // Whoever passes null for this one may take an early `return` by way of another.
  const onlyRejects = (test: Expr): boolean =>
    trace.validations.has(rootOf(test)) && !someWithin(test, ({ kind }) => kind === "call");
  const isDecidedByIt = (use: Access): boolean =>
    guardsOf(use).some(({ test }) => !onlyRejects(test) || mayConcernIt(test)) ||
    trace.calls.some(({ expr, order }) => order < use.order && isGuardCall(expr) && mayConcernIt(expr));
  const use = accesses
    .filter((each) => isUnconditional(each) && dereferences(trace, each))
    .sort((a, b) => a.order - b.order)[0];
  // A use that comes first is another mistake: the check is too late.
  if (!use || isDecidedByIt(use) || (allowance && allowance.order > use.order)) return undefined;
  const mayReject = (access: Access): boolean => {
    const { expr } = access;
    const isArgument = expr.parent?.kind === "call" || expr.parent?.kind === "create";
    const isAsserted = someAround(
      expr,
      (outer) => outer.kind === "call" && /assert|check/i.test(trace.text(outer.callee)),
    );
    const isTested =
      expr.parent?.kind !== "member" && (isNullTested(expr) || trace.graph.some(({ guard }) => guard?.test === expr));
    return isForBase(trace, access) || isArgument || isAsserted || isTested;
  };
  const earlier = accesses.filter((each) => each !== allowance && isUnconditional(each) && each.order < use.order);
  return earlier.some(mayReject) ? undefined : use;
}

/** Where a member has taken the value or its fallback, the use can take that member. */
function useHeir(trace: Trace, use: Access, { allowance }: Cause): Edit[] | undefined {
  const choice = allowance?.expr.parent;
  const keepsIt =
    choice?.kind === "conditional" ? trace.bindingOf(choice.whenTrue) === use.binding : choice?.kind === "binary";
  const heir = keepsIt ? trace.assignments.find(({ value }) => value && carriedValue(value) === choice) : undefined;
  const isReady = heir && heir.order < use.order && !heir.nested && !use.initializer;
  return isReady && heir.binding?.type.key === use.binding.type.key
    ? [replace(use.expr, trace.text(heir.target))]
    : undefined;
}

function reportOn(trace: Trace, subject: string, accesses: readonly Access[], cause: Cause | undefined): Report[] {
  const use = cause && unguardedUse(trace, accesses, cause);
  if (!use) return [];
  const { name } = use.binding;
  return [
    {
      subject,
      message: `${code(name)} may be null, and is dereferenced`,
      detail: `${cause.sentence}, and this use${name === subject ? "" : " of the member that holds it"} has no test.`,
      evidence: "read",
      places: [at(trace, use.expr, "used here", useHeir(trace, use, cause)), cause.place],
    },
  ];
}

export function* nullsDereferenced(trace: Trace): Iterable<Report> {
  const isFollowed = (accesses: readonly Access[]): boolean => accesses.some((each) => dereferences(trace, each));
  for (const parameter of trace.routine.parameters) {
    const isPlain = !trace.isObscured(parameter) && !trace.accessesOf(parameter).some(changes);
    const accesses = isPlain ? accessesWithHolders(trace, parameter) : [];
    const cause = isFollowed(accesses) ? whyParameterMayBeNull(trace, parameter) : undefined;
    // In C#, to allow for null shows that a type out of sight is a class.
    const isShownNullable =
      trace.file.language === "csharp" &&
      !!cause?.allowance &&
      !parameter.type.nullable &&
      !trace.resolve(parameter.type).model;
    if (cause && (isShownNullable || canBeNull(trace, parameter)))
      yield* reportOn(trace, parameter.name, accesses, cause);
  }
  for (const member of new Set(trace.assignments.filter(({ nested }) => nested).map(({ binding }) => binding))) {
    const accesses = member ? trace.accessesOf(member) : [];
    if (
      member?.kind === "member" &&
      member.type.shape === "pointer" &&
      isFollowed(accesses) &&
      !trace.isObscured(member)
    )
      yield* reportOn(trace, member.name, accesses, whyMemberMayBeNull(trace, member));
  }
}
