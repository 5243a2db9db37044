import type { Argument } from "../code/code.ts";
import { type Initializer, isStatic, type Member, type Parameter } from "../code/declarations.ts";
import { isNull } from "../code/expressions.ts";
import { calleesOf, mayWrite } from "../flow/effects.ts";
import { isUnconditional } from "../flow/regions.ts";
import type { Trace } from "../flow/trace.ts";
import { chainTarget, chooseOverload } from "../model/overloads.ts";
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

function assignedBy(trace: Trace): Member[] {
  return trace.assignments.flatMap((each) => {
    const { binding, value } = each;
    const isDefault = !value || isNull(value) || /^(0|false)$/.test(trace.text(value));
    return binding?.kind === "member" && !isStatic(binding) && isUnconditional(each) && !isDefault ? [binding] : [];
  });
}

/** What a constructor always sets, itself or in a helper that it calls. */
function stateSetBy(trace: Trace): Member[] {
  const helpers = trace.calls.filter(isUnconditional).flatMap((call) => {
    const callees = calleesOf(trace, call);
    return callees?.routines.length === 1 ? callees.routines.map((each) => callees.owner.trace(each)) : [];
  });
  return [trace, ...helpers].flatMap(assignedBy);
}

function startsUnset(type: TypeModel, member: Member): boolean {
  const isSetBy = (base: TypeModel): boolean =>
    base.constructors.some((each) => mayWrite(base.trace(each)).has(member));
  return !member.value && (type.owns(member) || !type.ancestors.some(isSetBy));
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
  const other = type.trace(sibling);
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
    const state = stateSetBy(sibling).filter((member) => startsUnset(type, member));
    const [first] = state;
    if (!first || state.some((member) => mayWrite(trace).has(member))) return;
    yield {
      subject: first.name,
      message: `\`base(...)\` skips the constructor that sets ${code(first.name)}`,
      detail: `${code(type.name)} has a constructor for these very arguments. After this one, ${code(first.name)} is still unset.`,
      places: [
        at(trace, call.nameSpan, "called here", [replace(call.nameSpan, "this")]),
        atDeclaration(sibling.routine, undefined, "the constructor that is skipped"),
      ],
      explains: state,
    };
  },
};
