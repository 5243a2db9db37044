import { commentsAround, statesIntent } from "../../code/comments.ts";
import type { Parameter } from "../../code/declarations.ts";
import { isDefined } from "../../collections.ts";
import { hasOnlySignatures, isDropped, isStandIn } from "../../flow/parameters.ts";
import type { Trace } from "../../flow/trace.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { at, code, type Report, type Rule } from "../../rule.ts";
import { hasUnseenPart } from "../../table/outside-writes.ts";
import { toChain, toCreation, toException, toHelper, toLabel, usedButNotPassed } from "./calls.ts";
import type { Destination } from "./destination.ts";
import { toMember, usedButUnstored } from "./member.ts";

/** A constructor that drops more than these, and most of what it takes, has made one mistake. */
const MAX_SEPARATE = 5;

function isUnusedOnPurpose({ file, routine }: Trace, parameter: Parameter): boolean {
  if (
    parameter.attributes.some((name) => /unused/i.test(name)) ||
    /^(StreamingContext|SerializationInfo)$/.test(parameter.type.name)
  )
    return true;
  const remarks = commentsAround(file, routine.span).split("\n");
  const isDocumented = (line: string): boolean =>
    /[<@\\]param/.test(line) && /unused|ignored|not used|no longer/i.test(line);
  const isMarked = /^\s*\/[/*]\s*(unused|ignored)\s*($|\*)/i.test(
    file.source.after(parameter.span.end).replace(/^,/, ""),
  );
  return (
    isMarked || remarks.some((line) => line.includes(parameter.name) && (statesIntent(line) || isDocumented(line)))
  );
}

function destinationOf(trace: Trace, type: TypeModel, parameter: Parameter): Destination | undefined {
  return (
    toChain(trace, type, parameter) ??
    toMember(trace, type, parameter) ??
    toException(trace, type, parameter) ??
    toCreation(trace, parameter) ??
    toHelper(trace, parameter) ??
    toLabel(trace, parameter)
  );
}

function reportOn(
  trace: Trace,
  parameter: Parameter,
  fate: string,
  found: Destination | undefined,
): Report | undefined {
  return (
    found && {
      subject: parameter.name,
      message: `The parameter ${code(parameter.name)} is ${fate}`,
      detail: found.detail,
      places: [
        { ...at(trace, parameter.nameSpan, "the parameter", found.edits), extent: trace.routine.span },
        ...found.places,
      ],
      explains: [parameter, ...found.members],
    }
  );
}

export const unusedParameter: Rule = {
  name: "unused-parameter",
  severity: "warning",
  summary: "A constructor drops a parameter that a member or a chained constructor is waiting for.",
  why: "Callers believe that their argument takes effect. The object quietly uses a default instead.",
  silentOn: [
    "a parameter with no matching member or target, such as a tag or an eager dependency",
    "serialization signatures, obsolete constructors, and a C# type whose several constructors are all empty",
    "a null for a base that allows for null, and a chosen number in the parameter's place",
    "`[[maybe_unused]]`, or a comment that calls the parameter unused",
    "a use under `#if` or in a macro",
  ],
  examples: {
    cpp: {
      bad: "struct Retry {\n  int limit = 3;\n  int delay = 0;\n  Retry(int limit, int delay) : limit(limit) {}\n};",
      good: "struct Retry {\n  int limit = 3;\n  int delay = 0;\n  Retry(int limit, int delay) : limit(limit), delay(delay) {}\n};",
    },
    csharp: {
      bad: "public class Retry\n{\n    public Retry(int limit, int delay)\n    {\n        Limit = limit;\n    }\n\n    public int Limit { get; }\n    public int Delay { get; }\n}",
      good: "public class Retry\n{\n    public Retry(int limit, int delay)\n    {\n        Limit = limit;\n        Delay = delay;\n    }\n\n    public int Limit { get; }\n    public int Delay { get; }\n}",
    },
  },
  similar: {
    clangTidy: ["misc-unused-parameters", "clang-diagnostic-unused-parameter"],
    roslyn: ["IDE0060", "CA1801", "CS9113"],
  },

  *construction(trace, type) {
    const { routine } = trace;
    const isStub =
      trace.alwaysThrows ||
      isStandIn(trace) ||
      (type.language === "csharp" && hasOnlySignatures(type)) ||
      routine.attributes.includes("Obsolete");
    if (isStub || (routine.primary && (type.has("record") || hasUnseenPart(type)))) return;
    const dropped = routine.parameters.filter((each) => isDropped(trace, each) && !isUnusedOnPurpose(trace, each));
    const notPassed = usedButNotPassed(trace).filter((each) => !dropped.includes(each));
    const reports = [
      ...dropped.map((each) => {
        const fate = trace.accessesOf(each).length > 0 ? "checked, but never stored" : "never used";
        return reportOn(trace, each, fate, destinationOf(trace, type, each));
      }),
      ...usedButUnstored(trace, type).map((each) =>
        reportOn(trace, each, "used, but never stored", toMember(trace, type, each)),
      ),
      ...notPassed.map((each) => reportOn(trace, each, "used, but not passed on", toChain(trace, type, each))),
    ].filter(isDefined);
    const [first] = reports;
    if (!first || reports.length <= MAX_SEPARATE || reports.length * 2 <= routine.parameters.length) yield* reports;
    else
      yield {
        ...first,
        detail: `${first.detail} The constructor drops ${reports.length - 1} more.`,
        explains: reports.flatMap(({ explains = [] }) => explains),
      };
  },
};
