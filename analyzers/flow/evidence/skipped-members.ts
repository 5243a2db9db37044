/** Weighs the members that a copy leaves out. */
import type { Expr } from "../../code/code.ts";
import { commentsAround, explains, statesIntent } from "../../code/comments.ts";
import { isReadOnly, type Member } from "../../code/declarations.ts";
import { isLiteral } from "../../code/expressions.ts";
import { identifierList, plainName } from "../../code/names.ts";
import { memoize } from "../../collections.ts";
import { MOVE_ONLY } from "../../cpp/library.ts";
import { CSHARP_PER_OBJECT, DELEGATES, MUTABLE_COLLECTIONS } from "../../csharp/library.ts";
import { isIndirect, isPerObject, scalarOfMember } from "../../model/type-kinds.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { areCompatible } from "../../syntax/conditionals.ts";
import { type Copy, copiesOf, copyIn, takes } from "../../table/copies.ts";
import { exposedReads, isCounted } from "../../table/exposure.ts";
import { leavesUnset } from "../../table/unset.ts";
import { contains } from "../../text/span.ts";
import { writes } from "../actions.ts";
import { calleesOf } from "../calls.ts";
import { isUnknownIn, type Use, usesReached } from "../effects.ts";
import { type Guard, guardsOf } from "../graph.ts";
import { tracesNaming, usesOf } from "../member-uses.ts";
import { membersLike } from "../parameters.ts";
import type { Read } from "../state.ts";
import type { Assignment } from "../trace.ts";
import { traceOf } from "../tracer.ts";

export interface Skipped {
  member: Member;
  /** What the copy gives it instead. */
  constant: Expr | undefined;
  evidence: "read" | "pattern" | "none";
  /** Another copy that does take it. */
  sibling: Copy | undefined;
  /** The new object holds garbage in it. */
  isGarbage: boolean;
  read: Read | undefined;
  /** Were it new, the copy would be expected to take it. */
  mayBeNew: boolean;
}

/** No copy is expected to take it: each object has its own, or all have the same. */
function belongsToEachObject(member: Member, type: TypeModel, { kind, trace, moves }: Copy): boolean {
  const { form, modifiers, value, type: written } = member;
  if (form === "event" || member.inUnion || modifiers.has("mutable") || member.attributes.includes("Obsolete"))
    return true;
  const isFixed =
    type.language === "cpp"
      ? written.constant || isIndirect(written)
      : isReadOnly(member) && !MUTABLE_COLLECTIONS.has(written.name);
  if (
    (isFixed && ((value && type.language === "cpp") || (kind !== "constructor" && kind !== "clone"))) ||
    statesIntent(commentsAround(member.file, member.span))
  )
    return true;
  // A copy is not yet a part of what holds the original, nor a link of its chain.
  if (
    (/parent|owner/i.test(member.name) || (written.shape === "pointer" && written.name === type.name)) &&
    !moves &&
    kind !== "swap" &&
    (written.shape === "pointer" || type.language === "csharp") &&
    !copiesOf(type).some((each) => takes(each, member))
  )
    return true;
  if (!areCompatible(trace.buildAt(trace.routine.nameSpan), member.file.conditions.buildAt(member.nameSpan.start)))
    return true;
  if (type.language === "csharp")
    return CSHARP_PER_OBJECT.has(written.name) || (written.name === "object" && isReadOnly(member));
  return (
    isPerObject(written) ||
    (!moves &&
      kind !== "swap" &&
      written.name !== "atomic" &&
      MOVE_ONLY.has(written.name) &&
      !copiesOf(type).some((each) => !each.moves && takes(each, member)))
  );
}

/** The property's setter only consults the field, as with a mask for bits that lie in another. */
function isOnlyConsulted({ setter }: Member, field: Member, owner: TypeModel): boolean {
  const trace = setter?.bodySpan && field.value ? traceOf(owner, setter) : undefined;
  const consults = ({ binding, value }: Assignment): boolean =>
    binding?.kind === "member" && !!value && !!trace?.accessesWithin(value).some((each) => each.binding === field);
  return !!trace && trace.assignmentsTo(field).length === 0 && trace.assignments.some(consults);
}

