/** A part that keeps the address of another, which is destroyed before it. */
import type { Argument, Expr } from "../../code/code.ts";
import type { Member, Routine } from "../../code/declarations.ts";
import { type Use, usesReached } from "../../flow/effects.ts";
import { destructorOf, routinesNaming } from "../../flow/member-uses.ts";
import type { Trace } from "../../flow/trace.ts";
import { traceOf } from "../../flow/tracer.ts";
import { spotOf } from "../../judge/phrases.ts";
import { observe } from "../../judge/signal.ts";
import { OUTLIVING_SIGNALS } from "../../judge/signals/order.ts";
import { scalarOfMember } from "../../model/type-kinds.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { at, atDeclaration, code, type Report } from "../../rule.ts";
import { argumentsFor, classOfPart, keeperOf } from "../../table/kept-addresses.ts";
import { hasUnseenDestructor, releaseIn } from "../../table/releases.ts";

/** A part that is built with another part's address, and keeps it. */
interface Dependency {
  trace: Trace;
  argument: Argument;
  needed: Member;
  model: TypeModel;
  /** The member in which it keeps the address. */
  keeper: Member;
}

/** `part`, `&part`, `*part` and `part.get()` all lend the part. */
function lentBy(trace: Trace, value: Expr): Member | undefined {
  const isGet = value.kind === "call" && value.callee.kind === "member" && value.callee.name === "get";
  const inner =
    value.kind === "unary" ? value.operand : isGet && value.callee.kind === "member" ? value.callee.object : value;
  const binding = trace.bindingOf(inner);
  return binding?.kind === "member" ? binding : undefined;
}

/** By their text, they may give the member a new object. */
function routinesBuilding({ name }: Member, type: TypeModel): Trace[] {
  const builds = new RegExp(`\\b${name}\\s*(=\\s*(new|std::make_|make_)|\\.(reset\\(\\s*new|emplace))`);
  const mayBuild = ({ form, file, span }: Routine): boolean =>
    form === "constructor" || builds.test(file.code.slice(span.start, span.end));
  return routinesNaming(type, name)
    .filter(mayBuild)
    .map((each) => traceOf(type, each));
}

function* dependenciesOf(part: Member, type: TypeModel): Iterable<Dependency> {
  const model = classOfPart(part, type);
  for (const trace of model && destructorOf(model) ? routinesBuilding(part, type) : []) {
    for (const args of argumentsFor(trace, part)) {
      for (const [index, argument] of args.entries()) {
        const needed = lentBy(trace, argument.value);
        const keeper = model && needed && keeperOf(trace, model, args, index);
        if (keeper) yield { trace, argument, needed, model, keeper };
      }
    }
  }
}

/** A destructor's body runs first. What it does not end itself ends after it, from the last declaration to the first. */
function endsFirst(needed: Member, part: Member, type: TypeModel): boolean {
  const destructor = destructorOf(type);
  const [neededEnd, partEnd] = [needed, part].map((each) => destructor && releaseIn(destructor, each));
  if (neededEnd && partEnd) return neededEnd.trace === partEnd.trace && neededEnd.order < partEnd.order;
  const isSeenTo =
    hasUnseenDestructor(type) ||
    (!!destructor && usesReached(destructor, part).length > 0) ||
    part.type.shape === "pointer";
  // A shared object may well live on, and a number has no end to speak of.
  const canEnd = needed.type.shape === "value" && needed.type.name !== "shared_ptr" && !scalarOfMember(needed, type);
  return !isSeenTo && (!!neededEnd || (canEnd && type.positionOf(needed) > type.positionOf(part)));
}

function useInDestructor({ model, keeper }: Dependency): Use | undefined {
  const destructor = destructorOf(model);
  return (
    destructor && usesReached(destructor, keeper).find(({ expr: { parent } }) => /member|call/.test(parent?.kind ?? ""))
  );
}

export function* outlivingParts(type: TypeModel): Iterable<Report> {
  for (const part of type.state.length > 1 ? type.state : []) {
    // To find a member's class may cost files, so only one that is built with another member is looked up.
    const isGivenMember = (trace: Trace): boolean =>
      argumentsFor(trace, part).some((args) =>
        args.some(({ value }) => type.state.some((each) => each === lentBy(trace, value))),
      );
    if (part.type.builtin || !routinesBuilding(part, type).some(isGivenMember)) continue;
    const dependency = [...dependenciesOf(part, type)].find(
      ({ needed }) => type.owns(needed) && endsFirst(needed, part, type),
    );
    if (!dependency) continue;
    const { trace, argument, needed, model } = dependency;
    const use = useInDestructor(dependency);
    const sentence = `The destructor of ${code(model.name)} uses what it was given.`;
    yield {
      subject: part.name,
      message: `${code(part.name)} outlives ${code(needed.name)}, which it uses`,
      detail: `${code(needed.name)} is destroyed first, so ${code(part.name)} must end before it, or be declared after it.`,
      signals: observe(OUTLIVING_SIGNALS, {
        use: use && { sentence, at: spotOf(use, "used here") },
      }),
      places: [
        atDeclaration(part),
        atDeclaration(needed, undefined, "destroyed first"),
        at(trace, argument, "given here"),
      ],
    };
  }
}
