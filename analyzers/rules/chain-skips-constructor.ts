import type { Argument } from "../code/code.ts";
import { type Initializer, isStatic, type Member, type Parameter } from "../code/declarations.ts";
import { isZero } from "../code/expressions.ts";
import { maySet, usesReached, wholeReachOf } from "../flow/effects.ts";
import { chainTarget, chooseOverload } from "../flow/overloads.ts";
import { INITIAL, SET } from "../flow/state.ts";
import { summaryOf } from "../flow/states.ts";
import type { Trace } from "../flow/trace.ts";
import { traceOf } from "../flow/tracer.ts";
import type { TypeModel } from "../model/type-model.ts";
import { at, atDeclaration, code, type Rule } from "../rule.ts";
import { replace } from "../text/edits.ts";

const LITERAL_TYPES: Record<string, string> = { string: "string", boolean: "bool", number: "int", character: "char" };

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

/** What a sibling gives a real value on every path, and this constructor leaves as it started. */
function stateSkipped(trace: Trace, sibling: Trace): Member[] {
  const givesValue = (member: Member): boolean =>
    usesReached(sibling, member).some(({ expr: { parent } }) => parent?.kind === "assign" && !isZero(parent.value));
  const state = [...wholeReachOf(sibling).uses.keys()].filter(
    (member) =>
      member.stored &&
      !isStatic(member) &&
      !member.value &&
      givesValue(member) &&
      summaryOf(sibling, member).end === SET,
  );
  return state.some((member) => maySet(trace, member))
    ? []
    : state.filter((member) => summaryOf(trace, member).end === INITIAL);
}

/** With the base out of sight, only the arguments' types tell that two calls mean one overload. */
function suits(
  trace: Trace,
  { value, label }: Argument,
  parameter: Parameter | undefined,
  sameTarget: boolean,
): boolean {
  if (!parameter || (label && label !== parameter.name)) return false;
  const declared = trace.bindingOf(value)?.type;
  if (declared) return declared.key === parameter.type.key;
  if (value.kind !== "literal") return sameTarget;
  return sameTarget || LITERAL_TYPES[value.category] === parameter.type.key;
}

/** The sibling that takes the arguments of a base call, and hands them to the same base constructor. */
function skippedBy(trace: Trace, type: TypeModel, call: Initializer): Trace | undefined {
  const sibling = chooseOverload(type.constructors, call.args, trace);
  if (!sibling || sibling === trace.routine || sibling.parameters.length !== call.args.length) return undefined;
  const other = traceOf(type, sibling);
  const siblingCall = baseCallOf(other);
  const target = chainTarget(trace, call);
  if (!siblingCall || !onlyForwards(other) || target !== chainTarget(other, siblingCall)) return undefined;
  const agrees = call.args.every((each, index) => suits(trace, each, sibling.parameters[index], target !== undefined));
  return agrees ? other : undefined;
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
    const sibling = skippedBy(trace, type, call);
    if (!sibling) return;
    const state = stateSkipped(trace, sibling);
    const [first] = state;
    if (!first) return;
    yield {
      subject: first.name,
      message: `\`base(...)\` skips the constructor that sets ${code(first.name)}`,
      detail: `${code(type.name)} has a constructor for these very arguments. After this one, ${code(first.name)} is still unset.`,
      fixCondition: "If this constructor should do the other one's work too",
      places: [
        at(trace, call.nameSpan, "called here", [replace(call.nameSpan, "this")]),
        atDeclaration(sibling.routine, undefined, "the constructor that is skipped"),
      ],
      explains: state,
    };
  },
};
