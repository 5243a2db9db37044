import type { Expr } from "../code/code.ts";
import { isStatic, type Member, type Parameter } from "../code/declarations.ts";
import { carriedValue, isThis } from "../code/expressions.ts";
import { only } from "../collections.ts";
import { isAssignable, referenceTo } from "../fixes/members.ts";
import { isCopyable } from "../fixes/store.ts";
import { isPlainStorage } from "../flow/creations.ts";
import { copySource } from "../flow/overloads.ts";
import { hiddenMember, membersLike, parameterLike } from "../flow/parameters.ts";
import type { Assignment, Trace } from "../flow/trace.ts";
import { fits } from "../model/type-kinds.ts";
import { at, code, type Rule } from "../rule.ts";
import { copyIn } from "../table/copies.ts";
import { type Edit, replace } from "../text/edits.ts";
import { contains } from "../text/span.ts";

interface Diagnosis {
  name: string;
  detail: string;
  explains: (Member | Parameter | undefined)[];
  edits?: Edit[] | undefined;
}

function simpleName(node: Expr): string | undefined {
  return node.kind === "name" || (node.kind === "member" && isThis(node.object)) ? node.name : undefined;
}

/** `x = x` on a parameter or local: the member was meant on the left. */
function ofVariable(trace: Trace, { binding, target, value, span }: Assignment): Diagnosis | undefined {
  if (!binding || binding.kind === "member") return undefined;
  const alike = isStatic(trace.routine) ? [] : membersLike(trace.type, binding.name);
  const member = hiddenMember(trace, binding) ?? only(alike.filter((each) => each.stored));
  // With no member in sight this is the old way to quiet an unused-variable warning.
  const isIdiom = trace.file.language === "cpp" || value?.kind === "binary" || binding.kind === "local";
  if (!member)
    return isIdiom
      ? undefined
      : {
          name: binding.name,
          detail: "Both sides name the parameter, so the statement changes nothing.",
          explains: [],
        };
  // `x = x ?? throw ...` is a null check, unless it is all that becomes of `x`.
  const isUsedElsewhere = trace.accessesOf(binding).some(({ expr }) => !contains(span, expr));
  if (value?.kind === "binary" && (isUsedElsewhere || trace.routine.form !== "constructor")) return undefined;
  const compiles = isAssignable(trace, member) && fits(binding.type, member.type);
  return {
    name: binding.name,
    detail: `Both sides name the ${binding.kind}, so the member ${code(member.name)} is not set.`,
    explains: [member, binding.kind === "parameter" ? binding : undefined],
    edits: compiles ? [replace(target, referenceTo(trace, member))] : undefined,
  };
}

/** `X = X` on a member: a parameter was meant on the right. */
function ofMember(trace: Trace, member: Member | undefined, name: string, read: Expr): Diagnosis | undefined {
  const { routine, type } = trace;
  const isOwnSetter = routine.form === "setter" && member && membersLike(type, routine.name).includes(member);
  const parameter = isOwnSetter ? routine.parameters.at(-1) : parameterLike(trace, name);
  const other = copySource(trace);
  // Assigning a property to itself is a way to run its setter again.
  const mayHaveEffects = !member || member.setter?.bodySpan || !member.stored || member.modifiers.has("volatile");
  if (mayHaveEffects && !(parameter && routine.form === "constructor")) return undefined;
  const copies = other?.name && member && type && (type.language === "csharp" || isCopyable(member, type));
  const replacement = copies
    ? `${other.name}.${name}`
    : member && parameter && fits(parameter.type, member.type) && parameter.name;
  return {
    name,
    detail: `The statement changes nothing${parameter ? `, and ${code(parameter.name)} is never stored` : ""}.`,
    explains: [member, parameter],
    edits: replacement ? [replace(read, replacement)] : undefined,
  };
}

/** `copy.X = copy.X`, where that runs no code. In a copy, one side was meant to be this object's. */
function ofOtherObject(trace: Trace, target: Expr, read: Expr): Diagnosis | undefined {
  const holder = target.kind === "member" ? trace.bindingOf(target.object) : undefined;
  if (!holder || target.kind !== "member") return undefined;
  const made = holder.kind === "local" && holder.value?.kind === "create" ? holder.value.type : undefined;
  const member = trace.resolve(made ?? holder.type).model?.member(target.name);
  if (!member || !isPlainStorage(member) || member.modifiers.has("volatile")) return undefined;
  const copy = copyIn(trace);
  const meant =
    copy?.other === holder &&
    (trace.file.language === "csharp" || !member.type.key.includes("*")) &&
    trace.type?.owns(member);
  const edits = meant
    ? [replace(copy.kind === "clone" || copy.kind === "export" ? read : target, referenceTo(trace, member))]
    : undefined;
  return { name: member.name, detail: "The statement changes nothing.", explains: [member], edits };
}

/** A name on both sides of `=`, with at most a move or a `this` between them; or a tuple assignment. */
const REPEATS_NAME = /(?<![\p{L}\d_])([\p{L}\d_]+)\)?\s*=[^=;,+]{0,40}?(?<![\p{L}\d_])\1\s*([;)!,?}]|$)|\)\s*=\s*\(/u;

export const selfAssignment: Rule = {
  name: "self-assignment",
  severity: "error",
  summary: "A member or parameter is assigned to itself.",
  why: "The statement does nothing, so the member keeps its default and the argument is lost. A missing `this` or one wrong capital is enough.",
  silentOn: [
    "`X = X` inside an object, `with` or anonymous initializer, where the two sides differ",
    "`this.x = x` with a parameter `x`",
    "a property with a hand-written setter, assigned to itself to run that setter",
    "in C++, a variable that hides no member",
    "`x = x ?? throw ...` as a null check of a parameter that is then used",
  ],
  examples: {
    cpp: {
      bad: "struct Timer {\n  int delay = 0;\n  explicit Timer(int delay) { delay = delay; }\n};",
      good: "struct Timer {\n  int delay = 0;\n  explicit Timer(int delay) { this->delay = delay; }\n};",
    },
    csharp: {
      bad: "public class Frame\n{\n    public Frame(int size) { Size = Size; }\n    public int Size { get; }\n}",
      good: "public class Frame\n{\n    public Frame(int size) { Size = size; }\n    public int Size { get; }\n}",
    },
  },
  similar: {
    clangTidy: ["clang-diagnostic-self-assign", "clang-diagnostic-self-assign-field"],
    cppcheck: ["selfAssignment"],
    roslyn: ["CS1717", "CA2245"],
  },

  looksInto: ({ text }) => REPEATS_NAME.test(text),

  *routine(trace) {
    for (const assignment of trace.assignments) {
      const { target, value, binding, initializer } = assignment;
      if (initializer || !value) continue;
      const read = value.kind === "cast" ? value : carriedValue(value);
      const name = simpleName(target);
      const isSame = name
        ? name === simpleName(read) && trace.bindingOf(read) === binding
        : trace.text(target) === trace.text(read);
      if (!isSame) continue;
      const found = !name
        ? ofOtherObject(trace, target, read)
        : binding && binding.kind !== "member"
          ? ofVariable(trace, assignment)
          : ofMember(trace, binding, name, read);
      if (!found) continue;
      yield {
        subject: found.name,
        message: `${code(found.name)} is assigned to itself`,
        detail: found.detail,
        places: [{ ...at(trace, target, "assigned here", found.edits), extent: trace.routine.span }],
        explains: found.explains,
      };
    }
  },
};
