/** What a C++ assignment operator can do wrong with itself, and with what its object owns. */
import type { Member, Parameter } from "../../code/declarations.ts";
import { isThis, isZero, lastName } from "../../code/expressions.ts";
import { only } from "../../collections.ts";
import { CONTAINERS } from "../../cpp/library.ts";
import { calleesOf } from "../../flow/calls.ts";
import { isUnknownIn, type Use, usesReached } from "../../flow/effects.ts";
import { dominates, type Guard, guardsOf, leadsTo, type Point } from "../../flow/graph.ts";
import { frees } from "../../flow/member-uses.ts";
import { INITIAL } from "../../flow/state.ts";
import { summaryOf } from "../../flow/states.ts";
import type { Access, Call, Trace } from "../../flow/trace.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { filesOf } from "../../table/outside-writes.ts";
import { freeingOf, releases } from "../../table/releases.ts";
import { contains, type Span } from "../../text/span.ts";

const APPENDS = /^((push|emplace)_back|append)$/;

/** `*this = other` with nothing else to mean, or a `std::swap` that can only assign. */
export function callsItself(trace: Trace, type: TypeModel, source: Parameter): Span | undefined {
  const movesWithoutCopy = type.methods("operator=").some(({ parameters }) => parameters[0]?.type.shape === "rvalue");
  const assignment = trace.assignments.find(
    ({ target, value, deferred }) =>
      isThis(target) && !deferred && trace.bindingOf(value) === source && source.type.shape !== "rvalue",
  );
  const swaps = ({ expr, deferred }: Call): boolean =>
    !deferred && /^std::swap$/.test(trace.text(expr.callee)) && expr.args.some(({ value }) => isThis(value));
  const isSpecialized = filesOf(type).some(({ code: text }) =>
    new RegExp(`swap(<\\w*>)?\\s*\\([\\w:\\s]*${type.name}\\b`).test(text),
  );
  const swap =
    (movesWithoutCopy && source.type.shape !== "rvalue") || isSpecialized ? undefined : trace.calls.find(swaps);
  const isOwnOperator = ({ name, expr }: Call): boolean =>
    /^(OPERATOR|operator\s*=)$/.test(name) &&
    trace.bindingOf(expr.args[0]?.value) === source &&
    (expr.callee.kind !== "qualified" || expr.callee.scope.at(-1) === type.name);
  const call =
    source.type.shape === "rvalue"
      ? undefined
      : trace.calls.find((each) => each.receiver !== "other" && isOwnOperator(each));
  return assignment?.span ?? (swap ?? call)?.expr;
}

/** It runs only where a test of the source comes out some way, and so may never run for the object itself. */
function isBehindTestOf(trace: Trace, source: Parameter, step: Access | Call): boolean {
  const testsSource = (test: Span): boolean => trace.accessesOf(source).some(({ expr }) => contains(test, expr));
  const encloses = (each: Trace["blocks"][number][number]): boolean =>
    each.kind === "if" && contains(each, step.expr) && !contains(each.test, step.expr) && testsSource(each.test);
  return guardsOf(step).some(({ test }: Guard) => testsSource(test)) || trace.blocks.flat().some(encloses);
}

function nulls({ expr }: Use): boolean {
  return expr.parent?.kind === "assign" && expr.parent.target === expr && isZero(expr.parent.value);
}

/** `source.member`, or the source as the argument of a helper that reads that member of it. */
function readsMember(trace: Trace, { expr }: Access, member: Member): boolean {
  const isRead = (each: Pick<Access, "expr">): boolean => lastName(each.expr.parent) === member.name;
  const call = trace.calls.find((each) => each.expr === expr.parent);
  const helper = call && only(calleesOf(trace, call));
  const parameter = helper?.routine.parameters[call?.expr.args.findIndex(({ value }) => value === expr) ?? -1];
  const accesses = helper && parameter?.type.shape === "reference" ? helper.accessesOf(parameter) : [];
  return isRead({ expr }) || accesses.some(isRead);
}

/** The member is freed while the source, which may be this very object, has yet to be read. */
export function freedTooEarly(
  trace: Trace,
  type: TypeModel,
  source: Parameter,
): { free: Use; read: Access } | undefined {
  const steps = [...trace.accesses, ...trace.calls].filter(
    (step) => !step.deferred && !isBehindTestOf(trace, source, step),
  );
  for (const member of type.state.filter((each) => each.type.shape === "pointer")) {
    const reads = trace.accessesOf(source).filter((each) => readsMember(trace, each, member));
    for (const step of reads.length > 0 ? steps : []) {
      const uses =
        step.step === "access"
          ? step.binding === member
            ? [{ ...step, trace }]
            : []
          : calleesOf(trace, step).flatMap((each) => usesReached(each, member));
      const free = uses.find(frees) ?? uses.find(nulls);
      const [read] = reads;
      if (free && read && leadsTo(step, read) && !reads.some(({ order }) => order < step.order)) return { free, read };
    }
  }
  return undefined;
}

