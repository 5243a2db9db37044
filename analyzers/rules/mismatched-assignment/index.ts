import { carriedValue } from "../../code/expressions.ts";
import { isReversing } from "../../code/names.ts";
import { ifCompact } from "../../fixes/extent.ts";
import { referenceTo } from "../../fixes/members.ts";
import type { Trace } from "../../flow/trace.ts";
import { fits, sameType } from "../../model/type-kinds.ts";
import { at, code, type Report, type Rule } from "../../rule.ts";
import { crossedPairs, mayMapTwice, strayMappings } from "../../table/mappings.ts";
import { misplacedParameters } from "../../table/stores.ts";
import { replace } from "../../text/edits.ts";
import { contains } from "../../text/span.ts";

function* fromWrongParameter(trace: Trace): Iterable<Report> {
  for (const { member, value, holder, read, given, own } of misplacedParameters(trace)) {
    const isWhole = read === carriedValue(value);
    const compiles =
      (isWhole ? fits(own.type, member.type) : fits(own.type, given.type)) &&
      (own.type.shape === given.type.shape || own.type.builtin) &&
      member.type.shape !== "reference";
    // A `?? throw` beside the value names the parameter too.
    const mentions = holder.accessesOf(given).filter(({ expr }) => contains(value, expr));
    const edits = compiles
      ? mentions.map(({ expr }) => replace(expr, holder.text(expr).replace(given.name, own.name)))
      : undefined;
    yield {
      subject: member.name,
      message: `${code(member.name)} is set from ${code(given.name)}, and ${code(own.name)} is never stored`,
      detail: `The caller's ${code(own.name)} is lost.`,
      places: [at(holder, read, "set here", edits), at(trace, own.nameSpan, "the parameter")],
      explains: [own, member],
    };
  }
}

function* crossed(trace: Trace): Iterable<Report> {
  for (const [first, second] of crossedPairs(trace)) {
    const [one, other] = [first, second].map(({ target, value }) =>
      value.parent?.kind === "list" ? undefined : trace.type?.member(target)?.type,
    );
    const swap = [replace(first.value, trace.text(second.value)), replace(second.value, trace.text(first.value))];
    const edits = one && other && sameType(one, other) ? ifCompact(trace.file, swap) : undefined;
    yield {
      subject: first.target,
      message: `${code(first.target)} and ${code(second.target)} are each set from the other's value`,
      detail: `${code(first.target)} gets ${code(trace.text(first.value))}, and ${code(second.target)} gets ${code(trace.text(second.value))}.`,
      places: [at(trace, first.value, "set here", edits), at(trace, second.value, "and here", edits)],
    };
  }
}

export const mismatchedAssignment: Rule = {
  name: "mismatched-assignment",
  severity: "warning",
  summary: "A member is set from a neighbour's parameter or source, while its own is never stored.",
  why: "A line was copied and only its left side was changed. One argument is stored twice and the other is lost.",
  silentOn: [
    "one value that seeds two members",
    "deliberate ordering or rotation of sizes, coordinates and ends",
    "a mapping whose source type is out of sight, or that a comment explains",
  ],
  examples: {
    cpp: {
      bad: "struct Size {\n  int width_, height_;\n  Size(int width, int height) : width_(height), height_(height) {}\n};",
      good: "struct Size {\n  int width_, height_;\n  Size(int width, int height) : width_(width), height_(height) {}\n};",
    },
    csharp: {
      bad: "public class Size\n{\n    public Size(int width, int height)\n    {\n        Width = height;\n        Height = height;\n    }\n\n    public int Width { get; }\n    public int Height { get; }\n}",
      good: "public class Size\n{\n    public Size(int width, int height)\n    {\n        Width = width;\n        Height = height;\n    }\n\n    public int Width { get; }\n    public int Height { get; }\n}",
    },
  },
  similar: { clangTidy: ["misc-unused-parameters"], roslyn: ["IDE0060"] },

  looksInto: ({ text }) => mayMapTwice(text),

  *routine(trace) {
    if (trace.routine.form === "constructor" && trace.understood) yield* fromWrongParameter(trace);
    if (!isReversing(trace.routine.name)) yield* crossed(trace);
    for (const { target, source, read, own } of strayMappings(trace)) {
      const name = read.kind === "member" ? read.nameSpan : read;
      yield {
        subject: target,
        message: `${code(target)} is set from ${code(trace.text(read))}, and ${code(own.name)} is never read`,
        detail: `The others are each set from their namesake, and ${code(source)} is used twice.`,
        places: [
          at(trace, read, "set here", [replace(name, read.kind === "member" ? own.name : referenceTo(trace, own))]),
        ],
        explains: [own],
      };
    }
  },
};
