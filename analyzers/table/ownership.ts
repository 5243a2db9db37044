/** What acquires each member and what releases it, through helpers too. */

import type { Expr, Local, TypeRef } from "../code/code.ts";
import { isStatic, type Member, type Routine } from "../code/declarations.ts";
import { carriedValue, isThis, isZero, lastName } from "../code/expressions.ts";
import { wordsOf } from "../code/names.ts";
import { cached, groupBy, memoize, only } from "../collections.ts";
import { CONTAINERS, MUTATORS } from "../cpp/library.ts";
import { ENDING_WORDS, RELEASER_OF } from "../cpp/resources.ts";
import { DISPOSABLE, DISPOSAL_INTERFACES, DISPOSAL_METHOD, DISPOSES, OPENS } from "../csharp/resources.ts";
import { calleesOf } from "../flow/calls.ts";
import { type Use, usesReached } from "../flow/effects.ts";
import { destructorOf, frees, mayAssign, tracesNaming, usesOf } from "../flow/member-uses.ts";
import type { Access, Trace } from "../flow/trace.ts";
import { traceOf } from "../flow/tracer.ts";
import type { TypeModel } from "../model/type-model.ts";
import { contains } from "../text/span.ts";

const MAX_HELPERS = 3;
/** By its name, a C++ function hands over a new object. Nothing shows how that is to be released. */
const FACTORY = /^(create|clone|new|alloc)/i;
export const UNKNOWN_RELEASER = "?";

export interface Value {
  trace: Trace;
  expr: Expr;
}

export interface Acquisition extends Value {
  /** What must give it back: `delete`, `delete[]`, `Dispose`, or a function such as `fclose`. */
  releaser: string;
}

function alternativesOf(node: Expr): Expr[] {
  const value = carriedValue(node);
  if (value.kind === "list" && value.entries.length === 1)
    return value.entries.flatMap((each) => alternativesOf(each.value));
  return value.kind === "conditional" ? [value.whenTrue, value.whenFalse].flatMap(alternativesOf) : [value];
}

/** Every value that the member's declaration and the type's routines, or only the wanted ones, give it. */
export function valuesOf(member: Member, type: TypeModel, wants?: (routine: Routine) => boolean): Value[] {
  const isWanted = (routine: Routine): boolean => mayAssign(routine, member.name) && (wants?.(routine) ?? true);
  const assigned = tracesNaming(type, member.name, isWanted).flatMap((trace) =>
    trace.assignmentsTo(member).map(({ value }) => ({ trace, value })),
  );
  const initial = member.initializer ? [{ trace: traceOf(type, member.initializer), value: member.value }] : [];
  return [...initial, ...assigned].flatMap(({ trace, value }) =>
    value ? alternativesOf(value).map((expr) => ({ trace, expr })) : [],
  );
}

/** A C++ container of raw pointers, which frees none of them. */
export function holdsPointers({ type }: Member): boolean {
  return type.shape === "array"
    ? type.key.endsWith("*[]")
    : CONTAINERS.has(type.name) && type.args.at(-1)?.shape === "pointer";
}

/** What the type's own code puts into a container. */
function elementsOf(member: Member, type: TypeModel): Value[] {
  return usesOf(member, type).flatMap(({ trace, expr: { parent } }) => {
    const outer = parent?.parent;
    const isStored = parent?.kind === "index" && outer?.kind === "assign" && outer.target === parent;
    const added = outer?.kind === "call" && MUTATORS.has(lastName(parent) ?? "") ? outer.args.at(-1)?.value : undefined;
    const value = isStored ? outer.value : added;
    return value ? [{ trace, expr: carriedValue(value) }] : [];
  });
}

function givenTo(member: Member, type: TypeModel): Value[] {
  return holdsPointers(member) ? elementsOf(member, type) : valuesOf(member, type);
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
  if (expr.kind === "call") {
    const name = lastName(expr.callee) ?? "";
    const isLibrary = expr.callee.kind !== "member" && !trace.type?.methods(name).length;
    if (isCpp && isLibrary && RELEASER_OF.has(name)) return RELEASER_OF.get(name);
    if (!isCpp && OPENS.has(trace.text(expr.callee))) return "Dispose";
    const isMade = /^(create|open|make|build|new|start|connect|begin|load)/i.test(name);
    if (!isCpp && isMade && isDisposable(trace, member.type)) return "Dispose";
    if (isCpp && FACTORY.test(name) && member.type.shape === "pointer" && !trace.type?.methods(name).length)
      return UNKNOWN_RELEASER;
    sources.push(...resultsOf(trace, expr));
  }
  return depth < MAX_HELPERS ? sources.map((each) => releaserOf(each, member, depth + 1)).find(Boolean) : undefined;
}

