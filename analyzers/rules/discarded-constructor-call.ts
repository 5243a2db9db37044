import type { Argument, Stmt } from "../code/code.ts";
import { isStatic } from "../code/declarations.ts";
import { someWithin, statementsOf } from "../code/expressions.ts";
import { startList } from "../fixes/initializer-list.ts";
import { hasComment, removeWithLine } from "../fixes/statements.ts";
import { chooseOverload } from "../flow/overloads.ts";
import type { Trace } from "../flow/trace.ts";
import { allowsVersion } from "../model/language-version.ts";
import { delegationOf } from "../model/run-order.ts";
import type { TypeModel } from "../model/type-model.ts";
import { at, code, type Rule } from "../rule.ts";
import { filesOf } from "../table/outside-writes.ts";
import type { Edit } from "../text/edits.ts";

function moveToList(
  trace: Trace,
  built: TypeModel | undefined,
  args: readonly Argument[],
  statement: Stmt,
): Edit[] | undefined {
  const { routine, file } = trace;
  const target = built && chooseOverload(built.constructors, args, trace);
  const usesObject = args.some(({ value }) =>
    someWithin(value, (node) => {
      const binding = trace.bindingOf(node);
      return node.kind === "this" || node.kind === "lambda" || (binding?.kind === "member" && !isStatic(binding));
    }),
  );
  const isFirst = statementsOf(routine.body())[0] === statement;
  if (!target || usesObject || !isFirst || routine.initializers.length > 0 || hasComment(file, statement))
    return undefined;
  const delegatesBack = built === trace.type && delegationOf(target)?.args.length === routine.parameters.length;
  const mayDelegate = built !== trace.type || allowsVersion(trace.project, 11, file, ...filesOf(built));
  if (target === routine || delegatesBack || !mayDelegate) return undefined;
  const list = startList(
    trace,
    trace
      .text(statement)
      .replace(/^this\s*->\s*|\s*;$/g, "")
      .replace(/^(\w+)::\1\b/, "$1"),
  );
  return list && [...list, removeWithLine(file, statement)];
}

export const discardedConstructorCall: Rule = {
  name: "discarded-constructor-call",
  severity: "error",
  summary: "A constructor calls another constructor as a statement.",
  why: "In C++ that builds a temporary and destroys it at once. The object under construction is not touched. Delegation belongs in the initializer list.",
  silentOn: ["a temporary that is used, as in `*this = Widget(0);`", "placement `new`"],
  examples: {
    cpp: {
      bad: "struct Widget {\n  int size;\n  explicit Widget(int size) : size(size) {}\n  Widget() { Widget(0); }\n};",
      good: "struct Widget {\n  int size;\n  explicit Widget(int size) : size(size) {}\n  Widget() : Widget(0) {}\n};",
    },
  },
  similar: {
    clangTidy: ["bugprone-undelegated-constructor", "hicpp-undelegated-constructor"],
    cppcheck: ["unusedScopedObject"],
  },

  *construction(trace, type) {
    const calls = trace.calls.filter(({ receiver }) => receiver !== "other");
    const creations = trace.creations
      .filter(({ expr }) => !expr.heap)
      .map((creation) => ({ ...creation, name: creation.expr.type?.name ?? "" }));
    for (const { name: written, expr, statement, deferred } of [...calls, ...creations]) {
      const name = written.replace(/.*::/, "");
      const base = type.declaration.bases.find((each) => each.type.name === name);
      if (!statement || deferred || (name !== type.name && !base)) continue;
      const built = base ? type.bases.find((each) => each.type.name === name)?.model : type;
      yield {
        subject: name,
        message: `This builds a temporary ${code(name)} and throws it away`,
        detail: `It does not ${base ? "construct the base" : "run the other constructor on this object"}, which stays as it was.`,
        places: [at(trace, expr, "called here", moveToList(trace, built, expr.args, statement))],
        explains: [expr, ...(built?.state ?? []), ...trace.routine.parameters],
      };
    }
  },
};
