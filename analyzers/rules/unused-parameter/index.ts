import type { Parameter } from "../../code/declarations.ts";
import { groupBy } from "../../collections.ts";
import { isDropped } from "../../flow/parameters.ts";
import type { Trace } from "../../flow/trace.ts";
import { observe } from "../../judge/signal.ts";
import { DROPPED_SIGNALS } from "../../judge/signals/parameters.ts";
import type { TypeModel } from "../../model/type-model.ts";
import type { Context } from "../../rule.ts";
import { at, code, type Report, type Rule } from "../../rule.ts";
import { hasUnseenPart } from "../../table/outside-writes.ts";
import { toChain, toCreation, toHelper, toLabel, usedButNotPassed } from "./calls.ts";
import type { Destination } from "./destination.ts";
import { causesKeptAsText, toException, toInnerException, toQtParent } from "./frameworks.ts";
import { toMember, usedButUnstored } from "./member.ts";

/** A constructor that drops more than these, and most of what it takes, has made one mistake. */
const MAX_SEPARATE = 5;

function destinationOf(trace: Trace, type: TypeModel, parameter: Parameter): Destination | undefined {
  return (
    toChain(trace, type, parameter) ??
    toMember(trace, type, parameter) ??
    toException(trace, type, parameter) ??
    toQtParent(trace, type, parameter) ??
    toCreation(trace, parameter) ??
    toHelper(trace, parameter) ??
    toLabel(trace, parameter)
  );
}

interface Loss {
  parameter: Parameter;
  fate: string;
  found: Destination | undefined;
}

function lossesIn(trace: Trace, type: TypeModel): Loss[] {
  const dropped = trace.routine.parameters.filter((each) => isDropped(trace, each));
  const partly = [
    ...usedButUnstored(trace, type).map((parameter) => ({
      parameter,
      fate: "used, but never stored",
      found: toMember(trace, type, parameter),
    })),
    ...usedButNotPassed(trace).map((parameter) => ({
      parameter,
      fate: "used, but not passed on",
      found: toChain(trace, type, parameter),
    })),
    ...causesKeptAsText(trace, type).map((parameter) => ({
      parameter,
      fate: "used, but not passed on",
      found: toInnerException(trace, type, parameter),
    })),
  ].filter(({ parameter, found }) => found && !dropped.includes(parameter));
  const fateOf = (parameter: Parameter): string =>
    trace.accessesOf(parameter).length > 0 ? "checked, but never stored" : "never used";
  return [
    ...dropped.map((parameter) => ({
      parameter,
      fate: fateOf(parameter),
      found: destinationOf(trace, type, parameter),
    })),
    ...[...groupBy(partly, ({ parameter }) => parameter).values()].flatMap((each) => each.slice(0, 1)),
  ];
}

function reportOn(trace: Trace, type: TypeModel, { parameter, fate, found }: Loss, { pastOf }: Context): Report {
  const destination = found && { kind: found.kind, sentence: found.detail };
  return {
    subject: parameter.name,
    message: `The parameter ${code(parameter.name)} is ${fate}`,
    detail: found ? "" : "The caller's value is lost.",
    signals: observe(DROPPED_SIGNALS, { trace, type, parameter, past: pastOf(type), destination }),
    fixCondition: `If ${code(parameter.name)} should take effect`,
    places: [
      { ...at(trace, parameter.nameSpan, "the parameter", found?.edits), extent: trace.routine.span },
      ...(found?.places ?? []),
    ],
    explains: [parameter, ...(found?.members ?? [])],
  };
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

  construction(trace, type, context) {
    const { routine } = trace;
    if (trace.alwaysThrows || (routine.primary && (type.has("record") || hasUnseenPart(type)))) return [];
    const losses = lossesIn(trace, type);
    const reports = losses.map((loss) => reportOn(trace, type, loss, context));
    const placed = reports.filter((_, index) => losses[index]?.found);
    const [first] = placed;
    if (!first || placed.length <= MAX_SEPARATE || placed.length * 2 <= routine.parameters.length) return reports;
    const detail = `The constructor drops ${placed.length - 1} more.`;
    return [{ ...first, detail, explains: placed.flatMap(({ explains = [] }) => explains) }];
  },
};
