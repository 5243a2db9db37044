import { commentsAround, statesIntent } from "../code/comments.ts";
import { isReadOnly, type Member, type Parameter } from "../code/declarations.ts";
import { movedOperand } from "../code/expressions.ts";
import { identifiersIn, wordsOf } from "../code/names.ts";
import { isCopyable, storeInConstructor } from "../fixes/store.ts";
import { mayWrite, reachedFrom } from "../flow/effects.ts";
import { membersLike } from "../flow/parameters.ts";
import { delegationOf, initializedMember } from "../flow/run-order.ts";
import type { Trace } from "../flow/trace.ts";
import { changes, type Use, usesOf } from "../model/member-uses.ts";
import { copySource } from "../model/overloads.ts";
import { scalarOfMember } from "../model/type-kinds.ts";
import type { TypeModel } from "../model/type-model.ts";
import { atConstructor, atDeclaration, code, type Rule } from "../rule.ts";

const OWN_WORDS =
  /^(mutex|mu|mtx|lock|cv|cond|semaphore|sync|cached?|memo|id|uuid|guid|ref(count|s)?|parent|owner|dirty|disposed|scratch|te?mp|pad(ding)?|listeners?|observers?|subscribers?|handlers?|timer|thread)$/;
/** Names for an object of the same type that is linked to, not copied. */
const RELATIVES = /parent|outer|enclosing|inner|next|prev|owner/i;
const UNCOPIED_TYPES =
  /mutex|lock|condition|once_flag|semaphore|thread|cache|signal|event|^(Lazy|Func|Action|Predicate)$/i;

/** The parameter that is copied from: of this type, or of one derived from it. */
function sourceOf(trace: Trace, type: TypeModel): Parameter | undefined {
  const [first, second] = trace.routine.parameters;
  const slices = (): boolean =>
    !!first &&
    !second &&
    first.type.shape === "reference" &&
    !!trace.resolve(first.type).model?.ancestors.includes(type);
  if (RELATIVES.test(first?.name ?? "")) return undefined;
  return copySource(trace) ?? (type.language === "cpp" && slices() ? first : undefined);
}

function belongsToEachObject(member: Member): boolean {
  if (member.form === "event" || member.conditional || member.inUnion || member.modifiers.has("mutable")) return true;
  const isFixed = member.type.constant || isReadOnly(member);
  if (isFixed && member.value) return true;
  if (statesIntent(commentsAround(member.file, member.span))) return true;
  return UNCOPIED_TYPES.test(member.type.name) || wordsOf(member.name).some((word) => OWN_WORDS.test(word));
}

/** The names read from the source, or nothing where it is also handed on whole. */
function namesCopied(trace: Trace, source: Parameter): Set<string> | undefined {
  const names = new Set<string>();
  for (const { expr, initializer } of trace.accessesOf(source)) {
    const { parent } = expr;
    const whole = parent && movedOperand(parent) ? parent : expr;
    if (whole.parent?.kind === "member") names.add(whole.parent.name);
    else if (initializer && initializedMember(initializer, trace.type)) return undefined;
    else if (!initializer && whole.parent?.kind !== "binary" && !/Null/.test(trace.text(whole.parent ?? expr)))
      return undefined;
  }
  return names;
}

/** The constructor names the member, or a helper calls one of its methods, as in `cache_.reset(...)`. */
function isBuiltUp(trace: Trace, member: Member): boolean {
  const inHelpers = reachedFrom(trace).traces.flatMap((each) => each.accessesOf(member));
  return trace.accessesOf(member).length > 0 || inHelpers.some(({ expr }) => expr.parent?.kind === "member");
}

/** C# state that only methods compute, and that the copy will compute for itself. */
function isWorkedOut(member: Member, type: TypeModel): boolean {
  const writes = type.language === "csharp" ? usesOf(member, type).filter(changes) : [];
  const isComputed = ({ trace, expr }: Use): boolean => {
    const value = trace.assignments.find(({ target }) => target === expr)?.value;
    return trace.routine.form !== "constructor" && value !== undefined && trace.sourceOf(value)?.kind !== "parameter";
  };
  return writes.length > 0 && writes.every(isComputed);
}

