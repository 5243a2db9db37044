import { isStatic, type Member } from "../../code/declarations.ts";
import { statementsOf } from "../../code/expressions.ts";
import { memoize, wordSet } from "../../collections.ts";
import { hasComment, isPlainCode, removeStatement, removeWithLine } from "../../fixes/statements.ts";
import type { Use } from "../../flow/effects.ts";
import { changes, usesOf } from "../../flow/member-uses.ts";
import { codeAround, isNamedOutOfSight, type Spelling, untracedSpellings } from "../../flow/spellings.ts";
import { isReferenceType } from "../../model/type-kinds.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { atDeclaration, code, type Rule } from "../../rule.ts";
import { isStoredByName, mayBeSetFromOutside } from "../../table/outside-writes.ts";
import { type Edit, insert } from "../../text/edits.ts";

const IMMUTABLE_STRUCTS = wordSet(`DateTime DateTimeOffset DateOnly TimeOnly TimeSpan Guid CancellationToken IntPtr
  Int32 Int64 Boolean Double Decimal ImmutableArray ReadOnlyMemory KeyValuePair`);
const EXCLUDING_MODIFIERS = ["readonly", "const", "volatile", "fixed", "ref", "virtual", "override", "explicit"];
const ASSIGNED_AFTER = /^[\s!)]*(\+\+|--|([-+*/%&|^]|<<|>>>?|\?\?)?=(?![=>]))|^\s*,[\w\s,.()]*\)\s*=(?![=>])/;
const CHANGED_BEFORE = /(\b(ref|out)\s|\+\+|--|[=(,]\s*&)[\w\s.()[\]]*$/;

function isCandidate(member: Member): boolean {
  const { form, setter, getter, modifiers } = member;
  if (EXCLUDING_MODIFIERS.some((modifier) => modifiers.has(modifier))) return false;
  if (form === "field") return member.visibility === "private";
  const isAutomatic = member.stored && getter !== undefined && !getter.bodySpan && !setter?.bodySpan;
  return (
    isAutomatic && setter?.visibility === "private" && setter.modifiers.has("set") && setter.attributes.length === 0
  );
}

/** An empty parameterless constructor beside others is there for a mapper, which then uses the setters. */
const isBuiltByMapper = memoize(
  (type: TypeModel): boolean =>
    type.constructors.length > 1 &&
    type.constructors.some(
      (each) => each.parameters.length + each.initializers.length === 0 && statementsOf(each.body()).length === 0,
    ),
);

function isInOwnConstructor({ trace: { routine }, deferred, mode }: Use, member: Member): boolean {
  return routine.form === "constructor" && isStatic(routine) === isStatic(member) && !deferred && mode !== "escape";
}

function mayWriteThrough(spelling: Spelling): boolean {
  const { before, after } = codeAround(spelling);
  const isQuoted = before.endsWith('"') && after.startsWith('"');
  return isQuoted || ASSIGNED_AFTER.test(after) || CHANGED_BEFORE.test(before);
}

function isReflected({ expr, mode }: Use): boolean {
  const call = expr.parent?.parent;
  const callee = call?.kind === "call" && call.callee.kind === "member" ? call.callee.name : "";
  return mode === "mention" && /^Get(Field|Property|Member)$/.test(callee);
}

/** A method of a `readonly` struct field runs on a copy, and its changes are lost. */
function mayBeMutableStruct(member: Member, type: TypeModel, spellings: readonly Spelling[]): boolean {
  const { type: written, file } = member;
  const isReference = isReferenceType(written, (each) => type.resolve(each, file));
  const { model } = type.resolve(written, file);
  if (isReference || written.builtin) return false;
  if (model) return model.declaration.form === "struct" && !model.has("readonly");
  const isCertainlySafe = IMMUTABLE_STRUCTS.has(written.name) || member.form === "property";
  return !isCertainlySafe && spellings.some((each) => /^[\s!)?]*[.[]/.test(codeAround(each).after));
}

function makeReadonly({ file, span, setter, sharesDeclaration }: Member): Edit[] | undefined {
  if (sharesDeclaration || !isPlainCode(file, span)) return undefined;
  if (setter) {
    const isAlone = file.source.slice(file.source.linesAround(setter.span)).trim() === file.source.slice(setter.span);
    if (hasComment(file, setter.span)) return undefined;
    return [isAlone ? removeWithLine(file, setter.span) : removeStatement(file, setter.span)];
  }
  const lead = /^(\[[^\]]*\]\s*)*((private|static|new|unsafe)\s+)*(?=[\w@(])/.exec(
    file.code.slice(span.start, span.end),
  );
  return lead ? [insert(span.start + lead[0].length, "readonly ")] : undefined;
}

export const preferReadonly: Rule = {
  name: "prefer-readonly",
  severity: "advice",
  summary: "A private field or private setter is written only while the object is constructed.",
  why: "`readonly`, or a property with no setter, tells the reader that the value never changes, and has the compiler keep it so.",
  silentOn: [
    "members that a serializer, a mapper, Unity or an unseen partial part may set",
    "mutable structs, and types out of sight that may be one",
    "a member that an object initializer, a lambda or a nested type sets, or that is passed by `ref`",
    "`volatile` fields and virtual properties",
  ],
  examples: {
    csharp: {
      bad: "public class Retry\n{\n    private int _limit;\n    public Retry(int limit) { _limit = limit; }\n    public bool Allows(int attempt) => attempt < _limit;\n}",
      good: "public class Retry\n{\n    private readonly int _limit;\n    public Retry(int limit) { _limit = limit; }\n    public bool Allows(int attempt) => attempt < _limit;\n}",
    },
  },
  similar: { roslyn: ["IDE0044", "RCS1169", "RCS1170", "S2933"] },

  *type(type) {
    for (const member of type.members.filter(isCandidate)) {
      if (mayBeSetFromOutside(member, type) || isStoredByName(type) || isNamedOutOfSight(member, type)) continue;
      if (member.setter && isBuiltByMapper(type)) continue;
      const uses = usesOf(member, type);
      const writes = uses.filter(changes);
      const isSet = writes.length > 0 || member.value !== undefined;
      if (!isSet || !writes.every((write) => isInOwnConstructor(write, member)) || uses.some(isReflected)) continue;
      const untraced = untracedSpellings(member, type);
      const traced = uses.map(({ trace: { file }, expr: { start, end } }) => ({ file, start, end }));
      if (untraced.some(mayWriteThrough) || mayBeMutableStruct(member, type, [...traced, ...untraced])) continue;
      const isField = member.form === "field";
      yield {
        subject: member.name,
        message: `${code(member.name)} can be ${isField ? "`readonly`" : "get-only"}`,
        detail: `Only ${writes.length > 0 ? "a constructor" : "its initializer"} sets it. ${isField ? "With `readonly`" : "Without the setter"}, the compiler rejects any later assignment.`,
        places: [atDeclaration(member, makeReadonly(member))],
        // The declaration rather than the member, whose other mistakes are no repeat of this.
        explains: [member.nameSpan],
      };
    }
  },
};