function ownedPointers(type: TypeModel): Member[] {
  return type.state.filter(
    (each) => (each.type.shape === "pointer" || each.type.key === "int") && freeingOf(each, type),
  );
}

/** Some path leads from a point to the routine's end through none of the others. */
function canEndWithout({ end }: Trace, from: Point, others: readonly Point[]): boolean {
  if (!end || others.some((each) => each.block === from.block && each.order > from.order)) return false;
  const barred = new Set(others.map(({ block }) => block).filter((block) => block !== from.block));
  const reaching = new Set([end]);
  for (const block of reaching) if (!barred.has(block)) for (const each of block.before) reaching.add(each);
  return reaching.has(from.block);
}

/** The operator frees a member, and on some path leaves it at that. */
export function* leftDangling(trace: Trace, type: TypeModel): Iterable<Access> {
  for (const member of ownedPointers(type)) {
    const accesses = trace.accessesOf(member);
    const free = accesses.find((each) => frees(each) && each.expr.parent?.kind !== "index" && !each.conditional);
    const isDirect =
      free?.expr.parent?.kind === "unary" ||
      lastName(free?.expr.parent?.kind === "call" ? free.expr.parent.callee : undefined)?.match(/^[a-z]+$/);
    const others = accesses.filter((each) => each.mode !== "read" && each !== free);
    const isSimple =
      usesReached(trace, member).length === accesses.length &&
      !isUnknownIn(trace, member) &&
      trace.thisUses.every(({ expr }) => expr.parent?.kind !== "call");
    // Another member may say whether the pointer is valid, as a size of zero does.
    const freeing = freeingOf(member, type);
    const isFreedRegardless =
      !!freeing &&
      guardsOf(freeing).every(({ test }) =>
        freeing.trace.accessesWithin(test).every(({ binding }) => binding === member),
      );
    if (free && isDirect && isSimple && isFreedRegardless && canEndWithout(trace, free, others)) yield free;
  }
}

/** The operator stores something new in a member, and nothing has released or saved what it held. */
export function* overwritten(trace: Trace, type: TypeModel): Iterable<Use> {
  for (const member of ownedPointers(type)) {
    const store = usesReached(trace, member).find(({ mode, deferred }) => mode === "write" && !deferred);
    const isLookedAt = summaryOf(trace, member).reads.some(({ state }) => state & INITIAL);
    const isOfNewValue = (use: Use): boolean => use.trace === store?.trace && dominates(store, use);
    const isSeenTo = usesReached(trace, member).some(
      (use) => releases(use.trace, use) || (use.mode !== "write" && use.mode !== "read" && !isOfNewValue(use)),
    );
    const endsItself =
      trace.calls.some(({ name }) => name.startsWith("~")) ||
      trace.thisUses.some(({ expr }) => expr.parent?.kind === "call");
    if (store && !isLookedAt && !isSeenTo && !endsItself && !isUnknownIn(trace, member) && !type.hasUnknownBase)
      yield store;
  }
}

/** The operator adds to a container, and nowhere empties or replaces it. */
export function* appendedTo(trace: Trace, type: TypeModel): Iterable<Use> {
  const appends = ({ expr: { parent } }: Use): boolean => parent?.kind === "member" && APPENDS.test(parent.name);
  const onlyMakesRoom = ({ expr: { parent } }: Use): boolean => parent?.kind === "member" && parent.name === "reserve";
  const isWhole = trace.thisUses.every(({ expr }) => !/call|create/.test(expr.parent?.kind ?? ""));
  for (const member of isWhole ? type.state.filter((each) => CONTAINERS.has(each.type.name)) : []) {
    const uses = usesReached(trace, member).filter((each) => !onlyMakesRoom(each));
    const isOnlyAddedTo = uses.every(appends) && !isUnknownIn(trace, member) && !type.hasUnknownBase;
    const endsItself = trace.calls.some(({ name }) => name.startsWith("~"));
    if (uses[0]?.trace === trace && isOnlyAddedTo && !endsItself) yield uses[0];
  }
}
