/** The routines that copy an object of a type, however they are spelled, and what each takes along. */
import type { Expr, ExprOf, Local, TypeRef } from "../code/code.ts";
import { isStatic, type Member, type Parameter, type Routine } from "../code/declarations.ts";
import { carriedValue, isLiteral, isThis, lastName, movedOperand } from "../code/expressions.ts";
import { identifiersIn, plainName } from "../code/names.ts";
import { isDefined, memoize, only } from "../collections.ts";
import { mayChange } from "../flow/actions.ts";
import { calleesOf, isDelegation, reachedFrom } from "../flow/calls.ts";
import { parameterFor } from "../flow/overloads.ts";
import { isCheck } from "../flow/parameters.ts";
import type { Binding, Trace } from "../flow/trace.ts";
import { traceOf } from "../flow/tracer.ts";
import { namesType } from "../model/type-kinds.ts";
import type { TypeModel } from "../model/type-model.ts";
import { contains } from "../text/span.ts";
import { hasNamesakeLines } from "./namesake-lines.ts";
import { forbidsCopying } from "./unset.ts";

export interface Copy {
  trace: Trace;
  /** `clone` makes a new object from this one, and `export` fills its parameter from it. */
  kind: "constructor" | "assignment" | "swap" | "clone" | "export";
  moves: boolean;
  /** The other object: what is copied from, or for `clone` and `export`, what is copied to. */
  other: Parameter | Local | undefined;
  /** The `new` of a clone. */
  creation: ExprOf<"create"> | undefined;
  /** The plain names of what it reads from the original. */
  taken: Set<string>;
  /** The plain names of what it sets in the copy, each with the value if that is a constant. */
  given: Map<string, Expr | undefined>;
  /** It hands the original to a base, which then answers for what is inherited. */
  passesToBase: boolean;
  /** Its signature promises the whole object. Others may be meant to take only a part. */
  isWhole: boolean;
}

const COPIES_IN =
  /^(operator=|(deep_?)?copy(_?(values|properties|settings|fields|members))?(_?from)?|assign(_?from)?)$/i;
const COPIES_OUT = /^(deep|shallow)?_?(copy|clone)(_?(values|properties|settings|fields|members))?_?(to|into)$/i;
const CLONES = /^((create|make|get)_?)?(deep|shallow)?_?(clone|copy)(core|internal|impl)?$|^duplicate$/i;
/** Names for an object of the same type that is linked to, not copied. */
const RELATIVES = /parent|outer|enclosing|inner|next|prev|owner/i;
const COPY_NAME = /^(operator=|swap|duplicate|assign(_?from)?)$|copy|clone/i;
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

function isReturned({ exits }: Trace, node: Expr): boolean {
  return exits.some((exit) => exit.how === "return" && contains(exit, node));
}

function isOwnType(written: TypeRef, type: TypeModel): boolean {
  return namesType(written, type) && written.shape !== "array";
}

type Shape = Pick<Copy, "kind" | "other" | "creation" | "isWhole">;

/** `other as T` or a cast, in a local of its own. */
function narrowed(trace: Trace, parameter: Parameter, type: TypeModel): Local | undefined {
  const isIt = ({ value }: Local): boolean =>
    value?.kind === "cast" && isOwnType(value.type, type) && trace.sourceOf(value) === parameter;
  return only(trace.locals.map(({ local }) => local).filter(isIt));
}

function cloneShape(trace: Trace, type: TypeModel, isWhole: boolean): Shape | undefined {
  const made = only(
    trace.creations.filter(({ expr, deferred }) => !deferred && expr.type && isOwnType(expr.type, type)),
  )?.expr;
  const locals = trace.locals.map(({ local }) => local);
  const other =
    locals.find(({ value }) => value && made && contains(value, made)) ??
    (made
      ? undefined
      : only(locals.filter((each) => !each.value && each.type.shape === "value" && isOwnType(each.type, type))));
  const isKept = made && !other && made.parent && made.parent.kind !== "cast";
  return (made || other) && !isKept && trace.thisUses.length === 0
    ? { kind: "clone", other, creation: made, isWhole }
    : undefined;
}

/** A clone that a factory makes, and the method then fills. What the factory sets is out of sight. */
function filledCloneShape(trace: Trace): Shape | undefined {
  const isFilled = (local: Local): boolean =>
    !!local.value &&
    namesakeFlows(trace, local)[1] >= 2 &&
    trace.accessesOf(local).some(({ expr }) => !expr.parent && isReturned(trace, expr));
  const other = only(trace.locals.map(({ local }) => local).filter(isFilled));
  const isOwn = !!other && identifiersIn(trace.text(trace.routine.span)).has(trace.type?.name ?? "");
  return isOwn ? { kind: "clone", other, creation: undefined, isWhole: false } : undefined;
}

