import { only } from "../collections.ts";
import { addEntry, entryText } from "../fixes/initializer-list.ts";
import { addInitializer, isCopyable, storeInConstructor } from "../fixes/store.ts";
import { delegatesOf, mayWrite } from "../flow/effects.ts";
import { isDropped, membersLike } from "../flow/parameters.ts";
import { isUnconditional } from "../flow/regions.ts";
import { delegationOf, initializedMember } from "../flow/run-order.ts";
import type { Trace } from "../flow/trace.ts";
import type { Argument } from "../model/code.ts";
import { commentsAround, statesIntent } from "../model/comments.ts";
import type { Member, Parameter, Routine } from "../model/declarations.ts";
import { isLiteral } from "../model/expressions.ts";
import { sameName } from "../model/names.ts";
import { hasUnseenPart } from "../model/outside-writes.ts";
import { chainCandidates, chainedType, chooseOverload, parameterFor } from "../model/overloads.ts";
import { derivesFrom, fits, sameType } from "../model/type-kinds.ts";
import type { TypeModel } from "../model/type-model.ts";
import { at, atDeclaration, code, type Place, type Rule } from "../rule.ts";
import { type Edit, insert, replace } from "../text/edits.ts";
import type { Span } from "../text/span.ts";

/** A constructor that drops more than this is a stand-in, not a slip. */
const MAX_SLIPS = 4;

interface Destination {
  detail: string;
  edits: Edit[] | undefined;
  places: Place[];
  members: Member[];
}

