import { isStatic, type Member, type Parameter, type Routine } from "../../code/declarations.ts";
import { statementsOf } from "../../code/expressions.ts";
import { identifiersIn } from "../../code/names.ts";
import { only } from "../../collections.ts";
import { hasComment, isPlainCode } from "../../fixes/statements.ts";
import { addInitializer } from "../../fixes/store.ts";
import { baseMayCallBack, isPlainStorage } from "../../flow/creations.ts";
import type { Trace } from "../../flow/trace.ts";
import { allowsVersion, isKnownOlder } from "../../model/language-version.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { atConstructor, code, type Rule } from "../../rule.ts";
import { hasUnseenPart } from "../../table/outside-writes.ts";
import { type Edit, insert, replace } from "../../text/edits.ts";
import { contains, type Span } from "../../text/span.ts";

/** A longer suggestion is too much to check by eye. */
const MAX_SUGGESTED_LINES = 40;

/** A primary constructor is public, or protected in an abstract class, and has no modifiers of its own. */
function couldBePrimary({ modifiers, attributes, parameters, primary }: Routine, type: TypeModel): boolean {
  const isVisibleAlike = modifiers.has("public") || (modifiers.has("protected") && type.has("abstract"));
  const takesValues = parameters.every(({ modifier }) => modifier !== "ref" && modifier !== "out");
  return !primary && isVisibleAlike && modifiers.size === 1 && attributes.length === 0 && takesValues;
}

/** The parameter that each member gets, where the constructor does nothing else but pass parameters to its base. */
function copiesOf(trace: Trace, type: TypeModel): Map<Member, Parameter> | undefined {
  const { routine } = trace;
  const onlyAssigns = statementsOf(routine.body()).every(
    (each) => each.kind === "expression" && each.expr.kind === "assign" && each.expr.operator === "=",
  );
  const onlyForwards = routine.initializers.every(
    ({ target, args }) =>
      target.name === "base" && args.every(({ value }) => trace.bindingOf(value)?.kind === "parameter"),
  );
  const usesAll = routine.parameters.every((parameter) => trace.accessesOf(parameter).length > 0);
  if (!onlyAssigns || !onlyForwards || !usesAll) return undefined;
  const copies = new Map<Member, Parameter>();
  for (const { binding, value } of trace.assignments) {
    const source = trace.bindingOf(value);
    if (binding?.kind !== "member" || source?.kind !== "parameter" || copies.has(binding)) return undefined;
    if (!type.owns(binding) || isStatic(binding) || !isPlainStorage(binding) || binding.value) return undefined;
    copies.set(binding, source);
  }
  return copies.size > 0 ? copies : undefined;
}

/** The parameters come into scope throughout the type, and their list moves out of it. */
function changesMeaning({ routine, file }: Trace, type: TypeModel): boolean {
  const textOf = ({ start, end }: Span): string => file.code.slice(start, end);
  const { span } = type.declaration;
  const elsewhere = identifiersIn(
    `${textOf({ ...span, end: routine.span.start })} ${textOf({ ...span, start: routine.span.end })}`,
  );
  const inInitializers = identifiersIn(type.members.map(({ value }) => (value ? textOf(value) : "")).join(" "));
  const mayHide = ({ name }: Parameter): boolean =>
    inInitializers.has(name) ||
    (elsewhere.has(name) &&
      !type.ownMember(name) &&
      (type.hasUnknownBase || type.inheritedMember(name) !== undefined || /^[A-Z]/.test(name)));
  const nestedTypes = file.types.filter((each) => each !== type.declaration && contains(span, each.span));
  const inList = identifiersIn(textOf(routine.parametersSpan));
  const isParameter = (name: string): boolean => routine.parameters.some((each) => each.name === name);
  const inside = [...nestedTypes, ...type.members, ...type.routines.filter(({ form }) => form === "method")];
  // A member that is named like its own type, as in `Color Color`, leaves that name to the type.
  const hasAttributes = routine.parameters.some(({ attributes }) => attributes.length > 0);
  const needsInside = inside.some(
    (each) =>
      inList.has(each.name) && !isParameter(each.name) && (hasAttributes || !("kind" in each) || isStatic(each)),
  );
  return needsInside || routine.parameters.some(mayHide);
}

