import { nameOfCopy, verbOfCopy } from "../../judge/phrases.ts";
import { observe } from "../../judge/signal.ts";
import { COPY_SIGNALS, isGarbage } from "../../judge/signals/copies.ts";
import { contextOf } from "../../model/type-model.ts";
import type { Context, Report } from "../../rule.ts";
import { at, atConstructor, atDeclaration, code, type Rule } from "../../rule.ts";
import { copiesOf } from "../../table/copies.ts";
import { hasNamesakeLines } from "../../table/namesake-lines.ts";
import type { Skipped } from "../../table/skipped.ts";
import { coverageOf, makesNewObject } from "../../table/skipped.ts";
import { whereHandled } from "../wording.ts";
import { copyMember } from "./fix.ts";
import { omittedBy, omittedByUsers } from "./mappings.ts";

function outcomeOf(skipped: Skipped): string {
  const { copy, constant } = skipped;
  if (constant) return `In the copy it is always ${code(copy.trace.text(constant))}.`;
  if (copy.kind === "swap") return "Each object keeps its own.";
  if (!makesNewObject(copy)) return "The target keeps the value that it had.";
  return `In the new object it ${isGarbage(skipped) ? "holds whatever was in memory" : "has its default value"}.`;
}

const MAX_SLIPS = 3;

/** The original's value is better than garbage, unless it is shared or the routine is meant to take only a part. */
function isSurelyWanted(hole: Skipped): boolean {
  const { taken, skipped } = coverageOf(hole.copy);
  const mayBePartial = skipped.length > Math.max(MAX_SLIPS, taken.length);
  return isGarbage(hole) && hole.member.type.shape !== "pointer" && !mayBePartial;
}

function reportOn(skipped: Skipped, { pastOf }: Context): Report {
  const { copy, type, member, constant } = skipped;
  const { routine, file } = copy.trace;
  const edits = copyMember(skipped);
  return {
    subject: member.name,
    routine,
    message: `${nameOfCopy(copy)} does not ${verbOfCopy(copy)} ${code(member.name)}`,
    detail: `${outcomeOf(skipped)} ${whereHandled(member, type, (column) => column.copy === copy)}`.trim(),
    signals: observe(COPY_SIGNALS, { ...skipped, key: contextOf(routine), past: pastOf(type) }),
    fixCondition: isSurelyWanted(skipped)
      ? undefined
      : `If a ${copy.kind === "swap" ? "swap should exchange" : "copy should keep"} ${code(member.name)}`,
    places: [
      ...(constant ? [at(copy.trace, constant, "set here", edits)] : []),
      atConstructor(routine, "left out here", edits),
      atDeclaration(member, member.file === file ? edits : undefined),
    ],
    explains: [member],
  };
}

export const copySkipsMember: Rule = {
  name: "copy-skips-member",
  severity: "warning",
  summary: "A copy, or a mapping to another type, takes the other members and misses one.",
  why: "The copy differs from the original without a sign. It happens when a member is added and a hand-written copy is forgotten: a copy or move constructor, `operator=`, `swap`, `Clone`, `CopyFrom` or `CopyTo`. The same goes for code that fills one type from the namesakes in another, also where it stands in a file that the change does not touch.",
  silentOn: [
    "locks, threads, events, caches, identities and pointers to what holds the object",
    "working state that nothing outside sets and no other copy takes, unless the change adds or drops it",
    "a member that the copy computes, or names in a comment",
    "obsolete members, and those of another platform's part",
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
  similar: { cppcheck: ["missingMemberCopy", "operatorEqVarError"] },

  *type(type, context) {
    for (const copy of copiesOf(type)) for (const skipped of coverageOf(copy).skipped) yield reportOn(skipped, context);
    yield* omittedByUsers(type, context);
  },

  looksInto: ({ routine }) => hasNamesakeLines(routine),
  routine: (trace, context) => (hasNamesakeLines(trace.routine) ? omittedBy(trace, context) : []),
};