/** How many statements set a member of one object from its namesake in the other: inwards, and outwards. */
function namesakeFlows(trace: Trace, other: Binding): [number, number] {
  const isOthers = (node: Expr): boolean => node.kind === "member" && trace.bindingOf(node.object) === other;
  const pairs = trace.assignments.filter(
    ({ target, value }) => value && lastName(target) === lastName(carriedValue(value)),
  );
  const inwards = pairs.filter(({ value, binding }) => binding && value && isOthers(carriedValue(value)));
  return [inwards.length, pairs.filter(({ target }) => isOthers(target)).length];
}

/** In copy and swap, the copy whose members `operator=` swaps with its own: a local, or the parameter itself. */
function swappedCopy(trace: Trace, source: Parameter | Local, type: TypeModel): Parameter | Local | undefined {
  const swapsMembers = trace.calls.some(
    ({ name, expr }) =>
      /^q?swap$/i.test(name) && trace.accessesWithin(expr).some(({ binding }) => binding.kind === "member"),
  );
  if (trace.routine.name !== "operator=" || !swapsMembers) return undefined;
  const isMadeFromSource = ({ type: written, value }: Local): boolean =>
    isOwnType(written, type) && !!value && trace.accessesWithin(value).some(({ binding }) => binding === source);
  return source.type.shape === "value" ? source : only(trace.locals.map(({ local }) => local).filter(isMadeFromSource));
}

function shapeOf(trace: Trace, type: TypeModel): Shape | undefined {
  const { routine } = trace;
  const { name, form, parameters } = routine;
  const [first, ...rest] = parameters;
  if (isStatic(routine) || routine.primary || (form !== "constructor" && !mayCopy(routine, type))) return undefined;
  const own = parameters.find((each) => isOwnType(each.type, type));
  const isSole = (!own || own === first) && rest.every(({ optional }) => optional);
  const slices = (): boolean =>
    type.language === "cpp" &&
    first?.type.shape === "reference" &&
    rest.length === 0 &&
    !first.type.builtin &&
    !!trace.resolve(first.type).model?.ancestors.includes(type);
  const other =
    own ?? (first && (form === "constructor" ? (slices() ? first : undefined) : narrowed(trace, first, type)));
  if (!other)
    return form === "method"
      ? (cloneShape(trace, type, parameters.every(({ optional }) => optional) && CLONES.test(name)) ??
          filledCloneShape(trace))
      : undefined;
  const swapped = swappedCopy(trace, other, type);
  if (swapped) return { kind: "swap", other: swapped, creation: undefined, isWhole: true };
  const named =
    form === "constructor"
      ? "constructor"
      : /^swap$/i.test(name)
        ? "swap"
        : COPIES_IN.test(name)
          ? "assignment"
          : COPIES_OUT.test(name)
            ? "export"
            : undefined;
  const isLinked = form === "constructor" && (other.type.shape === "pointer" || RELATIVES.test(other.name));
  if (named && isSole && !isLinked) return { kind: named, other, creation: undefined, isWhole: true };
  const [inwards, outwards] = namesakeFlows(trace, other);
  const kind = form === "constructor" ? "constructor" : inwards > outwards ? "assignment" : "export";
  return Math.max(inwards, outwards) >= 2 ? { kind, other, creation: undefined, isWhole: false } : undefined;
}

/** A cheap test: its name says so, or it takes one object of its own type and has a run of namesake lines. */
export function mayCopy(routine: Routine, type: TypeModel): boolean {
  const takesItsLike =
    routine.parameters.length === 1 && routine.parameters.every((each) => isOwnType(each.type, type));
  return COPY_NAME.test(routine.name) || (takesItsLike && hasNamesakeLines(routine));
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
  const handsOnItself = goesOut && [...reachedFrom(trace)].some(({ thisUses }) => thisUses.length > 0);
  const viaParameter =
    other?.kind === "local" && kind !== "clone" && trace.calls.some(({ receiver }) => receiver === "qualified");
  const moves = other?.type.shape === "rvalue";
  return handsOnItself
    ? undefined
    : { ...shape, trace, moves, taken: new Set(from.keys()), given, passesToBase: uses.passesToBase || viaParameter };
});

export const copiesOf: (type: TypeModel) => Copy[] = memoize((type) =>
  type.routines
    .filter((each) => each.bodySpan && (each.form === "constructor" || mayCopy(each, type)))
    .flatMap((each) => copyIn(traceOf(type, each)) ?? []),
);

export function takes({ taken }: Copy, { name }: Member): boolean {
  return taken.has(plainName(name));
}