/** The constructor's lines, with the blank line that set it apart. */
function extentOf({ routine: { span }, file: { source } }: Trace): Span {
  const [before, after] = [source.text.slice(0, span.start), source.text.slice(span.end)];
  const isLast = after.trimStart().startsWith("}");
  const followsBlankOrBrace = /(\{|\n)[ \t]*\n[ \t]*$/.test(before.slice(-200));
  return isLast || !followsBlankOrBrace
    ? { start: before.trimEnd().length, end: span.end }
    : { start: span.start, end: span.end + after.length - after.trimStart().length };
}

function rewrite(trace: Trace, type: TypeModel, copies: Map<Member, Parameter>): Edit[] | undefined {
  const { routine, file } = trace;
  const { source } = file;
  const { nameSpan, span, bases } = type.declaration;
  const previousCodeLine = source.lineAt(file.code.slice(0, routine.span.start).trimEnd().length);
  const ownLines = {
    start: Math.min(source.lineSpan(previousCodeLine).end, routine.span.start),
    end: source.linesAround(routine.span).end,
  };
  if (type.has("partial") || !isPlainCode(file, span) || hasComment(file, ownLines) || changesMeaning(trace, type))
    return undefined;
  const typeParameters = /^\s*<[^>]*>/.exec(file.code.slice(nameSpan.end, span.end))?.[0] ?? "";
  const outdent = source.indentAt(routine.span.start).slice(source.indentAt(nameSpan.start).length);
  const parameters = trace.text(routine.parametersSpan).replaceAll(`\n${outdent}`, "\n");
  const baseCall = routine.initializers.find(({ args }) => args.length > 0);
  const edits = [
    insert(nameSpan.end + typeParameters.length, parameters),
    ...(baseCall && bases[0] ? [insert(bases[0].span.end, trace.text(baseCall.argsSpan))] : []),
    ...[...copies].flatMap(([member, parameter]) => addInitializer(member, parameter.name)),
    replace(extentOf(trace), ""),
  ];
  const lastOffset = edits.reduce((last, { end }) => Math.max(last, end), 0);
  return source.lineAt(lastOffset) - source.lineAt(nameSpan.start) < MAX_SUGGESTED_LINES ? edits : undefined;
}

export const preferPrimaryConstructor: Rule = {
  name: "prefer-primary-constructor",
  severity: "advice",
  summary: "A type's only constructor does nothing but copy its parameters to members.",
  why: "Since C# 12 the parameters can follow the type's name, and each member can take its value where it is declared. There is no separate list of assignments to keep in step.",
  silentOn: [
    "a constructor that checks, converts or computes anything",
    "a constructor that is not public, or has attributes",
    "types with several constructors",
    "projects on an older C#",
    "records, whose parameters would become properties",
  ],
  examples: {
    csharp: {
      bad: "public class Frame\n{\n    public Frame(int size) { Size = size; }\n    public int Size { get; }\n}",
      good: "public class Frame(int size)\n{\n    public int Size { get; } = size;\n}",
    },
  },
  similar: { roslyn: ["IDE0290"] },

  *construction(trace, type) {
    const { routine, file } = trace;
    if (only(type.constructors) !== routine || type.has("record") || !couldBePrimary(routine, type)) return;
    const copies = isPlainCode(file, routine.span) ? copiesOf(trace, type) : undefined;
    if (!copies || hasUnseenPart(type) || baseMayCallBack(type) || isKnownOlder(type.project, 12, file)) return;
    yield {
      subject: type.name,
      message: `${code(type.name)} can use a primary constructor`,
      detail: `Its only constructor just copies parameters to members. Since C# 12 they can follow the type's name: ${code(`${type.name}${trace.text(routine.parametersSpan)}`)}.`,
      places: [
        atConstructor(
          routine,
          "the constructor",
          allowsVersion(type.project, 12, file) ? rewrite(trace, type, copies) : undefined,
        ),
      ],
    };
  },
};
