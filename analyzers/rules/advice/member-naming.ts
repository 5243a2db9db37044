import { isStatic, type Member } from "../../code/declarations.ts";
import { groupBy, wordSet } from "../../collections.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { atDeclaration, code, type Rule } from "../../rule.ts";

const UNDECORATED = "*";
const CAMEL_PREFIX = "m*";
/** Qt's macros and forms dictate these. */
const FRAMEWORK_NAMES = wordSet("d q d_ptr q_ptr ui");

function patternOf(name: string): string {
  if (name.startsWith("m_")) return "m_*";
  if (name.startsWith("_")) return "_*";
  if (name.endsWith("_")) return "*_";
  return /^m[A-Z]/.test(name) ? CAMEL_PREFIX : UNDECORATED;
}

function affixesOf(pattern: string): { prefix: string; suffix: string } {
  const [prefix = "", ...rest] = pattern.split("*");
  return { prefix, suffix: rest.at(-1) ?? "" };
}

function matches(name: string, pattern: string): boolean {
  const { prefix, suffix } = affixesOf(pattern);
  return name.length > prefix.length + suffix.length && name.startsWith(prefix) && name.endsWith(suffix);
}

function renamed(name: string, pattern: string): string {
  const { prefix, suffix } = affixesOf(pattern);
  const bare = name.replace(/^(m_|m(?=[A-Z])|[_@]+)|_+$/g, "");
  const cased = /[a-z]$/i.test(prefix)
    ? bare.replace(/^./, (first) => first.toUpperCase())
    : bare.replace(/^[A-Z](?![A-Z])/, (first) => first.toLowerCase());
  return prefix + cased + suffix;
}

/** The pattern of at least two in three fields. */
function prevailingPattern(fields: readonly Member[]): string | undefined {
  const groups = [...groupBy(fields, ({ name }) => patternOf(name))];
  return groups.find(([, group]) => group.length * 3 >= fields.length * 2)?.[0];
}

function isTaken(name: string, type: TypeModel): boolean {
  return type.member(name) !== undefined || type.methods(name).length > 0;
}

function isOrdinaryPrivateField(member: Member): boolean {
  const mayBeSerialized = member.file.language === "csharp" && member.attributes.length > 0;
  const isConstant = (member.type.constant || member.modifiers.has("readonly")) && /^k?[A-Z]/.test(member.name);
  return (
    !isConstant && member.form === "field" && member.visibility === "private" && !isStatic(member) && !mayBeSerialized
  );
}

export const memberNaming: Rule = {
  name: "member-naming",
  severity: "advice",
  summary: "A private field is not named the way the others are.",
  why: "A prefix or suffix tells a reader that a name is a field, and one exception makes it look like a local. Set `memberNaming` to a pattern such as `m_*`, `*_` or `_*`. Without one, the rule follows at least two in three of each class's own fields.",
  silentOn: [
    "static fields, unchanging ones that are named like constants, and fields that are not private",
    "C# fields with an attribute, whose name a serializer may depend on",
    "with no pattern configured: a class with no clear majority, and a field whose regular name is taken",
    "Qt's `d`, `q`, `d_ptr`, `q_ptr` and `ui`, with no pattern configured",
  ],
  examples: {
    cpp: {
      bad: "class Box {\n  int m_width = 0;\n  int m_height = 0;\n  int depth = 0;\n};",
      good: "class Box {\n  int m_width = 0;\n  int m_height = 0;\n  int m_depth = 0;\n};",
    },
    csharp: {
      bad: "public class Box\n{\n    private int _width = 1;\n    private int _height = 1;\n    private int depth = 1;\n}",
      good: "public class Box\n{\n    private int _width = 1;\n    private int _height = 1;\n    private int _depth = 1;\n}",
    },
  },
  similar: { clangTidy: ["readability-identifier-naming"], roslyn: ["IDE1006"] },

  *type(type, options) {
    const configured = options.memberNaming?.[type.language];
    const isExempt = ({ name }: Member): boolean => !configured && type.language === "cpp" && FRAMEWORK_NAMES.has(name);
    const fields = type.members.filter((member) => isOrdinaryPrivateField(member) && !isExempt(member));
    const pattern = configured ?? prevailingPattern(fields);
    if (!pattern) return;
    const convention = pattern === UNDECORATED ? "have no prefix or suffix" : `are named ${code(pattern)}`;
    for (const field of fields) {
      const conforms = configured ? matches(field.name, pattern) : patternOf(field.name) === pattern;
      if (conforms) continue;
      const name = renamed(field.name, pattern);
      if (!configured && isTaken(name, type)) continue;
      yield {
        subject: field.name,
        message: `${code(field.name)} does not follow the naming of private fields`,
        detail: `${configured ? "In this project, private fields" : `Most private fields of ${code(type.name)}`} ${convention}. Rename it${isTaken(name, type) ? "" : ` to ${code(name)}`}.`,
        places: [atDeclaration(field)],
      };
    }
  },
};
