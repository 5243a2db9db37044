import type { Rule } from "../../rule.ts";
import { earlyCppReads } from "./cpp.ts";
import { earlyCSharpReads } from "./csharp.ts";

export const useBeforeInit: Rule = {
  name: "use-before-init",
  severity: "error",
  summary: "A member is read before it has its value.",
  why: "C++ initializes bases and members in the order of declaration, so an initializer that reads a later member reads garbage. In C# a member that is read too early, often by a method that the constructor calls, is still null or zero.",
  silentOn: [
    "taking an address, binding a reference, array decay, `sizeof` and `nameof`",
    "lambdas, which run later",
    "constants, and a parameter or type that hides the member",
    "a read that allows for null",
  ],
  examples: {
    cpp: {
      bad: "struct Grid {\n  int cells_;\n  int side_;\n  explicit Grid(int side) : cells_(side_ * side_), side_(side) {}\n};",
      good: "struct Grid {\n  int cells_;\n  int side_;\n  explicit Grid(int side) : cells_(side * side), side_(side) {}\n};",
    },
    csharp: {
      bad: "public class Label\n{\n    private readonly string _text;\n    public Label(string text)\n    {\n        Width = Measure();\n        _text = text;\n    }\n\n    public int Width { get; }\n    private int Measure() => _text.Length;\n}",
      good: "public class Label\n{\n    private readonly string _text;\n    public Label(string text)\n    {\n        _text = text;\n        Width = Measure();\n    }\n\n    public int Width { get; }\n    private int Measure() => _text.Length;\n}",
    },
  },
  similar: { clangTidy: ["clang-diagnostic-uninitialized"], cppcheck: ["uninitvar"], roslyn: ["CS8602"] },

  *routine(trace) {
    const { type } = trace;
    if (type) yield* type.language === "cpp" ? earlyCppReads(trace, type) : earlyCSharpReads(trace, type);
  },
};
