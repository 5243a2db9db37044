import { isReadOnly } from "../../code/declarations.ts";
import { startsAsNull } from "../../model/type-kinds.ts";
import { code, type Rule } from "../../rule.ts";
import { mayBeSetFromOutside } from "../../table/outside-writes.ts";
import { unsetMembersOf } from "../../table/unset.ts";
import { isOnlyMade } from "../../table/users.ts";
import { placesOfUnset } from "../wording.ts";

export const memberWithoutDefault: Rule = {
  name: "member-without-default",
  severity: "advice",
  formerly: "uninitialized-member",
  summary: "A constructor leaves a member unset, though no harm from it is in sight.",
  why: "It is safe only as long as every read follows a write. A default value keeps it safe when the code changes. Where there is evidence of harm, `uninitialized-member` reports the member instead.",
  silentOn: [
    "plain aggregates, which their users fill",
    "in C#, members that any method may set, and those of a value type or marked `?`",
    "whatever `uninitialized-member` takes for set, or for meant",
  ],
  examples: {
    cpp: {
      bad: "class Timer {\n public:\n  Timer() {}\n  void start(int now) { started_ = now; }\n  int elapsed(int now) const { return now - started_; }\n\n private:\n  int started_;\n};",
      good: "class Timer {\n public:\n  Timer() {}\n  void start(int now) { started_ = now; }\n  int elapsed(int now) const { return now - started_; }\n\n private:\n  int started_ = 0;\n};",
    },
    csharp: {
      bad: "public class Guest\n{\n    public Guest(int seat) { Seat = seat; }\n    public Guest(int seat, string name) { Seat = seat; Name = name; }\n    public string Name { get; }\n    public int Seat { get; }\n}",
      good: 'public class Guest\n{\n    public Guest(int seat) : this(seat, "") { }\n    public Guest(int seat, string name) { Seat = seat; Name = name; }\n    public string Name { get; }\n    public int Seat { get; }\n}',
    },
  },
  similar: {
    clangTidy: ["cppcoreguidelines-pro-type-member-init", "hicpp-member-init"],
    cppcheck: [
      "uninitMemberVar",
      "uninitMemberVarPrivate",
      "uninitDerivedMemberVar",
      "noConstructor",
      "missingMemberCopy",
      "operatorEqVarError",
    ],
    roslyn: ["CS0649", "CS8618"],
  },

  *type(type) {
    for (const unset of unsetMembersOf(type)) {
      const { member, leaving } = unset;
      const isAggregate =
        member.visibility === "public" && type.constructors.length === 0 && !type.state.some(({ value }) => value);
      // A base that has a constructor answers for its own members.
      const isOwn = type.owns(member) || type.declarerOf(member).constructors.length === 0;
      const needsOne =
        type.language === "cpp"
          ? !isAggregate
          : isReadOnly(member) && !member.type.nullable && startsAsNull(member, type);
      if (!isOwn || !needsOne || mayBeSetFromOutside(member, type)) continue;
      // Static storage starts as zeroes, and a default would undo what code that ran earlier has stored there.
      if (type.language === "cpp" && isOnlyMade(type, "static")) continue;
      yield {
        subject: member.name,
        message: `${code(member.name)} has no default value`,
        detail: `${leaving.length < type.constructors.length ? "A" : "The"} constructor of ${code(type.name)} leaves it ${type.language === "cpp" ? "with whatever was in memory" : "null"}.`,
        ...placesOfUnset(unset),
        explains: [member],
      };
    }
  },
};
