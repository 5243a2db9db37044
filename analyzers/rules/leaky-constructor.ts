import type { Expr } from "../code/code.ts";
import { carriedValue, isThis, lastName } from "../code/expressions.ts";
import { memoize } from "../collections.ts";
import { listArea } from "../fixes/initializer-list.ts";
import { reachedFrom } from "../flow/effects.ts";
import { enclosing, leadsTo, type Point } from "../flow/regions.ts";
import { delegationOf } from "../flow/run-order.ts";
import type { Trace } from "../flow/trace.ts";
import { deletes } from "../model/member-uses.ts";
import type { TypeModel } from "../model/type-model.ts";
import { at, code, type Rule } from "../rule.ts";

const ENOUGH_CODE = 4000;

const freedByDestructor = memoize((type: TypeModel) => {
  const destructor = type.routines.find((routine) => routine.form === "destructor" && routine.bodySpan);
  const traces = destructor ? reachedFrom(type.trace(destructor)).traces : [];
  return new Set(traces.flatMap((trace) => trace.accesses.filter(deletes).map(({ binding }) => binding)));
});

/** A plain `new`: not placement, not `nothrow`, and not of an object that a Qt parent will own. */
function isThrowingNew(node: Expr | undefined): boolean {
  if (node?.kind !== "create" || !node.heap || node.placement.length > 0) return false;
  const hasParent = node.args.some(({ value }) => isThis(value) || lastName(value) === "parent");
  return !hasParent && !/^Q[A-Z]/.test(node.type?.name ?? "");
}

function isGuarded(point: Point): boolean {
  return (
    point.deferred ||
    point.conditional ||
    enclosing(point.region).some(({ kind }) => kind === "try" || kind === "handler")
  );
}

/** The class is part of something large, and nothing in its files throws: a failed `new` ends the program. */
function avoidsExceptions({ project, file }: Trace, type: TypeModel): boolean {
  const included = project.cpp.includes.of(file.path).map((path) => project.files.text(path)?.length ?? 0);
  const isLarge = included.reduce((sum, length) => sum + length, 0) > ENOUGH_CODE;
  return isLarge && ![file, type.declaration.file].some(({ code: text }) => /\bthrow\s+\w/.test(text));
}

function risksOf(trace: Trace): (Point & { start: number; end: number; isThrow: boolean })[] {
  const allocations = trace.creations
    .filter(({ expr }) => isThrowingNew(expr))
    .map((each) => ({ ...each, start: each.expr.start, end: each.expr.end, isThrow: false }));
  return [
    ...trace.exits.filter(({ how }) => how === "throw").map((each) => ({ ...each, isThrow: true })),
    ...allocations,
  ].filter((risk) => !isGuarded(risk));
}

export const leakyConstructor: Rule = {
  name: "leaky-constructor",
  severity: "warning",
  summary: "A constructor can throw while it holds memory that only the destructor frees.",
  why: "An object whose constructor throws is never destroyed. What a raw pointer already holds is leaked.",
  silentOn: [
    "a single allocation with nothing after it that throws",
    "smart pointers, Qt parents, placement and `nothrow` `new`",
    "`try` blocks, and constructors that delegate first",
    "allocations in different branches",
    "a second `new` in code that uses no exceptions",
  ],
  examples: {
    cpp: {
      bad: "struct Grid {\n  int* rows;\n  int* columns;\n  explicit Grid(int n) : rows(new int[n]), columns(new int[n]) {}\n  ~Grid() {\n    delete[] rows;\n    delete[] columns;\n  }\n};",
      good: "#include <vector>\nstruct Grid {\n  std::vector<int> rows, columns;\n  explicit Grid(int n) : rows(n), columns(n) {}\n};",
    },
  },
  similar: { clangTidy: ["cppcoreguidelines-owning-memory"] },

  *construction(trace, type) {
    const { routine } = trace;
    const terminates = /\bnoexcept\b(?!\s*\()/.test(trace.text(listArea(routine)));
    if (delegationOf(routine) || routine.modifiers.has("try") || terminates) return;
    const risks = risksOf(trace);
    for (const assignment of trace.assignments) {
      const { binding: member, value } = assignment;
      const allocation = value && carriedValue(value);
      if (member?.kind !== "member" || member.type.shape !== "pointer") continue;
      if (!isThrowingNew(allocation) || isGuarded(assignment)) continue;
      const risk = risks.find(
        (each) =>
          leadsTo(assignment, each) &&
          !trace.accessesOf(member).some((access) => deletes(access) && leadsTo(access, each)),
      );
      if (!risk || !allocation || !freedByDestructor(type).has(member)) continue;
      if (!risk.isThrow && avoidsExceptions(trace, type)) continue;
      const isArray = allocation.kind === "create" && allocation.type?.shape === "array";
      const holder = isArray ? (member.type.name === "char" ? "std::string" : "std::vector") : "std::unique_ptr";
      yield {
        subject: member.name,
        message: `${code(member.name)} leaks if the constructor throws after allocating it`,
        detail: `When the later ${risk.isThrow ? "`throw` runs" : "`new` throws"}, the destructor that frees it does not run. A ${code(holder)} would free it.`,
        places: [at(trace, allocation, "allocated here"), at(trace, risk, "may throw here")],
      };
      return;
    }
  },
};
