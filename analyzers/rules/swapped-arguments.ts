import type { Argument } from "../code/code.ts";
import type { Initializer, Parameter, Routine } from "../code/declarations.ts";
import { sameName, wordsOf } from "../code/names.ts";
import { isUnconditional, type Point } from "../flow/regions.ts";
import { initializedMember } from "../flow/run-order.ts";
import type { Trace } from "../flow/trace.ts";
import { constructionsIn, isOtherOrder, mayConstructConfusable, nameOf } from "../model/constructions.ts";
import { chainTarget, chooseOverload } from "../model/overloads.ts";
import { sameType } from "../model/type-kinds.ts";
import { at, code, type Report, type Rule } from "../rule.ts";
import { insert, replace } from "../text/edits.ts";
import { spanOf } from "../text/span.ts";

const REVERSING = /revers|_inv$|swap|flip|inver[st]|transpos|rotat|mirror|opposit|negat|undo|operator/i;
/** Routines that may turn coordinates round, swizzles such as `YX` among them. */
const GEOMETRIC = /perp|normal|ortho|orient|vertical|portrait|landscape|turn|^(get_?)?[xyzwrgba]{2,4}$/i;
/** Pairs that code crosses on purpose to turn something round. */
const SYMMETRIC =
  /^([a-z]\d?|width|height|left|right|top|bottom|rows?|col(umn)?s?|first|second|start|end|from|to|[lr]hs|min|max|(old|new).*)$/i;

/** The argument is named like the parameter, or like the start of it: `added` for `addedItems`. */
function isNamedFor(name: string, parameter: Parameter | undefined): boolean {
  if (!parameter || name === "") return false;
  const [given, expected] = [wordsOf(name), wordsOf(parameter.name)];
  return (
    sameName(name, parameter.name) ||
    (name.length > 2 && given.length === expected.length - 1 && given.every((word, index) => word === expected[index]))
  );
}

/** For each position, the argument that belongs there, where some are out of place and their types allow the mistake. */
function rightOrder(args: readonly Argument[], parameters: readonly Parameter[]): Argument[] | undefined {
  const names = args.map(nameOf);
  const byInitials =
    args.length > 2 &&
    names.every((name) => name.length === 1) &&
    new Set(parameters.map(({ name }) => name[0])).size === parameters.length;
  const belongs = (index: number, parameter: Parameter | undefined): boolean =>
    byInitials
      ? parameter?.name[0]?.toLowerCase() === names[index]?.toLowerCase()
      : isNamedFor(names[index] ?? "", parameter);
  const misplaced = [...args.keys()].filter((index) => !belongs(index, parameters[index]));
  const sources = new Map(misplaced.map((slot) => [slot, misplaced.find((index) => belongs(index, parameters[slot]))]));
  const inCycle = (slot: number): boolean => {
    let next = sources.get(slot);
    for (let steps = 0; next !== undefined && next !== slot && steps < args.length; steps++) next = sources.get(next);
    return next === slot;
  };
  const moved = misplaced.filter(inCycle);
  const typeAt = (index: number | undefined): Parameter["type"] | undefined => parameters[index ?? -1]?.type;
  const interchangeable = moved.every((slot) => {
    const [own, other] = [typeAt(slot), typeAt(sources.get(slot))];
    return own && other && sameType(own, other) && own.shape === other.shape && args[slot]?.modifier === undefined;
  });
  if (moved.length === 0 || !interchangeable) return undefined;
  return args.map((argument, slot) => (moved.includes(slot) && args[sources.get(slot) ?? slot]) || argument);
}

function crossed(
  trace: Trace,
  target: Routine,
  args: readonly Argument[],
  mayBeDeliberate: boolean,
): Report | undefined {
  const order = rightOrder(args, target.parameters);
  const moved = args.filter((argument, index) => order && order[index] !== argument);
  const [first] = moved;
  const isSymmetric = moved.every((argument) => SYMMETRIC.test(nameOf(argument).replace(/^m?_|_$/g, "")));
  const isSwizzle =
    moved.length === 2 &&
    moved.every(({ value }) => value.kind === "member" && /^[xyz]$/i.test(value.name) && !trace.bindingOf(value));
  if (!order || !first || isSwizzle || (mayBeDeliberate && isSymmetric)) return undefined;
  const wrongly = target.parameters[args.indexOf(first)]?.name ?? "";
  const edits = moved.map((argument) => replace(argument, trace.text(order[args.indexOf(argument)] ?? argument)));
  return {
    subject: nameOf(first),
    message: `The arguments ${moved.map((argument) => code(nameOf(argument))).join(moved.length > 2 ? ", " : " and ")} are in the wrong order`,
    detail: `${code(target.name)} takes ${code(`(${target.parameters.map(({ name }) => name).join(", ")})`)}, so ${code(nameOf(first))} becomes its ${code(wrongly)}.`,
    places: [
      at(trace, spanOf(first, moved.at(-1)), "passed here", edits),
      { file: target.file, span: target.nameSpan, note: "the constructor" },
    ],
  };
}

