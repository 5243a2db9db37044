import { visiblySets } from "../flow/effects.ts";
import { weighedMembersOf } from "../flow/evidence/unset-members.ts";
import type { Verdict } from "../flow/evidence/verdict.ts";
import { parameterLike } from "../flow/parameters.ts";
import { startsAsNull } from "../model/type-kinds.ts";
import type { TypeModel } from "../model/type-model.ts";
import { atDeclaration, code, type Rule } from "../rule.ts";
import type { Unset } from "../table/unset.ts";
import { atRead, describeRead, placesOfUnset } from "./wording.ts";

function detailOf({ member, leaving }: Unset, verdict: Verdict, type: TypeModel): string {
  const start =
    type.language === "cpp"
      ? "whatever was in memory"
      : member.type.nullable || startsAsNull(member, type)
        ? "null"
        : "its type's default";
  const isPartly = leaving.every((trace) => visiblySets(trace, member));
  const which = leaving.length < type.constructors.length ? "a constructor" : "the constructor";
  const left =
    type.constructors.length === 0
      ? "no constructor sets"
      : `${which} ${isPartly ? "sets on some paths only" : "leaves unset"}`;
  const read = verdict.evidence !== "against" && verdict.read;
  if (verdict.evidence !== "pattern")
    return `${read ? describeRead(read) : `${code(type.name)} holds ${code(member.name)}`}, which ${left}. It starts as ${start}.`;
  const pattern = {
    others: "It is the odd one out: every other member like it is given a value.",
    siblings: `Another constructor of ${code(type.name)} sets it, and this one does not.`,
    parameter: `The constructor takes ${code(parameterLike(verdict.constructor, member.name)?.name ?? "")}, and never stores it.`,
    hides: "It hides a base's member of the same name, so what the base sets does not reach it.",
    declared: "Its `[DefaultValue]` only describes a default, and nothing gives it that value.",
  }[verdict.pattern];
  return `${pattern} It starts as ${start}${read ? `. ${describeRead(read)}` : ""}.`;
}

export const uninitializedMember: Rule = {
  name: "uninitialized-member",
  severity: "warning",
  summary: "A constructor leaves a member without a value.",
  why: "In C++ a number, pointer or enum that nothing sets holds whatever was in memory, so the program behaves differently from run to run. In C# the member stays null or zero. The comment shows its evidence: a read that can come first, the pattern that the member breaks, or what the change did. With none, the member is left to `member-without-default`.",
  silentOn: [
    "members set by a helper, a delegated constructor, an algorithm, `memset`, `>>`, `std::tie`, a macro, or through their address",
    "a member whose every read follows a write, or waits for a flag that is set with it",
    "a type that is only made with `T()` or `T{}`, and an empty constructor beside a full one",
    "unions, static singletons, plain aggregates and types that cannot be resolved",
    "members that a test fixture's set-up, or a subclass's constructor, sets",
    "a member or constructor whose comment says that this is on purpose",
    "members that Unity, Unreal, Entity Framework, a serializer, an injector or an unseen partial part can set",
    "properties that a base class fills by reflection, and inline arrays",
  ],
  examples: {
    cpp: {
      bad: "class Client {\n public:\n  explicit Client(int port) : port_(port) {}\n  bool retry() { return ++retries_ < 3; }\n\n private:\n  int port_;\n  int retries_;\n};",
      good: "class Client {\n public:\n  explicit Client(int port) : port_(port) {}\n  bool retry() { return ++retries_ < 3; }\n\n private:\n  int port_;\n  int retries_ = 0;\n};",
    },
    csharp: {
      bad: 'public class Greeter\n{\n    private readonly string _greeting;\n    public Greeter() { _greeting = "Hello"; }\n    public Greeter(int times) { Times = times; }\n    public int Times { get; }\n    public int Width => _greeting.Length * Times;\n}',
      good: 'public class Greeter\n{\n    private readonly string _greeting;\n    public Greeter() { _greeting = "Hello"; }\n    public Greeter(int times) : this() { Times = times; }\n    public int Times { get; }\n    public int Width => _greeting.Length * Times;\n}',
    },
  },
  similar: {
    clangTidy: [
      "cppcoreguidelines-pro-type-member-init",
      "hicpp-member-init",
      "clang-analyzer-optin.cplusplus.UninitializedObject",
    ],
    cppcheck: ["uninitMemberVar", "uninitMemberVarPrivate"],
    roslyn: ["CS0649", "CS8618"],
  },

  *type(type, { formerValues }) {
    for (const { verdict, ...unset } of weighedMembersOf(type)) {
      const { member } = unset;
      const { evidence } = verdict;
      // Most C# members are meant to start at their default.
      if (evidence === "against" && type.language === "csharp") continue;
      const read = evidence !== "against" && verdict.read;
      const former = formerValues?.[`${type.qualifiedName} ${member.name}`];
      const isNeverSet = unset.setting.length === 0 && type.language === "csharp";
      yield {
        subject: member.name,
        message: `${code(member.name)} is ${type.language === "cpp" ? "left uninitialized" : isNeverSet && evidence !== "none" ? "never set" : "left unset"}`,
        detail: detailOf(unset, verdict, type),
        evidence: evidence === "against" ? "none" : evidence,
        raisedIf: evidence === "none" ? verdict.raisedIf : undefined,
        places: [
          ...(evidence === "against"
            ? [atDeclaration(member)]
            : placesOfUnset(unset, type, evidence === "pattern" ? verdict.constructor : undefined, former)),
          ...(read ? [atRead(read)] : []),
        ],
        explains: [member],
      };
    }
  },
};