/** Its value comes from outside, through a setter or a constructor, and cannot be worked out again. */
function isSetting(member: Member, type: TypeModel, { kind, trace: { routine } }: Copy): boolean {
  // What only a constructor is given says which object this is, and a method that copies its contents leaves that.
  const makesEqual = kind === "constructor" || kind === "clone" || kind === "swap" || routine.name === "operator=";
  const owner = type.declarerOf(member);
  const isOpen = (each: Member): boolean => (each.form === "property" ? each.setter : each)?.visibility === "public";
  if (
    member.positional ||
    membersLike(owner, member.name).some(
      (each) => isOpen(each) && !isReadOnly(each) && !isOnlyConsulted(each, member, owner),
    )
  )
    return !DELEGATES.has(member.type.name);
  const isFilledByUsers =
    type.language === "csharp" && member.visibility === "public" && MUTABLE_COLLECTIONS.has(member.type.name);
  return (
    isFilledByUsers ||
    tracesNaming(owner, member.name).some(
      (trace) =>
        !copyIn(trace) &&
        trace.routine.visibility === "public" &&
        trace.assignmentsTo(member).some(({ value }) => {
          const source = trace.sourceOf(value);
          return (
            source?.kind === "parameter" &&
            (trace.routine.form === "constructor" ? makesEqual : trace.routine.parameters.length === 1)
          );
        }),
    )
  );
}

/** The copy works it out again when it is needed: it is only ever set behind a test of itself. */
function isLazy(member: Member, type: TypeModel): boolean {
  return usesOf(member, type).some((use) => {
    const { parent } = use.expr;
    const isTested = ({ test }: Guard): boolean =>
      use.trace.accessesOf(member).some(({ expr }) => contains(test, expr));
    return (
      parent?.kind === "assign" &&
      parent.target === use.expr &&
      use.trace.sourceOf(parent.value)?.kind !== "parameter" &&
      (parent.operator === "??=" || guardsOf(use).some(isTested))
    );
  });
}

/** Of a type whose parts lie in several files, some are built for one platform only. */
export function isInOtherPart({ file }: Member, { trace }: Copy): boolean {
  return (
    file.language === "csharp" && file !== trace.file && !!trace.type?.declarations.some((each) => each.file === file)
  );
}

/** A constructor that the copy runs works it out from what it is given: a base's, or that of a clone. */
function isSetByOtherConstructor({ trace, creation }: Copy, member: Member): boolean {
  const given = creation
    ? trace.creations.filter(({ expr }) => expr === creation && expr.args.length > 0)
    : trace.stages.filter(
        ({ initializer, member: own }) => initializer?.args.length && !own && !trace.type?.owns(member),
      );
  const isWorkedOut = (use: Use): boolean => {
    const value = use.trace.assignmentsTo(member).find(({ target }) => target === use.expr)?.value;
    return writes(use.trace, use) && (use.nested || !value || !isLiteral(value));
  };
  const constructors = new Set(given.flatMap((step) => calleesOf(trace, step)));
  for (const each of constructors) {
    if (isUnknownIn(each, member) || usesReached(each, member).some(isWorkedOut)) return true;
    const chained = each.type?.owns(member)
      ? []
      : each.stages.filter((stage) => !stage.member && stage.initializer?.args.length);
    for (const stage of chained) for (const callee of calleesOf(each, stage)) constructors.add(callee);
  }
  return false;
}

/** An array that the type's own code never names is only room, which its base fills. */
function isStorageForBase(member: Member, type: TypeModel, { passesToBase }: Copy): boolean {
  return member.type.shape === "array" && passesToBase && usesOf(member, type).length === 0;
}

function candidatesOf(copy: Copy, type: TypeModel): Member[] {
  const isCpp = type.language === "cpp";
  if (copy.passesToBase || (isCpp && copy.kind === "constructor")) return type.state;
  const isReachable = (member: Member): boolean =>
    membersLike(type.declarerOf(member), member.name).some(
      (alike) => (alike.setter ?? alike).visibility !== "private" && !isReadOnly(alike),
    );
  const inherited = type.ancestors
    .flatMap((base) => base.state)
    .filter((each) => isReachable(each) && !type.ownMember(each.name));
  // A base that can copy itself is `copy-skips-base`'s concern, unless the copy has begun to do that by hand.
  const isLeftToCopy =
    !isCpp &&
    copy.kind !== "export" &&
    !type.bases.some(({ model }) => model && copiesOf(model).some(({ kind }) => kind === copy.kind));
  return isLeftToCopy || inherited.some((each) => takes(copy, each)) ? [...type.state, ...inherited] : type.state;
}

