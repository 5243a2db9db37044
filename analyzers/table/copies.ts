/** What each copy of an object takes along. */
import type { Expr } from "../code/code.ts";
import type { Member, Parameter } from "../code/declarations.ts";
import { isLiteral, isThis, movedOperand } from "../code/expressions.ts";
import { plainName } from "../code/names.ts";
import { isDefined, memoize, only } from "../collections.ts";
import { mayChange } from "../flow/actions.ts";
import { calleesOf, isDelegation, reachedFrom } from "../flow/calls.ts";
import { parameterFor } from "../flow/overloads.ts";
import { isCheck } from "../flow/parameters.ts";
import type { Binding, Trace } from "../flow/trace.ts";
import { traceOf } from "../flow/tracer.ts";
import type { TypeModel } from "../model/type-model.ts";
import { freeSwapsOf, isReturned, mayCopy, namesakeFlows, type Shape, shapeOf } from "./copy-shapes.ts";
import { forbidsCopying } from "./unset.ts";

export interface Copy extends Shape {
  trace: Trace;
  moves: boolean;
  /** The plain names of what it reads from the original. */
  taken: Set<string>;
  /** The plain names of what it sets in the copy, each with the value if that is a constant. */
  given: Map<string, Expr | undefined>;
  /** It hands the original to a base, which then answers for what is inherited. */
  passesToBase: boolean;
}

const MAX_HELPERS = 4;

/** The plain name of the member that a name or its accessor stands for. */
function memberKey(name: string): string {
  return plainName(name.replace(/^(get|set)_?(?=[A-Za-z]{2})/i, ""));
}

/** The names that a type's method or property reads or sets, and its own name. */
function keysBehind(type: TypeModel, name: string, isTarget: boolean): string[] {
  const member = type.member(name);
  const lineage = [type, ...type.ancestors];
  const routines = member
    ? [member.getter, member.setter].filter(isDefined).map((each) => traceOf(type.declarerOf(member), each))
    : lineage.flatMap((owner) => owner.methods(name).map((each) => traceOf(owner, each)));
  const inner = routines
    .flatMap((trace) => [...reachedFrom(trace)])
    .flatMap(({ accesses }) =>
      accesses.filter(({ binding, mode }) => binding.kind === "member" && (isTarget || mode !== "write")),
    );
  return [memberKey(name), plainName(name), ...inner.map(({ binding }) => plainName(binding.name))];
}

interface OtherUses {
  /** The other object is what is filled. In an original, setting a member takes nothing from it. */
  isTarget: boolean;
  names: Map<string, Expr | undefined>;
  passesToBase: boolean;
}

/** The expression for the whole of the other object: through a move, a cast or a `*`. */
function wholeObject(node: Expr): Expr {
  const { parent } = node;
  const isSame =
    movedOperand(parent) === node ||
    parent?.kind === "cast" ||
    (parent?.kind === "unary" && /^[*&]$/.test(parent.operator));
  return parent && isSame ? wholeObject(parent) : node;
}

/** What is done with the other object, through the type's own helpers. Nothing where it is handed on whole. */
function usesOfOther(trace: Trace, type: TypeModel, other: Binding, uses: OtherUses, depth = 0): OtherUses | undefined {
  if (!trace.understood || trace.isObscured(other) || depth > MAX_HELPERS) return undefined;
  for (const access of trace.accessesOf(other)) {
    const node = wholeObject(access.expr);
    const { parent } = node;
    if (parent?.kind === "member") {
      const assigned =
        parent.parent?.kind === "assign" && parent.parent.target === parent ? parent.parent.value : undefined;
      if (
        (/swap|^operator|^MemberwiseClone/i.test(parent.name) && !type.member(parent.name)) ||
        (parent.parent?.kind === "call" && parent.parent.args.some(({ value }) => isThis(value)))
      )
        return undefined;
      if (assigned && !uses.isTarget) continue;
      for (const key of keysBehind(type, parent.name, uses.isTarget))
        uses.names.set(key, assigned && isLiteral(assigned) ? assigned : undefined);
      continue;
    }
    if (
      access.mode === "write" ||
      // A helper that files the copy somewhere sets none of its members.
      (uses.isTarget && parent?.kind === "assign" && parent.value === node) ||
      (parent?.kind === "create" && parent.heap && parent.type?.name !== type.name) ||
      parent?.kind === "binary" ||
      isCheck(trace, access) ||
      (!parent && !access.initializer && isReturned(trace, node))
    )
      continue;
    const step = parent
      ? trace.calls.find(({ expr }) => expr === parent)
      : trace.stages.find(({ initializer }) => initializer && initializer === access.initializer);
    const args = step?.step === "call" ? step.expr.args : step?.initializer?.args;
    const [callee, overload] = step ? calleesOf(trace, step) : [];
    const goesToBase =
      step?.step === "stage"
        ? !isDelegation(trace, step)
        : callee
          ? callee.type !== type
          : step?.receiver === "qualified" &&
            !step.expr.parent &&
            type.declaration.bases.length > 0 &&
            !/^(swap|mem\w+)$/.test(step.name);
    // A base's method that is called by its plain name may hand the object back to an override.
    if (goesToBase && step?.step === "call" && step.receiver === "self" && takesItBack(type)) return undefined;
    uses.passesToBase ||= goesToBase;
    if (goesToBase) continue;
    const parameter =
      args &&
      callee &&
      !overload &&
      parameterFor(
        callee.routine,
        args,
        args.findIndex(({ value }) => value === node),
      );
    // A helper that is a copy itself is judged on its own.
    if (!parameter || shapeOf(callee, type) || !usesOfOther(callee, type, parameter, uses, depth + 1)) return undefined;
  }
  return uses;
}

