/** Uses of a C++ parameter or local after it was moved from. */
import type { Local } from "../../code/code.ts";
import type { Parameter } from "../../code/declarations.ts";
import { lastName, rootOf } from "../../code/expressions.ts";
import { REFILLS, UNCHANGED_BY_MOVE } from "../../cpp/library.ts";
import { isMovedFrom } from "../../flow/actions.ts";
import { calleesOf } from "../../flow/calls.ts";
import { guardsOf, leadsTo, type Point } from "../../flow/graph.ts";
import { accepts } from "../../flow/overloads.ts";
import { MOVED } from "../../flow/state.ts";
import { stateBefore, summaryOf } from "../../flow/states.ts";
import type { Access, Trace } from "../../flow/trace.ts";
import { initializedMember } from "../../model/run-order.ts";
import { rawStorageOfMember, scalarOf } from "../../model/type-kinds.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { contains, type Span } from "../../text/span.ts";

export interface UseAfterMove {
  variable: Parameter | Local;
  move: Access;
  uses: [Access, ...Access[]];
  /** The use and the move are arguments of one call, which may run in either order. */
  isUnordered: boolean;
}

function losesValue(trace: Trace, type: TypeModel, variable: Parameter | Local): boolean {
  const made = variable.kind === "local" && variable.type.name === "auto" ? variable.value : undefined;
  const isPointer = made?.kind === "call" && /^make_(unique|shared)$/.test(lastName(made.callee) ?? "");
  const { type: resolved, model } = trace.resolve(
    (made?.kind === "create" && !made.heap && made.type) || variable.type,
  );
  const isOwnKind =
    model === type || type.bases.some((base) => base.type.name === resolved.name) || resolved.name === type.name;
  if (
    isOwnKind ||
    resolved.constant ||
    UNCHANGED_BY_MOVE.has(resolved.name) ||
    (resolved.name === "auto" && !isPointer)
  )
    return false;
  if (
    scalarOf({ ...resolved, shape: resolved.shape === "pointer" ? "pointer" : "value" }, (each) => trace.resolve(each))
  )
    return false;
  const movesItself = model?.constructors.some((each) => each.bodySpan && each.parameters[0]?.type.shape === "rvalue");
  return (
    !model || movesItself || model.bases.length > 0 || model.state.some((member) => !rawStorageOfMember(member, model))
  );
}

function refills({ expr }: Access): boolean {
  const { parent } = expr;
  return (
    (parent?.kind === "member" && parent.operator === "." && REFILLS.has(parent.name)) ||
    (parent?.kind === "call" && /^(getline|swap)$/.test(lastName(parent.callee) ?? ""))
  );
}

/** Two tests with one text and opposite outcomes: no run gets to both points. */
function excludeEachOther(trace: Trace, a: Point, b: Point): boolean {
  return guardsOf(a).some((one) =>
    guardsOf(b).some((other) => one.holds !== other.holds && trace.text(one.test) === trace.text(other.test)),
  );
}

/** The call or entry that takes the moved value as a parameter of its own, so that it is gone before the call begins. */
function takenByValue(trace: Trace, { expr, initializer }: Access): Span | undefined {
  const { parent: taker } = expr.parent ?? expr;
  const step = taker
    ? trace.calls.find((call) => call.expr === taker)
    : trace.stages.find((each) => each.initializer && each.initializer === initializer);
  const list = taker?.kind === "call" || taker?.kind === "create" ? taker : initializer;
  const built =
    taker?.kind === "create"
      ? taker.type
      : taker
        ? undefined
        : initializer && initializedMember(initializer, trace.type)?.type;
  const routines = built
    ? (trace.resolve(built).model?.constructors ?? [])
    : step
      ? calleesOf(trace, step).map(({ routine }) => routine)
      : [];
  const index = list?.args.findIndex(({ value }) => value === expr.parent) ?? -1;
  const possible = routines.filter((each) => list && accepts(each, list.args));
  return possible.length > 0 && possible.every(({ parameters }) => parameters[index]?.type.shape === "value")
    ? list
    : undefined;
}

function usesAfter(
  trace: Trace,
  variable: Parameter | Local,
  move: Access,
): Omit<UseAfterMove, "variable" | "move"> | undefined {
  const isSameCall = (use: Access): boolean =>
    move.initializer
      ? use.initializer === move.initializer
      : rootOf(use.expr) === rootOf(move.expr) && use.block === move.block;
  const moved = new Set(
    summaryOf(trace, variable)
      .reads.filter(({ state }) => state & MOVED)
      .map(({ use }) => use.expr),
  );
  const accesses = trace
    .accessesOf(variable)
    .filter((use) => use !== move && use.mode !== "mention" && !use.conditional);
  const isHandedOn = (use: Access): boolean => use.mode === "pass" && !!(stateBefore(trace, variable, use) & MOVED);
  const later = accesses.filter((use) => leadsTo(move, use) && !isSameCall(use) && !excludeEachOther(trace, move, use));
  const refilledAt = later.findIndex(refills);
  const [use, ...others] = later
    .slice(0, refilledAt < 0 ? undefined : refilledAt)
    .filter((each) => moved.has(each.expr) || isHandedOn(each));
  if (use) return { uses: [use, ...others], isUnordered: false };
  const call = accesses.some(isSameCall) ? takenByValue(trace, move) : undefined;
  const isInOrder = call && /\}$/.test(trace.text(call));
  const beside = accesses.find(
    (each) =>
      call &&
      contains(call, each.expr) &&
      each.expr.parent?.kind !== "assign" &&
      !each.deferred &&
      (!isInOrder || each.order > move.order) &&
      !(call && "callee" in call && contains(call.callee as Span, each.expr)),
  );
  return beside && { uses: [beside], isUnordered: !isInOrder };
}

export function* usesAfterMoveIn(trace: Trace, type: TypeModel): Iterable<UseAfterMove> {
  for (const variable of [...trace.routine.parameters, ...trace.locals.map(({ local }) => local)]) {
    const moves = trace
      .accessesOf(variable)
      .filter((each) => !each.deferred && !each.conditional && isMovedFrom(trace, each));
    if (
      moves.length === 0 ||
      (variable.kind === "parameter" && variable.modifier) ||
      !losesValue(trace, type, variable)
    )
      continue;
    const [found] = moves.flatMap((move) => {
      const after = usesAfter(trace, variable, move);
      return after ? [{ ...after, move, variable }] : [];
    });
    const { type: resolved, model } = trace.resolve(variable.type);
    // A name that does not resolve may be an enum, unless it is used as an object.
    const isObject =
      model ||
      resolved.path[0] === "std" ||
      resolved.args.length > 0 ||
      found?.uses.some(({ expr }) => expr.parent?.kind === "member");
    if (found && isObject) yield found;
  }
}