export const skippedBy: (copy: Copy) => Skipped[] = memoize((copy) => {
  const { trace, kind, given } = copy;
  const { type, routine, file } = trace;
  if (!type) return [];
  const state = candidatesOf(copy, type).filter((member) => !belongsToEachObject(member, type, copy));
  const remarks = commentsAround(file, routine.span);
  const remarked = new Set(
    identifierList(
      statesIntent(remarks) || /not (be )?(copied|cloned)/i.test(remarks) || /\/\/.*=/.test(remarks) ? remarks : "",
    ).map(plainName),
  );
  const isHandled = (member: Member): boolean => {
    const key = plainName(member.name);
    return (
      takes(copy, member) ||
      (given.has(key) && !given.get(key)) ||
      remarked.has(key) ||
      (kind !== "clone" && isUnknownIn(trace, member)) ||
      isSetByOtherConstructor(copy, member)
    );
  };
  const missing = state.filter((member) => !isHandled(member));
  const settings = new Set(missing.length > 0 ? state.filter((member) => isSetting(member, type, copy)) : []);
  const [kept, lost] = [
    state.filter((member) => takes(copy, member)),
    missing.filter((member) => settings.has(member) && !given.has(plainName(member.name))),
  ];
  // A method may copy only the contents, and one that takes nothing is something else under that name.
  const isByLanguage = kind === "constructor" || routine.name === "operator=";
  if (kept.length === 0 && !isByLanguage) return [];
  // In C#, a base's constructor can fill the copy through its overrides.
  const mayBeFilledByBase = type.language === "csharp" && copy.passesToBase;
  return missing.map((member): Skipped => {
    const constant = given.get(plainName(member.name));
    const sibling = copiesOf(type).find(
      (each) =>
        each !== copy &&
        each.isWhole &&
        takes(each, member) &&
        (each.moves === copy.moves || copy.moves) &&
        (each.kind !== "swap" || copy.moves),
    );
    const isGarbage =
      kind === "constructor" &&
      type.language === "cpp" &&
      !constant &&
      !!scalarOfMember(member, type) &&
      leavesUnset(trace, member, type);
    const read = isGarbage ? exposedReads(member, type)[0] : undefined;
    const isOdd =
      kept.length >=
        (constant ? 2 : Math.max(1, isByLanguage || kind === "clone" ? lost.length : lost.length * 2 - 1)) ||
      member.positional;
    const isExpected =
      !!sibling ||
      (settings.has(member) &&
        !member.attributes.includes("NonSerialized") &&
        !isLazy(member, type.declarerOf(member)) &&
        (!constant || member.visibility !== "public")) ||
      (isGarbage &&
        missing.length === 1 &&
        (usesOf(member, type).length > 0 || !type.routines.some(({ form }) => form === "method")));
    // With no other member, a copy that takes nothing is the whole pattern.
    const isAll =
      type.state.length === 1 &&
      !isStorageForBase(member, type, copy) &&
      !constant &&
      !!copy.other?.name &&
      !isCounted(type) &&
      routine.visibility === "public";
    const isPreset =
      type.language === "csharp" &&
      isReadOnly(member) &&
      !!member.value &&
      (!MUTABLE_COLLECTIONS.has(member.type.name) || (mayBeFilledByBase && member.visibility === "private"));
    const isPattern =
      copy.isWhole &&
      !isPreset &&
      ((isOdd && isExpected) || isAll) &&
      !isInOtherPart(member, copy) &&
      !(constant && explains(commentsAround(file, constant), [member.name]));
    const mayBeNew =
      !constant &&
      !isPreset &&
      (copy.isWhole || settings.has(member)) &&
      !isInOtherPart(member, copy) &&
      !isLazy(member, type.declarerOf(member));
    return {
      member,
      constant,
      sibling,
      isGarbage,
      read,
      mayBeNew,
      evidence: read ? "read" : isPattern ? "pattern" : "none",
    };
  });
});
