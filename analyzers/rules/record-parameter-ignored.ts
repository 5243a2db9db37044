import type { Member, Parameter } from "../code/declarations.ts";
import { isLiteral } from "../code/expressions.ts";
import { only } from "../collections.ts";
import { addInitializer } from "../fixes/store.ts";
import { tracesNaming } from "../flow/member-uses.ts";
import { accessesOfParameter, membersLike } from "../flow/parameters.ts";
import { fits } from "../model/type-kinds.ts";
import type { TypeModel } from "../model/type-model.ts";
import { at, atDeclaration, code, type Rule } from "../rule.ts";
import { hasUnseenPart } from "../table/outside-writes.ts";
import { type Edit, replace } from "../text/edits.ts";

function storageFix(type: TypeModel, property: Member, parameter: Parameter): Edit[] | undefined {
  if (!type.owns(property)) return undefined;
  const storage = property.stored ? property : only(membersLike(type, property.name).filter((member) => member.stored));
  if (storage?.file !== property.file || !fits(parameter.type, storage.type)) return undefined;
  if (!storage.value) return addInitializer(storage, parameter.name);
  return isLiteral(storage.value) ? [replace(storage.value, parameter.name)] : undefined;
}

export const recordParameterIgnored: Rule = {
  name: "record-parameter-ignored",
  severity: "error",
  summary: "A record's positional parameter never reaches the property of its name.",
  why: "A record stores a parameter only in a property that the compiler makes. Once the property is declared by hand or inherited, the argument is dropped unless an initializer takes it.",
  silentOn: [
    "a parameter that any initializer reads, or that is passed to the base",
    "an inherited abstract property, which the compiler overrides",
  ],
  examples: {
    csharp: {
      bad: "public record Box(int Size)\n{\n    public int Size { get; init; }\n}",
      good: "public record Box(int Size)\n{\n    public int Size { get; init; } = Size;\n}",
    },
  },
  similar: { roslyn: ["CS8907"] },

  *construction(trace, type) {
    if (!trace.routine.primary || !type.has("record") || hasUnseenPart(type)) return;
    for (const parameter of trace.routine.parameters) {
      const own = type.ownMember(parameter.name);
      const property = own?.positional ? type.inheritedMember(parameter.name) : own;
      if (!property || property.modifiers.has("abstract")) continue;
      const isRead = accessesOfParameter(trace, parameter).some(({ mode }) => mode !== "mention");
      if (
        isRead ||
        tracesNaming(type, parameter.name).some((each) => each.routine.form === "initializer" && !each.understood)
      )
        continue;
      const isOwn = type.owns(property);
      const edits = storageFix(type, property, parameter);
      const atParameter = at(
        trace,
        parameter.nameSpan,
        "the parameter",
        property.file === trace.file ? edits : undefined,
      );
      yield {
        subject: parameter.name,
        message: `The argument for ${code(parameter.name)} is never stored`,
        detail: `${code(type.name)} ${isOwn ? "declares" : "inherits"} a member of that name, so the compiler does not store the parameter, and the caller's value is lost.`,
        places: isOwn ? [atDeclaration(property, edits), atParameter] : [atParameter, atDeclaration(property)],
        explains: [parameter, property, ...membersLike(type, parameter.name)],
      };
    }
  },
};
