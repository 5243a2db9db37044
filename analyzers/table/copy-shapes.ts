/** Tells the routines that copy an object of a type, however they are spelled. */
import type { Expr, ExprOf, Local, TypeRef } from "../code/code.ts";
import { contentsOf, isStatic, type Parameter, type Routine, type SourceFile } from "../code/declarations.ts";
import { carriedValue, lastName } from "../code/expressions.ts";
import { identifiersIn } from "../code/names.ts";
import { only } from "../collections.ts";
import type { Binding, Trace } from "../flow/trace.ts";
import { namesType } from "../model/type-kinds.ts";
import type { TypeModel } from "../model/type-model.ts";
import { contains } from "../text/span.ts";
import { hasNamesakeLines } from "./namesake-lines.ts";
import { filesOf } from "./outside-writes.ts";

export interface Shape {
  /** `clone` makes a new object from this one, and `export` fills its parameter from it. */
  kind: "constructor" | "assignment" | "swap" | "clone" | "export";
  /** The other object: what is copied from, or for `clone` and `export`, what is copied to. */
  other: Parameter | Local | undefined;
  /** The `new` of a clone. */
  creation: ExprOf<"create"> | undefined;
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

export function isReturned({ exits }: Trace, node: Expr): boolean {
  return exits.some((exit) => exit.how === "return" && contains(exit, node));
}

function isOwnType(written: TypeRef, type: TypeModel): boolean {
  return namesType(written, type) && written.shape !== "array";
}

/** `other as T` or a cast, in a local of its own. */
function narrowed(trace: Trace, parameter: Parameter, type: TypeModel): Local | undefined {
  const isIt = ({ value }: Local): boolean =>
    value?.kind === "cast" && isOwnType(value.type, type) && trace.sourceOf(value) === parameter;
  return only(trace.locals.map(({ local }) => local).filter(isIt));
}

/** `T copy;` or `auto copy = std::make_unique<T>();` */
function holdsBlankObject({ type: written, value }: Local, type: TypeModel): boolean {
  if (!value) return written.shape === "value" && isOwnType(written, type);
  const maker = value.kind === "call" && value.args.length === 0 ? value.callee : undefined;
  const made =
    maker && "typeArgs" in maker && /^make_(unique|shared)$/.test(maker.name) ? only(maker.typeArgs) : undefined;
  return !!made && isOwnType(made, type);
}

function cloneShape(trace: Trace, type: TypeModel, isWhole: boolean): Shape | undefined {
  const made = only(
    trace.creations.filter(({ expr, deferred }) => !deferred && expr.type && isOwnType(expr.type, type)),
  )?.expr;
  const locals = trace.locals.map(({ local }) => local);
  const other =
    locals.find(({ value }) => value && made && contains(value, made)) ??
    (made ? undefined : only(locals.filter((each) => holdsBlankObject(each, type))));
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
export function namesakeFlows(trace: Trace, other: Binding): [number, number] {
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

function isFreeSwap({ name, parameters, bodySpan }: Routine, type: TypeModel): boolean {
  const isObject = (each: Parameter): boolean => each.type.shape === "reference" && isOwnType(each.type, type);
  return name === "swap" && !!bodySpan && parameters.length === 2 && parameters.every(isObject);
}

/** The `swap(T& a, T& b)` that a C++ type befriends, in its body or in one of its files. */
export function freeSwapsOf(type: TypeModel): Routine[] {
  const { friends, friendFunctions } = type.declaration;
  const swapsIn = ({ sections, code }: SourceFile): Routine[] =>
    contentsOf(sections.filter(({ start, end }) => /^[^{]*\bswap\b/.test(code.slice(start, end)))).routines;
  const all = friends.includes("swap") ? [...friendFunctions, ...filesOf(type).flatMap(swapsIn)] : [];
  return all.filter((each) => each.qualifier.length === 0 && isFreeSwap(each, type));
}

export function shapeOf(trace: Trace, type: TypeModel): Shape | undefined {
  const { routine } = trace;
  const { name, form, parameters } = routine;
  const [first, ...rest] = parameters;
  if (isStatic(routine) || routine.primary || (form !== "constructor" && !mayCopy(routine, type))) return undefined;
  if (isFreeSwap(routine, type)) return { kind: "swap", other: rest[0], creation: undefined, isWhole: true };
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