function isUnusedOnPurpose({ file, routine }: Trace, parameter: Parameter): boolean {
  if (
    parameter.attributes.some((name) => /unused/i.test(name)) ||
    /^(StreamingContext|SerializationInfo)$/.test(parameter.type.name)
  )
    return true;
  const remarks = commentsAround(file, routine.span).split("\n");
  const isDocumented = (line: string): boolean =>
    /[<@\\]param/.test(line) && /unused|ignored|not used|no longer/i.test(line);
  const isMarked = /^\s*\/[/*]\s*(unused|ignored)\s*($|\*)/i.test(
    file.source.after(parameter.span.end).replace(/^,/, ""),
  );
  return (
    isMarked || remarks.some((line) => line.includes(parameter.name) && (statesIntent(line) || isDocumented(line)))
  );
}

function toMember(trace: Trace, type: TypeModel, parameter: Parameter): Destination | undefined {
  const own = membersLike(type, parameter.name);
  const inherited =
    own.length > 0 || delegationOf(trace.routine)
      ? []
      : type.ancestors
          .flatMap((each) => membersLike(each, parameter.name))
          .filter((each) => each.visibility !== "private");
  const alike = [...own, ...inherited];
  const member = alike.find((each) => each.stored) ?? alike.find((each) => each.setter);
  if (!member || member.conditional || member.positional) return undefined;
  const setByBase =
    inherited.length > 0 &&
    type.ancestors.some((base) => base.constructors.some((each) => mayWrite(base.trace(each)).has(member)));
  const constant = only(trace.assignmentsTo(member));
  const overridden =
    constant?.value && isLiteral(constant.value) && isUnconditional(constant) && trace.accessesOf(member).length === 1
      ? constant.value
      : undefined;
  if (setByBase || (!overridden && alike.some((each) => mayWrite(trace).has(each)))) return undefined;
  const upcasts = type.language === "csharp" && derivesFrom(trace.resolve(parameter.type).model, member.type);
  const isAlike = upcasts || sameType(parameter.type, member.type) || (parameter.type.builtin && member.type.builtin);
  if (!isAlike && (member.value || overridden || type.language === "cpp")) return undefined;
  const compiles =
    (upcasts && parameter.type.shape === "value" && !parameter.type.nullable) ||
    (fits(parameter.type, member.type) && (type.language === "csharp" || isCopyable(member, type)));
  const store = (): Edit[] | undefined => {
    if (overridden) return [replace(overridden, parameter.name)];
    if (!trace.routine.primary) return storeInConstructor(trace, member, parameter.name);
    if (!type.owns(member) || !member.stored || member.file !== trace.file) return undefined;
    return member.value
      ? isLiteral(member.value)
        ? [replace(member.value, parameter.name)]
        : undefined
      : addInitializer(member, parameter.name);
  };
  return {
    detail: `${code(member.name)} ${overridden ? `is always ${code(trace.text(overridden))}` : "is not set from it"}, so the caller's value is lost.`,
    edits: compiles ? store() : undefined,
    places: [...(overridden ? [at(trace, overridden, "set here")] : []), atDeclaration(member)],
    members: alike,
  };
}

/** How a call could take the parameter: in place of a literal, as an optional argument, or through a longer overload. */
function forwarding(
  trace: Trace,
  parameter: Parameter,
  call: { args: Argument[]; argsSpan: Span },
  candidates: readonly Routine[],
): { edits: Edit[] | undefined } | undefined {
  const { args, argsSpan } = call;
  const takes = (each: Parameter | undefined): boolean =>
    each !== undefined && sameName(each.name, parameter.name) && sameType(each.type, parameter.type);
  const append = (text: string): Edit[] => [
    insert(args.at(-1)?.end ?? argsSpan.start + 1, args.length > 0 ? `, ${text}` : text),
  ];
  const isPositional = args.every((argument) => !argument.label);
  const target = chooseOverload(candidates, args, trace);
  const slot = target?.parameters.find(takes);
  const safely = (edits: Edit[] | undefined, to: Parameter | undefined): { edits: Edit[] | undefined } => {
    const copies =
      trace.file.language === "csharp" ||
      (to?.type.shape === "reference" && to.type.constant) ||
      parameter.type.builtin ||
      parameter.type.shape === "pointer" ||
      parameter.type.constant;
    return { edits: to && copies && fits(parameter.type, to.type) ? edits : undefined };
  };
  if (target && slot) {
    const given = args.find((_, index) => parameterFor(target, args, index) === slot);
    // A chosen number, unlike a null or a zero, says that the parameter is overruled on purpose.
    if (given)
      return isLiteral(given.value) && !/^-?[1-9]/.test(trace.text(given.value))
        ? safely([replace(given.value, parameter.name)], slot)
        : undefined;
    if (isPositional && target.parameters.indexOf(slot) === args.length) return safely(append(parameter.name), slot);
    return safely(trace.file.language === "csharp" ? append(`${slot.name}: ${parameter.name}`) : undefined, slot);
  }
  const extendsTarget = (each: Routine): boolean =>
    (target?.parameters ?? [])
      .slice(0, args.length)
      .every((known, index) => known.type.key === each.parameters[index]?.type.key);
  const longer = only(
    candidates
      .filter((each) => each.visibility !== "private" || each.name === trace.type?.name)
      .filter(
        (each) =>
          takes(each.parameters[args.length]) &&
          extendsTarget(each) &&
          each.parameters.slice(args.length + 1).every(({ optional }) => optional),
      ),
  );
  return longer && isPositional && (target || args.length === 0)
    ? safely(append(parameter.name), longer.parameters[args.length])
    : undefined;
}

function toChain(trace: Trace, type: TypeModel, parameter: Parameter): Destination | undefined {
  const { routine } = trace;
  for (const initializer of routine.initializers.filter((each) => !initializedMember(each, type))) {
    const leadsBack = (each: Routine): boolean =>
      type.constructors.includes(each) && delegatesOf(type.trace(each)).includes(routine);
    const found = forwarding(
      trace,
      parameter,
      initializer,
      chainCandidates(trace, initializer).filter((each) => !leadsBack(each)),
    );
    if (!found) continue;
    const detail = `${code(`${initializer.target.name}(...)`)} takes it too, but is not given it, so the caller's value is lost.`;
    return {
      detail,
      edits: found.edits,
      places: [at(trace, initializer, "not passed here", found.edits)],
      members: [],
    };
  }
  return toImplicitBase(trace, type, parameter);
}

/** A base that the constructor does not name is built with no arguments. */
function toImplicitBase(trace: Trace, type: TypeModel, parameter: Parameter): Destination | undefined {
  const { routine } = trace;
  const isCpp = type.language === "cpp";
  const chains = routine.initializers.filter((each) => !initializedMember(each, type));
  const built = chains.map((each) => chainedType(trace, each));
  // An entry that names no known base may name any of them through an alias.
  if (routine.primary || delegationOf(routine) || built.includes(undefined)) return undefined;
  const { end } = routine.parametersSpan;
  const emptyCall = { args: [], argsSpan: { start: end - 1, end } };
  for (const [index, { model, span }] of type.bases.entries()) {
    const found = model && !built.includes(model) && forwarding(trace, parameter, emptyCall, model.constructors);
    if (!found) continue;
    const call = (args: string): Edit[] | undefined =>
      isCpp
        ? addEntry(trace, index - type.bases.length, entryText(trace, type.declaration.file.source.slice(span), args))
        : [insert(end, ` : base(${args})`)];
    return {
      detail: "The base class takes it too, but is not given it, so the caller's value is lost.",
      edits: found.edits?.[0] && call(found.edits[0].text),
      places: [],
      members: [],
    };
  }
  return undefined;
}

/** A parameter that is checked, and so expected to matter, while an object that could take it is made without. */
function toCreation(trace: Trace, parameter: Parameter): Destination | undefined {
  if (trace.accessesOf(parameter).length === 0) return undefined;
  for (const { expr } of trace.creations) {
    const created = expr.type && expr.argsSpan && trace.resolve(expr.type).model;
    const found =
      created &&
      expr.argsSpan &&
      forwarding(
        trace,
        parameter,
        { args: expr.args, argsSpan: expr.argsSpan },
        created.constructors.filter((each) => each.visibility === "public"),
      );
    if (!found) continue;
    return {
      detail: `${code(created.name)} could take it, but is created without it, so the caller's value is lost.`,
      edits: found.edits,
      places: [at(trace, expr, "not passed here", found.edits)],
      members: [],
    };
  }
  return undefined;
}

export const unusedParameter: Rule = {
  name: "unused-parameter",
  severity: "warning",
  summary: "A constructor drops a parameter that a member or a chained constructor is waiting for.",
  why: "Callers believe that their argument takes effect. The object quietly uses a default instead.",
  silentOn: [
    "a parameter with no matching member or target, such as a tag or an eager dependency",
    "serialization signatures, obsolete constructors, and stand-ins that drop five parameters or more",
    "`[[maybe_unused]]`, or a comment that calls the parameter unused",
    "a use under `#if` or in a macro",
  ],
  examples: {
    cpp: {
      bad: "struct Retry {\n  int limit = 3;\n  int delay = 0;\n  Retry(int limit, int delay) : limit(limit) {}\n};",
      good: "struct Retry {\n  int limit = 3;\n  int delay = 0;\n  Retry(int limit, int delay) : limit(limit), delay(delay) {}\n};",
    },
    csharp: {
      bad: "public class Retry\n{\n    public Retry(int limit, int delay)\n    {\n        Limit = limit;\n    }\n\n    public int Limit { get; }\n    public int Delay { get; }\n}",
      good: "public class Retry\n{\n    public Retry(int limit, int delay)\n    {\n        Limit = limit;\n        Delay = delay;\n    }\n\n    public int Limit { get; }\n    public int Delay { get; }\n}",
    },
  },
  similar: {
    clangTidy: ["misc-unused-parameters", "clang-diagnostic-unused-parameter"],
    roslyn: ["IDE0060", "CA1801", "CS9113"],
  },

  *construction(trace, type) {
    const { routine } = trace;
    const isStub = trace.root.exit?.how === "throw" || routine.attributes.includes("Obsolete");
    if (isStub || (routine.primary && (type.has("record") || hasUnseenPart(type)))) return;
    const dropped = routine.parameters.filter((each) => isDropped(trace, each) && !isUnusedOnPurpose(trace, each));
    for (const parameter of dropped.length > MAX_SLIPS ? [] : dropped) {
      const found = toChain(trace, type, parameter) ?? toMember(trace, type, parameter) ?? toCreation(trace, parameter);
      if (!found) continue;
      const isChecked = trace.accessesOf(parameter).length > 0;
      yield {
        subject: parameter.name,
        message: `The parameter ${code(parameter.name)} is ${isChecked ? "checked, but never stored" : "never used"}`,
        detail: found.detail,
        places: [
          { ...at(trace, parameter.nameSpan, "the parameter", found.edits), extent: routine.span },
          ...found.places,
        ],
        explains: [parameter, ...found.members],
      };
    }
  },
};
