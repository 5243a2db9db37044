import { isStatic, type Member } from "../code/declarations.ts";
import { isZero } from "../code/expressions.ts";
import { isUnconditional } from "../flow/graph.ts";
import { usesOf } from "../flow/member-uses.ts";
import type { Assignment } from "../flow/trace.ts";
import { observe } from "../judge/signal.ts";
import { STATIC_SIGNALS } from "../judge/signals/parameters.ts";
import { at, atDeclaration, code, type Rule } from "../rule.ts";

function isPerThread(member: Member): boolean {
  return isStatic(member) && member.attributes.includes("ThreadStatic");
}

export const misplacedStatic: Rule = {
  name: "misplaced-static",
  severity: "warning",
  summary: "A static member is given a value that was meant for one object, or for each thread.",
  why: "An argument that a constructor stores in a static member replaces that of every other object. A `[ThreadStatic]` initializer runs on one thread only, and the others find null.",
  silentOn: ["a static member that static code reads, or whose name says that it is shared", "a store behind a test"],
  examples: {
    csharp: {
      bad: "public class Tenant\n{\n    private static string _region;\n    private readonly int _quota;\n    public Tenant(string region, int quota)\n    {\n        _region = region;\n        _quota = quota;\n    }\n\n    public string Label => _region + _quota;\n}",
      good: "public class Tenant\n{\n    private readonly string _region;\n    private readonly int _quota;\n    public Tenant(string region, int quota)\n    {\n        _region = region;\n        _quota = quota;\n    }\n\n    public string Label => _region + _quota;\n}",
    },
  },
  similar: { roslyn: ["CA2019"] },

  *type(type) {
    for (const member of type.members.filter(isPerThread)) {
      if (!member.value || isZero(member.value)) continue;
      yield {
        subject: member.name,
        message: `Only one thread gets the starting value of ${code(member.name)}`,
        detail: "On every other thread it starts as null or zero.",
        signals: observe(STATIC_SIGNALS, {
          member,
          isPerThread: true,
          storesOthers: false,
          isReadByInstancesOnly: false,
        }),
        places: [atDeclaration(member)],
      };
    }
  },

  *construction(trace, type) {
    const storesArgument = (each: Assignment): boolean =>
      isUnconditional(each) && trace.sourceOf(each.value)?.kind === "parameter";
    const stores = trace.assignments.filter(storesArgument);
    const storesOthers = stores.some(({ binding }) => binding?.kind === "member" && !isStatic(binding));
    for (const { binding: member, target } of stores) {
      if (member?.kind !== "member" || !isStatic(member) || !type.owns(member) || isPerThread(member)) continue;
      const reads = usesOf(member, type).filter(({ mode }) => mode === "read");
      const isReadByInstancesOnly = reads.length > 0 && reads.every((use) => !isStatic(use.trace.routine));
      yield {
        subject: member.name,
        message: `The constructor stores an argument in the static ${code(member.name)}`,
        detail: `Each new ${code(type.name)} replaces it for all the others.`,
        signals: observe(STATIC_SIGNALS, {
          member,
          isPerThread: false,
          storesOthers,
          isReadByInstancesOnly,
        }),
        places: [at(trace, target, "stored here"), atDeclaration(member)],
      };
    }
  },
};
