import type { Expr } from "../code/code.ts";
import { carriedValue, isThis, lastName } from "../code/expressions.ts";
import { listArea } from "../fixes/initializer-list.ts";
import { leadsTo, type Point } from "../flow/graph.ts";
import { deletes } from "../flow/member-uses.ts";
import type { Trace } from "../flow/trace.ts";
import { delegationOf } from "../model/run-order.ts";
import type { TypeModel } from "../model/type-model.ts";
import { at, code, type Rule } from "../rule.ts";
import { filesOf } from "../table/outside-writes.ts";
import { freeingOf } from "../table/releases.ts";

/** A plain `new`: not placement, not `nothrow`, and not of an object that a Qt parent will own. */
function isThrowingNew(node: Expr | undefined): boolean {
  if (node?.kind !== "create" || !node.heap || node.placement.length > 0) return false;
  const hasParent = node.args.some(({ value }) => isThis(value) || lastName(value) === "parent");
  return !hasParent && !/^Q[A-Z]/.test(node.type?.name ?? "");
}

function isGuarded({ deferred, conditional, caught }: Point): boolean {
  return deferred || conditional || caught;
}

/** The class is part of a project, and nothing in its files catches a failed `new`: that ends the program. */
function diesWithoutMemory({ project }: Trace, type: TypeModel): boolean {
  const files = filesOf(type);
  const includes = files.flatMap(({ path }) => project.cpp.includes.of(path));
  return (
    includes.some((path) => !files.some((own) => own.path === path)) &&
    !files.some(({ code: text }) => text.includes("bad_alloc"))
  );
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
    "a second `new` in a project's code that never catches `std::bad_alloc`",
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
      if (!risk || !allocation || !freeingOf(member, type)) continue;
      if (!risk.isThrow && diesWithoutMemory(trace, type)) continue;
      const isArray = allocation.kind === "create" && allocation.type?.shape === "array";
      const holder = isArray ? (member.type.name === "char" ? "std::string" : "std::vector") : "std::unique_ptr";
      yield {
        subject: member.name,
        message: `${code(member.name)} leaks if the constructor throws after allocating it`,
        detail: `When the later ${risk.isThrow ? "`throw` runs" : "`new` throws"}, the destructor that frees it does not run. A ${code(holder)} would free it.`,
        evidence: "read",
        places: [at(trace, allocation, "allocated here"), at(trace, risk, "may throw here")],
      };
      return;
    }
  },
};
