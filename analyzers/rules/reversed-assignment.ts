import { isStatic } from "../code/declarations.ts";
import { sameName } from "../code/names.ts";
import { isAssignable, referenceTo } from "../fixes/members.ts";
import { visiblySets } from "../flow/effects.ts";
import { isUnconditional } from "../flow/graph.ts";
import { isByValue, isCheck, membersLike } from "../flow/parameters.ts";
import { fits } from "../model/type-kinds.ts";
import { at, code, type Rule } from "../rule.ts";
import { replace } from "../text/edits.ts";

export const reversedAssignment: Rule = {
  name: "reversed-assignment",
  severity: "error",
  summary: "A parameter is assigned from its member, instead of the member from the parameter.",
  why: "The argument is overwritten before it is used, and the member is never set.",
  silentOn: ["a fallback, such as `if (name == null) name = _name;`", "reference, `ref` and `out` parameters"],
  examples: {
    cpp: {
      bad: "struct Job {\n  int priority_ = 0;\n  explicit Job(int priority) { priority = priority_; }\n};",
      good: "struct Job {\n  int priority_ = 0;\n  explicit Job(int priority) { priority_ = priority; }\n};",
    },
    csharp: {
      bad: "public class Job\n{\n    private readonly string _name;\n    public Job(string name) { name = _name; }\n    public override string ToString() => _name;\n}",
      good: "public class Job\n{\n    private readonly string _name;\n    public Job(string name) { _name = name; }\n    public override string ToString() => _name;\n}",
    },
  },
  similar: { cppcheck: ["uselessAssignmentArg", "uselessAssignmentPtrArg"], roslyn: ["IDE0059"] },

  *routine(trace) {
    const { routine, type } = trace;
    if (!trace.understood || (routine.form !== "constructor" && routine.form !== "setter")) return;
    for (const assignment of trace.assignments) {
      const { binding: parameter, target, value } = assignment;
      const member = trace.sourceOf(value);
      if (parameter?.kind !== "parameter" || member?.kind !== "member" || !value || isStatic(member)) continue;
      if (!isByValue(parameter) || !isUnconditional(assignment) || trace.isObscured(parameter)) continue;
      const arePair =
        routine.form === "setter"
          ? membersLike(type, routine.name).includes(member)
          : sameName(parameter.name, member.name);
      const wasUsed = trace
        .accessesOf(parameter)
        .some((access) => access.order < assignment.order && access.expr !== target && !isCheck(trace, access));
      const isSet = visiblySets(trace, member) && !trace.assignmentsTo(member).every((each) => each.initializer);
      if (!arePair || wasUsed || isSet) continue;
      const compiles =
        trace.bindingOf(value) === member && isAssignable(trace, member) && fits(parameter.type, member.type);
      const edits = [
        replace(target, value.kind === "member" ? trace.text(value) : referenceTo(trace, member)),
        replace(value, parameter.name),
      ];
      yield {
        subject: member.name,
        message: `This assigns ${code(member.name)} to the parameter ${code(parameter.name)}, the wrong way round`,
        detail: `The caller's value is overwritten, and ${code(member.name)} never gets it.`,
        places: [at(trace, target, "assigned here", compiles ? edits : undefined)],
        explains: [member, parameter],
      };
    }
  },
};
