/** A member that one arm of a conditional leaves null, and that the constructor then dereferences. */
import type { Expr } from "../../code/code.ts";
import { isNullPointer } from "../../code/expressions.ts";
import { only } from "../../collections.ts";
import { usesReached } from "../../flow/effects.ts";
import { guardsOf, leadsTo } from "../../flow/graph.ts";
import { throwsOnNull } from "../../flow/null-guards.ts";
import type { Access, Binding, Trace } from "../../flow/trace.ts";
import { at, code, type Report } from "../../rule.ts";
import { contains } from "../../text/span.ts";

/** The variables in a test, and those from which the constructor has set them. */
function sourcesOf(trace: Trace, test: Expr): Set<Binding> {
  const found = new Set(trace.accessesWithin(test).map(({ binding }) => binding));
  for (const binding of found) {
    const values = [
      ...trace.assignmentsTo(binding).map(({ value }) => value),
      binding.kind === "local" ? binding.value : undefined,
    ];
    for (const value of values) for (const each of value ? trace.accessesWithin(value) : []) found.add(each.binding);
  }
  return found;
}

export function* nullArmsIn(trace: Trace): Iterable<Report> {
  for (const store of trace.assignments) {
    const { binding: member, value } = store;
    if (
      member?.kind !== "member" ||
      value?.kind !== "conditional" ||
      ![value.whenTrue, value.whenFalse].some(isNullPointer)
    )
      continue;
    if (!only(usesReached(trace, member).filter(({ mode }) => mode !== "read")) || trace.isObscured(member)) continue;
    const deciders = sourcesOf(trace, value.test).add(member);
    // A test that rests on the same variables, or calls something, may rule the null out.
    const mayRuleOut = (test: Expr): boolean =>
      [...sourcesOf(trace, test)].some((each) => deciders.has(each)) ||
      trace.calls.some(({ expr }) => contains(test, expr));
    const testsAround = (use: Access): Expr[] => [
      ...guardsOf(use).map(({ test }) => test),
      ...trace.blocks
        .flat()
        .flatMap((each) =>
          (each.kind === "if" || each.kind === "loop") && contains(each, use.expr) ? [each.test ?? value] : [],
        ),
    ];
    const follows = (use: Access): boolean =>
      trace.file.language === "csharp"
        ? throwsOnNull(trace, use)
        : use.expr.parent?.kind === "member" && use.expr.parent.operator === "->";
    const use = trace
      .accessesOf(member)
      .find((each) => !each.deferred && follows(each) && leadsTo(store, each) && !testsAround(each).some(mayRuleOut));
    if (!use) continue;
    yield {
      subject: member.name,
      message: `${code(member.name)} may be null when the constructor dereferences it`,
      detail: `It is null for one outcome of ${code(trace.text(value.test))}, and no test on the way here depends on that.`,
      evidence: "read",
      places: [at(trace, use.expr, "used here"), at(trace, value, "may be set to null here")],
    };
  }
}
