import { mayWrite } from "../flow/effects.ts";
import { isUnconditional } from "../flow/regions.ts";
import type { Trace } from "../flow/trace.ts";
import type { Initializer, Member } from "../model/declarations.ts";
import { isNull } from "../model/expressions.ts";
import { chainTarget, chooseOverload } from "../model/overloads.ts";
import { at, atDeclaration, code, type Rule } from "../rule.ts";
import { replace } from "../text/edits.ts";

function baseCallOf({ routine }: Trace): Initializer | undefined {
  return routine.initializers.find(({ target, args }) => target.name === "base" && args.length > 0);
}

/** It hands its own parameters to the base, in order, so `this(...)` would reach the base with the same values. */
function onlyForwards(trace: Trace): boolean {
  const { parameters } = trace.routine;
  const args = baseCallOf(trace)?.args;
  return (
    args?.length === parameters.length &&
    args.every(({ value, label }, index) => !label && trace.bindingOf(value) === parameters[index])
  );
}

function stateSetBy(trace: Trace): Member[] {
  return trace.assignments.flatMap((each) =>
    each.binding?.kind === "member" && isUnconditional(each) && each.value && !isNull(each.value) ? [each.binding] : [],
  );
}

export const chainSkipsConstructor: Rule = {
  name: "chain-skips-constructor",
  severity: "warning",
  summary: "A constructor calls `base(...)` where it meant its sibling, `this(...)`.",
  why: "The sibling with those very parameters sets up the object's own state. Going straight to the base skips that.",
  silentOn: [
    "a sibling that sets nothing",
    "a constructor that sets any of that state itself",
    "serialization constructors",
  ],
  examples: {
    csharp: {
      bad: "public class Item\n{\n    public Item(string name) { }\n}\npublic class Folder : Item\n{\n    public List<Item> Children { get; }\n    public bool Hidden { get; }\n    public Folder(string name) : base(name) { Children = new List<Item>(); }\n    public Folder(string name, bool hidden) : base(name) { Hidden = hidden; }\n}",
      good: "public class Item\n{\n    public Item(string name) { }\n}\npublic class Folder : Item\n{\n    public List<Item> Children { get; }\n    public bool Hidden { get; }\n    public Folder(string name) : base(name) { Children = new List<Item>(); }\n    public Folder(string name, bool hidden) : this(name) { Hidden = hidden; }\n}",
    },
  },
  similar: { roslyn: ["CS8618"] },

  *construction(trace, type) {
    const call = baseCallOf(trace);
    if (!call || trace.routine.primary) return;
    const sibling = chooseOverload(type.constructors, call.args, trace);
    const other =
      sibling && sibling !== trace.routine && sibling.parameters.length === call.args.length
        ? type.trace(sibling)
        : undefined;
    const siblingCall = other && baseCallOf(other);
    if (
      !sibling ||
      !other ||
      !siblingCall ||
      !onlyForwards(other) ||
      chainTarget(trace, call) !== chainTarget(other, siblingCall)
    )
      return;
    const typesAgree = call.args.every(
      ({ value }, index) =>
        (trace.bindingOf(value)?.type.key ?? sibling.parameters[index]?.type.key) ===
        sibling.parameters[index]?.type.key,
    );
    const state = stateSetBy(other).filter((member) => !member.value);
    const [first] = state;
    if (!typesAgree || !first || state.some((member) => mayWrite(trace).has(member))) return;
    yield {
      subject: first.name,
      message: `\`base(...)\` skips the constructor that sets ${code(first.name)}`,
      detail: `${code(type.name)} has a constructor for these very arguments. After this one, ${code(first.name)} is still unset.`,
      places: [
        at(trace, call.nameSpan, "called here", [replace(call.nameSpan, "this")]),
        atDeclaration(sibling, undefined, "the constructor that is skipped"),
      ],
      explains: state,
    };
  },
};
