/** What a member is to its object, as the type's code shows it: a setting, a cache, a count, a link or a name. */

import { isReadOnly, type Member } from "../code/declarations.ts";
import { isPure, isThis, lastName } from "../code/expressions.ts";
import { wordsOf } from "../code/names.ts";
import { MUTATORS } from "../cpp/library.ts";
import { COLLECTION_MUTATORS, MUTABLE_COLLECTIONS } from "../csharp/library.ts";
import { actionOf, writes } from "../flow/actions.ts";
import type { Use } from "../flow/effects.ts";
import { type Guard, guardsOf } from "../flow/graph.ts";
import { tracesNaming, usesOf } from "../flow/member-uses.ts";
import { membersLike } from "../flow/parameters.ts";
import type { Assignment, Trace } from "../flow/trace.ts";
import { traceOf } from "../flow/tracer.ts";
import type { TypeModel } from "../model/type-model.ts";
import { contains } from "../text/span.ts";
import { copyIn } from "./copies.ts";
import { type Value, valuesOf } from "./values.ts";

/** The property's setter only consults the field, as with a mask for bits that lie in another. */
function isOnlyConsulted({ setter }: Member, field: Member, owner: TypeModel): boolean {
  const trace = setter?.bodySpan && field.value ? traceOf(owner, setter) : undefined;
  const consults = ({ binding, value }: Assignment): boolean =>
    binding?.kind === "member" && !!value && !!trace?.accessesWithin(value).some((each) => each.binding === field);
  return !!trace && trace.assignmentsTo(field).length === 0 && trace.assignments.some(consults);
}

/** Outside code sets or fills it directly, or through its property. */
export function isPublicState(member: Member, owner: TypeModel): boolean {
  const isOpen = (each: Member): boolean =>
    (each.form === "property" ? each.setter : each)?.visibility === "public" &&
    !isReadOnly(each) &&
    !isOnlyConsulted(each, member, owner);
  const isFilled =
    owner.language === "csharp" && member.visibility === "public" && MUTABLE_COLLECTIONS.has(member.type.name);
  return member.positional || isFilled || membersLike(owner, member.name).some(isOpen);
}

export function storesArgumentIn(trace: Trace, member: Member): boolean {
  return trace.assignmentsTo(member).some(({ value }) => trace.sourceOf(value)?.kind === "parameter");
}

/** The public routines that store an argument in it, other than copies. */
export function settersOf(member: Member, owner: TypeModel): Trace[] {
  const isSetter = ({ routine }: Trace): boolean =>
    routine.visibility === "public" && (routine.form === "constructor" || routine.parameters.length === 1);
  return tracesNaming(owner, member.name).filter(
    (trace) => isSetter(trace) && storesArgumentIn(trace, member) && !copyIn(trace),
  );
}

/** It is worked out when it is needed: it is set behind a test of itself. */
export function isLazy(member: Member, owner: TypeModel): boolean {
  return usesOf(member, owner).some((use) => {
    const { parent } = use.expr;
    const isTested = ({ test }: Guard): boolean =>
      use.trace.accessesOf(member).some(({ expr }) => contains(test, expr));
    const isComputed =
      parent?.kind === "assign" && parent.target === use.expr && use.trace.sourceOf(parent.value)?.kind !== "parameter";
    return isComputed && (parent.operator === "??=" || guardsOf(use).some(isTested));
  });
}

function callsMutator({ expr: { parent } }: Use): boolean {
  if (parent?.kind === "index") return parent.parent?.kind === "assign" && parent.parent.target === parent;
  return parent?.kind === "member" && (MUTATORS.has(parent.name) || COLLECTION_MUTATORS.has(parent.name));
}

/** The uses, outside constructors and copies, that change it. */
export function changesOf(member: Member, owner: TypeModel): Use[] {
  const isLater = ({ trace }: Use): boolean =>
    !/constructor|initializer|destructor/.test(trace.routine.form) && !copyIn(trace);
  return usesOf(member, owner).filter((use) => isLater(use) && (writes(use.trace, use) || callsMutator(use)));
}

/** A change that builds on what the member held, as `++` and `push_back` do. */
export function accumulates(use: Use): boolean {
  const { parent } = use.expr;
  // A store into an array only overwrites, where one into a map may add.
  const overwrites =
    parent?.kind === "index" &&
    callsMutator(use) &&
    !/^(\w*Map|\w*map|\w*Dictionary|QHash)$/.test(use.binding.type.name);
  const startsAfresh = overwrites || /^(clear|assign|resize|reset|swap)$/i.test(lastName(parent) ?? "");
  const call = use.mode === "escape" && use.expr.parent?.kind === "call" ? use.trace.text(use.expr.parent.callee) : "";
  const isSteppedAtomically = /Interlocked\.(Increment|Decrement|Add)$/.test(call);
  return !startsAfresh && (actionOf(use.trace, use) === "update" || callsMutator(use) || isSteppedAtomically);
}

/** It is only ever stepped up and down by one, as a count of who holds or visits this very object is. */
export function countsHolders(member: Member, owner: TypeModel): boolean {
  const stepOf = ({ expr: { parent }, trace }: Use): string => {
    if (parent?.kind === "unary") return parent.operator[0] ?? "";
    return parent?.kind === "assign" && trace.text(parent.value) === "1" ? (parent.operator[0] ?? "") : "";
  };
  const changes = changesOf(member, owner);
  const steps = new Set(changes.map(stepOf));
  // A size goes up and down too, but together with what it counts.
  const standsAlone = ({ trace }: Use): boolean =>
    trace.accesses.every(
      (each) =>
        each.binding === member ||
        (each.mode === "read" && each.expr.parent?.kind !== "member" && each.expr.parent?.kind !== "index"),
    );
  return steps.size === 2 && steps.has("+") && steps.has("-") && changes.every(standsAlone);
}

/** It points to what holds this object, or to a neighbour in a chain of such objects. */
export function pointsBack(member: Member, owner: TypeModel): boolean {
  const written = member.type;
  if (owner.language === "cpp" ? written.shape !== "pointer" && written.name !== "weak_ptr" : written.builtin)
    return false;
  if (/parent|owner/i.test(member.name) || (written.shape === "pointer" && written.name === owner.name)) return true;
  const holder = owner.resolve(written.args[0] ?? written).model;
  const claimsIt = (trace: Trace): boolean =>
    trace.assignments.some(
      ({ target, value }) => target.kind === "member" && target.name === member.name && !!value && isThis(value),
    );
  return !!holder && holder !== owner && tracesNaming(holder, member.name).some(claimsIt);
}

/** By its name, it says which object this is. */
export function isIdentity({ name }: Pick<Member, "name">): boolean {
  return /^(unique |instance |object )?(id|uid|uuid|guid|serial)$/.test(wordsOf(name).join(" "));
}

/** Each object draws a new one as it is made, as with `++next` or `Guid.NewGuid()`. */
export function isGeneratedIdentity(member: Member, owner: TypeModel): boolean {
  const isDrawn = ({ trace, expr }: Value): boolean =>
    /constructor|initializer/.test(trace.routine.form) &&
    !isPure(expr) &&
    trace.accessesWithin(expr).every(({ binding }) => binding.kind !== "parameter");
  return isIdentity(member) && valuesOf(member, owner).some(isDrawn);
}
