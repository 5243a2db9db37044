import { mayWrite } from "../flow/effects.ts";
import type { Trace } from "../flow/trace.ts";
import type { Entry, ExprOf } from "../model/code.ts";
import type { Member } from "../model/declarations.ts";
import { isNull } from "../model/expressions.ts";
import { mayBeSetFromOutside } from "../model/outside-writes.ts";
import { isReferenceType } from "../model/type-kinds.ts";
import type { TypeModel } from "../model/type-model.ts";
import { at, atDeclaration, code, type Report, type Rule } from "../rule.ts";
import { insert } from "../text/edits.ts";

function startsNull(created: TypeModel, member: Member): boolean {
  const owner = created.declarerOf(member);
  const isPlain = member.stored && !member.getter?.bodySpan && !member.positional && !member.modifiers.has("override");
  if (!isPlain || (member.value && !isNull(member.value)) || mayBeSetFromOutside(member, owner)) return false;
  const lineage = [created, ...created.ancestors];
  if (lineage.some((type) => type.faulty || type.constructors.some((each) => mayWrite(type.trace(each)).has(member))))
    return false;
  return isReferenceType(member.type, (written) => owner.resolve(written));
}

/** `new()` compiles for the member: it can be set from here, and its type is a class that needs no arguments. */
function canCreate(created: TypeModel, member: Member): boolean {
  const writer = member.form === "property" ? member.setter : member;
  if (writer?.visibility !== "public" || member.modifiers.has("readonly") || member.type.shape !== "value")
    return false;
  const { model } = created.declarerOf(member).resolve(member.type);
  if (!model)
    return /^(Sorted|Linked|Observable|Concurrent)?(List|Dictionary|HashSet|Set|Collection|Bag)$/.test(
      member.type.name,
    );
  const needsNothing =
    model.constructors.length === 0 ||
    model.constructors.some(
      (each) => each.visibility === "public" && each.parameters.every(({ optional }) => optional),
    );
  return (
    model.declaration.form === "class" &&
    !model.has("abstract") &&
    needsNothing &&
    !model.members.some((each) => each.modifiers.has("required"))
  );
}

function isNested(trace: Trace, { name, value }: Entry): boolean {
  return (
    name !== undefined && value.kind === "list" && value.entries.length > 0 && trace.file.code[value.start] === "{"
  );
}

function* inspect(trace: Trace, created: TypeModel, { entries }: ExprOf<"list">): Iterable<Report> {
  for (const [index, entry] of entries.entries()) {
    const member = isNested(trace, entry) ? created.member(entry.name ?? "") : undefined;
    // A setter that ran for an earlier entry may have created it.
    const followsSetter = entries.slice(0, index).some(({ name }) => !name || created.member(name)?.setter?.bodySpan);
    if (!member || followsSetter || !startsNull(created, member)) continue;
    yield {
      subject: member.name,
      message: `${code(member.name)} is null when this initializer fills it`,
      detail: `Braces with no \`new\` add to the existing object, and nothing in ${code(created.name)} creates one. This throws \`NullReferenceException\`.`,
      places: [
        at(
          trace,
          { start: entry.start, end: entry.value.start + 1 },
          "filled here",
          canCreate(created, member) ? [insert(entry.start + trace.text(entry).indexOf("=") + 1, " new()")] : undefined,
        ),
        atDeclaration(member),
      ],
    };
  }
}

export const nullNestedInitializer: Rule = {
  name: "null-nested-initializer",
  severity: "error",
  summary: "An object initializer fills a member that nothing has created.",
  why: "`Items = { 1 }` does not create a list. It calls `Add` on whatever `Items` already holds, and throws if that is null.",
  silentOn: ["empty braces, structs and lazy getters", "a member that an initializer, a constructor or a base sets"],
  examples: {
    csharp: {
      bad: "public class Order\n{\n    public List<int> Items { get; set; }\n    public static Order Sample() => new Order { Items = { 1 } };\n}",
      good: "public class Order\n{\n    public List<int> Items { get; set; }\n    public static Order Sample() => new Order { Items = new() { 1 } };\n}",
    },
  },
  similar: { roslyn: ["CS8670"] },

  *routine(trace) {
    for (const { expr } of trace.creations) {
      const { type, initializer } = expr;
      const created =
        type && initializer?.entries.some((entry) => isNested(trace, entry)) ? trace.resolve(type).model : undefined;
      if (created && initializer) yield* inspect(trace, created, initializer);
    }
  },
};
