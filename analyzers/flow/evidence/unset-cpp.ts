/** Weighs a C++ member that holds garbage after a constructor. */
import type { Member, Routine } from "../../code/declarations.ts";
import { isZero } from "../../code/expressions.ts";
import { groupBy, memoize, only } from "../../collections.ts";
import { FIXTURE_SET_UP } from "../../cpp/library.ts";
import { folderOf, isHeader, stemOf } from "../../language.ts";
import { zeroesOnRequest } from "../../model/implicit.ts";
import { isVirtual, subclassesOf } from "../../model/overrides.ts";
import { isIndirect, rawStorageOfMember, scalarOfMember } from "../../model/type-kinds.ts";
import type { TypeModel } from "../../model/type-model.ts";
import {
  comparesThenSets,
  decidersOf,
  exposedReads,
  firstWrites,
  type Harm,
  harmOf,
  hasUnseenUses,
  isBehindCompanion,
} from "../../table/exposure.ts";
import { isSetOnOtherObjects } from "../../table/outside-writes.ts";
import { isGivenByPosition, type Unset, unsetMembersOf } from "../../table/unset.ts";
import { actionOf } from "../actions.ts";
import { givesValue, maySet, type Use, visiblySets } from "../effects.ts";
import { guardsOf, type Point } from "../graph.ts";
import { routinesNaming, usesOf } from "../member-uses.ts";
import { copySource } from "../overloads.ts";
import { INITIAL, isImmediate, type Read, SET } from "../state.ts";
import { alwaysSets, summaryOf } from "../states.ts";
import type { Access, Trace } from "../trace.ts";
import { traceOf } from "../tracer.ts";
import { AGAINST, sharesBuild, unstoredParameter, type Verdict } from "./verdict.ts";

const GRAVEST_FIRST: Harm[] = ["frees", "updates", "tests", "dereferences", "reads"];

