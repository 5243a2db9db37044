/** The members that a type's constructors leave without a value. */

import { commentsAround, statesIntent } from "../code/comments.ts";
import type { Member, Routine, SourceFile } from "../code/declarations.ts";
import { sameName } from "../code/names.ts";
import { memoize } from "../collections.ts";
import { delegatesOf } from "../flow/calls.ts";
import { givesValue } from "../flow/effects.ts";
import { copySource } from "../flow/overloads.ts";
import { isOfOtherPlatform, isStandIn } from "../flow/parameters.ts";
import { INITIAL, UNKNOWN } from "../flow/state.ts";
import { summaryOf } from "../flow/states.ts";
import type { Trace } from "../flow/trace.ts";
import { traceOf } from "../flow/tracer.ts";
import { constructorsOf, zeroesOnRequest } from "../model/implicit.ts";
import { mayBeVersion } from "../model/language-version.ts";
import { delegationOf } from "../model/run-order.ts";
import { isInlineBuffer, isPlaceholder, rawStorageOfMember, scalarOfMember } from "../model/type-kinds.ts";
import type { TypeModel } from "../model/type-model.ts";
import { areCompatible } from "../syntax/conditionals.ts";
import { type Span, spansWithin } from "../text/span.ts";
import { isInjected, mayBeSetFromOutside } from "./outside-writes.ts";

export interface Unset {
  type: TypeModel;
  member: Member;
  /** The constructors that leave it unset, on some path at least. Never empty. */
  leaving: [Trace, ...Trace[]];
  setting: Trace[];
}

const NO_INIT_TAG = /un_?init|no_?init/i;

/** A comment inside a constructor may be about anything, unless it speaks of initializing. */
function saysSo(file: SourceFile, span: Span, nameSpan: Span): boolean {
  const inside = commentsAround(file, span).split("\n");
  const head = commentsAround(file, { start: span.start, end: nameSpan.end });
  return statesIntent(head) || inside.some((line) => statesIntent(line) && /init|unset|empty|nothing/i.test(line));
}

const leavesUnsetOnPurpose = memoize(
  ({ file, span, nameSpan, parameters, prototype, modifiers, attributes }: Routine): boolean =>
    (!modifiers.has("implicit") && saysSo(file, span, nameSpan)) ||
    parameters.some(({ type }) => NO_INIT_TAG.test(type.name) || type.name === "SerializationInfo") ||
    (file.language === "csharp" && attributes.some((each) => each === "Obsolete" || each.endsWith("Constructor"))) ||
    (prototype !== undefined && leavesUnsetOnPurpose(prototype)),
);

/** An empty copy constructor that is not public is the old way to forbid copies. */
export function forbidsCopying(trace: Trace): boolean {
  return trace.routine.visibility !== "public" && !!copySource(trace) && trace.accesses.length === 0;
}

/** The constructors in sight that answer for the members. One that delegates leaves that to its target. */
export const responsibleConstructors: (type: TypeModel) => Trace[] = memoize((type) => {
  const { file, span } = type.declaration;
  const mayHideOne = spansWithin(file.hidden, span).some(({ macro }) => /CONSTRUCT|CTOR/.test(macro ?? ""));
  const all = constructorsOf(type).filter((each) => !(mayHideOne && each.modifiers.has("implicit")));
  const traces = all.filter((each) => !leavesUnsetOnPurpose(each)).map((each) => traceOf(type, each));
  // What only other constructors run is a part of those.
  const isShared = ({ routine }: Trace): boolean =>
    routine.visibility === "private" &&
    traces.some((other) => delegatesOf(other).some((each) => each.routine === routine));
  const answers = (trace: Trace): boolean =>
    !isShared(trace) &&
    !forbidsCopying(trace) &&
    !isStandIn(trace) &&
    (!delegationOf(trace.routine) || delegatesOf(trace).some(isShared));
  return traces.filter((trace) => trace.understood && !trace.alwaysThrows && answers(trace));
});

function needsValue(member: Member, type: TypeModel): boolean {
  const owner = type.declarerOf(member);
  if (member.inUnion || member.positional || member.form === "event" || owner.ownMember(member.name) !== member)
    return false;
  if (type.language === "csharp") return (!member.value || isPlaceholder(member)) && !isInlineBuffer(member, owner);
  return !member.value && !member.type.constant;
}

