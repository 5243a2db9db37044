/** Which members a routine may set, counting whatever cannot be ruled out. */

import type { Expr } from "../code/code.ts";
import { isStatic, type Member, type Routine } from "../code/declarations.ts";
import { isThis, lastName, someWithin } from "../code/expressions.ts";
import { identifiersIn } from "../code/names.ts";
import { memoize } from "../collections.ts";
import { looksLikeMacro } from "../cpp/words.ts";
import { chainCandidates, chainTarget, methodsCalled } from "../model/overloads.ts";
import type { TypeModel } from "../model/type-model.ts";
import { spansWithin } from "../text/span.ts";
import { delegationOf } from "./run-order.ts";
import type { Access, Call, Trace } from "./trace.ts";

export class Writes {
  readonly members = new Set<Member>();
  /** Something out of sight may set any member. */
  unknown = false;

  has(member: Member): boolean {
    return this.unknown || this.members.has(member);
  }

  add(other: Writes): void {
    this.unknown ||= other.unknown;
    for (const member of other.members) this.members.add(member);
  }
}

const OBSERVING_MACROS =
  /ASSERT|CHECK|VERIFY|EXPECT|ENSURE|LOG|TRACE|DEBUG|WARN|ERR|PRINT|UNUSED|PROFILE|SYNC_POINT|THROW|^Q_[DQ]$/;
const RAW_MEMORY = /^_*(mem(set|cpy|move|zero|clr)(_s)?|bzero|(Rtl|Secure)?ZeroMemory|f?read)$/i;

export function sets({ mode, expr: { parent } }: Access): boolean {
  const storesAtomically =
    parent?.kind === "member" && parent.operator === "." && /^(store|exchange)$/.test(parent.name);
  return storesAtomically || mode === "write" || mode === "escape" || mode === "pass";
}

/** The routines of the same object that a call or a property access runs. */
export function calleesOf(trace: Trace, step: Call | Access): { owner: TypeModel; routines: Routine[] } | undefined {
  const { type } = trace;
  if (!type) return undefined;
  if (step.step === "call") {
    const { callee } = step.expr;
    const namesOther =
      callee.kind === "qualified" && ![type, ...type.ancestors].some(({ name }) => name === callee.scope.at(-1));
    if (step.receiver === "other" || namesOther) return undefined;
    const start = callee.kind === "member" && callee.object.kind === "base" ? type.bases[0]?.model : type;
    const found = start && methodsCalled(start, step.name.replace(/.*::/, ""), step.expr.args);
    return found && { owner: found.owner, routines: found.methods.filter((method) => !isStatic(method)) };
  }
  const { binding, mode } = step;
  if (binding.kind !== "member" || mode === "mention") return undefined;
  const accessors = [mode === "write" ? undefined : binding.getter, mode === "read" ? undefined : binding.setter];
  const routines = accessors.flatMap((accessor) => (accessor?.bodySpan ? [accessor] : []));
  return routines.length > 0 ? { owner: type.declarerOf(binding), routines } : undefined;
}

function addNamed(writes: Writes, trace: Trace, text: string): void {
  for (const name of identifiersIn(text)) {
    const member = trace.type?.member(name);
    if (member) writes.members.add(member);
    const helpers = trace.type?.methods(name) ?? [];
    if (helpers.length > 0 || name === "this") writes.unknown = true;
  }
}

