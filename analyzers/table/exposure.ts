/** What a type's methods do with a member that its constructor has left unset. */
import { isStatic, type Member, type Routine } from "../code/declarations.ts";
import { isDereferenced, isNull } from "../code/expressions.ts";
import { lazy, memoize, only } from "../collections.ts";
import { SMART_POINTERS } from "../cpp/library.ts";
import { actionOf, writes } from "../flow/actions.ts";
import { calleesOf, runsOf } from "../flow/calls.ts";
import { type Use, usesReached } from "../flow/effects.ts";
import { dominates, guardsOf } from "../flow/graph.ts";
import { frees, tracesNaming, usesOf } from "../flow/member-uses.ts";
import { isNamedOutOfSight } from "../flow/spellings.ts";
import type { Read } from "../flow/state.ts";
import { summaryOf } from "../flow/states.ts";
import type { Access, Binding, Trace } from "../flow/trace.ts";
import { isOverridable, isVirtual } from "../model/overrides.ts";
import { isPlaceholder, rawStorageOfMember } from "../model/type-kinds.ts";
import type { TypeModel } from "../model/type-model.ts";
import { contains, spansWithin } from "../text/span.ts";
import { isSetOnOtherObjects, mayBeSetFromOutside } from "./outside-writes.ts";

const MAX_CALLERS = 24;

function callersOf(type: TypeModel, callee: Trace): Trace[] {
  return tracesNaming(type, callee.routine.name).filter(
    (trace) => trace !== callee && runsOf(trace).some(({ callees }) => callees.includes(callee)),
  );
}

/** The reads that outside code can reach with nothing having set the member on the way. */
export function exposedReads(member: Member, type: TypeModel): Read[] {
  const waiting = new Set(tracesNaming(type, member.name));
  const reads: Read[] = [];
  const canBeSet = lazy(() => firstWrites(member, type).length > 0);
  for (const trace of waiting) {
    const { form, visibility } = trace.routine;
    if (form === "constructor" || form === "initializer" || trace.routine.member === member) continue;
    const own = summaryOf(trace, member).reads;
    const isInner = visibility === "private" && form !== "destructor" && !isOverridable(type, trace.routine);
    const callers = own.length > 0 && isInner && canBeSet() ? callersOf(type, trace) : [];
    if (callers.length === 0) reads.push(...own.filter((read) => !followsWriteInConstructors(read, trace, type)));
    for (const caller of waiting.size < MAX_CALLERS ? callers : []) waiting.add(caller);
  }
  return reads;
}

/** Only constructors call this helper, and they have set the member by then. */
function followsWriteInConstructors({ use }: Read, helper: Trace, type: TypeModel): boolean {
  const { form, visibility } = helper.routine;
  if (form !== "method" || visibility === "public" || isVirtual(type, helper.routine)) return false;
  const callers = callersOf(type, helper);
  const hasSetIt = (caller: Trace): boolean =>
    caller.routine.form === "constructor" &&
    summaryOf(caller, use.binding).reads.every((read) => read.use.expr !== use.expr);
  return callers.length > 0 && callers.every(hasSetIt);
}

/** A constructor, or a private helper that only constructors call. */
function onlyConstructs(type: TypeModel, trace: Trace): boolean {
  const { form, visibility } = trace.routine;
  const callers =
    form === "method" && visibility === "private" && !isVirtual(type, trace.routine) ? callersOf(type, trace) : [];
  return (
    form === "constructor" || (callers.length > 0 && callers.every(({ routine }) => routine.form === "constructor"))
  );
}

/** The writes in methods that do not look at the member first, and so can give it its first value. */
export function firstWrites(member: Member, type: TypeModel): Use[] {
  return tracesNaming(type, member.name).flatMap((trace) => {
    const { form, modifiers } = trace.routine;
    const cannotWrite = modifiers.has("const") && !member.modifiers.has("mutable");
    if (form === "destructor" || cannotWrite || onlyConstructs(type, trace)) return [];
    const accesses = trace.accessesOf(member);
    const looks = type.language === "cpp" ? accesses.filter((each) => /read|update/.test(actionOf(trace, each))) : [];
    const isFirst = (write: Access): boolean =>
      writes(trace, write) && !looks.some((look) => look === write || dominates(look, write));
    return accesses.filter(isFirst).map((access) => ({ ...access, trace }));
  });
}

/** Some of the type's code is out of sight, or does not parse, and may use the member. */
export function hasUnseenUses(member: Member, type: TypeModel): boolean {
  return (
    hasUnseenMethods(type) ||
    isNamedOutOfSight(member, type) ||
    tracesNaming(type, member.name).some((each) => !each.understood)
  );
}