function isGivenOne(member: Member, type: TypeModel, { file }: Trace): boolean {
  if (type.language === "csharp") return false;
  const raw = rawStorageOfMember(member, type);
  // From C++20 on, an atomic starts at zero.
  return !raw || (raw === "atomic" && mayBeVersion(type.project, 20, member.file, file));
}

/** A base's members that it leaves to its subclasses. */
function inheritedCandidates(type: TypeModel): Member[] {
  const { language } = type;
  const hasOwnWork = type.constructors.some(({ parameters }) => language === "cpp" || parameters.length > 0);
  const bases = hasOwnWork ? type.bases.flatMap(({ model }) => (model && !model.faulty ? [model] : [])) : [];
  const isWanted = ({ name }: Member): boolean =>
    language === "cpp" ||
    type.constructors.some(({ parameters }) => parameters.some((each) => sameName(each.name, name)));
  return bases.flatMap((base) => base.state).filter((each) => type.member(each.name) === each && isWanted(each));
}

/** An array or struct counts as set once any path has begun to fill it. */
export function leavesUnset(trace: Trace, member: Member, type: TypeModel): boolean {
  const { end } = summaryOf(trace, member);
  if (
    isOfOtherPlatform(member, trace) ||
    !(end & INITIAL) ||
    !areCompatible(trace.buildAt(trace.routine.nameSpan), member.file.conditions.buildAt(member.nameSpan.start))
  )
    return false;
  if (end === INITIAL || type.language === "csharp") return true;
  const isOnlyUpdated = !(end & UNKNOWN) && !givesValue(trace, member);
  return isOnlyUpdated || scalarOfMember(member, type.declarerOf(member)) !== undefined;
}

export const unsetMembersOf: (type: TypeModel) => Unset[] = memoize((type) => {
  if (type.declaration.form === "union" || type.declaration.form === "interface") return [];
  const candidates = [...type.state, ...inheritedCandidates(type)].filter((member) => needsValue(member, type));
  const traces = candidates.length > 0 ? responsibleConstructors(type) : [];
  const isListed = (trace: Trace, member: Member): boolean =>
    trace.assignmentsTo(member).some(({ initializer }) => initializer);
  return candidates.flatMap((member): Unset[] => {
    const answering = traces.filter(({ routine }) => type.language === "cpp" || !isInjected(member, routine));
    const open = answering.filter((trace) => !isListed(trace, member) && !isGivenOne(member, type, trace));
    const [first, ...rest] = open.filter((trace) => leavesUnset(trace, member, type));
    if (!first || statesIntent(commentsAround(member.file, member.span))) return [];
    if (type.language === "cpp" && mayBeSetFromOutside(member, type)) return [];
    const leaving: Unset["leaving"] = [first, ...rest];
    return [{ type, member, leaving, setting: answering.filter((trace) => !leaving.includes(trace)) }];
  });
});

/** The same member, left unset by only those of its constructors that pass a test. */
export function narrowed(unset: Unset, keeps: (trace: Trace) => boolean): Unset | undefined {
  const [first, ...rest] = unset.leaving.filter(keeps);
  return first && (rest.length + 1 === unset.leaving.length ? unset : { ...unset, leaving: [first, ...rest] });
}

/** Only the type's own code can set the C# member. */
export function isClosed(member: Member): boolean {
  if (member.form === "field") return member.visibility === "private" || member.modifiers.has("readonly");
  const { getter, setter } = member;
  return !getter?.bodySpan && (!setter || (setter.visibility === "private" && !setter.bodySpan));
}

/** An aggregate's leading members, before the first with a default, are those that its users must give. */
export function isGivenByPosition(member: Member, type: TypeModel): boolean {
  if (type.language !== "cpp" || member.visibility !== "public" || !type.constructors.every(zeroesOnRequest))
    return false;
  const firstDefaulted = firstDefaultedOf(type);
  return firstDefaulted !== undefined && type.positionOf(member) < type.positionOf(firstDefaulted);
}

const firstDefaultedOf = memoize(({ state }: TypeModel) => state.find(({ value }) => value));
