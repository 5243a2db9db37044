import { type Argument, type Entry, type Expr, type ExprOf, namedType } from "../../code/code.ts";
import type { Member, Parameter, Routine } from "../../code/declarations.ts";
import { carriedValue, isLiteral, isPure, statementsOf } from "../../code/expressions.ts";
import { only } from "../../collections.ts";
import { removeEntry } from "../../fixes/object-initializer.ts";
import { createdType, isPlainStorage } from "../../flow/creations.ts";
import { isUnconditional } from "../../flow/graph.ts";
import { accepts, chainTarget, chooseOverload, parameterFor } from "../../flow/overloads.ts";
import { accessesOfParameter, isCheck } from "../../flow/parameters.ts";
import { plainAccessOf } from "../../flow/properties.ts";
import type { Trace } from "../../flow/trace.ts";
import { traceOf } from "../../flow/tracer.ts";
import { fits } from "../../model/type-kinds.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { at, code, type Rule } from "../../rule.ts";
import { type Edit, replace } from "../../text/edits.ts";

const MAX_CHAIN = 8;

/** The member that holds the value: the field, for a property whose setter only stores in one. */
function storageOf(type: TypeModel, member: Member): Member {
  const { setter } = member;
  if (!setter?.bodySpan || statementsOf(setter.body()).length !== 1) return member;
  const trace = traceOf(type.declarerOf(member), setter);
  const field = trace.bindingOf(plainAccessOf(trace));
  return field?.kind === "member" ? field : member;
}

/** The member that a parameter ends up in, where the constructor does nothing else with its value. */
function destinationOf(trace: Trace, parameter: Parameter, depth = 0): Member | undefined {
  const { type } = trace;
  if (!type || !trace.understood || depth > MAX_CHAIN) return undefined;
  const uses = accessesOfParameter(trace, parameter).filter((access) => !isCheck(access.trace, access));
  const positional = trace.routine.primary ? type.ownMember(parameter.name) : undefined;
  const use = only(uses);
  if (!use) return uses.length === 0 && positional?.positional ? positional : undefined;
  if (use.initializer) {
    const { args } = use.initializer;
    const index = args.findIndex(({ value }) => value === use.expr);
    const target = chainTarget(trace, use.initializer);
    const owner = [type, ...type.ancestors].find((each) => target && each.constructors.includes(target));
    const next = target && parameterFor(target, args, index);
    return next && owner && destinationOf(traceOf(owner, target), next, depth + 1);
  }
  const initialized = use.trace.routine.form === "initializer" ? use.trace.routine.member : undefined;
  if (initialized) return !positional?.positional && initialized.value === use.expr ? initialized : undefined;
  const store = trace.assignments.find(({ value }) => value && carriedValue(value) === use.expr);
  if (store?.binding?.kind !== "member" || !isUnconditional(store)) return undefined;
  return trace.accessesOf(store.binding).length === 1 ? storageOf(type, store.binding) : undefined;
}

/** Nothing can observe an argument on its way to its member. */
function onlyStores(type: TypeModel, target: Routine): boolean {
  const trace = traceOf(type, target);
  const storesPlainly = trace.accesses.every(({ binding }) => binding.kind !== "member" || isPlainStorage(binding));
  const doesMore = trace.calls.length + trace.exits.length + trace.thisUses.length + target.initializers.length > 0;
  return storesPlainly && !doesMore;
}

/** It has the same value before and after the constructor runs. */
function isSteady(trace: Trace, value: Expr): boolean {
  if (value.kind === "member" && value.object.kind === "name")
    return trace.resolve(namedType([value.object.name])).model?.declaration.form === "enum";
  const kind = trace.bindingOf(value)?.kind;
  return isLiteral(value) || kind === "local" || kind === "parameter";
}

/** Passes the value that wins as the argument, and drops the entry. */
function merge(trace: Trace, creation: ExprOf<"create">, argument: Argument, entry: Entry): Edit[] | undefined {
  const values = [...creation.args, ...(creation.initializer?.entries ?? [])].map(({ value }) => value);
  const isSafe = isSteady(trace, entry.value) && !argument.modifier && values.every(isPure);
  const removal = isSafe ? removeEntry(trace.file, creation, entry) : undefined;
  return removal && [replace(argument.value, trace.text(entry.value)), ...removal];
}

export const initializerOverridesArgument: Rule = {
  name: "initializer-overrides-argument",
  severity: "advice",
  summary: "An object initializer sets a member that a constructor argument has just set.",
  why: "The braces run after the constructor, so their value wins and the argument is lost. A reader sees two values and may believe the wrong one.",
  silentOn: [
    "an optional argument that is left out",
    "an argument that the constructor also uses for something else",
    "`Items = { 1 }`, which adds to the member and does not replace it",
    "a constructor that is out of sight",
  ],
  examples: {
    csharp: {
      bad: "public class Job\n{\n    public Job(bool retry) { Retry = retry; }\n    public bool Retry { get; set; }\n    public static Job Once() => new Job(retry: true) { Retry = false };\n}",
      good: "public class Job\n{\n    public Job(bool retry) { Retry = retry; }\n    public bool Retry { get; set; }\n    public static Job Once() => new Job(retry: false);\n}",
    },
  },
  similar: {},

  looksInto: ({ text }) => text.includes("new"),

  *routine(trace) {
    for (const { expr } of trace.creations) {
      const { args, initializer } = expr;
      const written = initializer && args.length > 0 ? createdType(trace, expr) : undefined;
      const type = written && trace.resolve(written).model;
      const target = type && !type.faulty ? chooseOverload(type.constructors, args, trace) : undefined;
      if (!type || !target || !initializer) continue;
      const replacing = new Map<Member | undefined, Entry>();
      for (const entry of initializer.entries) {
        const member = type.member(entry.name ?? "");
        if (member && trace.file.code[entry.value.start] !== "{") replacing.set(storageOf(type, member), entry);
      }
      const isCertain = type.constructors.filter((each) => accepts(each, args)).length === 1;
      const canMerge =
        isCertain &&
        onlyStores(type, target) &&
        initializer.entries.every(({ name = "" }) => !type.member(name)?.setter?.bodySpan);
      for (const [index, argument] of args.entries()) {
        const parameter = parameterFor(target, args, index);
        const member = parameter && destinationOf(traceOf(type, target), parameter);
        const entry = replacing.get(member);
        if (!parameter || !member || !entry?.name || member.setter?.bodySpan) continue;
        const compiles = parameter.modifier !== "params" && fits(member.type, parameter.type);
        const [passed, kept] = [code(trace.text(argument.value)), code(trace.text(entry.value))];
        const outcome =
          passed === kept
            ? `Both give it ${kept}`
            : `The initializer runs last, so ${kept} replaces the argument ${passed}`;
        yield {
          subject: entry.name,
          message: `${code(entry.name)} is set twice: by the argument ${code(parameter.name)}, then by the initializer`,
          detail: `${outcome}. Keep one of the two.`,
          places: [
            at(trace, entry, "set again here", canMerge && compiles ? merge(trace, expr, argument, entry) : undefined),
            at(trace, argument, "passed here"),
          ],
        };
      }
    }
  },
};
