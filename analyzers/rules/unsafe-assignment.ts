import type { Parameter } from "../code/declarations.ts";
import { isThis, isZero, lastName, statementsOf } from "../code/expressions.ts";
import { calleesOf } from "../flow/calls.ts";
import { type Use, usesReached } from "../flow/effects.ts";
import { type Guard, guardsOf, leadsTo } from "../flow/graph.ts";
import { frees } from "../flow/member-uses.ts";
import { copySource } from "../flow/overloads.ts";
import type { Access, Call, Trace } from "../flow/trace.ts";
import type { TypeModel } from "../model/type-model.ts";
import { at, atConstructor, code, type Rule } from "../rule.ts";
import { filesOf } from "../table/outside-writes.ts";
import { type Edit, insert } from "../text/edits.ts";
import { contains, type Span } from "../text/span.ts";

/** `*this = other` with nothing else to mean, or a `std::swap` that can only assign. */
function callsItself(trace: Trace, type: TypeModel, source: Parameter): Span | undefined {
  const movesWithoutCopy = type.methods("operator=").some(({ parameters }) => parameters[0]?.type.shape === "rvalue");
  const assignment = trace.assignments.find(
    ({ target, value, deferred }) =>
      isThis(target) && !deferred && trace.bindingOf(value) === source && source.type.shape !== "rvalue",
  );
  const swaps = ({ expr, deferred }: Call): boolean =>
    !deferred && /^std::swap$/.test(trace.text(expr.callee)) && expr.args.some(({ value }) => isThis(value));
  const isSpecialized = filesOf(type).some(({ code: text }) =>
    new RegExp(`swap(<\\w*>)?\\s*\\([\\w:\\s]*${type.name}\\b`).test(text),
  );
  const swap =
    (movesWithoutCopy && source.type.shape !== "rvalue") || isSpecialized ? undefined : trace.calls.find(swaps);
  const isOwnOperator = ({ name, expr }: Call): boolean =>
    /^(OPERATOR|operator\s*=)$/.test(name) &&
    trace.bindingOf(expr.args[0]?.value) === source &&
    (expr.callee.kind !== "qualified" || expr.callee.scope.at(-1) === type.name);
  const call =
    source.type.shape === "rvalue"
      ? undefined
      : trace.calls.find((each) => each.receiver !== "other" && isOwnOperator(each));
  return assignment?.span ?? (swap ?? call)?.expr;
}

function nulls({ expr }: Use): boolean {
  return expr.parent?.kind === "assign" && expr.parent.target === expr && isZero(expr.parent.value);
}

/** The member is freed while the source, which may be this very object, has yet to be read. */
function freedTooEarly(trace: Trace, type: TypeModel, source: Parameter): { free: Use; read: Access } | undefined {
  const comparesObjects = ({ test }: Guard): boolean =>
    trace.accessesOf(source).some(({ expr }) => contains(test, expr));
  const steps = [...trace.accesses, ...trace.calls].filter(
    (step) => !step.deferred && !guardsOf(step).some(comparesObjects),
  );
  for (const member of type.state.filter((each) => each.type.shape === "pointer")) {
    const reads = trace.accessesOf(source).filter(({ expr }) => lastName(expr.parent) === member.name);
    for (const step of reads.length > 0 ? steps : []) {
      const uses =
        step.step === "access"
          ? step.binding === member
            ? [{ ...step, trace }]
            : []
          : calleesOf(trace, step).flatMap((each) => usesReached(each, member));
      const free = uses.find(frees) ?? uses.find(nulls);
      const [read] = reads;
      if (free && read && leadsTo(step, read) && !reads.some(({ order }) => order < step.order)) return { free, read };
    }
  }
  return undefined;
}

function checkForSelf(trace: Trace, source: Parameter): Edit[] | undefined {
  const [first] = statementsOf(trace.routine.body());
  const { source: text } = trace.file;
  const returnsItself =
    trace.routine.returnType?.shape === "reference" && trace.routine.returnType.name === trace.type?.name;
  const isPlain =
    first && text.startsLine(first.start) && !trace.file.conditions.differ(trace.routine.nameSpan.start, first.start);
  const check = `if (this == &${source.name}) return *this;`;
  return isPlain && returnsItself && !trace.type?.methods("operator&").length
    ? [insert(first.start, `${check}\n${text.indentAt(first.start)}`)]
    : undefined;
}

export const unsafeAssignment: Rule = {
  name: "unsafe-assignment",
  severity: "warning",
  summary: "`operator=` frees or clears a member before it reads the source, or calls itself.",
  why: "In `a = a`, which containers and aliases bring about, the source is the object itself: what was freed is then read. An operator that assigns `*this` calls itself until the stack overflows.",
  silentOn: [
    "an operator that first compares the two objects, or takes hold of the source's member",
    "copy and swap",
    "move assignment, which need not survive itself",
  ],
  examples: {
    cpp: {
      bad: "struct Box {\n  int* value = new int(0);\n  Box& operator=(const Box& other) {\n    delete value;\n    value = new int(*other.value);\n    return *this;\n  }\n};",
      good: "struct Box {\n  int* value = new int(0);\n  Box& operator=(const Box& other) {\n    if (this == &other) return *this;\n    delete value;\n    value = new int(*other.value);\n    return *this;\n  }\n};",
    },
  },
  similar: { clangTidy: ["bugprone-unhandled-self-assignment", "cert-oop54-cpp"], cppcheck: ["operatorEqToSelf"] },

  looksInto: ({ routine }) => routine.name === "operator=",

  *routine(trace) {
    const { type, routine } = trace;
    const source = routine.name === "operator=" && trace.understood ? copySource(trace) : undefined;
    if (!type || !source) return;
    const call = callsItself(trace, type, source);
    if (call) {
      const detail = "This assignment runs the operator that it stands in, until the stack overflows.";
      yield {
        subject: routine.name,
        message: "`operator=` calls itself",
        detail,
        places: [at(trace, call, "called here")],
      };
    }
    const asserts =
      /assert|CHECK/i.test(trace.text(routine.span)) &&
      trace.thisUses.some(({ expr }) => expr.parent?.kind === "binary");
    const early = source.type.shape === "reference" && !asserts ? freedTooEarly(trace, type, source) : undefined;
    if (!early) return;
    const { name } = early.free.binding;
    const edits = checkForSelf(trace, source);
    const [verb, done] = frees(early.free) ? ["frees", "freed"] : ["clears", "cleared"];
    yield {
      subject: name,
      message: `\`operator=\` ${verb} ${code(name)} before it reads ${code(`${source.name}.${name}`)}`,
      detail: `Nothing checks whether the two objects are one. If they are, it reads what it has just ${done}.`,
      evidence: "read",
      places: [
        atConstructor(routine, "the operator", edits),
        at(early.free.trace, early.free.expr, `${done} here`),
        at(trace, early.read.expr, "read here"),
      ],
    };
  },
};
