/** What acquires each member, and who else may own it. */

import type { Expr, Local, TypeRef } from "../code/code.ts";
import { isStatic, type Member } from "../code/declarations.ts";
import { carriedValue, isThis, isZero, lastName } from "../code/expressions.ts";
import { wordsOf } from "../code/names.ts";
import { cached, groupBy, memoize, only, wordSet } from "../collections.ts";
import { MUTATORS } from "../cpp/library.ts";
import { RELEASER_OF } from "../cpp/resources.ts";
import { DISPOSABLE, DISPOSAL_INTERFACES, OPENS, RETURNED_BY } from "../csharp/resources.ts";
import { calleesOf, reachedFrom } from "../flow/calls.ts";
import type { Use } from "../flow/effects.ts";
import { usesOf } from "../flow/member-uses.ts";
import type { Trace } from "../flow/trace.ts";
import { traceOf } from "../flow/tracer.ts";
import type { TypeModel } from "../model/type-model.ts";
import { contains } from "../text/span.ts";
import { handedAs, MAX_HELPERS, releasedBy, releases } from "./releases.ts";
import { givenTo, holdsPointers, type Value } from "./values.ts";

/** By these words a function hands over a new object. In C++, nothing shows how that is to be released. */
const CPP_FACTORY = /^(create|clone|new|alloc)/i;
const C_FACTORY_WORDS = wordSet("create new alloc");
const CSHARP_FACTORY = /^(create|open|make|build|new|start|connect|begin|load|subscribe|register|schedule)/i;
export const UNKNOWN_RELEASER = "?";

export interface Acquisition extends Value {
  /** What must give it back: `delete`, `delete[]`, `Dispose`, or a function such as `fclose`. */
  releaser: string;
}

export function isDisposable(trace: Pick<Trace, "resolve">, written: TypeRef): boolean {
  const { model } = trace.resolve(written);
  if (!model) return DISPOSABLE.has(written.name);
  const bases = [model, ...model.ancestors].flatMap(({ declarations }) => declarations.flatMap((each) => each.bases));
  return bases.some(({ type }) => DISPOSAL_INTERFACES.has(type.name));
}

/** What a helper of the type returns. */
function resultsOf(trace: Trace, call: Expr): Value[] {
  const step = trace.calls.find(({ expr }) => expr === call);
  const callee = step && only(calleesOf(trace, step));
  const isReturned = ({ expr, deferred }: { expr: Expr; deferred: boolean }): boolean =>
    !deferred && !expr.parent && !!callee?.exits.some((exit) => exit.how === "return" && contains(exit, expr));
  const steps = callee ? [...callee.creations, ...callee.calls, ...callee.accesses] : [];
  return steps.filter(isReturned).map(({ expr }) => ({ trace: callee ?? trace, expr }));
}

/** The local is also put into a container, which then answers for it. */
function isFiledAway(trace: Trace, local: Local, member: Member): boolean {
  return trace.accessesOf(local).some(({ expr: { parent } }) => {
    const callee = parent?.kind === "call" ? parent.callee : undefined;
    return callee?.kind === "member" && MUTATORS.has(callee.name) && trace.bindingOf(callee.object) !== member;
  });
}

/** What the name of the function that gives a value says of its release. */
function releaserByName(trace: Trace, callee: Expr, member: Member): string | undefined {
  const name = lastName(callee) ?? "";
  if (trace.file.language === "csharp") {
    const text = trace.text(callee);
    const isOpened = OPENS.has(text) || (CSHARP_FACTORY.test(name) && isDisposable(trace, member.type));
    return isOpened ? "Dispose" : /Pool|Marshal|Handle/.test(text) ? RETURNED_BY.get(name) : undefined;
  }
  if (trace.type?.methods(name).length) return undefined;
  if (callee.kind !== "member" && RELEASER_OF.has(name)) return RELEASER_OF.get(name);
  // A C library puts its own name first, as in `SDL_CreateWindow` and `g_queue_new`.
  const isOfCLibrary =
    callee.kind === "name" && name.includes("_") && wordsOf(name).some((word) => C_FACTORY_WORDS.has(word));
  return member.type.shape === "pointer" && (CPP_FACTORY.test(name) || isOfCLibrary) ? UNKNOWN_RELEASER : undefined;
}

