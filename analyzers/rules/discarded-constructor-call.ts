import type { Argument, Stmt } from "../code/code.ts";
import { namedType } from "../code/code.ts";
import { isStatic } from "../code/declarations.ts";
import { someWithin, statementsOf } from "../code/expressions.ts";
import { EXCEPTIONS, SCOPED_LOCKS } from "../cpp/resources.ts";
import { startList } from "../fixes/initializer-list.ts";
import { hasComment, removeWithLine } from "../fixes/statements.ts";
import { chooseOverload } from "../flow/overloads.ts";
import type { Trace } from "../flow/trace.ts";
import { allowsVersion } from "../model/language-version.ts";
import { delegationOf } from "../model/run-order.ts";
import type { TypeModel } from "../model/type-model.ts";
import type { Report } from "../rule.ts";
import { at, code, type Rule } from "../rule.ts";
import { filesOf } from "../table/outside-writes.ts";
import type { Edit } from "../text/edits.ts";
import { insert } from "../text/edits.ts";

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

/** In C++, `Name(...)` may as well call a function, so a name that only sounds like an exception must be a class. */
function isException(trace: Trace, name: string, isClass: boolean): boolean {
  const soundsLikeOne = (each: string): boolean => EXCEPTIONS.has(each) || /[eE]xception$/.test(each);
  if (EXCEPTIONS.has(name) || (isClass && soundsLikeOne(name))) return true;
  // To look up every call in a C++ constructor would cost files.
  const model =
    isClass || /(Error|_error|[eE]xception)$/.test(name) ? trace.resolve(namedType([name])).model : undefined;
  const bases = (model ? [model, ...model.ancestors] : []).flatMap(({ declaration }) => declaration.bases);
  return !!model && [name, ...bases.map(({ type }) => type.name)].some(soundsLikeOne);
}

/** An exception with no `throw`, or a C++ lock with no name, which is released at once. */
function* madeAndDropped(trace: Trace): Iterable<Report> {
  const calls = trace.file.language === "cpp" ? trace.calls.filter(({ receiver }) => receiver !== "other") : [];
  const creations = trace.creations.map((creation) => ({ ...creation, name: creation.expr.type?.name ?? "" }));
  for (const { name, expr, statement, deferred } of [...calls, ...creations]) {
    const isOwnMethod =
      !!trace.type && [trace.type, ...trace.type.ancestors].some((each) => each.methods(name).length > 0);
    if (!statement || deferred || isOwnMethod) continue;
    if (isException(trace, name, expr.kind === "create")) {
      const isHeap = expr.kind === "create" && expr.heap && trace.file.language === "cpp";
      yield {
        subject: name,
        message: `This makes ${code(name)} and does not throw it`,
        detail: "The constructor goes on as if nothing were wrong.",
        fixCondition: "If the constructor should fail here",
        places: [at(trace, expr, "made here", isHeap ? undefined : [insert(expr.start, "throw ")])],
      };
    } else if (SCOPED_LOCKS.has(name) && trace.file.language === "cpp") {
      const detail = "With no name, it is destroyed at the end of this line, so what follows runs unlocked.";
      yield {
        subject: name,
        message: `This ${code(name)} is released at once`,
        detail,
        places: [at(trace, expr, "made here")],
      };
    }
  }
}

export const discardedConstructorCall: Rule = {
  name: "discarded-constructor-call",
  severity: "error",
  summary: "A constructor makes an object and drops it: another of its own type, an exception or a lock.",
  why: "In C++ that builds a temporary and destroys it at once. The object under construction is not touched. Delegation belongs in the initializer list. In either language, an exception does nothing until it is thrown.",
  silentOn: ["a temporary that is used, as in `*this = Widget(0);`", "placement `new`"],
  examples: {
    cpp: {
      bad: "struct Widget {\n  int size;\n  explicit Widget(int size) : size(size) {}\n  Widget() { Widget(0); }\n};",
      good: "struct Widget {\n  int size;\n  explicit Widget(int size) : size(size) {}\n  Widget() : Widget(0) {}\n};",
    },
    csharp: {
      bad: "public class Gear\n{\n    public Gear(int teeth)\n    {\n        if (teeth < 3) new ArgumentOutOfRangeException(nameof(teeth));\n        Teeth = teeth;\n    }\n\n    public int Teeth { get; }\n}",
      good: "public class Gear\n{\n    public Gear(int teeth)\n    {\n        if (teeth < 3) throw new ArgumentOutOfRangeException(nameof(teeth));\n        Teeth = teeth;\n    }\n\n    public int Teeth { get; }\n}",
    },
  },
  similar: {
    clangTidy: ["bugprone-undelegated-constructor", "hicpp-undelegated-constructor", "bugprone-throw-keyword-missing"],
    cppcheck: ["unusedScopedObject"],
  },

  *construction(trace, type) {
    yield* madeAndDropped(trace);
    if (type.language === "csharp") return;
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