/** The value to give the member, where it compiles and leaves no two objects owning one thing. */
function copyOf(trace: Trace, type: TypeModel, source: Parameter, member: Member): string | undefined {
  const plain = `${source.name}.${member.name}`;
  if (type.language === "csharp") {
    const copiesDeeply = trace.assignments.some(({ value }) => value?.kind === "create" || value?.kind === "call");
    const isCollection = member.type.shape === "array" || /List|Set|Dictionary|Collection/.test(member.type.name);
    return isCollection && (copiesDeeply || member.value) ? undefined : plain;
  }
  const isMove = source.type.shape === "rvalue";
  const scalar = scalarOfMember(member, type);
  const mayOwn = isMove || type.routines.some(({ form, bodySpan }) => form === "destructor" && bodySpan);
  if (scalar === "pointer" && mayOwn) return undefined;
  const moves = isMove && !scalar && member.type.shape === "value" && trace.file.code.includes("std::move");
  const isMovable = moves && member.type.path[0] === "std" && member.type.name !== "atomic";
  if (!isMovable && !isCopyable(member, type)) return undefined;
  return moves ? `std::move(${plain})` : plain;
}

export const copySkipsMember: Rule = {
  name: "copy-skips-member",
  severity: "warning",
  summary: "A copy or move constructor copies the other members and misses one.",
  why: "The copy differs from the original without a sign. It happens when a member is added and the hand-written copy constructor is forgotten.",
  silentOn: [
    "mutexes, caches, events, identities and other state that belongs to each object",
    "a member that the constructor sets on purpose, or names in a comment",
    "a constructor that leaves out many members",
  ],
  examples: {
    cpp: {
      bad: "struct Style {\n  int size = 10;\n  bool bold = false;\n  Style() = default;\n  Style(const Style& other) : size(other.size) {}\n};",
      good: "struct Style {\n  int size = 10;\n  bool bold = false;\n  Style() = default;\n  Style(const Style& other) : size(other.size), bold(other.bold) {}\n};",
    },
    csharp: {
      bad: "public class Style\n{\n    public int Size = 10;\n    public bool Bold;\n\n    public Style() { }\n    public Style(Style other)\n    {\n        Size = other.Size;\n    }\n}",
      good: "public class Style\n{\n    public int Size = 10;\n    public bool Bold;\n\n    public Style() { }\n    public Style(Style other)\n    {\n        Size = other.Size;\n        Bold = other.Bold;\n    }\n}",
    },
  },
  similar: { cppcheck: ["missingMemberCopy"] },

  *construction(trace, type) {
    const { routine, file } = trace;
    const source = routine.primary || type.declaration.form === "union" ? undefined : sourceOf(trace, type);
    const names = source && !trace.isObscured(source) ? namesCopied(trace, source) : undefined;
    if (!source || !names || delegationOf(routine)?.args.some(({ value }) => trace.sourceOf(value) === source)) return;
    const read = new Set([...names].flatMap((name) => membersLike(type, name.replace(/^get_?/i, ""))));
    const remarks = commentsAround(file, routine.span);
    const remarked = identifiersIn(statesIntent(remarks) || /not copied/.test(remarks) ? remarks : "");
    const state = type.state.filter((member) => !belongsToEachObject(member));
    const copied = state.filter((member) => read.has(member));
    const isTouched = (member: Member): boolean =>
      read.has(member) || mayWrite(trace).has(member) || isBuiltUp(trace, member) || remarked.has(member.name);

    const isExposed = (member: Member): boolean =>
      membersLike(type, member.name).some((each) => (each.setter ?? each).visibility === "public");
    const missing = state.filter((member) => !isTouched(member) && (isExposed(member) || !isWorkedOut(member, type)));
    for (const exposed of [true, false]) {
      // A type may copy its settings and start its private working state afresh.
      const alike = (member: Member): boolean => (type.language === "cpp" ? exposed : isExposed(member) === exposed);
      const [lost, kept] = [missing.filter(alike), copied.filter(alike)];
      const tolerated = type.language === "csharp" && exposed ? kept.length - 1 : kept.length / 2;
      if (lost.length > Math.max(Math.min(1, kept.length), tolerated)) continue;
      for (const member of lost) {
        const isMove = source.type.shape === "rvalue";
        const scalar = type.language === "cpp" ? scalarOfMember(member, type) : undefined;
        const value = copyOf(trace, type, source, member);
        const edits = value ? storeInConstructor(trace, member, value) : undefined;
        const kind = isMove ? "move" : "copy";
        yield {
          subject: member.name,
          message: `The ${kind} constructor does not ${kind} ${code(member.name)}`,
          detail: `It takes the other members from ${code(source.name)}, so the new object ${scalar && !member.value ? "holds garbage in this one" : "has the default for this one, whatever the original held"}.`,
          places: [
            atConstructor(routine, `the ${kind} constructor`, edits),
            atDeclaration(member, member.file === file ? edits : undefined),
          ],
          explains: [member],
        };
      }
    }
  },
};
