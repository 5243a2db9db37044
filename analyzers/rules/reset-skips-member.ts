import { isReadOnly, type Member } from "../code/declarations.ts";
import { CONTAINERS, SMART_POINTERS } from "../cpp/library.ts";
import { COLLECTIONS } from "../csharp/library.ts";
import { isAssignable, referenceTo, thisPrefix } from "../fixes/members.ts";
import { addBeside, statementsAround } from "../fixes/neighbours.ts";
import { reachedFrom } from "../flow/calls.ts";
import { isUnknownIn } from "../flow/effects.ts";
import { usesOf } from "../flow/member-uses.ts";
import { routineName } from "../judge/phrases.ts";
import { observe } from "../judge/signal.ts";
import { RESET_SIGNALS } from "../judge/signals/resets.ts";
import { isIndirect, isPerObject, scalarOfMember } from "../model/type-kinds.ts";
import { contextOf, type TypeModel } from "../model/type-model.ts";
import { atConstructor, atDeclaration, code, type Rule } from "../rule.ts";
import { harmOf } from "../table/exposure.ts";
import { changesOf } from "../table/member-roles.ts";
import { acquisitionsOf } from "../table/ownership.ts";
import { wasHandled } from "../table/past.ts";
import { mayBeChangedOutside, type Reset, resetsOf } from "../table/resets.ts";
import { startOf } from "../table/starts.ts";
import { rowsOf } from "../table/table.ts";
import { responsibleConstructors } from "../table/unset.ts";
import type { Edit } from "../text/edits.ts";
import { whereHandled } from "./wording.ts";

const CSHARP_ZEROES: Record<string, string> = {
  bool: "false",
  int: "0",
  long: "0",
  uint: "0",
  ulong: "0",
  float: "0",
  double: "0",
};

function canBeRestored(member: Member, type: TypeModel): boolean {
  if (type.language === "csharp") return member.form !== "event" && (!isReadOnly(member) || !member.type.builtin);
  return !member.type.constant && !isIndirect(member.type) && !member.inUnion && !isPerObject(member.type);
}

/** What follows the member's name in a statement that gives it its start again. */
function restoring(member: Member, type: TypeModel, { trace }: Reset): string | undefined {
  const { name } = type.resolve(member.type).type;
  const start = startOf(member, type);
  if (type.language === "csharp") {
    const startsEmpty = member.value?.kind === "create" && member.value.args.length === 0 && !member.value.initializer;
    if (COLLECTIONS.has(name) && startsEmpty) return ".Clear();";
    const isNeverGiven =
      !member.value &&
      type.constructors.every((each) => !each.file.code.slice(each.span.start, each.span.end).includes(member.name));
    const value = start ?? (isNeverGiven && !member.type.nullable ? CSHARP_ZEROES[member.type.key] : undefined);
    return value && isAssignable(trace, member) ? ` = ${value};` : undefined;
  }
  if (scalarOfMember(member, type)) return start && ` = ${start};`;
  const isLeftEmpty =
    !member.value &&
    type.constructors.every(({ initializers }) => initializers.every(({ target }) => target.name !== member.name));
  if (member.type.shape !== "value" || !isLeftEmpty || member.type.key.includes("*")) return undefined;
  if (CONTAINERS.has(name) || name === "string") return ".clear();";
  const isReliedOn = usesOf(member, type).some((use) => !use.nested && harmOf(use) === "dereferences");
  return SMART_POINTERS.has(name) && member.type.path[0] === "std" && !isReliedOn ? ".reset();" : undefined;
}

function restore(member: Member, type: TypeModel, reset: Reset): Edit[] | undefined {
  const { trace, restored } = reset;
  // To drop what the member owns would leak it.
  const rest =
    member.conditional || acquisitionsOf(member, type).length > 0 ? undefined : restoring(member, type, reset);
  const uses = trace.accesses.filter(({ binding }) => binding.kind === "member" && restored.has(binding));
  const neighbours = statementsAround(
    trace,
    uses.map(({ expr }) => expr),
  );
  const write = (neighbour: string): string =>
    (neighbour.startsWith("this") ? thisPrefix(trace) + member.name : referenceTo(trace, member)) + rest;
  return rest ? addBeside(trace, neighbours, write) : undefined;
}

