import { isNull } from "../code/expressions.ts";
import { identifiersIn } from "../code/names.ts";
import { isAssignable, referenceTo, thisPrefix } from "../fixes/members.ts";
import { mayRunAfter } from "../flow/graph.ts";
import { hiddenMember, isByValue } from "../flow/parameters.ts";
import type { Access, Trace } from "../flow/trace.ts";
import { fits, isIndirect, sameType, scalarOf } from "../model/type-kinds.ts";
import { at, atDeclaration, code, type Report, type Rule } from "../rule.ts";
import { waitsForValue } from "../table/exposure.ts";
import { insert, replace } from "../text/edits.ts";

function isLostWrite(trace: Trace, write: Access, all: readonly Access[]): boolean {
  const statement = write.expr.parent;
  if (
    (write.mode !== "write" && write.mode !== "update") ||
    write.deferred ||
    !statement ||
    !trace.statements.has(statement)
  )
    return false;
  // Clearing an argument when done with it is a habit, not a slip.
  if (
    statement.kind === "assign" &&
    isNull(statement.value) &&
    all.some((other) => other.order < write.order && !other.initializer)
  )
    return false;
  return !all.some(
    (other) => other.mode === "escape" || (other !== write && other.mode !== "write" && mayRunAfter(write, other)),
  );
}

function* parameterWrites(trace: Trace): Iterable<Report> {
  for (const parameter of trace.routine.parameters) {
    const accesses = trace.accessesOf(parameter);
    const write = isByValue(parameter) ? accesses.find((access) => isLostWrite(trace, access, accesses)) : undefined;
    const member = write && hiddenMember(trace, parameter);
    if (!write || !member || trace.isObscured(parameter)) continue;
    // A C++ class may be a handle, whose assignment reaches the caller.
    const isPlain =
      trace.file.language === "csharp" ||
      parameter.type.name === "string" ||
      scalarOf(parameter.type, (type) => trace.resolve(type));
    if (!isPlain) continue;
    const compiles = isAssignable(trace, member) && fits(parameter.type, member.type);
    yield {
      subject: member.name,
      message: `This writes to the parameter ${code(parameter.name)}, not to the member that it hides`,
      detail: `Nothing reads the parameter afterwards, so the value is lost and the member ${code(member.name)} does not change.`,
      places: [
        at(trace, write.expr, "written here", compiles ? [insert(write.expr.start, thisPrefix(trace))] : undefined),
        atDeclaration(member),
      ],
      explains: [member, parameter],
    };
  }
}

function* shadowingLocals(trace: Trace): Iterable<Report> {
  for (const { local, deferred } of trace.locals) {
    const { value, type, span, nameSpan } = local;
    const member =
      local.plain && !local.isStatic && !deferred && !isIndirect(type) ? hiddenMember(trace, local) : undefined;
    if (!member || !value || !trace.type || trace.isObscured(local)) continue;
    const isRead = trace.accessesOf(local).some((access) => access.mode !== "write");
    const isConstructor = trace.routine.form === "constructor";
    // A local that is used, or that stands in a method, is a slip only if the member is left waiting for it.
    if ((isRead || !isConstructor) && !waitsForValue(member, trace.type)) continue;
    const isInferred = type.name === "var" || type.name === "auto";
    if (!isInferred && !sameType(type, member.type)) continue;
    const valueType = isInferred ? (value.kind === "create" ? value.type : trace.sourceOf(value)?.type) : type;
    const isSoleAssignment =
      trace.file.code.slice(nameSpan.end, value.start).trim() === "=" &&
      trace.file.code.slice(value.end, span.end).trim() === ";" &&
      !trace.file.code.slice(span.start, nameSpan.start).includes(",");
    const compiles = isSoleAssignment && isAssignable(trace, member) && valueType && fits(valueType, member.type);
    const target = trace.routine.parameters.some(({ name }) => name === local.name)
      ? referenceTo(trace, member)
      : local.name;
    yield {
      subject: member.name,
      message: `This declares a local ${code(local.name)} instead of setting the member`,
      detail: `Its value is lost when the ${isConstructor ? "constructor" : "method"} ends, and ${isRead || !isConstructor ? "nothing else sets the member" : "the member does not get it"}.`,
      places: [
        at(
          trace,
          nameSpan,
          "declared here",
          compiles ? [replace({ start: span.start, end: nameSpan.end }, target)] : undefined,
        ),
        atDeclaration(member, undefined, "the member"),
      ],
      explains: [member, trace.sourceOf(value)],
    };
  }
}

const WRITTEN_NAME = /(?<![\p{L}\d_@])@?[\p{L}\d_]+\)?\s*([-+*/%|&^?<>]{0,2}=(?!=)|\+\+|--)|(\+\+|--)\s*[\p{L}\d_@]+/gu;

const DECLARED_NAME = /(?:^|[;{}])\s*(?!else|return)[\w.:]+(?:<[^;=]{0,80}>)?[?*[\]]*\s+\*?(\w+)\s*=[^=]/g;

export const shadowedMemberWrite: Rule = {
  name: "shadowed-member-write",
  severity: "error",
  summary: "A value meant for a member goes to the parameter or local that hides it.",
  why: "The nearest declaration wins, so the write lands in a variable that is about to go away. The member keeps its old value.",
  silentOn: [
    "reference, `ref` and `out` parameters",
    "a value that is later read, stored or captured, unless nothing ever sets the member",
    "loop variables",
  ],
  examples: {
    cpp: {
      bad: "struct Gauge {\n  int max;\n  explicit Gauge(int max) : max(max) {\n    if (max < 1) max = 1;\n  }\n};",
      good: "struct Gauge {\n  int max;\n  explicit Gauge(int max) : max(max) {\n    if (max < 1) this->max = 1;\n  }\n};",
    },
    csharp: {
      bad: "public class Gauge\n{\n    public int max;\n    public Gauge(int limit)\n    {\n        int max = limit * 2;\n    }\n}",
      good: "public class Gauge\n{\n    public int max;\n    public Gauge(int limit)\n    {\n        max = limit * 2;\n    }\n}",
    },
  },
  similar: {
    clangTidy: ["clang-analyzer-deadcode.DeadStores"],
    cppcheck: ["uselessAssignmentArg", "shadowVariable"],
    roslyn: ["IDE0059", "CS0219"],
  },

  looksInto: ({ routine, type, text }) => {
    const written =
      routine.parameters.length > 0 ? identifiersIn(text.match(WRITTEN_NAME)?.join(" ") ?? "") : undefined;
    const declared = [...text.matchAll(DECLARED_NAME)].some(([, name = ""]) => type?.ownMember(name));
    return declared || routine.parameters.some(({ name }) => written?.has(name) && type?.member(name));
  },

  *routine(trace) {
    if (!trace.understood || !trace.type) return;
    yield* parameterWrites(trace);
    yield* shadowingLocals(trace);
  },
};
