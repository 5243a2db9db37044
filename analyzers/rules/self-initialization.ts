import type { Member, Parameter } from "../code/declarations.ts";
import { carriedValue } from "../code/expressions.ts";
import { only } from "../collections.ts";
import { isCopyable } from "../fixes/store.ts";
import { copySource } from "../flow/overloads.ts";
import { isDropped, parameterLike } from "../flow/parameters.ts";
import type { Trace } from "../flow/trace.ts";
import { fits } from "../model/type-kinds.ts";
import { at, code, type Rule } from "../rule.ts";
import { replace } from "../text/edits.ts";

function intendedParameter(trace: Trace, member: Member): Parameter | undefined {
  const unused = trace.routine.parameters.filter((each) => fits(each.type, member.type) && isDropped(trace, each));
  return parameterLike(trace, member.name) ?? only(unused);
}

export const selfInitialization: Rule = {
  name: "self-initialization",
  severity: "error",
  summary: "A member is initialized from itself.",
  why: "The member has no value yet, so it keeps garbage, and the argument that was meant is lost. It happens when a parameter is renamed and the initializer list is not.",
  silentOn: [
    "`value(value)` where the definition has a parameter `value`, which is valid",
    "the member's address or size",
  ],
  examples: {
    cpp: {
      bad: "class Pool {\n public:\n  explicit Pool(int size) : size_(size_) {}\n\n private:\n  int size_;\n};",
      good: "class Pool {\n public:\n  explicit Pool(int size) : size_(size) {}\n\n private:\n  int size_;\n};",
    },
  },
  similar: { clangTidy: ["clang-diagnostic-uninitialized"], cppcheck: ["selfInitialization"] },

  *routine(trace) {
    const { type, routine } = trace;
    if (!type) return;
    const entries = trace.assignments.filter((assignment) => assignment.initializer);
    const own = routine.form === "initializer" ? [{ binding: routine.member, value: routine.member?.value }] : [];
    for (const { binding: member, value } of [...entries, ...own]) {
      if (member?.kind !== "member" || !value || trace.sourceOf(value) !== member) continue;
      const read = carriedValue(value);
      const other = copySource(trace);
      const parameter = other ? undefined : intendedParameter(trace, member);
      const compiles = read !== value || member.type.shape === "reference" || isCopyable(member, type);
      const bindsCopy =
        member.type.shape === "reference" &&
        (parameter?.type.shape !== "reference" || (parameter.type.constant && !member.type.constant));
      const replacement = other?.name
        ? `${other.name}.${member.name}`
        : parameter && fits(parameter.type, member.type) && !bindsCopy && parameter.name;
      yield {
        subject: member.name,
        message: `${code(member.name)} is initialized from itself`,
        detail: `It has no value yet, so it holds garbage${parameter ? ` and ${code(parameter.name)} is never stored` : ""}.`,
        places: [
          {
            ...at(trace, read, "initialized here", replacement && compiles ? [replace(read, replacement)] : undefined),
            extent: routine.span,
          },
        ],
        explains: [member, parameter],
      };
    }
  },
};
