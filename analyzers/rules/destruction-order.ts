import type { Argument, Expr } from "../code/code.ts";
import type { Member, Routine } from "../code/declarations.ts";
import { carriedValue, lastName } from "../code/expressions.ts";
import { SMART_POINTERS } from "../cpp/library.ts";
import { type Use, usesReached } from "../flow/effects.ts";
import { destructorOf, routinesNaming } from "../flow/member-uses.ts";
import { chooseOverload } from "../flow/overloads.ts";
import type { Trace } from "../flow/trace.ts";
import { traceOf } from "../flow/tracer.ts";
import { spotOf } from "../judge/phrases.ts";
import { observe } from "../judge/signal.ts";
import { OUTLIVING_SIGNALS } from "../judge/signals/order.ts";
import { isIndirect, scalarOfMember } from "../model/type-kinds.ts";
import type { TypeModel } from "../model/type-model.ts";
import { at, atDeclaration, code, type Rule } from "../rule.ts";
import { releaseIn } from "../table/releases.ts";

/** A part that is built with another part's address, and keeps it. */
interface Dependency {
  trace: Trace;
  argument: Argument;
  needed: Member;
  model: TypeModel;
  /** The member in which it keeps the address. */
  keeper: Member;
}

/** The class of the object that a member is, or owns. */
function classOf({ type: written }: Member, type: TypeModel): TypeModel | undefined {
  const isHolder = SMART_POINTERS.has(written.name) || written.name === "optional";
  const held = isHolder ? written.args[0] : written;
  return held && !isIndirect(held) ? type.resolve({ ...held, shape: "value" }).model : undefined;
}

/** The arguments that the part is built with, wherever the routine builds it. */
function argumentsFor(trace: Trace, part: Member): Argument[][] {
  const ofValue = (value: Expr | undefined): Argument[][] => {
    const made = value && carriedValue(value);
    const isMaker = made?.kind === "call" && /^make_/.test(lastName(made.callee) ?? "");
    return made?.kind === "create" || (made?.kind === "call" && isMaker) ? [made.args] : [];
  };
  const assigned = trace
    .assignmentsTo(part)
    .flatMap(({ value, initializer }) => [...ofValue(value), ...(initializer ? [initializer.args] : [])]);
  const refilled = trace.accessesOf(part).flatMap(({ expr: { parent } }) => {
    const call = parent?.parent?.kind === "call" ? parent.parent : undefined;
    return lastName(parent) === "emplace" && call
      ? [call.args]
      : lastName(parent) === "reset"
        ? ofValue(call?.args[0]?.value)
        : [];
  });
  return [...assigned, ...refilled];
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
  const model = classOf(part, type);
  for (const trace of model && destructorOf(model) ? routinesBuilding(part, type) : []) {
    for (const args of argumentsFor(trace, part)) {
      const routine = model && chooseOverload(model.constructors, args, trace);
      for (const [index, argument] of args.entries()) {
        const [needed, parameter] = [lentBy(trace, argument.value), routine?.parameters[index]];
        if (!model || !routine || !needed || !parameter || parameter.type.shape === "value") continue;
        const inner = traceOf(model, routine);
        const keeps = ({ binding, value }: Trace["assignments"][number]): boolean =>
          /pointer|reference/.test(binding?.type.shape ?? "") &&
          !!value &&
          inner.accessesWithin(value).some((each) => each.binding === parameter && each.expr.parent?.kind !== "member");
        const keeper = inner.assignments.find(keeps)?.binding;
        if (keeper?.kind === "member") yield { trace, argument, needed, model, keeper };
      }
    }
  }
}

/** A destructor's body runs first. What it does not end itself ends after it, from the last declaration to the first. */
function endsFirst(needed: Member, part: Member, type: TypeModel): boolean {
  const destructor = destructorOf(type);
  const isOutOfSight =
    !destructor && type.routines.some(({ form, modifiers }) => form === "destructor" && !modifiers.has("default"));
  const [neededEnd, partEnd] = [needed, part].map((each) => destructor && releaseIn(destructor, each));
  if (neededEnd && partEnd) return neededEnd.trace === partEnd.trace && neededEnd.order < partEnd.order;
  const isSeenTo =
    isOutOfSight || (!!destructor && usesReached(destructor, part).length > 0) || part.type.shape === "pointer";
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

export const destructionOrder: Rule = {
  name: "destruction-order",
  severity: "warning",
  summary: "A member's destructor uses another member, which has been destroyed by then.",
  why: "Members are destroyed in the reverse order of their declaration. One that keeps a pointer to a later member outlives it, and its destructor works on freed memory.",
  silentOn: [
    "a member that the destructor's body ends first",
    "a member whose own destructor is out of sight, or does not use what it was given",
    "a `shared_ptr`, whose object may live on",
  ],
  examples: {
    cpp: {
      bad: "struct Log {\n  std::vector<int> lines;\n};\nstruct Writer {\n  explicit Writer(Log& log) : log_(log) {}\n  ~Writer() { log_.lines.push_back(0); }\n  Log& log_;\n};\nclass Job {\n public:\n  void start() { writer_ = std::make_unique<Writer>(log_); }\n\n private:\n  std::unique_ptr<Writer> writer_;\n  Log log_;\n};",
      good: "struct Log {\n  std::vector<int> lines;\n};\nstruct Writer {\n  explicit Writer(Log& log) : log_(log) {}\n  ~Writer() { log_.lines.push_back(0); }\n  Log& log_;\n};\nclass Job {\n public:\n  void start() { writer_ = std::make_unique<Writer>(log_); }\n\n private:\n  Log log_;\n  std::unique_ptr<Writer> writer_;\n};",
    },
  },
  similar: {},

  *type(type) {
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
  },
};
