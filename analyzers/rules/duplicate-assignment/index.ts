import { commentsAround } from "../../code/comments.ts";
import type { Member } from "../../code/declarations.ts";
import { carriedValue, isLiteral, isPure, lastName, movedOperand } from "../../code/expressions.ts";
import { only } from "../../collections.ts";
import { isAssignable, referenceTo, thisPrefix } from "../../fixes/members.ts";
import { removeStatement } from "../../fixes/statements.ts";
import { calleesOf } from "../../flow/calls.ts";
import { maySet } from "../../flow/effects.ts";
import type { Point } from "../../flow/graph.ts";
import { membersLike } from "../../flow/parameters.ts";
import type { Access, Assignment, Call, Trace } from "../../flow/trace.ts";
import { fits, sameType } from "../../model/type-kinds.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { at, code, type Report, type Rule } from "../../rule.ts";
import { type Edit, replace } from "../../text/edits.ts";
import { contains } from "../../text/span.ts";
import { repeatedKeys } from "./keys.ts";

function between(first: Assignment, second: Assignment): (point: Point) => boolean {
  return ({ order }) => first.order < order && order < second.order;
}

/** Neither the constructor nor the object's methods read the first value before the second replaces it. */
function isOverwritten(trace: Trace, member: Member, first: Assignment, second: Assignment): boolean {
  if ((first.block !== second.block && (first.nested || second.nested)) || first.conditional || second.conditional)
    return false;
  const isBetween = between(first, second);
  const sees = (access: Access): boolean =>
    access.mode === "escape" ? access.order < second.order : isBetween(access) && access.expr !== second.target;
  const runsOwnCode = (step: Access | Call): boolean => isBetween(step) && calleesOf(trace, step).length > 0;
  return (
    !!first.value &&
    !!second.value &&
    !trace.accessesOf(member).some(sees) &&
    ![...trace.accesses, ...trace.calls].some(runsOwnCode) &&
    !trace.thisUses.some(isBetween) &&
    !trace.exits.some((exit) => isBetween(exit) && exit.how !== "throw")
  );
}

function runsOtherCode(trace: Trace, first: Assignment, second: Assignment): boolean {
  const calls = trace.calls.filter(({ expr }) => !movedOperand(expr));
  return [...calls, ...trace.creations, ...trace.exits].some(between(first, second));
}

function removal(trace: Trace, { statement }: Assignment): Edit[] | undefined {
  return statement && [removeStatement(trace.file, statement)];
}

/** The member that an assignment's value is named after, if the constructor never sets that one. */
function neighbourMeant(trace: Trace, type: TypeModel, member: Member, { value }: Assignment): Member | undefined {
  const alike = membersLike(type, (value && lastName(carriedValue(value))) ?? "");
  if (alike.includes(member) || alike.some((each) => maySet(trace, each))) return undefined;
  return only(alike.filter((each) => each.stored && sameType(each.type, member.type)));
}

