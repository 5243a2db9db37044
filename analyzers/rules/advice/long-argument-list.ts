import type { Argument } from "../../code/code.ts";
import type { Routine } from "../../code/declarations.ts";
import { only } from "../../collections.ts";
import { isPlainCode } from "../../fixes/statements.ts";
import { createdType } from "../../flow/creations.ts";
import { accepts, chainedType } from "../../flow/overloads.ts";
import type { Trace } from "../../flow/trace.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { at, code, type Report, type Rule } from "../../rule.ts";
import { hasUnseenPart } from "../../table/outside-writes.ts";
import { insert } from "../../text/edits.ts";
import type { Span } from "../../text/span.ts";

const MANY_ARGUMENTS = 7;
/** Their parameters are named by position, so names would add nothing. */
const POSITIONAL_TYPES = /^(Guid|DateTime(Offset)?|(Value)?Tuple|Matrix\w*)$/;

function positionalCount(args: readonly Argument[]): number {
  return args.filter(({ label }) => !label).length;
}

function isVariadic({ parameters }: Routine): boolean {
  return parameters.at(-1)?.modifier === "params";
}

function* inspect(
  trace: Trace,
  call: Span,
  args: readonly Argument[],
  name: string,
  type: TypeModel | undefined,
): Iterable<Report> {
  const candidates = type?.constructors.filter((each) => each !== trace.routine && accepts(each, args)) ?? [];
  const takesList = candidates.some((each) => isVariadic(each) && each.parameters.length <= MANY_ARGUMENTS);
  if (takesList || POSITIONAL_TYPES.test(name)) return;
  const target = type && !type.faulty && !hasUnseenPart(type) ? only(candidates) : undefined;
  const canName =
    target && !isVariadic(target) && isPlainCode(trace.file, call) && isPlainCode(target.file, target.parametersSpan);
  const edits = canName
    ? args.flatMap(({ label, start }, index) => (label ? [] : [insert(start, `${target.parameters[index]?.name}: `)]))
    : undefined;
  yield {
    subject: name,
    message: `${code(name)} is given ${positionalCount(args)} arguments by position`,
    detail: "A reader has to count to see which is which, and two of one type can change places unnoticed. Name them.",
    places: [at(trace, call, "called here", edits)],
  };
}

export const longArgumentList: Rule = {
  name: "long-argument-list",
  severity: "advice",
  summary: "A constructor is called with seven or more arguments that have no names.",
  why: "In a long list nobody can tell what `true` or `0` stands for, and two arguments of one type can change places without a compiler error. Named arguments say what each one is.",
  silentOn: [
    "arguments that are already named, which do not count",
    "the items of a `params` list",
    "`Guid`, dates, tuples and matrices, where the position is the meaning",
  ],
  examples: {
    csharp: {
      bad: "public record Week(int Mon, int Tue, int Wed, int Thu, int Fri, int Sat, int Sun)\n{\n    public static Week Hours() => new Week(8, 8, 8, 8, 6, 0, 0);\n}",
      good: "public record Week(int Mon, int Tue, int Wed, int Thu, int Fri, int Sat, int Sun)\n{\n    public static Week Hours() => new Week(Mon: 8, Tue: 8, Wed: 8, Thu: 8, Fri: 6, Sat: 0, Sun: 0);\n}",
    },
  },
  similar: {},

  looksInto: ({ text }) => text.includes("new"),

  *routine(trace) {
    for (const initializer of trace.routine.initializers) {
      if (positionalCount(initializer.args) < MANY_ARGUMENTS) continue;
      const type = chainedType(trace, initializer);
      yield* inspect(trace, initializer, initializer.args, type?.name ?? initializer.target.name, type);
    }
    for (const { expr } of trace.creations) {
      if (positionalCount(expr.args) < MANY_ARGUMENTS) continue;
      const written = createdType(trace, expr);
      const call = { start: expr.start, end: expr.argsSpan?.end ?? expr.end };
      yield* inspect(trace, call, expr.args, written?.name ?? "new", written && trace.resolve(written).model);
    }
  },
};
