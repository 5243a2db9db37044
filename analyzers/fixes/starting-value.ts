/** Gives an unset member a value, in syntax that its project allows. */

import { isStatic, type Member } from "../code/declarations.ts";
import { isPure, movedOperand, someAround } from "../code/expressions.ts";
import { isDefined, memoize } from "../collections.ts";
import { COLLECTIONS } from "../csharp/library.ts";
import type { Use } from "../flow/effects.ts";
import { isUnconditional } from "../flow/graph.ts";
import { changes, destructorOf, usesOf } from "../flow/member-uses.ts";
import { isImmediate, type Read } from "../flow/state.ts";
import { summaryOf } from "../flow/states.ts";
import type { Access, Trace } from "../flow/trace.ts";
import { zeroesOnRequest } from "../model/implicit.ts";
import { allowsVersion } from "../model/language-version.ts";
import { delegationOf } from "../model/run-order.ts";
import { fits, type RawStorage, rawStorageOfMember } from "../model/type-kinds.ts";
import type { TypeModel } from "../model/type-model.ts";
import { comparesThenSets, exposedReads, firstWrites } from "../table/exposure.ts";
import { filesOf } from "../table/outside-writes.ts";
import { agreedValue } from "../table/starts.ts";
import type { Unset } from "../table/unset.ts";
import { unstoredParameter } from "../table/usage.ts";
import { code } from "../text/code-span.ts";
import { type Edit, insert } from "../text/edits.ts";
import { contains } from "../text/span.ts";
import { addEntry, entryText, mayNarrow } from "./initializer-list.ts";
import { writtenTypeOf } from "./members.ts";
import { removeWithLine } from "./statements.ts";
import { addInitializer, isStorable, storeInConstructor } from "./store.ts";

function isModern(member: Member, type: TypeModel): boolean {
  return allowsVersion(type.project, 11, member.file, ...filesOf(type));
}

/** Nothing for an enum that has no zero. An empty text stands for `T()`. */
function zeroOf(member: Member, type: TypeModel, raw: RawStorage): string | undefined {
  if (raw === "pointer")
    return isModern(member, type) ? "nullptr" : filesOf(type).some(({ code }) => /\bNULL\b/.test(code)) ? "NULL" : "0";
  if (raw !== "enum") return raw === "boolean" ? "false" : raw === "number" ? "0" : "";
  const values = type.resolve(member.type).model?.declaration.enumerators ?? [];
  return values.some(({ value }, index) => (value === undefined ? index === 0 : /^0(x0+)?u?$/i.test(value)))
    ? ""
    : undefined;
}

/** The constructor or the destructor follows the pointer with no test, so null would only move the crash. */
function needsObject({ member, leaving, type }: Unset): boolean {
  return [...leaving, destructorOf(type)].filter(isDefined).some((trace) => {
    const reads = summaryOf(trace, member).reads.filter(isImmediate);
    const follows = ({ use: { expr } }: Read): boolean => expr.parent?.kind === "member";
    return reads.some((read) => follows(read) && isUnconditional(read.use)) && reads.every(follows);
  });
}

/** What the removed code, the other constructors or a resetting method give the member, or else its zero. */
function startingValue(unset: Unset, former: string | undefined): string | undefined {
  const { member, setting, type } = unset;
  const raw = type.language === "cpp" ? rawStorageOfMember(member, type) : undefined;
  const resets = firstWrites(member, type).filter(
    ({ trace }) =>
      trace.routine.parameters.length === 0 &&
      trace.assignments.length > 1 &&
      trace.assignments.every(({ value }) => value && isPure(value)),
  );
  const shown =
    former ??
    agreedValue(member, setting) ??
    (raw === "number" || raw === "enum"
      ? agreedValue(
          member,
          resets.map(({ trace }) => trace),
        )
      : undefined);
  // Zero may be a real key, which a cache would then take for the one that it holds.
  if (raw === "number" && shown === undefined && exposedReads(member, type).some(comparesThenSets)) return undefined;
  if (raw === "pointer" && shown === undefined && needsObject(unset)) return undefined;
  if (raw)
    return shown === undefined || (raw === "pointer" && /^(0|NULL)$/.test(shown)) ? zeroOf(member, type, raw) : shown;
  const isCollection =
    COLLECTIONS.has(member.type.name) && member.type.shape === "value" && !type.resolve(member.type).model;
  const written = writtenTypeOf(member);
  return shown ?? (isCollection && written ? `new ${written}()` : undefined);
}