function releaserOf({ trace, expr }: Value, member: Member, depth = 0): string | undefined {
  const isCpp = trace.file.language === "cpp";
  if (expr.kind === "create") {
    if (!isCpp) return isDisposable(trace, expr.type ?? member.type) ? "Dispose" : undefined;
    const isPlaced = expr.placement.some((each) => lastName(each) !== "nothrow");
    if (!expr.heap || isPlaced) return undefined;
    return expr.type && trace.resolve(expr.type).type.shape === "array" ? "delete[]" : "delete";
  }
  const local = trace.bindingOf(expr);
  const sources =
    local?.kind === "local" && local.value && !isFiledAway(trace, local, member)
      ? [{ trace, expr: carriedValue(local.value) }]
      : [];
  const named = expr.kind === "call" ? releaserByName(trace, expr.callee, member) : undefined;
  if (named) return named;
  if (expr.kind === "call") sources.push(...resultsOf(trace, expr));
  return depth < MAX_HELPERS ? sources.map((each) => releaserOf(each, member, depth + 1)).find(Boolean) : undefined;
}

const acquisitionsIn = memoize((_: TypeModel) => new Map<Member, Acquisition[]>());

/** Where the type gives the member something that must be given back. A C++ object gives back what it holds itself. */
export function acquisitionsOf(member: Member, type: TypeModel): Acquisition[] {
  return cached(acquisitionsIn(type), member, () => {
    const written = member.type;
    const isHandle =
      written.shape === "pointer" || holdsPointers(member, type) || /^(int|HANDLE|HMODULE)$/.test(written.key);
    const mayOwn =
      type.language === "cpp" ? isHandle : !written.builtin || written.shape === "array" || written.name === "nint";
    return (mayOwn && !isStatic(member) ? givenTo(member, type) : []).flatMap((value) => {
      const releaser = releaserOf(value, member);
      return releaser ? [{ ...value, releaser }] : [];
    });
  });
}

/** Where the member is given something that the type did not acquire. */
export function borrowingOf(member: Member, type: TypeModel): Value | undefined {
  const acquired = new Set(acquisitionsOf(member, type).map(({ expr }) => expr));
  const isEmpty = (node: Expr): boolean => isZero(node) || node.kind === "unary" || lastName(node) === "NULL";
  return givenTo(member, type).find(({ expr }) => !acquired.has(expr) && !isEmpty(expr));
}

/** `items[i]`, `items.at(i)` or `items.back()`, where the container is used in one of these ways. */
function elementAt(container: Expr): Expr {
  const { parent } = container;
  if (parent?.kind === "index" && parent.object === container) return parent;
  return parent?.kind === "member" && /^(at|front|back)$/.test(parent.name) ? (parent.parent ?? container) : container;
}