function describe(
  trace: Trace,
  type: TypeModel,
  member: Member,
  first: Assignment,
  second: Assignment,
): Report | undefined {
  const stray = [second, first].find((each) => neighbourMeant(trace, type, member, each));
  const neighbour = stray && neighbourMeant(trace, type, member, stray);
  const report = {
    subject: member.name,
    message: `${code(member.name)} is set twice${neighbour ? `, and ${code(neighbour.name)} never` : ""}`,
  };
  if (stray && neighbour) {
    const compiles = !stray.initializer && isAssignable(trace, neighbour) && fits(member.type, neighbour.type);
    const name = stray.target.kind === "member" ? thisPrefix(trace) + neighbour.name : referenceTo(trace, neighbour);
    const other = stray === first ? second : first;
    return {
      ...report,
      detail: "The second assignment overwrites the first before anything reads it.",
      fixCondition: `If this line was meant for ${code(neighbour.name)}`,
      places: [
        at(trace, stray.target, "set here", compiles ? [replace(stray.target, name)] : undefined),
        at(trace, other.target, "also set here"),
      ],
      explains: [member, neighbour, trace.sourceOf(stray.value)],
    };
  }
  // Starting from a default and then computing the real value is a habit, and harmless.
  const startsFromDefault = first.value && second.value && isLiteral(first.value) && !isLiteral(second.value);
  if (!first.statement || !first.value || !isPure(first.value) || startsFromDefault) return undefined;
  if (runsOtherCode(trace, first, second)) return undefined;
  const losesArgument =
    trace.sourceOf(first.value)?.kind === "parameter" && trace.sourceOf(first.value) !== trace.sourceOf(second.value);
  const reads = ({ binding }: Access): boolean =>
    trace.accessesOf(binding).some(({ expr }) => contains(first.span, expr));
  const changesInput = trace.accesses.some(
    (access) => between(first, second)(access) && access.binding !== member && access.mode !== "read" && reads(access),
  );
  const repeats =
    !changesInput && second.statement && second.value && trace.text(first.value) === trace.text(second.value);
  const dropFirst = losesArgument ? undefined : removal(trace, first);
  const isExplained = second.statement && commentsAround(trace.file, second.statement) !== "";
  return {
    ...report,
    detail: repeats
      ? "One of the two lines does nothing, or was meant for another member."
      : `The first value, ${code(trace.text(first.value))}, is overwritten before anything reads it.`,
    fixCondition: "If the line was not meant for another member",
    places: [
      at(trace, second.target, "set again here", repeats ? removal(trace, isExplained ? first : second) : dropFirst),
      at(
        trace,
        first.target,
        "first set here",
        first.statement && commentsAround(trace.file, first.statement) === "" ? dropFirst : undefined,
      ),
    ],
    explains: [member],
  };
}

export const duplicateAssignment: Rule = {
  name: "duplicate-assignment",
  severity: "warning",
  summary:
    "A constructor sets one member twice with nothing between that reads it, or a dictionary's initializer gives one key twice.",
  why: "The first value is lost. Most often a line was copied for a neighbouring member, which now stays unset.",
  silentOn: [
    "assignments in different branches",
    "properties with a hand-written setter, and volatile members",
    "a default that a computed value replaces",
    "a call between the two",
  ],
  examples: {
    cpp: {
      bad: "struct Range {\n  int low = 0, high = 0;\n  Range(int low, int high) {\n    this->low = low;\n    this->low = high;\n  }\n};",
      good: "struct Range {\n  int low = 0, high = 0;\n  Range(int low, int high) {\n    this->low = low;\n    this->high = high;\n  }\n};",
    },
    csharp: {
      bad: "public class Bounds\n{\n    public Bounds(int low, int high)\n    {\n        Low = low;\n        Low = high;\n    }\n\n    public int Low { get; }\n    public int High { get; }\n}",
      good: "public class Bounds\n{\n    public Bounds(int low, int high)\n    {\n        Low = low;\n        High = high;\n    }\n\n    public int Low { get; }\n    public int High { get; }\n}",
    },
  },
  similar: { cppcheck: ["redundantAssignment"] },

  looksInto: ({ text }) => /\bnew [\w.]*Dictionary</.test(text),
  routine: repeatedKeys,

  *construction(trace, type) {
    for (const member of new Set(trace.assignments.map(({ binding }) => binding))) {
      if (member?.kind !== "member" || !member.stored || member.setter?.bodySpan || member.inUnion) continue;
      if (member.modifiers.has("volatile") || member.modifiers.has("virtual") || trace.isObscured(member)) continue;
      const assignments = trace.assignmentsTo(member);
      const [report] = assignments.flatMap((second, index) => {
        const first = assignments[index - 1];
        return (
          (first && isOverwritten(trace, member, first, second) && describe(trace, type, member, first, second)) || []
        );
      });
      if (report) yield report;
    }
  },
};