const usesBraces = memoize((type: TypeModel): boolean => {
  const defaults = type.state.filter((member) => member.value);
  const braced = defaults.filter(
    ({ file, declaratorEnd, value }) => !file.code.slice(declaratorEnd, value?.start).includes("="),
  );
  return braced.length * 2 > defaults.length;
});

function cppDefault(member: Member, type: TypeModel, value: string): Edit[] | undefined {
  const isFirstDefault = !type.state.some((each) => each.value);
  // A first default makes a type non-trivial, and before C++14 it ends an aggregate.
  const staysTrivial =
    isFirstDefault && type.constructors.some((each) => zeroesOnRequest(each) && each.parameters.length === 0);
  const isAggregate =
    isFirstDefault && type.constructors.length === 0 && type.state.every(({ visibility }) => visibility === "public");
  const needed = member.modifiers.has("bitfield") ? 20 : isAggregate ? 14 : 11;
  if (staysTrivial || needed === 20 || !allowsVersion(type.project, needed, member.file, ...filesOf(type)))
    return undefined;
  const { code: text, hidden } = member.file;
  const terminator = member.declaratorEnd + text.slice(member.declaratorEnd, member.span.end).search(/[,;]/);
  const annotation = hidden.findLast(({ start, end }) => start >= member.declaratorEnd && end <= terminator);
  const needsBraces = ["atomic", "duration"].includes(rawStorageOfMember(member, type) ?? "");
  if (needsBraces && mayNarrow(value)) return undefined;
  const braced = value === "" || needsBraces || (usesBraces(type) && !mayNarrow(value));
  return [insert(annotation?.end ?? member.declaratorEnd, braced ? `{${value}}` : ` = ${value}`)];
}

/** `: this()`, where the parameterless constructor sets the member and this one calls no other. */
function chainToDefault({ routine, file }: Trace, setting: readonly Trace[]): Edit[] | undefined {
  const target = setting.find((each) => each.routine.parameters.length === 0 && each.routine.initializers.length === 0);
  const isFreeToChain = routine.initializers.length === 0 && routine.parameters.length > 0 && routine.bodySpan;
  const canChain = target && file.language === "csharp" && isFreeToChain;
  return canChain ? [insert(routine.parametersSpan.end, " : this()")] : undefined;
}

/** Bytes that objects are built in. To clear them would cost every construction, and gain nothing. */
function isRawStorage(member: Member, type: TypeModel): boolean {
  const { file, span } = member;
  const isCast = ({ expr: { parent } }: Use): boolean =>
    (parent?.kind === "unary" ? parent.parent : parent)?.kind === "cast";
  const isPlacedIn = ({ expr }: Use): boolean =>
    someAround(expr, (each) => each.kind === "create" && each.placement.some((part) => contains(part, expr)));
  const isAligned = /\balign(as|ed)|sizeof/.test(file.source.slice(span));
  const holdsSuch = type.resolve(member.type).model;
  const isArray =
    rawStorageOfMember(member, type) === "array" &&
    (isAligned || usesOf(member, type).some((use) => isCast(use) || isPlacedIn(use)));
  return (
    isArray ||
    (member.type.shape === "value" &&
      !!holdsSuch &&
      holdsSuch !== type &&
      holdsSuch.state.some((each) => each.type.shape === "array" && isRawStorage(each, holdsSuch)))
  );
}

