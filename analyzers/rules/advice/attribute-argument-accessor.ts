import type { TypeRef } from "../../code/code.ts";
import { isStatic, type Member, type Parameter } from "../../code/declarations.ts";
import { plainName } from "../../code/names.ts";
import { groupBy, memoize, only } from "../../collections.ts";
import { ifCompact } from "../../fixes/extent.ts";
import { addStatement, indentUnit, isPlainCode } from "../../fixes/statements.ts";
import { isDropped } from "../../flow/parameters.ts";
import { spellingsOf } from "../../flow/spellings.ts";
import type { Trace } from "../../flow/trace.ts";
import { fits, sameType } from "../../model/type-kinds.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { at, code, type Rule } from "../../rule.ts";
import { type Edit, insert } from "../../text/edits.ts";

const INHERITED_NAMES = /^(TypeId|Match|Equals|GetType|GetHashCode|ToString|IsDefined)$/;
const KEYWORD_FOR: Record<string, string> = { Int32: "int", Int64: "long", Boolean: "bool", Single: "float" };

function isAttribute(type: TypeModel): boolean {
  return [type, ...type.ancestors].some(({ bases }) =>
    bases.some((base) => !base.model && base.type.name.endsWith("Attribute")),
  );
}

const propertiesByPlainName = memoize((type: TypeModel) =>
  groupBy(
    [type, ...type.ancestors].flatMap(({ members }) => members.filter(({ form }) => form === "property")),
    ({ name }) => plainName(name),
  ),
);

function isReadable(property: Member): boolean {
  return property.getter?.visibility === "public" && !isStatic(property);
}

function holds(property: TypeRef, argument: TypeRef): boolean {
  const spelling = ({ name }: TypeRef): string => KEYWORD_FOR[name] ?? name.toLowerCase();
  const isRespelled = property.shape === argument.shape && spelling(property) === spelling(argument);
  const isCollectionOfIt = argument.shape === "array" && only(property.args)?.name === argument.name;
  return sameType(property, argument) || isRespelled || isCollectionOfIt || property.key === "object";
}

function remedyFor(name: string, namesake: Member | undefined, type: TypeModel): string {
  if (namesake) return `${code(namesake.name)} ${isReadable(namesake) ? "has another type" : "has no public getter"}.`;
  return type.member(name) ? `Turn the field ${code(name)} into one.` : `Add a public property ${code(name)}.`;
}

function addProperty(trace: Trace, type: TypeModel, parameter: Parameter, name: string): Edit[] | undefined {
  const { file, routine } = trace;
  const { source } = file;
  const written = trace
    .text({ start: parameter.span.start, end: parameter.nameSpan.start })
    .replace(/^params\s/, "")
    .trim();
  const isNameFree = written === name ? !type.member(name) : spellingsOf(name, type).length === 0 && !type.member(name);
  const isSimple =
    parameter.attributes.length === 0 && isPlainCode(file, routine.span) && type.declarations.length === 1;
  if (!isNameFree || !isSimple || name === parameter.name || INHERITED_NAMES.test(name)) return undefined;
  const declaration = `public ${written} ${name}`;
  if (routine.primary) {
    const body = type.declaration.bodySpan;
    if (!body || !isDropped(trace, parameter) || source.after(body.start + 1).trim() !== "") return undefined;
    const indent = source.indentAt(body.start) + indentUnit(file);
    return [insert(body.start + 1, `\n${indent}${declaration} { get; } = ${parameter.name};`)];
  }
  const lineEnd = routine.span.end + source.after(routine.span.end).length;
  const endsLine =
    source
      .after(routine.span.end)
      .replace(/\/\/.*/, "")
      .trim() === "";
  const add = (text: string): Edit =>
    endsLine
      ? insert(lineEnd, `\n\n${source.indentAt(routine.span.start)}${text}`)
      : insert(routine.span.end, ` ${text}`);
  const field = only(trace.assignments.filter(({ value }) => trace.sourceOf(value) === parameter))?.binding;
  if (field?.kind === "member" && fits(field.type, parameter.type)) return [add(`${declaration} => ${field.name};`)];
  const canStore = type.constructors.length === 1 && isDropped(trace, parameter);
  const store = canStore ? addStatement(trace, `${name} = ${parameter.name};`) : undefined;
  return store && ifCompact(file, [...store, add(`${declaration} { get; }`)]);
}

export const attributeArgumentAccessor: Rule = {
  name: "attribute-argument-accessor",
  severity: "advice",
  summary: "An attribute takes an argument that no property gives back.",
  why: "An attribute exists to be read through reflection. By convention, the code that finds it gets each argument back from a public property of the same name and type.",
  silentOn: [
    "an argument that is handed to `base(...)` or `this(...)`",
    "an inherited property",
    "an array that is exposed as a collection of the same elements",
    "private constructors",
  ],
  examples: {
    csharp: {
      bad: "public class OwnerAttribute : Attribute\n{\n    private readonly string _team;\n    public OwnerAttribute(string team) { _team = team; }\n}",
      good: "public class OwnerAttribute : Attribute\n{\n    public OwnerAttribute(string team) { Team = team; }\n    public string Team { get; }\n}",
    },
  },
  similar: { roslyn: ["CA1019"] },

  *construction(trace, type) {
    if (trace.routine.visibility === "private" || !isAttribute(type)) return;
    for (const parameter of trace.routine.parameters) {
      const namesakes = propertiesByPlainName(type).get(plainName(parameter.name)) ?? [];
      if (namesakes.some((each) => isReadable(each) && holds(each.type, parameter.type))) continue;
      if (trace.accessesOf(parameter).some(({ initializer }) => initializer)) continue;
      const name = parameter.name.replace(/^[@_]*(.)/, (_, first: string) => first.toUpperCase());
      const [namesake] = namesakes;
      const edits = namesake ? undefined : addProperty(trace, type, parameter, name);
      yield {
        subject: parameter.name,
        message: `The attribute argument ${code(parameter.name)} has no readable property of its name and type`,
        detail: `Code that finds ${code(type.name)} through reflection looks for its arguments in such properties. ${remedyFor(name, namesake, type)}`,
        places: [at(trace, parameter.nameSpan, "declared here", edits)],
        explains: [parameter],
      };
    }
  },
};
