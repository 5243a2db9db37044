import type { Member } from "../../code/declarations.ts";
import { movedOperand } from "../../code/expressions.ts";
import type { Trace } from "../../flow/trace.ts";
import { isIndirect } from "../../model/type-kinds.ts";
import { at, atDeclaration, code, type Rule } from "../../rule.ts";
import { type Edit, replace } from "../../text/edits.ts";
import { referentOf, type ShortLived } from "./lifetimes.ts";

/** `const T&` takes every argument that `T` took, so no caller breaks. */
function referenceParameter(trace: Trace, member: Member, variable: ShortLived): Edit[] | undefined {
  const { type } = member;
  const onlyReads =
    type.shape === "reference"
      ? type.constant
      : type.shape === "pointer"
        ? type.pointsToConst
        : !/span/i.test(type.name);
  const isOneEdit =
    variable.kind === "parameter" && !trace.routine.prototype && !variable.optional && variable.type.shape === "value";
  if (variable.type.name === "unique_ptr") return undefined;
  if (!onlyReads || !isOneEdit || trace.accessesOf(variable).length > 1) return undefined;
  const head = { start: variable.span.start, end: variable.nameSpan.start };
  return [replace(head, `${variable.type.constant ? "" : "const "}${trace.text(head).trimEnd()}& `)];
}

export const danglingMember: Rule = {
  name: "dangling-member",
  severity: "error",
  summary: "A reference, pointer, view or stored lambda refers to something that ends with the constructor.",
  why: "A by-value parameter, a local or a temporary is destroyed when the constructor returns. Every later use of the member reads freed memory.",
  silentOn: [
    "views, spans and pointers that are themselves passed by value",
    "`get()` of a smart pointer that is shared or kept",
    "an owner that is moved into a member",
    "a member that is set again before the constructor ends",
  ],
  examples: {
    cpp: {
      bad: "#include <string>\nstruct Greeter {\n  const std::string& name_;\n  explicit Greeter(std::string name) : name_(name) {}\n};",
      good: "#include <string>\nstruct Greeter {\n  const std::string& name_;\n  explicit Greeter(const std::string& name) : name_(name) {}\n};",
    },
  },
  similar: {
    clangTidy: ["clang-diagnostic-dangling-field", "bugprone-dangling-handle"],
    cppcheck: ["danglingLifetime", "danglingReference"],
  },

  *construction(trace, type) {
    for (const assignment of trace.assignments) {
      const { binding: member, value, span } = assignment;
      if (member?.kind !== "member" || assignment.deferred) continue;
      const isRebound = !isIndirect(member.type) && trace.assignmentsTo(member).at(-1) !== assignment;
      const referent = isRebound ? undefined : referentOf(trace, member, assignment);
      if (!referent) continue;
      const variable = referent === "temporary" ? undefined : referent;
      const isHandedOn =
        variable &&
        variable.type.name === "vector" &&
        trace.accessesOf(variable).some(({ expr }) => movedOperand(expr.parent));
      // A pointer that only the constructor's own helpers use is never read after it dangles.
      const isScaffolding =
        variable?.kind === "local" &&
        trace.calls.some(
          (call) => call.receiver === "self" && call.order > assignment.order && type.methods(call.name).length > 0,
        );
      if (isHandedOn || isScaffolding) continue;
      const edits = variable && value?.kind !== "lambda" ? referenceParameter(trace, member, variable) : undefined;
      const what = variable
        ? `the ${variable.kind === "local" ? "local" : "by-value parameter"} ${code(variable.name)}`
        : "a temporary";
      yield {
        subject: member.name,
        message: `${code(member.name)} refers to ${what}`,
        detail: "That is destroyed when the constructor returns, so every later use of the member reads freed memory.",
        evidence: "read",
        places: [
          at(trace, value ?? span, "bound here", edits),
          ...(variable ? [at(trace, variable.nameSpan, "declared here", edits)] : []),
          atDeclaration(member, undefined, "the member"),
        ],
        explains: [member],
      };
    }
  },
};
