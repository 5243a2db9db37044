import { commentsAround, explains } from "../../code/comments.ts";
import { carriedValue } from "../../code/expressions.ts";
import { isSymmetricName } from "../../code/names.ts";
import { ifCompact } from "../../fixes/extent.ts";
import { referenceTo } from "../../fixes/members.ts";
import { isDropped } from "../../flow/parameters.ts";
import type { Trace } from "../../flow/trace.ts";
import { observe } from "../../judge/signal.ts";
import type { MismatchCandidate } from "../../judge/signals/parameters.ts";
import { MISMATCH_SIGNALS } from "../../judge/signals/parameters.ts";
import { fits, sameType } from "../../model/type-kinds.ts";
import { at, code, type Report, type Rule } from "../../rule.ts";
import { copyIn } from "../../table/copies.ts";
import { misplacedParameters } from "../../table/stores.ts";
import { replace } from "../../text/edits.ts";
import { contains } from "../../text/span.ts";
import { crossedPairs, filledFromNeighbours, mayMapTwice, strayMappings } from "./mappings.ts";

type Facts = Pick<MismatchCandidate, "form" | "given" | "own" | "ownIs"> & Partial<MismatchCandidate>;

function weigh(trace: Trace, facts: Facts): Pick<Report, "signals"> {
  const unless = { isExplained: false, isShared: false, isSymmetric: false, isFromItself: false, derivesObject: false };
  return { signals: observe(MISMATCH_SIGNALS, { ...unless, ...facts, trace }) };
}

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
      detail: `The caller's value is lost.`,
      ...weigh(trace, {
        form: "parameter",
        given: given.name,
        own: own.name,
        ownIs: isDropped(trace, own, holder.buildAt(value)) ? "unused" : "unstored",
      }),
      fixCondition: `If ${code(member.name)} should come from ${code(own.name)}`,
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
      ...weigh(trace, {
        form: "crossed",
        given: trace.text(first.value),
        own: trace.text(second.value),
        ownIs: "unstored",
        isSymmetric: isSymmetricName(first.target),
        isExplained: /swap|revers|flip/i.test(commentsAround(trace.file, second.value)),
      }),
      fixCondition: "If the two are not crossed on purpose",
      places: [at(trace, first.value, "set here", edits), at(trace, second.value, "and here", edits)],
    };
  }
}

function* fromNeighbour(trace: Trace): Iterable<Report> {
  const copy = copyIn(trace);
  const takesOwnType = trace.routine.parameters.some(({ type }) => type.name === trace.type?.name);
  for (const { target, source, read, own, isOwnRead, isShared, isExplained } of strayMappings(trace)) {
    const name = read.kind === "member" ? read.nameSpan : read;
    const isFromItself = !!trace.bindingOf(read) && !copy;
    const derivesObject = takesOwnType && !copy?.isWhole;
    yield {
      subject: target,
      message: `${code(target)} is set from ${code(trace.text(read))}, not from its namesake`,
      detail: isOwnRead ? "" : `Nothing here reads ${code(own.name)}.`,
      ...weigh(trace, {
        form: "namesake",
        given: source,
        own: own.name,
        ownIs: isOwnRead ? "read" : "unused",
        isShared,
        isExplained,
        isFromItself,
        derivesObject,
      }),
      fixCondition: `If ${code(target)} should come from ${code(own.name)}`,
      places: [
        at(trace, read, "set here", [replace(name, read.kind === "member" ? own.name : referenceTo(trace, own))]),
      ],
      explains: [own],
    };
  }
  for (const { target, value, given, own } of filledFromNeighbours(trace)) {
    yield {
      subject: target,
      message: `${code(target)} is set from ${code(given.name)}, and ${code(own.name)} is never stored`,
      detail: "The caller's value is lost.",
      ...weigh(trace, {
        form: "parameter",
        given: given.name,
        own: own.name,
        ownIs: "unstored",
        isExplained: explains(commentsAround(trace.file, value), [target, given.name]),
      }),
      fixCondition: `If ${code(target)} should come from ${code(own.name)}`,
      places: [at(trace, value, "set here", [replace(value, own.name)])],
      explains: [own],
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
    yield* crossed(trace);
    if (trace.understood) yield* fromNeighbour(trace);
  },
};