function isRunByConstructor({ trace }: Reset, type: TypeModel): boolean {
  return responsibleConstructors(type).some((each) => reachedFrom(each).has(trace));
}

export const resetSkipsMember: Rule = {
  name: "reset-skips-member",
  severity: "warning",
  summary: "A method that resets or sets up an object deals with its other members and misses one.",
  why: "What the member held before the reset leaks into the object's next use. It happens when a member is added, and `reset()` or `Clear()` is forgotten.",
  silentOn: [
    "a member that no method changes",
    "settings, totals and caches, which are often meant to last",
    "a method that leaves many members alone",
    "a member that a comment names",
  ],
  examples: {
    cpp: {
      bad: "class Score {\n public:\n  void add(int points) { total_ += points; ++turns_; ++streak_; }\n  void foul() { ++fouls_; }\n  void reset() {\n    total_ = 0;\n    turns_ = 0;\n    streak_ = 0;\n  }\n\n private:\n  int total_ = 0, turns_ = 0, streak_ = 0, fouls_ = 0;\n};",
      good: "class Score {\n public:\n  void add(int points) { total_ += points; ++turns_; ++streak_; }\n  void foul() { ++fouls_; }\n  void reset() {\n    total_ = 0;\n    turns_ = 0;\n    streak_ = 0;\n    fouls_ = 0;\n  }\n\n private:\n  int total_ = 0, turns_ = 0, streak_ = 0, fouls_ = 0;\n};",
    },
    csharp: {
      bad: "public class Score\n{\n    private int _points, _turns, _streak, _fouls;\n    public int Fouls => _fouls;\n    public void Add(int points) { _points += points; _turns++; _streak++; }\n    public Score Foul() { _fouls++; return this; }\n    public Score Reset()\n    {\n        _points = 0;\n        _turns = 0;\n        _streak = 0;\n        return this;\n    }\n}",
      good: "public class Score\n{\n    private int _points, _turns, _streak, _fouls;\n    public int Fouls => _fouls;\n    public void Add(int points) { _points += points; _turns++; _streak++; }\n    public Score Foul() { _fouls++; return this; }\n    public Score Reset()\n    {\n        _points = 0;\n        _turns = 0;\n        _streak = 0;\n        _fouls = 0;\n        return this;\n    }\n}",
    },
  },
  similar: {},

  *type(type, { pastOf, recalls }) {
    const past = pastOf(type);
    for (const reset of resetsOf(type)) {
      const { trace, changed, role } = reset;
      const { routine, file } = trace;
      const key = contextOf(routine);
      const untouched = rowsOf(type).filter(
        (each) => !changed.has(each) && canBeRestored(each, type) && !isUnknownIn(trace, each),
      );
      // A member that nothing changes still holds its start.
      const holes = untouched
        .map((member) => ({ member, changes: changesOf(member, type) }))
        .filter(
          ({ member, changes }) =>
            changes.length > 0 ||
            mayBeChangedOutside(member, type, reset) ||
            recalls ||
            wasHandled(past, key, member.name),
        );
      for (const { member, changes } of holes) {
        const edits = restore(member, type, reset);
        const handled = whereHandled(member, type, (column) => column.reset === reset);
        yield {
          subject: member.name,
          routine,
          message: `${routineName(routine)} does not ${role === "reset" ? "reset" : "set"} ${code(member.name)}`,
          detail: `It keeps what it held before. ${handled}`.trim(),
          signals: observe(RESET_SIGNALS, { type, member, key, past, reset, changes, left: holes.length }),
          fixCondition: `If ${code(member.name)} should start afresh too`,
          places: [
            atConstructor(routine, "left out here", edits),
            atDeclaration(member, member.file === file ? edits : undefined),
          ],
          // To leave it out of a reset that a constructor runs is one mistake with leaving it unset.
          explains: isRunByConstructor(reset, type) ? [member] : [undefined, member],
        };
      }
    }
  },
};