export interface Fixes {
  /** The fix to offer at the member's declaration, and the one to offer at a constructor. */
  declared?: Edit[] | undefined;
  constructed?: Edit[] | undefined;
  condition?: string | undefined;
}

function storeParameter({ member, type }: Unset, trace: Trace): Fixes {
  const parameter = unstoredParameter(trace, member);
  const isChanged = (access: Access): boolean => changes(access) || !!movedOperand(access.expr.parent);
  const canStore =
    parameter &&
    fits(parameter.type, member.type) &&
    !trace.accessesOf(parameter).some(isChanged) &&
    isStorable(member, type);
  return {
    constructed: canStore ? storeInConstructor(trace, member, parameter.name) : undefined,
    condition: type.language === "cpp" ? undefined : `If ${code(member.name)} should hold the argument`,
  };
}

function giveCSharpValue(unset: Unset, sole: Trace | undefined, value: string | undefined): Fixes {
  const { member, setting, type } = unset;
  const chained = sole && chainToDefault(sole, setting);
  if (chained)
    return { constructed: chained, condition: "If this constructor should do all that the parameterless one does" };
  if (value === undefined) return {};
  const canDeclare = setting.length === 0 && !member.value && type.declaration.form === "class";
  return {
    declared: canDeclare ? addInitializer(member, value) : undefined,
    constructed: sole && storeInConstructor(sole, member, value),
    condition: `If ${code(member.name)} should start as ${code(value)}`,
  };
}

function giveCppValue({ member, type }: Unset, sole: Trace | undefined, value: string | undefined): Fixes {
  if (value === undefined || isRawStorage(member, type)) return {};
  const canList = sole && type.owns(member) && !member.conditional && !delegationOf(sole.routine);
  const stored = sole && value !== "" ? storeInConstructor(sole, member, value) : undefined;
  return {
    declared: type.owns(member) ? cppDefault(member, type, value) : undefined,
    constructed: canList ? addEntry(sole, type.positionOf(member), entryText(sole, member.name, value)) : stored,
    condition:
      rawStorageOfMember(member, type) === "array"
        ? `If it is cheap enough to clear ${code(member.name)} for each object`
        : undefined,
  };
}

/** A member that hides its base's is mended by taking it out, not by giving it a value. */
function unhide(member: Member, hidden: Member, type: TypeModel): Fixes {
  const isListed = type.constructors.some(({ initializers }) =>
    initializers.some(({ target }) => target.name === member.name),
  );
  const isAsOpen =
    hidden.visibility === "public" || (hidden.visibility === "protected" && member.visibility === "private");
  // A template's base is not searched for a plain name.
  const isFound = type.bases.every((base) => base.type.args.length === 0);
  const canStandIn =
    isAsOpen && isFound && hidden.type.key === member.type.key && !hidden.type.constant && !isStatic(hidden);
  if (isListed || !canStandIn || member.sharesDeclaration || member.conditional || hidden.conditional) return {};
  const { file, span } = member;
  return file.source.startsLine(span.start)
    ? {
        declared: [removeWithLine(file, span)],
        condition: `If ${code(type.name)} should use its base's ${code(member.name)}`,
      }
    : {};
}

/** `former` is the value that a change took from the member. */
export function fixesForUnset(unset: Unset, former?: string): Fixes {
  const { member, leaving, type } = unset;
  const hidden = type.owns(member) && type.language === "cpp" ? type.inheritedMember(member.name) : undefined;
  if (hidden) return unhide(member, hidden, type);
  const sole = leaving.length === 1 && leaving[0].routine.bodySpan ? leaving[0] : undefined;
  const isGivenArgument = leaving.some((trace) => unstoredParameter(trace, member));
  const give = type.language === "cpp" ? giveCppValue : giveCSharpValue;
  const fixes = isGivenArgument
    ? sole
      ? storeParameter(unset, sole)
      : {}
    : give(unset, sole, startingValue(unset, former));
  return { ...fixes, declared: fixes.declared ?? (sole?.file === member.file ? fixes.constructed : undefined) };
}
