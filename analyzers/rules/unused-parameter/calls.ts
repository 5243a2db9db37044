import type { Argument } from "../../code/code.ts";
import type { Parameter, Routine } from "../../code/declarations.ts";
import { isLiteral } from "../../code/expressions.ts";
import { sameName } from "../../code/names.ts";
import { only } from "../../collections.ts";
import { addEntry, entryText } from "../../fixes/initializer-list.ts";
import { delegatesOf } from "../../flow/effects.ts";
import { delegationOf, initializedMember } from "../../flow/run-order.ts";
import type { Trace } from "../../flow/trace.ts";
import { chainCandidates, chainedType, chooseOverload, parameterFor } from "../../model/overloads.ts";
import { fits, sameType } from "../../model/type-kinds.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { at, code } from "../../rule.ts";
import { type Edit, insert, replace } from "../../text/edits.ts";
import type { Span } from "../../text/span.ts";

import type { Destination } from "./destination.ts";

const FRAMEWORK_EXCEPTION = /^(Application|System|InvalidOperation|NotSupported|Format|IO|Timeout)?Exception$/;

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

export function toChain(trace: Trace, type: TypeModel, parameter: Parameter): Destination | undefined {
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
export function toCreation(trace: Trace, parameter: Parameter): Destination | undefined {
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

/** The framework's exceptions are out of sight, but all take `(message)` and `(message, innerException)`. */
export function toException(trace: Trace, type: TypeModel, parameter: Parameter): Destination | undefined {
  const [base] = type.bases;
  const { routine } = trace;
  const [call] = routine.initializers;
  if (!base || base.model || !FRAMEWORK_EXCEPTION.test(base.type.name) || delegationOf(routine) || routine.primary)
    return undefined;
  const [message, second] = call?.args ?? [];
  const isMessage = !call && parameter.type.key === "string" && /^(message|msg)$/.test(parameter.name);
  const isCause =
    message && !message.label && !second && parameter.type.key === "Exception" && /inner|cause/i.test(parameter.name);
  if (!isMessage && !isCause) return undefined;
  const edit = message
    ? insert(message.end, `, ${parameter.name}`)
    : insert(routine.parametersSpan.end, ` : base(${parameter.name})`);
  const detail = `${code(base.type.name)} takes it too, but is not given it, so the exception loses its ${isCause ? "cause" : "message"}.`;
  return { detail, edits: [edit], places: [], members: [] };
}