function takesItBack(type: TypeModel): boolean {
  const isRelative = ({ type: { name } }: Parameter): boolean =>
    [type, ...type.ancestors].some((each) => each.name === name);
  return type.routines.some((each) => each.modifiers.has("override") && each.parameters.some(isRelative));
}

/** The members that the routine names, or only those that it may change. */
function ownUses(trace: Trace, onlyChanged: boolean): Map<string, Expr | undefined> {
  const names = new Map<string, Expr | undefined>();
  for (const each of reachedFrom(trace)) {
    for (const { binding } of each.accesses.filter(
      (access) => access.binding.kind === "member" && (!onlyChanged || mayChange(each, access)),
    )) {
      const value =
        each === trace && trace.accessesOf(binding).length === 1
          ? only(trace.assignmentsTo(binding))?.value
          : undefined;
      names.set(plainName(binding.name), value && isLiteral(value) ? value : undefined);
    }
  }
  return names;
}

export const copyIn: (trace: Trace) => Copy | undefined = memoize((trace) => {
  const { type } = trace;
  const shape = type && trace.understood && type.declaration.form !== "union" ? shapeOf(trace, type) : undefined;
  if (!type || !shape || trace.alwaysThrows || forbidsCopying(trace)) return undefined;
  const { kind, other, creation } = shape;
  const goesOut = kind === "clone" || kind === "export";
  const start: OtherUses = { isTarget: goesOut, names: new Map(), passesToBase: false };
  const uses = other ? usesOfOther(trace, type, other, start) : start;
  if (!uses) return undefined;
  for (const { name, value } of creation?.initializer?.entries ?? [])
    for (const key of name ? keysBehind(type, name, true) : [])
      uses.names.set(key, isLiteral(value) ? value : undefined);
  const [from, given] = goesOut ? [ownUses(trace, false), uses.names] : [uses.names, ownUses(trace, true)];
  // A base that is handed the object may copy all of it by reflection, but then no line would copy a member by name.
  const copiesByName = !!other && namesakeFlows(trace, other)[1] >= 2;
  const mayCopyAll = (each: Trace): boolean => each.thisUses.length > 0 && (each.type === type || !copiesByName);
  const handsOnItself = goesOut && [...reachedFrom(trace)].some(mayCopyAll);
  const viaParameter =
    other?.kind === "local" && kind !== "clone" && trace.calls.some(({ receiver }) => receiver === "qualified");
  const moves = other?.type.shape === "rvalue";
  return handsOnItself
    ? undefined
    : { ...shape, trace, moves, taken: new Set(from.keys()), given, passesToBase: uses.passesToBase || viaParameter };
});

export const copiesOf: (type: TypeModel) => Copy[] = memoize((type) =>
  [...type.routines, ...freeSwapsOf(type)]
    .filter((each) => each.bodySpan && (each.form === "constructor" || mayCopy(each, type)))
    .flatMap((each) => copyIn(traceOf(type, each)) ?? []),
);

export function takes({ taken }: Copy, { name }: Member): boolean {
  return taken.has(plainName(name));
}
