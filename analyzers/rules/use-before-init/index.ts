import { isStatic, type Member } from "../../code/declarations.ts";
import { fixEarlyReads } from "../../fixes/early-read.ts";
import { fixesForUnset } from "../../fixes/starting-value.ts";
import type { Read } from "../../flow/state.ts";
import type { Trace } from "../../flow/trace.ts";
import { traceOf } from "../../flow/tracer.ts";
import { describeUse } from "../../judge/phrases.ts";
import { constructorsOf, staticConstructorOf } from "../../model/implicit.ts";
import { initializedMember } from "../../model/run-order.ts";
import { rawStorageOfMember, startsAsNull } from "../../model/type-kinds.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { at, atDeclaration, code, type Report, type Rule } from "../../rule.ts";
import { harmOf } from "../../table/exposure.ts";
import { isInjected } from "../../table/outside-writes.ts";
import type { Edit } from "../../text/edits.ts";
import { atRead } from "../wording.ts";
import { earlyReadsIn, precedesBody } from "./early-reads.ts";
import { engineCallsIn } from "./engine-calls.ts";
import { nullArmsIn } from "./null-arms.ts";
import { isSwapped, swappedGarbageIn } from "./swaps.ts";

function detailOf(read: Read, member: Member, type: TypeModel): string {
  const [{ step }] = read.route;
  const reader = step.step === "stage" ? step.member?.name : step.step && step.initializer?.target.name;
  if (type.language === "cpp" && isSwapped(read.use))
    return "The swap gives its garbage to the other object, whose destructor then uses it.";
  if (isInjected(member)) return `${describeUse(read.use)}, which is only set after the constructor has run.`;
  if (isStatic(member) && reader)
    return `Static initializers run from top to bottom, so ${code(reader)} sees null or zero.`;
  if (type.language === "csharp" || !reader) {
    const held =
      type.language === "csharp"
        ? startsAsNull(member, type)
          ? "null"
          : "its type's default"
        : rawStorageOfMember(member, type)
          ? "garbage"
          : "null";
    return `${describeUse(read.use)} while it is still ${held}.`;
  }
  if (!type.ownMember(reader))
    return `${code(`${reader}(...)`)} runs before that member is initialized, so this reads garbage.`;
  return `Members are initialized in the order of declaration, and ${reader === member.name ? "this is its own initializer" : `${code(reader)} comes first`}, so this reads garbage.`;
}

/** A method or a swap expects a whole object, so a C++ constructor that runs one must first give the member a start. */
function giveStart(trace: Trace, member: Member, read: Read): Edit[] | undefined {
  const { type } = trace;
  const expectsWholeObject = read.route.length > 1 || isSwapped(read.use);
  const isOnlySetThere = trace.assignmentsTo(member).length === 0 && !precedesBody(read);
  if (type?.language !== "cpp" || !expectsWholeObject || !isOnlySetThere || harmOf(read.use) === "dereferences")
    return undefined;
  const { constructed, condition } = fixesForUnset({ type, member, leaving: [trace], setting: [] });
  return condition ? undefined : constructed;
}

function* inConstructor(trace: Trace, type: TypeModel): Iterable<Report> {
  for (const [member, [read, ...others]] of new Map([...earlyReadsIn(trace, type), ...swappedGarbageIn(trace, type)])) {
    if (!read) continue;
    const edits = fixEarlyReads(trace, type, member, [read, ...others]) ?? giveStart(trace, member, read);
    // A member's initializer is the first place that the text shows.
    const [first, second] = read.route;
    const { trace: holder, step } = first.step.step === "stage" && second ? second : first;
    const assignment = trace.assignmentsTo(member).find(({ initializer }) => !initializer);
    const reader = step.step && step.initializer && initializedMember(step.initializer, type);
    yield {
      subject: member.name,
      message: `${code(member.name)} is read before ${assignment ? "the constructor sets it" : "it is initialized"}`,
      detail: detailOf(read, member, type),
      evidence: "read",
      places: [
        at(holder, step.expr, step.expr === read.use.expr ? "read here" : "called here", edits),
        assignment ? at(trace, assignment.target, "set here", edits) : atDeclaration(member),
        ...(reader && reader !== member ? [atDeclaration(reader, undefined, `${reader.name} is declared here`)] : []),
        ...(step.expr === read.use.expr ? [] : [atRead(read)]),
      ],
      explains: [member, precedesBody(read) ? trace.routine.initializers : undefined],
    };
  }
}

export const useBeforeInit: Rule = {
  name: "use-before-init",
  severity: "error",
  summary: "A member is read before it has its value.",
  why: "C++ initializes bases and members in the order of declaration, so an initializer that reads a later member reads garbage, as does a body that reads a member before it sets it. In C# a member that is read too early, often by a method that the constructor calls, is still null or zero. A Unity component cannot use the engine until `Awake`, nor a Godot node its scene until `_Ready`.",
  silentOn: [
    "taking an address, binding a reference, array decay, `sizeof` and `nameof`",
    "lambdas, iterators and what follows an `await`, which run later",
    "a read in a helper that may not run",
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

  construction: (trace, type) => [...inConstructor(trace, type), ...nullArmsIn(trace)],
  routine: engineCallsIn,

  *type(type) {
    const unwritten = constructorsOf(type).filter(
      ({ bodySpan, primary }) => !bodySpan && !primary && type.state.some(({ value }) => value),
    );
    const hasStatics = type.language === "csharp" && type.members.some(isStatic);
    for (const routine of [...unwritten, ...(hasStatics ? [staticConstructorOf(type)] : [])])
      yield* inConstructor(traceOf(type, routine), type);
  },
};