function addMacro(writes: Writes, trace: Trace, name: string, written: string): void {
  if (OBSERVING_MACROS.test(name)) return;
  addNamed(writes, trace, written);
  if (/^(foreach|Q_FOREACH)/.test(name)) return;
  const body = trace.project.cpp.includes.macroBody(name, trace.file);
  if (body === undefined || /##|\b[A-Z_]{4,}\s*\(/.test(body)) writes.unknown = true;
  else addNamed(writes, trace, body);
}

/** `memset(&first_, 0, n)` runs on into later members, unless `n` is that member's own size. */
function overruns(trace: Trace, call: Call): boolean {
  const [destination, ...rest] = call.expr.args.map((argument) => argument.value);
  if (!destination || !RAW_MEMORY.test(call.name)) return false;
  const size = rest.at(-1);
  const takesAddress = (node: Expr): boolean =>
    node.kind === "unary" && node.operator === "&" && trace.bindingOf(node.operand)?.kind === "member";
  return someWithin(destination, takesAddress) && size?.kind !== "unevaluated";
}

function addThisUse(writes: Writes, type: TypeModel, node: Expr): void {
  const whole = node.parent && isThis(node.parent) ? node.parent : node;
  const { parent } = whole;
  const name = parent?.kind === "call" ? (lastName(parent.callee) ?? "") : "";
  const overwrites =
    (parent?.kind === "assign" && parent.target === whole) ||
    (parent?.kind === "create" && parent.placement.includes(whole)) ||
    (type.language === "cpp" &&
      (parent?.kind === "cast" || parent?.kind === "index" || name === "swap" || RAW_MEMORY.test(name))) ||
    /^(Populate\w*|Inject\w*|Load(Fields?)?|SetValue|BuildUp|Bind|Deserialize\w*)$/.test(name);
  if (overwrites) writes.unknown = true;
  if (parent?.kind === "binary" && parent.operator !== ">>") return;
  // An object that is only given a pointer back to its owner does not set the owner's private members.
  const reachesFriend = parent?.kind === "call" || parent?.kind === "binary";
  const isOpen = reachesFriend && type.declaration.hasFriends;
  for (const member of isOpen ? type.state : reachableFromOutside(type)) writes.members.add(member);
}

const reachableFromOutside = memoize((type: TypeModel): Member[] =>
  type.state.filter((member) => {
    const visibility = (member.form === "property" ? member.setter : member)?.visibility;
    return !member.modifiers.has("readonly") && (visibility === "public" || visibility === "internal");
  }),
);

/** Writes that have no place in the order of events: through macros, dropped branches and `this`. */
export const diffuseWrites: (trace: Trace) => Writes = memoize((trace) => {
  const writes = new Writes();
  const { type, file, routine } = trace;
  if (!type) return writes;
  if (!trace.understood) writes.unknown = true;
  for (const hidden of spansWithin(file.hidden, { start: routine.parametersSpan.end, end: routine.span.end })) {
    const inSignature = hidden.end <= (routine.initializers[0] ?? routine.bodySpan ?? hidden).start;
    if (!hidden.macro) addNamed(writes, trace, file.source.slice(hidden));
    else if (!inSignature) addMacro(writes, trace, hidden.macro, file.source.slice(hidden));
  }
  for (const { expr } of trace.thisUses) addThisUse(writes, type, expr);
  if (file.language !== "cpp") return writes;
  for (const [node] of trace.statements) {
    const name = lastName(node.kind === "call" ? node.callee : node) ?? "";
    if (looksLikeMacro(name) && type.methods(name).length === 0) addMacro(writes, trace, name, trace.text(node));
  }
  for (const { target } of routine.initializers) {
    if (
      looksLikeMacro(target.name) &&
      !type.ownMember(target.name) &&
      !type.bases.some((base) => base.type.name === target.name)
    )
      writes.unknown = true;
  }
  writes.unknown ||= trace.calls.some((call) => overruns(trace, call));
  return writes;
});

interface Reach {
  traces: Trace[];
  /** Some callee that may write is out of sight. */
  incomplete: boolean;
}

function reach(start: Trace, onlyCertain: boolean): Reach {
  const traces = new Set([start]);
  let incomplete = false;
  for (const trace of traces) {
    for (const step of [...trace.calls, ...trace.accesses]) {
      const callees = calleesOf(trace, step);
      const isAmbiguous = step.step === "call" && (callees?.routines.length ?? 0) > 1;
      if (onlyCertain && (step.deferred || step.conditional || isAmbiguous)) continue;
      for (const routine of callees?.routines ?? []) {
        if (routine.bodySpan && callees) traces.add(callees.owner.trace(routine));
        else incomplete ||= isUnseenWriter(routine);
      }
    }
  }
  return { traces: [...traces], incomplete };
}

/** A trace and those of everything that it calls on the same object. */
export const reachedFrom: (start: Trace) => Reach = memoize((start) => reach(start, false));

/** The same, without calls in lambdas, under `#if`, or to one of several overloads. */
export const reachedAtOnce: (start: Trace) => Reach = memoize((start) => reach(start, true));

function isUnseenWriter({ modifiers }: Routine): boolean {
  return !["const", "pure", "abstract"].some((modifier) => modifiers.has(modifier));
}

const writesWithin: (trace: Trace) => Writes = memoize((start) => {
  const { traces, incomplete } = reachedFrom(start);
  const writes = new Writes();
  writes.unknown = incomplete;
  for (const trace of traces) {
    writes.add(diffuseWrites(trace));
    for (const access of trace.accesses) {
      if (access.binding.kind === "member" && sets(access)) writes.members.add(access.binding);
    }
  }
  return writes;
});

/** What one step may set, through the routines that it runs too. */
export function writesOfStep(trace: Trace, step: Call | Access): Writes {
  const writes = new Writes();
  if (step.step === "access" && step.binding.kind === "member" && sets(step)) writes.members.add(step.binding);
  const callees = calleesOf(trace, step);
  for (const routine of callees?.routines ?? []) {
    if (routine.bodySpan && callees) writes.add(writesWithin(callees.owner.trace(routine)));
    else writes.unknown ||= isUnseenWriter(routine);
  }
  return writes;
}

/** The constructors that one may delegate to. */
export function delegatesOf(trace: Trace): Routine[] {
  const delegation = delegationOf(trace.routine);
  if (!delegation) return [];
  const target = chainTarget(trace, delegation);
  return target ? [target] : chainCandidates(trace, delegation);
}

/** Everything that a routine may set, on any path, the constructors that it delegates to included. */
export const mayWrite: (trace: Trace) => Writes = memoize((start) => {
  const writes = new Writes();
  const chain = new Set([start]);
  for (const trace of chain) {
    writes.add(writesWithin(trace));
    for (const delegate of delegatesOf(trace)) if (trace.type) chain.add(trace.type.trace(delegate));
  }
  return writes;
});