/** All code that can name the type is in sight, and makes it only with `T()` or `T{}`, which zero it. */
const isOnlyValueInitialized = memoize((type: TypeModel): boolean => {
  const { file, span, name } = type.declaration;
  const outside = `${file.code.slice(0, span.start)} ${file.code.slice(span.end)}`;
  const uses = [
    ...outside.matchAll(
      new RegExp(
        `(?:(\\bnew\\s+)|([:,]\\s*(?:public |private |protected )?))?\\b${name}\\b(?!\\s*::)\\s*(.{0,60})`,
        "gs",
      ),
    ),
  ];
  const mayLeaveUnset = ([, isNew, isListed, rest = ""]: RegExpMatchArray): boolean =>
    isNew
      ? !/^[({]/.test(rest)
      : /^\w+\s*[;,[]/.test(rest) || (!!isListed && /^[,{]/.test(rest) && !/^\{\s*\}\s*[,)]/.test(rest));
  const isZeroed = ([, , , rest = ""]: RegExpMatchArray): boolean => /^(>|[({]|\w+\s*(=\s*)?\{)/.test(rest);
  return !isHeader(file.path) && uses.some(isZeroed) && !uses.some(mayLeaveUnset);
});

/** It takes nothing and at most marks its object as empty, beside one that fills it: that object is only there to be assigned to. */
function isPlaceholderConstructor(trace: Trace, type: TypeModel, { setting }: Unset): boolean {
  const mark = only(trace.assignments);
  const marksAsEmpty =
    !!mark?.value &&
    trace.text(mark.value) === "false" &&
    (unsetScalarsByConstructor(type).get(trace)?.length ?? 0) > 2;
  const setsNothing =
    Math.max(trace.routine.initializers.length, trace.accesses.length) === Number(marksAsEmpty) &&
    trace.calls.length === 0;
  const isFull = (other: Trace): boolean => other.routine.parameters.length > 0 && !copySource(other);
  return (
    trace.routine.parameters.length === 0 &&
    setsNothing &&
    setting.some(isFull) &&
    !type.state.some(({ value }) => value)
  );
}

/** `TEST_F(Fixture, Name) { ... }` is a subclass's method. */
function isSetByTests({ name, file, visibility }: Member, type: TypeModel): boolean {
  const first = visibility === "private" ? -1 : file.source.text.search(`TEST\\w*\\(\\s*${type.name}\\s*,`);
  return first >= 0 && new RegExp(`(?<![\\w.>])${name}\\s*=[^=]`).test(file.code.slice(first));
}

/** A test framework's set-up runs before any use, as does the constructor of a subclass. */
function isLeftToOthers(member: Member, type: TypeModel): boolean {
  const setsIt = (owner: TypeModel, routines: readonly Routine[]): boolean =>
    routines.some((each) => each.bodySpan && visiblySets(traceOf(owner, each), member));
  const setUps = (owner: TypeModel): Routine[] => [...FIXTURE_SET_UP].flatMap((name) => owner.methods(name));
  if (setsIt(type, setUps(type)) || isSetByTests(member, type)) return true;
  const subclasses = member.visibility === "private" ? [] : subclassesOf(type);
  return subclasses.some((each) => setsIt(each, [...each.constructors, ...setUps(each)]));
}

const scalarsOf = memoize((type: TypeModel): Member[] =>
  type.state.filter((each) => !each.inUnion && scalarOfMember(each, type) && !isGivenByPosition(each, type)),
);

const unsetScalarsByConstructor = memoize((type: TypeModel) => {
  const scalars = new Set(scalarsOf(type));
  const pairs = unsetMembersOf(type).flatMap(({ member, leaving }) =>
    scalars.has(member) ? leaving.map((trace) => ({ trace, member })) : [],
  );
  return groupBy(pairs, ({ trace }) => trace);
});

/** The constructor sets the type's other scalars, or the type has no other. */
function isOddOneOut(trace: Trace, { member }: Unset, type: TypeModel): boolean {
  const scalars = scalarsOf(type);
  if (unsetScalarsByConstructor(type).get(trace)?.length !== 1 || !type.owns(member)) return false;
  if (!zeroesOnRequest(trace.routine)) return true;
  // A reference with no default forces braces on every user, and those zero the rest.
  return (
    scalars.length > 1 && scalars.includes(member) && !type.state.some((each) => isIndirect(each.type) && !each.value)
  );
}

/** Constructors that each set members of their own make different variants of the type. */
function isVariant(trace: Trace, { setting }: Unset): boolean {
  const isOwn = (member: Member): boolean => !member.value && setting.every((other) => !maySet(other, member));
  return setting.length > 0 && trace.assignments.some(({ binding }) => binding?.kind === "member" && isOwn(binding));
}

/** What the rest of the type does with the member. */
interface Usage {
  /** The reads that can come first, the gravest at the front. */
  reads: Read[];
  /** Some read could come first, but waits for a flag that is set with the member, or is in another build. */
  isGuarded: boolean;
  writers: Use[];
  /** A method gives it its first value together with other members': the object is built in two steps. */
  isTwoStep: boolean;
  /** Code outside the type's methods sets it, or may. */
  isFilledByUsers: boolean;
}

function usageOf(unset: Unset, type: TypeModel): Usage {
  const { member, setting, leaving } = unset;
  const owners = [...new Set([type, type.declarerOf(member)])];
  const writers = owners.flatMap((owner) => firstWrites(member, owner));
  const exposed = owners.flatMap((owner) => exposedReads(member, owner));
  const setters = [
    ...setting,
    ...leaving.filter((trace) => givesValue(trace, member)),
    ...writers.map(({ trace }) => trace),
  ];
  const gravity = ({ use }: Read): number => GRAVEST_FIRST.indexOf(harmOf(use));
  const reads = exposed
    .filter((read) => sharesBuild(read, unset) && !isBehindCompanion(read, setters))
    .sort((a, b) => gravity(a) - gravity(b));
  const setsUp = ({ trace }: Use): boolean =>
    alwaysSets(trace, member) &&
    unsetMembersOf(type).some(
      (other) =>
        other.member !== member && trace.accessesOf(other.member).length > 0 && alwaysSets(trace, other.member),
    );
  const isFilledByUsers = isSetOnOtherObjects(member, type) || hasUnseenUses(member, type);
  return { reads, isGuarded: exposed.length > reads.length, writers, isTwoStep: writers.some(setsUp), isFilledByUsers };
}

/** Its methods can only ever switch a flag one way, so the flag needs a start. */
function isOneWay(writers: readonly Use[]): boolean {
  const values = new Set(
    writers.map(({ trace, expr: { parent } }) => (parent?.kind === "assign" ? trace.text(parent.value) : "")),
  );
  return values.size === 1 && (values.has("true") || (values.has("false") && writers.every(({ nested }) => nested)));
}

/** The read asks whether a pointer has been given yet, and only a setter or a branch gives it. */
function expectsNull({ use }: Read, { writers }: Usage, member: Member): boolean {
  const { parent } = use.expr;
  const isNullTest =
    harmOf(use) === "tests" &&
    (parent?.kind !== "binary" || /&&|\|\|/.test(parent.operator) || isZero(parent.left) || isZero(parent.right));
  const isOptional = ({ trace, expr }: Use): boolean =>
    !alwaysSets(trace, member) ||
    (trace.assignments.length === 1 &&
      trace.sourceOf(expr.parent?.kind === "assign" ? expr.parent.value : undefined)?.kind === "parameter");
  return member.type.shape === "pointer" && isNullTest && writers.every(isOptional);
}

/** Another member decides whether the constructor sets it: the object has modes, and its methods know which. */
function belongsToMode({ member, leaving }: Unset): boolean {
  const isMode = ({ binding }: Access): boolean =>
    binding.kind === "member" && binding !== member && binding.type.builtin;
  return leaving.every((trace) => {
    const writes = trace.assignmentsTo(member);
    const isInMode = (write: Point): boolean =>
      write.nested && guardsOf(write).some(({ test }) => trace.accessesWithin(test).some(isMode));
    return writes.length > 0 && writes.every(isInMode);
  });
}

function readInConstructor({ member, leaving }: Unset): Read | undefined {
  const reads = leaving.flatMap((trace) => summaryOf(trace, member).reads);
  // In a loop, an update also sees what the round before it left.
  const seesGarbage = ({ state, route: [{ trace }] }: Read): boolean =>
    state === INITIAL || (state === (INITIAL | SET) && !givesValue(trace, member));
  return reads.find(
    (read) => seesGarbage(read) && isImmediate(read) && decidersOf(read).every(({ kind }) => kind !== "member"),
  );
}

function harmfulRead(unset: Unset, type: TypeModel, usage: Usage): Read | undefined {
  const { member, leaving } = unset;
  const { reads, writers, isTwoStep, isFilledByUsers } = usage;
  if (isTwoStep || isFilledByUsers) return undefined;
  const isScalar = scalarOfMember(member, type.declarerOf(member)) !== undefined;
  const isClosed = (member.visibility === "private" || !type.owns(member)) && type.declaration.friends.length === 0;
  const isAlwaysGarbage = isClosed && leaving.some((trace) => !isVariant(trace, unset)) && !belongsToMode(unset);
  return reads.find((read) => {
    if (read.route[0].trace.routine.form === "destructor" && (isScalar || writers.length === 0)) return true;
    if (writers.length === 0) return isAlwaysGarbage || harmOf(read.use) === "updates" || comparesThenSets(read);
    return isOneWay(writers) || expectsNull(read, usage, member);
  });
}

/** The constructor sets most scalars, and no set-up method or user sees to this one. */
function isSetWithCare({ leaving }: Unset, type: TypeModel, { isTwoStep, isFilledByUsers }: Usage): boolean {
  const setsMost = (trace: Trace): boolean =>
    (unsetScalarsByConstructor(type).get(trace)?.length ?? 0) * 2 < scalarsOf(type).length;
  return !isTwoStep && !isFilledByUsers && leaving.some(setsMost);
}

/** Other files can include its header, and fill it before they read it. */
function mayHaveUnseenUsers({ file: { path }, visibility }: Member, { project }: TypeModel): boolean {
  const isOther = (other: string): boolean => stemOf(other) !== stemOf(path);
  return visibility !== "private" && isHeader(path) && project.files.index.inFolder(folderOf(path)).some(isOther);
}

function brokenPattern(unset: Unset, type: TypeModel, usage: Usage): Verdict | undefined {
  const { member, leaving, setting } = unset;
  const {
    reads: [read],
    writers,
    isGuarded,
  } = usage;
  const hasMethods =
    !hasUnseenUses(member, type) && type.routines.some(({ form, bodySpan }) => form === "method" && bodySpan);
  const hidden = type.owns(member) && read ? type.inheritedMember(member.name) : undefined;
  if (hidden && writers.length === 0) return { evidence: "pattern", pattern: "hides", constructor: leaving[0], read };
  const unstored = leaving.find((trace) => unstoredParameter(trace, member));
  if (unstored && (read || member.visibility !== "private"))
    return { evidence: "pattern", pattern: "parameter", constructor: unstored, read };
  // Where the type's methods are all in sight and do not read it, nothing shows that anything does.
  if (
    (!read && (isGuarded || hasMethods || member.conditional || mayHaveUnseenUsers(member, type))) ||
    isSetOnOtherObjects(member, type)
  )
    return undefined;
  const odd = leaving.find((trace) => isOddOneOut(trace, unset, type) && !isVariant(trace, unset));
  if (!odd || (setting.length === 0 && writers.length > 0)) return undefined;
  return { evidence: "pattern", pattern: setting.length > 0 ? "siblings" : "others", constructor: odd, read };
}

/** Its users fill it, or its own constructor leaves it unset and answers for that. */
function isOthersConcern({ member, leaving, setting }: Unset, type: TypeModel): boolean {
  const isPlain =
    type.declaration.bases.length === 0 && !type.routines.some(({ modifiers }) => modifiers.has("virtual"));
  const isAggregate =
    isPlain &&
    member.visibility === "public" &&
    leaving.every(({ routine }) => zeroesOnRequest(routine)) &&
    !type.state.some(({ value }) => value);
  const owner = type.declarerOf(member);
  if (owner === type) return isAggregate;
  const isSetInSomeBuild = (each: Routine): boolean =>
    traceOf(owner, each)
      .assignmentsTo(member)
      .some(({ conditional }) => conditional);
  if (owner.constructors.some(isSetInSomeBuild)) return true;
  const setsOthers = leaving.some(({ assignments }) =>
    assignments.some(({ binding }) => binding?.kind === "member" && owner.owns(binding)),
  );
  // A base may offer methods that only some of its subclasses use.
  const isUsedHere = ({ route: [{ trace }] }: Read): boolean =>
    trace.routine.form === "destructor" ||
    isVirtual(owner, trace.routine) ||
    routinesNaming(type, trace.routine.name).length > 0;
  const isRead = exposedReads(member, type).length > 0 || (setsOthers && exposedReads(member, owner).some(isUsedHere));
  const isNeededHere = isRead && (owner.constructors.length === 0 || firstWrites(member, owner).length === 0);
  return setting.length === 0 && !isNeededHere && !leaving.some((trace) => unstoredParameter(trace, member));
}

export function weighCpp(all: Unset, type: TypeModel): Verdict {
  const { member } = all;
  const [first, ...rest] = all.leaving.filter(
    (trace) =>
      !isPlaceholderConstructor(trace, type, all) && !(zeroesOnRequest(trace.routine) && isOnlyValueInitialized(type)),
  );
  const unset: Unset | undefined = first && { ...all, leaving: [first, ...rest] };
  if (!unset || isLeftToOthers(member, type)) return AGAINST;
  if (isOthersConcern(unset, type)) return type.owns(member) ? { evidence: "none", raisedIf: "lost" } : AGAINST;
  const usage = usageOf(unset, type);
  const harmful = readInConstructor(unset) ?? harmfulRead(unset, type, usage);
  if (harmful) return { evidence: "read", read: harmful };
  const [read] = usage.reads;
  const isHidden = member.visibility === "private" && type.declaration.friends.length === 0 && !usage.isFilledByUsers;
  const followsWrite =
    isHidden &&
    usage.writers.length > 0 &&
    !read &&
    !usage.isGuarded &&
    usesOf(member, type).some((use) => actionOf(use.trace, use) === "read");
  if (followsWrite) return AGAINST;
  // A buffer is filled as it is used, so only the loss of its initializer says anything.
  const isScalar = scalarOfMember(member, type.declarerOf(member)) !== undefined;
  const isBuffer = !isScalar && (rawStorageOfMember(member, type) === "array" || usage.writers.length > 0);
  const raisedIf = isBuffer ? "lost" : isScalar && read && isSetWithCare(unset, type, usage) ? "new" : "added";
  return (isScalar ? brokenPattern(unset, type, usage) : undefined) ?? { evidence: "none", read, raisedIf };
}
