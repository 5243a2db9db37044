import { commentsAround } from "../../code/comments.ts";
import { isStatic, type Member, type Routine } from "../../code/declarations.ts";
import { isLiteral, statementsOf } from "../../code/expressions.ts";
import { isDefined, only } from "../../collections.ts";
import { ifCompact } from "../../fixes/extent.ts";
import { referenceTo } from "../../fixes/members.ts";
import { hasComment, isPlainCode, removeStatement } from "../../fixes/statements.ts";
import type { Use } from "../../flow/effects.ts";
import { usesOf } from "../../flow/member-uses.ts";
import { plainAccessOf } from "../../flow/properties.ts";
import { isNamedOutOfSight, untracedSpellings } from "../../flow/spellings.ts";
import { traceOf } from "../../flow/tracer.ts";
import { sameType } from "../../model/type-kinds.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { atDeclaration, code, type Rule } from "../../rule.ts";
import { isStoredByName, mayBeSetFromOutside } from "../../table/outside-writes.ts";
import { type Edit, replace } from "../../text/edits.ts";

/** The field that an accessor returns or stores, where it does nothing else. */
function soleFieldOf(accessor: Routine, type: TypeModel): Member | undefined {
  const statement = only(statementsOf(accessor.body()));
  if (!statement || accessor.parameters.length > (accessor.form === "setter" ? 1 : 0)) return undefined;
  const trace = traceOf(type, accessor);
  const isOnlyStore = accessor.form === "getter" || only(trace.assignments)?.statement === statement;
  const binding = trace.understood && isOnlyStore ? trace.bindingOf(plainAccessOf(trace)) : undefined;
  return binding?.kind === "member" && binding.form === "field" && type.owns(binding) ? binding : undefined;
}

function wrappedField(property: Member, type: TypeModel): Member | undefined {
  const { form, getter, setter, modifiers, stored } = property;
  if (form !== "property" || stored || !getter || modifiers.has("explicit") || modifiers.has("partial"))
    return undefined;
  const field = soleFieldOf(getter, type);
  if (field?.visibility !== "private" || (setter && soleFieldOf(setter, type) !== field)) return undefined;
  const isAlike =
    sameType(field.type, property.type) &&
    field.type.nullable === property.type.nullable &&
    isStatic(field) === isStatic(property);
  const isSpecial = field.attributes.length > 0 || field.modifiers.has("volatile") || field.modifiers.has("const");
  const isPlain = !field.conditional && !property.conditional && isPlainCode(property.file, property.span);
  return isAlike && !isSpecial && isPlain ? field : undefined;
}

/** A constructor can assign the property instead, unless an override could intercept that. */
function canUseProperty({ trace: { routine }, mode, deferred, expr }: Use, property: Member): boolean {
  const isOverridable = property.modifiers.has("virtual") || property.modifiers.has("override");
  const isAssigned = mode === "write" && (expr.parent?.kind === "assign" || expr.parent?.kind === "tuple");
  const isOwnConstructor = routine.form === "constructor" && isStatic(routine) === isStatic(property);
  return isOwnConstructor && isAssigned && !deferred && !isOverridable;
}

/** Initializers run in the order of declaration, so one with effects must not pass another. */
function passesInitializer(field: Member, property: Member, type: TypeModel): boolean {
  if (!field.value || isLiteral(field.value)) return false;
  const positions = [type.positionOf(field), type.positionOf(property)];
  const between = type.members.slice(Math.min(...positions) + 1, Math.max(...positions));
  return between.some(({ value }) => value && !isLiteral(value));
}

function removeField({ file, span }: Member): Edit {
  const edit = removeStatement(file, span);
  const { text } = file.source;
  if (text[edit.start - 1] !== "\n" || text[edit.end] !== "\n") return edit;
  const leavesBlankAtTop = text[edit.end + 1] === "\n" && /[{\n]/.test(text[edit.start - 2] ?? "");
  return { ...edit, start: edit.start - 1, end: edit.end + (leavesBlankAtTop ? 1 : 0) };
}

function merge(property: Member, field: Member, writes: readonly Use[], type: TypeModel): Edit[] | undefined {
  const { file, nameSpan, span, getter, setter } = property;
  const accessorArea = { start: nameSpan.end, end: span.end };
  const isOneFile = field.file === file && writes.every(({ trace }) => trace.file === file);
  const losesComment = hasComment(file, accessorArea) || commentsAround(field.file, field.span) !== "";
  if (!isOneFile || losesComment || field.sharesDeclaration || passesInitializer(field, property, type))
    return undefined;
  const isArrow = /^\s*=>/.test(file.source.slice(accessorArea));
  const heads = [getter, setter]
    .filter(isDefined)
    .toSorted((a, b) => a.span.start - b.span.start)
    .map((accessor) => `${file.source.slice({ start: accessor.span.start, end: accessor.nameSpan.end })};`);
  const initializer = field.value
    ? ` ${file.source.slice({ start: field.nameSpan.end, end: field.span.end }).trim()}`
    : "";
  const assignments = writes.map(({ trace, expr }) =>
    replace(
      expr.kind === "member" ? expr.nameSpan : expr,
      expr.kind === "member" ? property.name : referenceTo(trace, property),
    ),
  );
  return ifCompact(file, [
    removeField(field),
    replace(accessorArea, ` { ${isArrow ? "get;" : heads.join(" ")} }${initializer}`),
    ...assignments,
  ]);
}

export const preferAutoProperty: Rule = {
  name: "prefer-auto-property",
  severity: "advice",
  summary: "A property only wraps a private field that nothing else needs.",
  why: "An auto-property, `{ get; set; }`, does the same in one line, and leaves no field that could be used by mistake.",
  silentOn: [
    "accessors that do anything more than return or store the field",
    "a field that is used elsewhere, other than being assigned in a constructor",
    "fields that are `volatile`, have an attribute, or may be serialized",
    "a field whose type differs from the property's",
  ],
  examples: {
    csharp: {
      bad: "public class Page\n{\n    private int _number;\n    public int Number { get { return _number; } set { _number = value; } }\n}",
      good: "public class Page\n{\n    public int Number { get; set; }\n}",
    },
  },
  similar: { roslyn: ["IDE0032", "RCS1085", "S2292"] },

  *type(type) {
    for (const property of type.members) {
      const field = wrappedField(property, type);
      if (!field || mayBeSetFromOutside(field, type) || isStoredByName(type) || isNamedOutOfSight(field, type))
        continue;
      const others = usesOf(field, type).filter(
        ({ trace }) => trace.routine !== property.getter && trace.routine !== property.setter,
      );
      const isSet = others.length > 0 || property.setter !== undefined || field.value !== undefined;
      if (!isSet || !others.every((use) => canUseProperty(use, property))) continue;
      if (untracedSpellings(field, type).length > 0) continue;
      const edits = merge(property, field, others, type);
      yield {
        subject: property.name,
        message: `${code(property.name)} can be an auto-property`,
        detail: `It only wraps ${code(field.name)}, which nothing else needs. An auto-property stores the value itself, so the field can go.`,
        places: [atDeclaration(property, edits), atDeclaration(field, edits, "the field")],
        // A field that is to go need not become `readonly`.
        explains: [field.nameSpan],
      };
    }
  },
};
