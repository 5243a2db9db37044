import type { Parameter } from "../../code/declarations.ts";
import { statementsOf } from "../../code/expressions.ts";
import { insertAfter } from "../../fixes/neighbours.ts";
import { frees } from "../../flow/member-uses.ts";
import { copySource } from "../../flow/overloads.ts";
import type { Trace } from "../../flow/trace.ts";
import { observe } from "../../judge/signal.ts";
import type { AssignmentCandidate } from "../../judge/signals/assignments.ts";
import { ASSIGNMENT_SIGNALS } from "../../judge/signals/assignments.ts";
import { allowsVersion } from "../../model/language-version.ts";
import type { TypeModel } from "../../model/type-model.ts";
import type { Report } from "../../rule.ts";
import { at, atConstructor, code, type Rule } from "../../rule.ts";
import { type Edit, insert } from "../../text/edits.ts";
import { appendedTo, callsItself, freedTooEarly, leftDangling, overwritten } from "./faults.ts";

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

function* faultsIn(trace: Trace, type: TypeModel, source: Parameter): Iterable<Report> {
  const { routine, file } = trace;
  const asserts =
    /assert|CHECK/i.test(trace.text(routine.span)) && trace.thisUses.some(({ expr }) => expr.parent?.kind === "binary");
  const about = (fault: AssignmentCandidate["fault"], sentence: string): Pick<Report, "detail" | "signals"> => ({
    detail: "",
    signals: observe(ASSIGNMENT_SIGNALS, { fault, sentence, asserts }),
  });
  const call = callsItself(trace, type, source);
  if (call) {
    yield {
      subject: routine.name,
      message: "`operator=` calls itself",
      ...about("recursion", "This assignment runs the operator that it stands in, until the stack overflows."),
      places: [at(trace, call, "called here")],
    };
  }
  const dangling = [...leftDangling(trace, type)];
  for (const { binding, expr } of dangling) {
    const statement = expr.parent && trace.statements.get(expr.parent);
    const canNull =
      statement && binding.type.shape === "pointer" && trace.blocks.some((each) => each.includes(statement));
    const nothing = allowsVersion(type.project, 11, file) ? "nullptr" : "0";
    yield {
      subject: binding.name,
      message: `\`operator=\` frees ${code(binding.name)}, and does not always set it again`,
      ...about(
        "dangling",
        "On some paths it goes on pointing to what was freed, and the destructor frees that once more.",
      ),
      places: [
        at(
          trace,
          expr,
          "freed here",
          canNull ? insertAfter(trace, statement, `${trace.text(expr)} = ${nothing};`) : undefined,
        ),
      ],
    };
  }
  for (const { binding, expr, trace: holder } of overwritten(trace, type)) {
    yield {
      subject: binding.name,
      message: `\`operator=\` overwrites ${code(binding.name)} without releasing it`,
      ...about("leak", "The destructor releases it, so the object owns what it held, and that is now lost."),
      places: [
        { ...at(holder, expr, "overwritten here"), extent: holder.routine.span },
        ...(holder === trace ? [] : [atConstructor(routine, "the operator")]),
      ],
    };
  }
  for (const { binding, expr } of appendedTo(trace, type)) {
    yield {
      subject: binding.name,
      message: `\`operator=\` adds to ${code(binding.name)} without emptying it first`,
      ...about("append", "The target keeps its own elements, and the source's are added after them."),
      places: [{ ...at(trace, expr, "added here"), extent: routine.span }],
    };
  }
  const early = source.type.shape === "reference" ? freedTooEarly(trace, type, source) : undefined;
  if (!early) return;
  const { name } = early.free.binding;
  const [verb, done] = frees(early.free) ? ["frees", "freed"] : ["clears", "cleared"];
  yield {
    subject: name,
    message: `\`operator=\` ${verb} ${code(name)} before it reads ${code(`${source.name}.${name}`)}`,
    ...about("self", `Nothing checks whether the two objects are one. If they are, it reads what it has just ${done}.`),
    places: [
      atConstructor(routine, "the operator", checkForSelf(trace, source)),
      at(early.free.trace, early.free.expr, `${done} here`),
      at(trace, early.read.expr, "read here"),
    ],
  };
}

export const unsafeAssignment: Rule = {
  name: "unsafe-assignment",
  severity: "warning",
  summary:
    "`operator=` leaks what its object owns, leaves it dangling, frees it before it reads the source, adds to it, or calls itself.",
  why: "An assignment must release what its object held, and leave every owning member valid. In `a = a`, which containers and aliases bring about, the source is the object itself: what was freed is then read. An operator that assigns `*this` calls itself until the stack overflows.",
  silentOn: [
    "an operator that first compares the two objects, or takes hold of the source's member",
    "copy and swap",
    "a move assignment to itself, which need not survive that",
  ],
  examples: {
    cpp: {
      bad: "struct Box {\n  int* value = new int(0);\n  Box& operator=(const Box& other) {\n    delete value;\n    value = new int(*other.value);\n    return *this;\n  }\n};",
      good: "struct Box {\n  int* value = new int(0);\n  Box& operator=(const Box& other) {\n    if (this == &other) return *this;\n    delete value;\n    value = new int(*other.value);\n    return *this;\n  }\n};",
    },
  },
  similar: { clangTidy: ["bugprone-unhandled-self-assignment", "cert-oop54-cpp"], cppcheck: ["operatorEqToSelf"] },

  looksInto: ({ routine }) => routine.name === "operator=",

  routine(trace) {
    const source = trace.routine.name === "operator=" && trace.understood ? copySource(trace) : undefined;
    return trace.type && source ? faultsIn(trace, trace.type, source) : [];
  },
};