const acquisitionsIn = memoize((_: TypeModel) => new Map<Member, Acquisition[]>());

/** Where the type gives the member something that must be given back. A C++ object gives back what it holds itself. */
export function acquisitionsOf(member: Member, type: TypeModel): Acquisition[] {
  return cached(acquisitionsIn(type), member, () => {
    const written = member.type;
    const isHandle = written.shape === "pointer" || holdsPointers(member) || /^(int|HANDLE|HMODULE)$/.test(written.key);
    const mayOwn = type.language === "cpp" ? isHandle : !written.builtin && written.shape === "value";
    return (mayOwn && !isStatic(member) ? givenTo(member, type) : []).flatMap((value) => {
      const releaser = releaserOf(value, member);
      return releaser ? [{ ...value, releaser }] : [];
    });
  });
}

/** The expression that stands for the same thing, through casts and `*`. */
function handedAs(node: Expr): Expr {
  const { parent } = node;
  const isSame = parent?.kind === "cast" || (parent?.kind === "unary" && parent.operator === "&");
  return parent && isSame ? handedAs(parent) : node;
}

/** It ends what the variable holds: itself, or through a helper that it is given to. */
export function releases(trace: Trace, access: Access, depth = 0): boolean {
  const node = handedAs(access.expr);
  const { parent } = node;
  const isCpp = trace.file.language === "cpp";
  if (isCpp ? frees(access) : parent?.kind === "member" && DISPOSES.test(parent.name)) return true;
  const call = parent?.kind === "call" ? trace.calls.find(({ expr }) => expr === parent) : undefined;
  const index = call?.expr.args.findIndex(({ value }) => value === node) ?? -1;
  if (!call || index < 0) return false;
  const helper = only(calleesOf(trace, call));
  const parameter = helper?.understood ? helper.routine.parameters[index] : undefined;
  const words = wordsOf(call.name);
  if (!helper || !parameter) return words[0] !== "log" && words.some((word) => ENDING_WORDS.has(word));
  return depth < MAX_HELPERS && helper.accessesOf(parameter).some((each) => releases(helper, each, depth + 1));
}

/** It releases the variable, or what is reached through it, as in `delete *it` and `entry.Value.Dispose()`. */
function releasesThrough(trace: Trace, access: Access): boolean {
  const isInside = (node: Expr | undefined): node is Expr =>
    node?.kind === "index" ||
    (node?.kind === "unary" && node.operator === "*") ||
    (node?.kind === "call" && (node.args.length === 0 || /^exchange$/i.test(lastName(node.callee) ?? ""))) ||
    (node?.kind === "member" && /^(second|Value|front|back|value)$/.test(node.name));
  for (let node: Expr | undefined = access.expr; node; node = isInside(node.parent) ? node.parent : undefined)
    if (releases(trace, { ...access, expr: node })) return true;
  return false;
}

/** `var held = member; member = null; held.Dispose();` */
function releasesByLocal({ trace, expr }: Use): boolean {
  const holdsIt = ({ local }: Trace["locals"][number]): boolean => !!local.value && contains(local.value, expr);
  return (
    expr.parent?.kind !== "member" &&
    trace.locals.filter(holdsIt).some(({ local }) => trace.accessesOf(local).some((each) => releases(trace, each)))
  );
}

/** A C++ string or container gives back what it holds by itself, whatever a function that it is passed to is called. */
function releasesItself(member: Member, trace: Trace): boolean {
  const { type, model } = trace.resolve(member.type);
  const isObject = type.shape === "value" && (model ? model.routines.length > 0 : type.path[0] === "std");
  return trace.file.language === "cpp" && isObject && !type.key.includes("*");
}

export function releaseIn(start: Trace, member: Member): Use | undefined {
  // A routine that goes through a container, and releases something other than a member, releases what that holds.
  const releasesElement = ({ trace }: Use): boolean =>
    (holdsPointers(member) ||
      (trace.file.language === "csharp" && (member.type.args.length > 0 || member.type.shape === "array"))) &&
    trace.accesses.some((each) => each.binding.kind === "local" && releasesThrough(trace, each));
  const uses = usesReached(start, member);
  const release =
    uses.find((use) => releasesThrough(use.trace, use) || releasesByLocal(use)) ?? uses.find(releasesElement);
  return release && !releasesItself(member, start) ? release : undefined;
}