/** A declaration that is never defined is common, so it takes a share of the methods to tell of a further source file. */
const hasUnseenMethods = memoize((type: TypeModel): boolean => {
  const methods = type.language === "cpp" ? type.routines.filter(({ form }) => form === "method") : [];
  const isDefinedElsewhere = ({ bodySpan, modifiers, name, attributes }: Routine): boolean =>
    !bodySpan &&
    attributes.length === 0 &&
    !name.startsWith("operator") &&
    !["pure", "default", "delete", "const", "static"].some((each) => modifiers.has(each));
  const hasSignals = spansWithin(type.declaration.file.hidden, type.declaration.span).some(
    ({ macro }) => macro === "Q_OBJECT",
  );
  return !hasSignals && methods.filter(isDefinedElsewhere).length * 10 > methods.length;
});

/** The variables that decide whether a read runs. */
export function decidersOf({ route, use }: Read): Binding[] {
  const deciders = route.flatMap(({ trace, step }) =>
    guardsOf(step).flatMap(({ test }) => {
      const called = trace.calls.filter(({ expr }) => contains(test, expr)).flatMap((call) => calleesOf(trace, call));
      const tested = trace.accessesWithin(test);
      const got = tested.flatMap((access) => calleesOf(trace, access));
      return [...tested, ...[...called, ...got].flatMap(({ accesses }) => accesses)].map(({ binding }) => binding);
    }),
  );
  return [...new Set(deciders)].filter(
    (binding) => binding !== use.binding && !(binding.kind === "member" && isStatic(binding)),
  );
}

/** The read waits for another member, which is set wherever this one is: a flag, a kind or a count. */
export function isBehindCompanion(read: Read, setters: readonly Trace[]): boolean {
  return decidersOf(read).some(
    (decider) => decider.kind === "member" && setters.some((trace) => usesReached(trace, decider).some(isChange)),
  );
}

function isChange(use: Use): boolean {
  return writes(use.trace, use) || (use.expr.parent?.kind === "member" && use.expr.parent.parent?.kind === "call");
}

export type Harm = "frees" | "dereferences" | "tests" | "updates" | "reads";

export function harmOf(use: Use): Harm {
  const { expr, trace, binding } = use;
  const { parent } = expr;
  if (trace.file.language === "csharp")
    return isDereferenced(expr) || (parent?.kind === "call" && parent.callee === expr) ? "dereferences" : "reads";
  if (frees(use)) return "frees";
  if (actionOf(trace, use) === "update") return "updates";
  const isFollowed =
    parent?.kind === "member"
      ? parent.operator === "->"
      : parent?.kind === "unary"
        ? parent.operator === "*"
        : parent?.kind === "index" && parent.object === expr;
  if (isFollowed && binding.type.shape !== "array" && binding.type.name !== "array") return "dereferences";
  const compared = parent?.kind === "binary" && /^[=!<>]=?$/.test(parent.operator) ? parent : expr;
  return testsOf(trace).has(compared) ? "tests" : "reads";
}

const testsOf = memoize(({ graph }: Trace) => new Set(graph.map(({ guard }) => guard?.test)));

/** The type's code reads the member, and no code can have set it. */
export function waitsForValue(member: Member, type: TypeModel): boolean {
  if (
    !type.owns(member) ||
    member.visibility !== "private" ||
    (member.value && !isPlaceholder(member)) ||
    !member.stored
  )
    return false;
  const uses = usesOf(member, type);
  const startsEmpty =
    type.language === "csharp" || rawStorageOfMember(member, type) || SMART_POINTERS.has(member.type.name);
  const isReset = ({ trace, expr }: Use): boolean =>
    trace.assignmentsTo(member).some(({ target, value }) => target === expr && !!value && isNull(value));
  const isSet = uses.some((use) => writes(use.trace, use) && !isReset(use));
  return (
    !!startsEmpty &&
    !isSet &&
    uses.some((use) => !isReset(use)) &&
    !mayBeSetFromOutside(member, type) &&
    !hasUnseenUses(member, type) &&
    !isSetOnOtherObjects(member, type)
  );
}

/** All that it holds is a count, which it steps up and down. */
export function isCounted(type: TypeModel): boolean {
  const count = only(type.state);
  return (
    !!count && usesOf(count, type).some((use) => harmOf(use) === "updates") && firstWrites(count, type).length === 0
  );
}

/** A routine compares it and then sets it, as with the key of a cache. The first comparison sees garbage. */
export function comparesThenSets({ use }: Read): boolean {
  return harmOf(use) === "tests" && use.trace.assignmentsTo(use.binding).some((write) => dominates(use, write));
}