/** Where other code gets hold of what the member owns, and so may take it over. */
export function handingOnOf(member: Member, type: TypeModel): Use | undefined {
  // The only way to use a C library's handle is to pass it to that library's functions.
  const isLibraryHandle = acquisitionsOf(member, type).some(({ releaser }) => !/^(delete|Dispose|\?)/.test(releaser));
  const isUsedByItsLibrary = (callee: Expr): boolean =>
    isLibraryHandle && (type.language === "csharp" || callee.kind !== "member") && lastName(callee) !== "fdopen";
  const isHandedOn = (use: Use): boolean => {
    const held = use.binding === member && holdsPointers(member, type) ? elementAt(use.expr) : use.expr;
    const node = use.mode === "write" ? (use.expr.parent ?? use.expr) : handedAs(held);
    const { parent } = node;
    if (!parent) return use.mode === "write" && use.trace.exits.some((exit) => contains(exit, node));
    if (parent.kind === "assign") return parent.value === node;
    if (parent.kind === "call")
      return parent.callee !== node && !isUsedByItsLibrary(parent.callee) && !releases(use.trace, use);
    return parent?.kind === "create" || parent?.kind === "list";
  };
  // What a local holds first may be handed on from there.
  const throughLocal = ({ trace, expr: stored }: Acquisition): Use[] => {
    const local = trace.bindingOf(stored);
    const accesses = local?.kind === "local" ? trace.accessesOf(local) : [];
    return accesses.filter(({ expr }) => expr !== stored).map((access) => ({ ...access, trace }));
  };
  const isBuffer = member.type.builtin && type.language === "cpp";
  const uses = isBuffer ? [] : [...usesOf(member, type), ...acquisitionsOf(member, type).flatMap(throughLocal)];
  return uses.find(isHandedOn);
}

/** What is acquired, also where a local holds it first. */
export function sourceOfAcquisition({ trace, expr }: Acquisition): Expr {
  const local = trace.bindingOf(expr);
  return local?.kind === "local" && local.value ? carriedValue(local.value) : expr;
}

/** It is made with its parent as an argument, as a widget is. */
export function isGivenParent(acquisition: Acquisition): boolean {
  const [{ trace }, expr] = [acquisition, sourceOfAcquisition(acquisition)];
  const isParent = (node: Expr): boolean =>
    isThis(node) || /parent/i.test(lastName(node) ?? "") || /component/i.test(trace.text(node));
  if (expr.kind !== "create" || expr.args.length === 0) return false;
  const isNamedParent = expr.args.some(({ value }) => isParent(value));
  const mayBeParent = trace.bindingOf(expr.args[0]?.value)?.type.shape === "pointer";
  const model = (isNamedParent || mayBeParent) && expr.type ? trace.resolve(expr.type).model : undefined;
  if (isNamedParent && (!model || model.hasUnknownBase)) return true;
  return !!model && [model, ...model.ancestors].some(mayFileItself);
}

/** A constructor gives its object to some call, as to a parent's `addChild(this)`. */
function mayFileItself(type: TypeModel): boolean {
  const handsItOn = (trace: Trace): boolean =>
    trace.understood
      ? trace.thisUses.some(({ expr }) => expr.parent?.kind !== "create")
      : !trace.routine.modifiers.has("delete") && trace.routine.visibility !== "private";
  return type.constructors.some((each) => [...reachedFrom(traceOf(type, each))].some(handsItOn));
}

/** A C# type with no disposal of its own, whose base has one or may have. */
export function mayBeDisposed(type: TypeModel): boolean {
  return type.bases.some((base) => (base.model ? isDisposable(type, base.type) || base.model.hasUnknownBase : true));
}

/** The kind of thing that the member could own: a pointer, a container of pointers, or something disposable. */
export function ownableKindOf(member: Member, type: TypeModel): string | undefined {
  if (type.language === "csharp")
    return !member.type.builtin && isDisposable(type, member.type) ? "disposable" : undefined;
  return holdsPointers(member, type)
    ? "container"
    : member.type.shape === "pointer" && !member.type.pointsToConst
      ? "pointer"
      : undefined;
}

const releasedByKind = memoize((type: TypeModel) => groupBy(releasedBy(type), (member) => ownableKindOf(member, type)));

/** The members of its kind that the type does release. */
export function releasedLike(member: Member, type: TypeModel): Member[] {
  const kind = releasedBy(type).length > 0 ? ownableKindOf(member, type) : undefined;
  return (kind && releasedByKind(type).get(kind)) || [];
}

export const ownablesOf: (type: TypeModel) => Member[] = memoize((type) =>
  type.state.filter((each) => ownableKindOf(each, type)),
);