/** The routines that end an object: a C++ destructor, or the methods that a C# type's disposal is spread over. */
export const endingsOf: (type: TypeModel) => Trace[] = memoize((type) => {
  if (type.language === "cpp") return [destructorOf(type) ?? []].flat();
  const methods = type.routines.filter((each) => each.form === "method" && each.bodySpan && !isStatic(each));
  return methods
    .filter(({ name }) => DISPOSAL_METHOD.test(name.replace(/.*\./, "")))
    .map((each) => traceOf(type, each));
});

/** Where the destructor frees a member, or the things in it. */
export function freeingOf(member: Member, type: TypeModel): Use | undefined {
  const destructor = destructorOf(type);
  const freesElement = ({ trace }: Use): boolean =>
    holdsPointers(member) &&
    [...trace.statements.keys()].some((each) => /\b(delete|free|release|drop)\b/i.test(trace.text(each)));
  return destructor && usesReached(destructor, member).find((use) => frees(use) || freesElement(use));
}

/** The destructor gives up a share of it, so to store it is not enough: a share has to be taken first. */
export function isShareCounted(member: Member, type: TypeModel): boolean {
  const freeing = member.type.shape === "pointer" ? freeingOf(member, type) : undefined;
  return freeing?.expr.parent?.kind === "member";
}

/** Where the member is given something that the type did not acquire. */
export function borrowingOf(member: Member, type: TypeModel): Value | undefined {
  const acquired = new Set(acquisitionsOf(member, type).map(({ expr }) => expr));
  const isEmpty = (node: Expr): boolean => isZero(node) || node.kind === "unary" || lastName(node) === "NULL";
  return givenTo(member, type).find(({ expr }) => !acquired.has(expr) && !isEmpty(expr));
}

/** Where other code gets hold of what the member owns, and so may take it over. */
export function handingOnOf(member: Member, type: TypeModel): Use | undefined {
  const isHandedOn = (use: Use): boolean => {
    const node = use.mode === "write" ? (use.expr.parent ?? use.expr) : handedAs(use.expr);
    const { parent } = node;
    if (!parent) return use.mode === "write" && use.trace.exits.some((exit) => contains(exit, node));
    if (parent.kind === "assign") return parent.value === node;
    if (parent?.kind === "call") return parent.callee !== node && !releases(use.trace, use);
    return parent?.kind === "create" || parent?.kind === "list";
  };
  const isBuffer = member.type.builtin && type.language === "cpp";
  return isBuffer ? undefined : usesOf(member, type).find(isHandedOn);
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
  return expr.kind === "create" && expr.args.some(({ value }) => isParent(value));
}

/** A C# type with no disposal of its own, whose base has one or may have. */
export function mayBeDisposed(type: TypeModel): boolean {
  return type.bases.some((base) => (base.model ? isDisposable(type, base.type) || base.model.hasUnknownBase : true));
}

/** The kind of thing that the member could own: a pointer, a container of pointers, or something disposable. */
function ownableKindOf(member: Member, type: TypeModel): string | undefined {
  if (type.language === "csharp")
    return !member.type.builtin && isDisposable(type, member.type) ? "disposable" : undefined;
  return holdsPointers(member)
    ? "container"
    : member.type.shape === "pointer" && !member.type.pointsToConst
      ? "pointer"
      : undefined;
}

export const releasedBy: (type: TypeModel) => Member[] = memoize((type) =>
  type.state.filter((member) => endingsOf(type).some((each) => releaseIn(each, member))),
);

const releasedByKind = memoize((type: TypeModel) => groupBy(releasedBy(type), (member) => ownableKindOf(member, type)));

/** The members of its kind that the type does release. */
export function releasedLike(member: Member, type: TypeModel): Member[] {
  const kind = releasedBy(type).length > 0 ? ownableKindOf(member, type) : undefined;
  return (kind && releasedByKind(type).get(kind)) || [];
}

export const ownablesOf: (type: TypeModel) => Member[] = memoize((type) =>
  type.state.filter((each) => ownableKindOf(each, type)),
);
