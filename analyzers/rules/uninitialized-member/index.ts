import { fixesForUnset } from "../../fixes/starting-value.ts";
import { reachedFrom } from "../../flow/calls.ts";
import { maySet, visiblySets } from "../../flow/effects.ts";
import { traceOf } from "../../flow/tracer.ts";
import type { Observation } from "../../judge/signal.ts";
import { observe } from "../../judge/signal.ts";
import { UNSET_SIGNALS } from "../../judge/signals/unset.ts";
import { UNSET_CPP_SIGNALS } from "../../judge/signals/unset-cpp.ts";
import { UNSET_CSHARP_SIGNALS } from "../../judge/signals/unset-csharp.ts";
import { startsAsNull } from "../../model/type-kinds.ts";
import { contextOf } from "../../model/type-model.ts";
import { atConstructor, code, type Place, type Rule } from "../../rule.ts";
import { isEverWritten } from "../../table/outside-writes.ts";
import type { Past } from "../../table/past.ts";
import { hasLostValue, rowOf } from "../../table/past.ts";
import type { Unset } from "../../table/unset.ts";
import { isClosed } from "../../table/unset.ts";
import { usageOf } from "../../table/usage.ts";
import { placesOfUnset } from "../wording.ts";
import { candidatesIn } from "./candidates.ts";
import { makeLikeSiblings } from "./like-siblings.ts";
import { addParameter } from "./new-parameter.ts";
import { rowsWithHoles } from "./rows.ts";

function detailOf({ member, leaving, type }: Unset): string {
  const isNull = member.type.nullable || startsAsNull(member, type);
  const start = type.language === "cpp" ? "whatever was in memory" : isNull ? "null" : "its type's default";
  if (type.constructors.length === 0) return `No constructor sets it, so it starts as ${start}.`;
  if (leaving.every((trace) => visiblySets(trace, member)))
    return `Where the constructor does not set it, it starts as ${start}.`;
  const isSetByOne = type.constructors.some((each) => visiblySets(traceOf(type, each), member));
  const when = isSetByOne ? "one of the constructors" : "construction";
  return `After ${when}, it holds ${start}.`;
}

function signalsOf(unset: Unset, past: Past | undefined): Observation[] {
  const candidate = { ...unset, ...usageOf(unset), unset, past };
  return observe(
    [...UNSET_SIGNALS, ...(unset.type.language === "cpp" ? UNSET_CPP_SIGNALS : UNSET_CSHARP_SIGNALS)],
    candidate,
  );
}

/** The constructors' helpers that the change takes the member out of. They may be all of the type that is in the diff. */
function formerSetters({ member, leaving }: Unset, past: Past | undefined): Place[] {
  const [before = [], now = []] = [past?.before, past?.now].map((table) => rowOf(table, member.name)?.users);
  const left = before.filter((user) => !now.includes(user));
  const helpers = new Set(left.length > 0 ? leaving.flatMap((trace) => [...reachedFrom(trace)]) : []);
  return [...helpers]
    .filter(({ routine }) => left.includes(contextOf(routine)))
    .map(({ routine }) => atConstructor(routine, "no longer set here"));
}

export const uninitializedMember: Rule = {
  name: "uninitialized-member",
  severity: "warning",
  summary: "A constructor leaves a member without a value.",
  why: "In C++ a number, pointer or enum that nothing sets holds whatever was in memory, so the program behaves differently from run to run. In C# the member stays null or zero. A comment gives its strongest reasons, such as a read that can come first or what the change did. A member with too few is left to `member-without-default`.",
  silentOn: [
    "members set by a helper, a delegated constructor, an algorithm, `memset`, `>>`, `std::tie`, a macro, or through their address",
    "a member whose every read follows a write, or waits for a flag that is set with it",
    "a type that is only made with `T()` or `T{}`, or only in static storage, and an empty constructor beside a full one",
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

  *type(type, context) {
    const past = context.pastOf(type);
    for (const unset of candidatesIn(type, context)) {
      const { member, setting, leaving } = unset;
      const former = hasLostValue(past, member.name) ? rowOf(past?.before, member.name)?.start?.value : undefined;
      const fixes = fixesForUnset(unset, former);
      const signals = signalsOf(unset, past);
      const isNeverSet =
        setting.length === 0 &&
        isClosed(member) &&
        !isEverWritten(member, type) &&
        !leaving.some((each) => maySet(each, member));
      const needsArgument = isNeverSet && !fixes.declared && !fixes.constructed && !former;
      const { places, fixCondition } = placesOfUnset(
        unset,
        (needsArgument && (makeLikeSiblings(unset) ?? addParameter(unset))) || fixes,
      );
      yield {
        subject: member.name,
        message: `${code(member.name)} is ${type.language === "cpp" ? "left uninitialized" : isNeverSet ? "never set" : "left unset"}`,
        detail: detailOf(unset),
        signals,
        places: [...places, ...formerSetters(unset, past)],
        fixCondition,
        // Only advice has yet to run, and what explains the member in one constructor has been allowed for.
        explains: [undefined, member],
      };
    }
  },

  routine: (trace) => (trace.routine.form === "initializer" ? rowsWithHoles(trace) : []),
};