function inWrongOptional(trace: Trace, target: Routine, args: readonly Argument[]): Report | undefined {
  const index = args.findLastIndex((argument) => !argument.label);
  const [argument, landing] = [args[index], target.parameters[index]];
  if (!argument || !landing?.optional || landing.modifier || isNamedFor(nameOf(argument), landing)) return undefined;
  const meant = target.parameters
    .slice(index + 1)
    .find(({ name }) => sameName(nameOf(argument), name) && !args.some(({ label }) => label === name));
  const given = trace.sourceOf(argument.value)?.type;
  if (!meant || !sameType(meant.type, given && given.name !== "var" && given.name !== "auto" ? given : landing.type))
    return undefined;
  return {
    subject: nameOf(argument),
    message: `${code(nameOf(argument))} is passed as ${code(landing.name)}, not as ${code(meant.name)}`,
    detail: `It lands in the first free optional parameter of ${code(target.name)}, and ${code(meant.name)} keeps its default.`,
    places: [
      at(
        trace,
        argument,
        "passed here",
        trace.file.language === "csharp" ? [insert(argument.start, `${meant.name}: `)] : undefined,
      ),
      { file: target.file, span: target.nameSpan, note: "the constructor" },
    ],
  };
}

/** The constructor that an entry runs: of a base, of the type itself, or of a member. */
function targetOf(trace: Trace, initializer: Initializer): Routine | undefined {
  const member = initializedMember(initializer, trace.type);
  if (!member) return chainTarget(trace, initializer);
  const model = member.type.shape === "value" ? trace.resolve(member.type).model : undefined;
  return chooseOverload(model?.constructors ?? [], initializer.args, trace);
}

export const swappedArguments: Rule = {
  name: "swapped-arguments",
  severity: "warning",
  summary: "A constructor's arguments are crossed, or one lands in the wrong optional parameter.",
  why: "The types match, so it compiles, and each value ends up in the other's place.",
  silentOn: [
    "parameters of different types",
    "deliberate reversal: in a method such as `Reversed()`, or where the same routine uses both orders",
    "a call whose overload is not certain",
  ],
  examples: {
    cpp: {
      bad: "struct Size {\n  Size(int width, int height);\n};\nstruct Image : Size {\n  Image(int width, int height) : Size(height, width) {}\n};",
      good: "struct Size {\n  Size(int width, int height);\n};\nstruct Image : Size {\n  Image(int width, int height) : Size(width, height) {}\n};",
    },
    csharp: {
      bad: "public record Size(int Width, int Height);\npublic record Image : Size\n{\n    public Image(int width, int height) : base(height, width) { }\n}",
      good: "public record Size(int Width, int Height);\npublic record Image : Size\n{\n    public Image(int width, int height) : base(width, height) { }\n}",
    },
  },
  similar: { clangTidy: ["readability-suspicious-call-argument"] },

  looksInto: mayConstructConfusable,

  *routine(trace) {
    const { routine } = trace;
    if (REVERSING.test(routine.name)) return;
    const inspect = (target: Routine | undefined, args: readonly Argument[], point?: Point): Report[] => {
      const mayBeDeliberate = GEOMETRIC.test(routine.name) || (point !== undefined && !isUnconditional(point));
      const report = target && (crossed(trace, target, args, mayBeDeliberate) ?? inWrongOptional(trace, target, args));
      return report ? [report] : [];
    };
    for (const initializer of routine.initializers) yield* inspect(targetOf(trace, initializer), initializer.args);
    const constructions = constructionsIn(trace);
    for (const construction of constructions) {
      const { type, args } = construction;
      const candidates = (type && trace.resolve(type).model?.constructors) ?? [];
      const reports = inspect(chooseOverload(candidates, args, trace), args, construction);
      if (reports.length > 0 && !constructions.some((other) => isOtherOrder(construction, other))) yield* reports;
    }
  },
};
