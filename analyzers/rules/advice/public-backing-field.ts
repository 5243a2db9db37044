import type { Member, Routine } from "../../code/declarations.ts";
import { backingFieldOf, plainAccessOf } from "../../flow/properties.ts";
import { traceOf } from "../../flow/tracer.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { atDeclaration, code, type Rule } from "../../rule.ts";
import { isStoredByName, mayBeSetFromOutside } from "../../table/outside-writes.ts";

function plainFieldOf(accessor: Routine | undefined, type: TypeModel): Member | undefined {
  if (!accessor?.bodySpan) return undefined;
  const trace = traceOf(type, accessor);
  const binding = trace.bindingOf(plainAccessOf(trace));
  return binding?.kind === "member" && binding.form === "field" && type.owns(binding) ? binding : undefined;
}

function fieldBehind(property: Member, type: TypeModel): Member | undefined {
  const { getter, setter } = property;
  const namesake = backingFieldOf(type, property);
  if (namesake && getter?.bodySpan && traceOf(type, getter).accessesOf(namesake).length > 0) return namesake;
  // Under another name, a capitalized field is an interface of its own, and the property an alias.
  const stored = plainFieldOf(setter, type);
  return stored && /^[_a-z]/.test(stored.name) && stored === plainFieldOf(getter, type) ? stored : undefined;
}

export const publicBackingField: Rule = {
  name: "public-backing-field",
  severity: "advice",
  summary: "The field behind a property is public.",
  why: "Callers can use the field and bypass the property, along with any check or notification that it has now or gains later.",
  silentOn: [
    "fields that a serializer or Unity may need to be public",
    "constants",
    "a property that is only an alias, an explicit interface implementation, or private",
  ],
  examples: {
    csharp: {
      bad: "public class Tank\n{\n    public int level;\n    public int Level { get => level; set => level = Math.Max(0, value); }\n}",
      good: "public class Tank\n{\n    private int level;\n    public int Level { get => level; set => level = Math.Max(0, value); }\n}",
    },
  },
  similar: { roslyn: ["CA1051", "SA1401"] },

  *type(type) {
    if (!type.members.some(({ form, visibility }) => form === "field" && visibility === "public")) return;
    const reported = new Set<Member>();
    for (const property of type.members) {
      if (property.form !== "property" || property.visibility === "private") continue;
      const field = fieldBehind(property, type);
      if (field?.visibility !== "public" || field.modifiers.has("const") || reported.has(field)) continue;
      if (mayBeSetFromOutside(field, type) || isStoredByName(type)) continue;
      reported.add(field);
      yield {
        subject: field.name,
        message: `${code(field.name)} is public, although the property ${code(property.name)} wraps it`,
        detail: `Callers can bypass the property. Make the field \`private\`, and have any that use it use ${code(property.name)}.`,
        places: [atDeclaration(field), atDeclaration(property, undefined, "the property")],
      };
    }
  },
};
