import type { Initializer, Parameter, Routine } from "../../code/declarations.ts";
import { isLiteral, isNull, isNullTested } from "../../code/expressions.ts";
import { sameName } from "../../code/names.ts";
import { addEntry, entryText } from "../../fixes/initializer-list.ts";
import { calleesOf, delegatesOf } from "../../flow/calls.ts";
import { usesOf } from "../../flow/member-uses.ts";
import { chainCandidates, chainedType, chainTarget, parameterFor } from "../../flow/overloads.ts";
import { membersLike, parameterLike } from "../../flow/parameters.ts";
import type { Access, Trace } from "../../flow/trace.ts";
import { traceOf } from "../../flow/tracer.ts";
import { delegationOf, initializedMember } from "../../model/run-order.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { at, code } from "../../rule.ts";
import { harmOf } from "../../table/exposure.ts";
import { type Edit, insert, replace } from "../../text/edits.ts";
import { contains } from "../../text/span.ts";
import type { Destination } from "./destination.ts";
import { forwarding } from "./forwarding.ts";

/** The base is given null for something that it allows to be null: this subclass does without it. */
function isOptedOut(trace: Trace, initializer: Initializer, { name }: Parameter): boolean {
  const [base, target] = [chainedType(trace, initializer), chainTarget(trace, initializer)];
  const given = initializer.args.find(
    (_, index) => target && sameName(parameterFor(target, initializer.args, index)?.name ?? "", name),
  );
  if (!base || base === trace.type || !given || !isNull(given.value)) return false;
  return membersLike(base, name).some((member) =>
    usesOf(member, base).some((use) => isNullTested(use.expr) || harmOf(use) === "tests"),
  );
}

export function toChain(trace: Trace, type: TypeModel, parameter: Parameter): Destination | undefined {
  const { routine } = trace;
  for (const initializer of routine.initializers.filter((each) => !initializedMember(each, type))) {
    const leadsBack = (each: Routine): boolean =>
      type.constructors.includes(each) && delegatesOf(traceOf(type, each)).includes(trace);
    const found = forwarding(
      trace,
      parameter,
      initializer,
      chainCandidates(trace, initializer).filter((each) => !leadsBack(each)),
    );
    if (!found || isOptedOut(trace, initializer, parameter)) continue;
    const detail = `${code(`${initializer.target.name}(...)`)} takes it too, but is not given it, so the caller's value is lost.`;
    return {
      kind: "constructor",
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
      kind: "constructor",
      detail: "The base class takes it too, but is not given it, so the caller's value is lost.",
      edits: found.edits?.[0] && call(found.edits[0].text),
      places: [],
      members: [],
    };
  }
  return undefined;
}

/** `append: false`, in a constructor that drops its own `append`. */
export function toLabel(trace: Trace, parameter: Parameter): Destination | undefined {
  const args = [...trace.calls, ...trace.creations].flatMap(({ expr }) => expr.args);
  const given = args.find(({ label, value }) => label === parameter.name && isLiteral(value))?.value;
  const edits =
    given && parameter.type.builtin && !parameter.type.nullable ? [replace(given, parameter.name)] : undefined;
  return (
    given && {
      kind: "call",
      detail: `${code(trace.text(given))} is passed under its name, so the caller's value is lost.`,
      edits,
      places: [at(trace, given, "passed here", edits)],
      members: [],
    }
  );
}

/** An object that could take the parameter is made without it. */
export function toCreation(trace: Trace, parameter: Parameter): Destination | undefined {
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
      kind: "call",
      detail: `${code(created.name)} could take it, but is created without it, so the caller's value is lost.`,
      edits: found.edits,
      places: [at(trace, expr, "not passed here", found.edits)],
      members: [],
    };
  }
  return undefined;
}

/** One of the type's own methods could take the parameter, and is given a default in its place. */
export function toHelper(trace: Trace, parameter: Parameter): Destination | undefined {
  for (const call of trace.calls) {
    const { callee, args, end } = call.expr;
    const argsSpan = { start: trace.file.code.indexOf("(", callee.end), end };
    const methods = calleesOf(trace, call).map(({ routine }) => routine);
    const found = forwarding(trace, parameter, { args, argsSpan }, methods);
    if (!found) continue;
    return {
      kind: "call",
      detail: `${code(`${call.name}()`)} takes it too, but is not given it, so the caller's value is lost.`,
      edits: found.edits,
      places: [at(trace, call.expr, "not passed here", found.edits)],
      members: [],
    };
  }
  return undefined;
}

/** Parameters that only go into a text for the chained call, such as a name, while their namesake keeps its default. */
export function usedButNotPassed(trace: Trace): Parameter[] {
  return trace.routine.initializers.flatMap((initializer) => {
    const { args } = initializer;
    const target = initializedMember(initializer, trace.type) ? undefined : chainTarget(trace, initializer);
    const given = new Set(args.map((_, index) => target && parameterFor(target, args, index)));
    return (target?.parameters ?? []).flatMap((slot) => {
      const own = given.has(slot) ? undefined : parameterLike(trace, slot.name);
      const accesses = own && !trace.routine.primary ? trace.accessesOf(own) : [];
      const isInText = (access: Access): boolean =>
        access.initializer === initializer && parameterOf(access)?.type.key.toLowerCase() === "string";
      const parameterOf = ({ expr }: Access): Parameter | undefined =>
        target &&
        parameterFor(
          target,
          args,
          args.findIndex((each) => contains(each, expr)),
        );
      return own && own.type.key !== "string" && accesses.length > 0 && accesses.every(isInText) ? [own] : [];
    });
  });
}
