/** The methods that bring an object back to a start, or give it its first values after its constructor. */
import type { Expr } from "../code/code.ts";
import { isStatic, type Member, type Routine } from "../code/declarations.ts";
import { isLiteral, lastName, someWithin } from "../code/expressions.ts";
import { wordsOf } from "../code/names.ts";
import { memoize, wordSet } from "../collections.ts";
import { MEASURES, SETS_BYTES } from "../cpp/library.ts";
import { mayChange, writes } from "../flow/actions.ts";
import { reachedFrom } from "../flow/calls.ts";
import type { Access, Trace } from "../flow/trace.ts";
import { traceOf } from "../flow/tracer.ts";
import { scalarOfMember } from "../model/type-kinds.ts";
import type { TypeModel } from "../model/type-model.ts";
import { mayCopy } from "./copy-shapes.ts";
import { isPublicState } from "./member-roles.ts";
import { endingsOf } from "./releases.ts";

const RESET_WORDS = wordSet("reset clear restart rewind recycle reinit reinitialize cleanup");
/** A method of such a name may end the object's work, or run it again, and leave most of its state as it is. */
const ENDS_OR_REPEATS = wordSet("cleanup restart");
const SET_UP = /^(on|do)?_?(init(iali[sz]e)?|set_?up|awake)$/i;
/** Words that add nothing to what a name promises. */
const FILLERS = wordSet("all state internal impl core do on data members values fields to default defaults");
/** `count = 0;` and `items.clear();` */
const RESTORING_STATEMENT = /\w\s*=\s*(-?[\d.]+\w*|false|true|null(ptr)?|NULL|default|"")\s*;|\.(clear|reset)\(\)/gi;
/** `count.store(0)` and `Interlocked.Exchange(ref count, 0)` */
const STORES_ATOMICALLY = /^(store|exchange|Exchange|Write)$/;
const MIN_UNNAMED = 4;

export interface Reset {
  trace: Trace;
  role: "reset" | "set-up";
  /** What its name promises: all of the object, a part that it names, or nothing. */
  promise: "all" | "part" | undefined;
  /** The members that it gives a constant, or empties. */
  restored: Set<Member>;
  /** Those, and all others that it works with. */
  changed: Set<Member>;
  /** Of those, the ones that it can have given a value. The rest it only consults. */
  set: Set<Member>;
}

function promiseOf({ name }: Routine): Reset["promise"] {
  const words = wordsOf(name).filter((word) => !FILLERS.has(word));
  if (!words.some((word) => RESET_WORDS.has(word))) return undefined;
  return words.length === 1 && !ENDS_OR_REPEATS.has(words[0] ?? "") ? "all" : "part";
}

/** By its text, most of what it does is to restore members. Only such methods, and those named so, are parsed. */
function mayRestore({ file, bodySpan, parameters }: Routine): boolean {
  const text = parameters.length === 0 ? file.code.slice(bodySpan?.start, bodySpan?.end) : "";
  const restoring = text.match(RESTORING_STATEMENT)?.length ?? 0;
  return restoring >= MIN_UNNAMED && restoring * 1.5 >= text.split(";").length - 1;
}

function isConstant(trace: Trace, value: Expr): boolean {
  const varies = (node: Expr): boolean => {
    const binding = trace.bindingOf(node);
    return !!binding && !(binding.kind === "member" && isStatic(binding));
  };
  return isLiteral(value) || (value.kind === "assign" ? isConstant(trace, value.value) : !someWithin(value, varies));
}

function restores(trace: Trace, { expr }: Access): boolean {
  const { parent } = expr;
  if (parent?.kind === "assign")
    return parent.operator === "=" && parent.target === expr && isConstant(trace, parent.value);
  if (parent?.kind === "member" && wordsOf(parent.name).some((word) => RESET_WORDS.has(word))) return true;
  const call = parent?.kind === "unary" || parent?.kind === "member" ? parent.parent : parent;
  if (call?.kind !== "call") return false;
  const name = lastName(call.callee) ?? "";
  const stored = STORES_ATOMICALLY.test(name) ? call.args[parent?.kind === "member" ? 0 : 1]?.value : undefined;
  return stored ? isLiteral(stored) : parent?.kind !== "member" && (SETS_BYTES.has(name) || name === "Clear");
}

/** It reads a number, or asks a container for its size. */
function consults(trace: Trace, access: Access, member: Member): boolean {
  const { parent } = access.expr;
  const scalar = trace.type && scalarOfMember(member, trace.type);
  const isNumber = scalar === "number" || scalar === "boolean" || scalar === "enum";
  const isMeasured = parent?.kind === "member" && (MEASURES.has(parent.name) || /^(Count|Length)$/.test(parent.name));
  return !writes(trace, access) && (isNumber || isMeasured);
}

function resetIn(trace: Trace): Reset | undefined {
  const [restored, changed, set] = [new Set<Member>(), new Set<Member>(), new Set<Member>()];
  for (const each of reachedFrom(trace)) {
    for (const access of each.accesses) {
      const member = access.binding;
      if (member.kind !== "member" || isStatic(member) || !member.stored) continue;
      if (restores(each, access)) restored.add(member);
      // A loop over a container may well reset what it holds.
      const isWorkedWith = mayChange(each, access) || !access.expr.parent || access.expr.parent.kind === "unary";
      if (isWorkedWith) changed.add(member);
      if (isWorkedWith && !consults(each, access, member)) set.add(member);
    }
  }
  const promise = promiseOf(trace.routine);
  const reset = { trace, promise, restored, changed, set };
  if (SET_UP.test(trace.routine.name)) return changed.size >= 2 ? { ...reset, role: "set-up" } : undefined;
  return restored.size >= (promise === "all" ? 1 : promise ? 2 : MIN_UNNAMED) ? { ...reset, role: "reset" } : undefined;
}

/** The reset restores several members that outside code sets, so such members are no settings that it spares. */
export const restoresPublicState: (reset: Reset) => boolean = memoize(({ trace: { type }, restored, role }) => {
  const open = type && role === "reset" ? type.state.filter((each) => isPublicState(each, type)) : [];
  const count = open.filter((each) => restored.has(each)).length;
  return count > 1 && count * 2 > open.length;
});

/** Outside code may have changed the member, and this reset undoes such changes. */
export function mayBeChangedOutside(member: Member, type: TypeModel, reset: Reset): boolean {
  return restoresPublicState(reset) && isPublicState(member, type);
}

export const resetsOf: (type: TypeModel) => Reset[] = memoize((type) => {
  const isMethod = (each: Routine): boolean =>
    each.form === "method" &&
    !!each.bodySpan &&
    !isStatic(each) &&
    !each.modifiers.has("const") &&
    !mayCopy(each, type);
  const mayBeOne = (each: Routine): boolean => !!promiseOf(each) || SET_UP.test(each.name) || mayRestore(each);
  const traces = type.routines.filter((each) => isMethod(each) && mayBeOne(each)).map((each) => traceOf(type, each));
  const all = traces
    .filter((each) => each.understood && !endingsOf(type).includes(each))
    .flatMap((each) => resetIn(each) ?? []);
  // A reset that only calls another adds nothing to it, and the inner one answers for the members.
  const onlyCalls = (outer: Reset, inner: Reset): boolean =>
    outer !== inner && outer.changed.size === inner.changed.size && reachedFrom(outer.trace).has(inner.trace);
  return all.filter((outer) => !all.some((inner) => onlyCalls(outer, inner)));
});
