import type { Rule } from "../../rule.ts";
import { unsetCppMembers } from "./cpp.ts";
import { unsetCSharpMembers } from "./csharp.ts";

export const uninitializedMember: Rule = {
  name: "uninitialized-member",
  severity: "warning",
  summary: "A constructor leaves a member without a value.",
  why: "In C++ a number, pointer or enum that nothing sets holds whatever was in memory, so the program behaves differently from run to run. In C# the member stays null or zero. Most often a member was added and a constructor was forgotten.",
  silentOn: [
    "members set by a helper, a delegated constructor, an algorithm, `memset`, `>>`, `std::tie`, a lambda, a macro, or through their address",
    "unions, arrays, static singletons, plain aggregates and types that cannot be resolved",
    "three or more members that are left, together, to one `Init`, `Start`, `Clear` or `Reset` method, or to the users of a plain struct",
    "members that a test fixture's `SetUp`, or the constructor of every subclass in sight, sets",
    "a member or constructor whose comment says that this is on purpose",
    "fields set by Unity, Unreal, a serializer, an injection attribute or an unseen partial part",
  ],
  examples: {
    cpp: {
      bad: "class Client {\n public:\n  explicit Client(int port) : port_(port) {}\n\n private:\n  int port_;\n  int retries_;\n};",
      good: "class Client {\n public:\n  explicit Client(int port) : port_(port) {}\n\n private:\n  int port_;\n  int retries_ = 0;\n};",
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

  type: (type) => (type.language === "cpp" ? unsetCppMembers(type) : unsetCSharpMembers(type)),
};
