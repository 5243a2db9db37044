import type { Member, Parameter } from "../code/declarations.ts";
import { lastName, someAround, someWithin } from "../code/expressions.ts";
import { only } from "../collections.ts";
import { MUTATORS } from "../cpp/library.ts";
import { thisPrefix } from "../fixes/members.ts";
import { calleesOf } from "../flow/calls.ts";
import { usesReached } from "../flow/effects.ts";
import { leadsTo, type Point } from "../flow/graph.ts";
import { hiddenMember, isByValue } from "../flow/parameters.ts";
import type { Access, Trace } from "../flow/trace.ts";
import { sameType } from "../model/type-kinds.ts";
import { at, code, type Rule } from "../rule.ts";
import { insert } from "../text/edits.ts";
import type { Span } from "../text/span.ts";

const KEEPS_ORIGINAL = /orig|initial|requested|raw|old|prev|given/i;

function alters({ mode, expr }: Access): boolean {
  const { parent } = expr;
  const isMutated = parent?.kind === "member" && parent.operator === "." && MUTATORS.has(parent.name);
  return mode === "write" || mode === "update" || isMutated;
}

/** The value as it was passed is wanted: beside the member, or to be kept under a name that says so. */
function meansOriginal(trace: Trace, member: Member, { expr }: Access): boolean {
  return someAround(
    expr,
    (outer) =>
      (outer.kind === "assign" && KEEPS_ORIGINAL.test(lastName(outer.target) ?? "")) ||
      (/binary|assign/.test(outer.kind) && someWithin(outer, (part) => trace.bindingOf(part) === member)),
  );
}

/** The points after its first value at which the member is certainly given another. */
function changesTo(trace: Trace, member: Member, parameter: Parameter, after: Point): (Point & { expr: Span })[] {
  const restores = new Set(
    trace
      .assignmentsTo(member)
      .filter(({ value }) => trace.sourceOf(value) === parameter)
      .map(({ target }) => target),
  );
  const direct = trace.accessesOf(member).filter((access) => alters(access) && !restores.has(access.expr));
  const throughMethods = trace.calls.filter((call) => {
    const isGivenIt = someWithin(call.expr, (node) => trace.bindingOf(node) === parameter);
    const callee = only(calleesOf(trace, call));
    return !isGivenIt && callee && usesReached(callee, member).some((use) => !use.deferred && alters(use));
  });
  return [...direct, ...throughMethods].filter(
    (point) => point.order > after.order && !point.deferred && !point.conditional,
  );
}

export const staleParameterRead: Rule = {
  name: "stale-parameter-read",
  severity: "warning",
  summary: "A constructor reads a parameter that hides a member, after the member was changed.",
  why: "The bare name still means the parameter, which holds the old value. The change to the member is ignored.",
  silentOn: [
    "a read with no change before it",
    "a comparison of the member with the parameter",
    "reference parameters that the member is bound to",
  ],
  examples: {
    cpp: {
      bad: "struct Buffer {\n  int size, limit;\n  explicit Buffer(int size) : size(size) {\n    if (size < 16) this->size = 16;\n    limit = size * 2;\n  }\n};",
      good: "struct Buffer {\n  int size, limit;\n  explicit Buffer(int size) : size(size) {\n    if (size < 16) this->size = 16;\n    limit = this->size * 2;\n  }\n};",
    },
  },
  similar: { clangTidy: ["clang-diagnostic-shadow"] },

  *construction(trace) {
    for (const parameter of trace.routine.parameters) {
      const member = hiddenMember(trace, parameter);
      const [first] = member ? trace.assignmentsTo(member) : [];
      if (!member || !first || trace.sourceOf(first.value) !== parameter || member.type.shape === "reference") continue;
      const accesses = trace.accessesOf(parameter);
      if (isByValue(parameter) && accesses.some(alters)) continue;
      const points = changesTo(trace, member, parameter, first);
      const stale = accesses.filter(
        (read) =>
          read.mode !== "mention" &&
          !read.deferred &&
          !meansOriginal(trace, member, read) &&
          points.some((change) => leadsTo(change, read)),
      );
      const [read] = stale;
      const change = read && points.find((each) => leadsTo(each, read));
      if (!read || !change) continue;
      const edits = sameType(parameter.type, member.type)
        ? stale.map(({ expr }) => insert(expr.start + trace.text(expr).indexOf(parameter.name), thisPrefix(trace)))
        : undefined;
      yield {
        subject: parameter.name,
        message: `This reads the parameter ${code(parameter.name)}, after the member of that name was changed`,
        detail: "The parameter hides the member and still holds the old value.",
        fixCondition: "If the changed value is the one that is meant",
        places: [at(trace, read.expr, "read here", edits), at(trace, change.expr, "the member is changed here")],
        explains: [parameter],
      };
    }
  },
};
