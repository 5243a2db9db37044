/** Gives an unset member a value, in syntax that its project allows. */
import type { Expr } from "../code/code.ts";
import { isReadOnly, isStatic, type Member } from "../code/declarations.ts";
import { isLiteral, isPure, lastName, movedOperand, operandsOf } from "../code/expressions.ts";
import { isDefined, memoize, only } from "../collections.ts";
import { COLLECTIONS } from "../csharp/library.ts";
import { usesReached } from "../flow/effects.ts";
import { unstoredParameter } from "../flow/evidence/verdict.ts";
import { isUnconditional } from "../flow/graph.ts";
import { changes, destructorOf } from "../flow/member-uses.ts";
import { isImmediate, type Read } from "../flow/state.ts";
import { summaryOf } from "../flow/states.ts";
import type { Trace } from "../flow/trace.ts";
import { zeroesOnRequest } from "../model/implicit.ts";
import { allowsVersion } from "../model/language-version.ts";
import { delegationOf } from "../model/run-order.ts";
import { fits, type RawStorage, rawStorageOfMember } from "../model/type-kinds.ts";
import type { TypeModel } from "../model/type-model.ts";
import { comparesThenSets, exposedReads, firstWrites } from "../table/exposure.ts";
import { filesOf } from "../table/outside-writes.ts";
import type { Unset } from "../table/unset.ts";
import { type Edit, insert } from "../text/edits.ts";
import { addEntry, entryText, mayNarrow } from "./initializer-list.ts";
import { writtenTypeOf } from "./members.ts";
import { addInitializer, isStorable, storeInConstructor } from "./store.ts";

/** The text of a value that means the same wherever in the type it stands. */
export function portableText(trace: Trace, member: Member, value: Expr): string | undefined {
  const isFixed = (node: Expr): boolean => {
    const binding = trace.bindingOf(node);
    if (binding)
      return (
        binding.kind === "member" &&
        isStatic(binding) &&
        (binding.type.constant || isReadOnly(binding) || binding.modifiers.has("const"))
      );
    if (node.kind === "create") return trace.file.language === "csharp" && operandsOf(node).every(isFixed);
    if (node.kind === "list") return node.entries.length === 0 && trace.file.language === "csharp";
    return (
      /^(literal|name|qualified|member|binary|cast)$|^unary$/.test(node.kind) &&
      isPure(node) &&
      operandsOf(node).every(isFixed)
    );
  };
  const isLocalToFile = !isLiteral(value) && (trace.file !== member.file || trace.routine.modifiers.has("template"));
  const text = trace.text(value);
  const isEnumerator = trace.type
    ?.resolve(member.type)
    .model?.declaration.enumerators.some(({ name }) => name === lastName(value));
  return isFixed(value) &&
    !text.includes("\n") &&
    (!isLocalToFile || (isEnumerator && !trace.routine.modifiers.has("template")))
    ? text
    : undefined;
}

/** The constant that these routines agree on. */
export function agreedValue(member: Member, traces: readonly Trace[]): string | undefined {
  const values = traces.flatMap((start) =>
    usesReached(start, member).flatMap(({ trace, expr }) => {
      const assignment = trace.assignmentsTo(member).find(({ target }) => target === expr);
      return (assignment?.value && isUnconditional(assignment) && portableText(trace, member, assignment.value)) || [];
    }),
  );
  return only([...new Set(values)]);
}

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
function needsObject({ member, leaving }: Unset, type: TypeModel): boolean {
  return [...leaving, destructorOf(type)].filter(isDefined).some((trace) => {
    const reads = summaryOf(trace, member).reads.filter(isImmediate);
    const follows = ({ use: { expr } }: Read): boolean => expr.parent?.kind === "member";
    return reads.some((read) => follows(read) && isUnconditional(read.use)) && reads.every(follows);
  });
}

/** What the removed code, the other constructors or a resetting method give the member, or else its zero. */
function startingValue(unset: Unset, type: TypeModel, former: string | undefined): string | undefined {
  const { member, setting } = unset;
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
  if (raw === "pointer" && shown === undefined && needsObject(unset, type)) return undefined;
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
  const canChain = target && file.language === "csharp" && routine.initializers.length === 0 && routine.bodySpan;
  return canChain ? [insert(routine.parametersSpan.end, " : this()")] : undefined;
}

/** The fix to offer at the member's declaration, and the one to offer at a constructor. */
export function fixesForUnset(
  unset: Unset,
  type: TypeModel,
  former?: string,
): { declared: Edit[] | undefined; constructed: Edit[] | undefined } {
  const { member, leaving, setting } = unset;
  // A member that hides its base's is mended by taking it out, not by giving it a value.
  if (type.owns(member) && type.language === "cpp" && type.inheritedMember(member.name))
    return { declared: undefined, constructed: undefined };
  const sole = leaving.length === 1 && leaving[0].routine.bodySpan ? leaving[0] : undefined;
  const nearby = (edits: Edit[] | undefined): Edit[] | undefined => (sole?.file === member.file ? edits : undefined);
  if (leaving.some((trace) => unstoredParameter(trace, member))) {
    const parameter = sole && unstoredParameter(sole, member);
    const isIntact =
      parameter &&
      fits(parameter.type, member.type) &&
      !sole.accessesOf(parameter).some((each) => changes(each) || movedOperand(each.expr.parent));
    const stores = isIntact && isStorable(member, type);
    const constructed = stores ? storeInConstructor(sole, member, parameter.name) : undefined;
    return { declared: nearby(constructed), constructed };
  }
  const value = startingValue(unset, type, former);
  if (type.language === "csharp") {
    const canDeclare =
      value !== undefined && setting.length === 0 && !member.value && type.declaration.form === "class";
    const declared = canDeclare ? addInitializer(member, value) : undefined;
    const constructed =
      sole &&
      (chainToDefault(sole, setting) ?? (value === undefined ? undefined : storeInConstructor(sole, member, value)));
    return { declared: declared ?? nearby(constructed), constructed };
  }
  if (value === undefined) return { declared: undefined, constructed: undefined };
  const constructed = !sole
    ? undefined
    : type.owns(member) && !member.conditional && !delegationOf(sole.routine)
      ? addEntry(sole, type.positionOf(member), entryText(sole, member.name, value))
      : value === ""
        ? undefined
        : storeInConstructor(sole, member, value);
  return {
    declared: (type.owns(member) ? cppDefault(member, type, value) : undefined) ?? nearby(constructed),
    constructed,
  };
}
