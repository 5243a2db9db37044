import type { Argument, TypeRef } from "../../code/code.ts";
import type { Initializer, Routine } from "../../code/declarations.ts";
import { isSymmetricName, sameName } from "../../code/names.ts";
import { isUnconditional } from "../../flow/graph.ts";
import { chainTarget, chooseOverload } from "../../flow/overloads.ts";
import type { Trace } from "../../flow/trace.ts";
import { observe } from "../../judge/signal.ts";
import type { ArgumentsCandidate } from "../../judge/signals/parameters.ts";
import { ARGUMENT_SIGNALS } from "../../judge/signals/parameters.ts";
import { initializedMember } from "../../model/run-order.ts";
import { sameType } from "../../model/type-kinds.ts";
import { at, atDeclaration, code, type Place, type Report, type Rule } from "../../rule.ts";
import { copyIn } from "../../table/copies.ts";
import { insert, replace } from "../../text/edits.ts";
import { spanOf } from "../../text/span.ts";
import {
  crossedLiterals,
  firstShifted,
  isNamedFor,
  isTurnedRound,
  libraryParameters,
  rightOrder,
  type Slot,
} from "./argument-order.ts";
import { constructionsIn, isOtherOrder, mayConstructConfusable, nameOf } from "./constructions.ts";

/** Routines that may turn coordinates round, swizzles such as `YX` among them. */
const GEOMETRIC = /perp|normal|ortho|orient|vertical|portrait|landscape|turn|^(get_?)?[xyzwrgba]{2,4}$/i;
type Target = Pick<Routine, "name"> & { parameters: readonly Slot[]; place: Place[] };

function asTarget(routine: Routine): Target {
  return { ...routine, place: [atDeclaration(routine, undefined, "the constructor")] };
}

function describeTarget({ name, parameters }: Target): string {
  return `${code(name)} takes ${code(`(${parameters.map((each) => each.name).join(", ")})`)}`;
}

/** A call whose arguments may be out of place, before it is weighed. */
type Suspect = Omit<Report, "detail"> &
  Pick<ArgumentsCandidate, "form" | "sentence"> &
  Partial<ArgumentsCandidate> & { isSymmetric?: boolean };

function showsOtherSide(trace: Trace, target: Target, args: readonly Argument[], order: readonly Argument[]): boolean {
  const moved = args.filter((argument, index) => order[index] !== argument);
  const kinds = moved.map(({ value }) => trace.bindingOf(value)?.kind);
  const isSwizzle =
    moved.length === 2 &&
    moved.every(({ value }) => value.kind === "member" && /^[xyz]$/i.test(value.name) && !trace.bindingOf(value));
  // An object that makes another of its type from its own members, crossed, makes its opposite.
  const isOpposite = target.name === trace.type?.name && !copyIn(trace) && kinds.every((kind) => kind === "member");
  // What a constructor is given is on its own side still.
  const isTurned = !kinds.includes("parameter") && isTurnedRound(moved.map(nameOf));
  // Both pairs of a rectangle's sides, crossed, transpose it.
  const isTransposed =
    moved.length === 4 &&
    moved.every(({ value }) => value.kind === "member" && trace.bindingOf(value.object)?.type.name === target.name) &&
    moved.every((argument) => order.indexOf(argument) === args.indexOf(order[args.indexOf(argument)] ?? argument));
  return isSwizzle || isOpposite || isTurned || isTransposed;
}

function crossed(trace: Trace, target: Target, args: readonly Argument[]): Suspect | undefined {
  const order = rightOrder(args, target.parameters) ?? crossedLiterals(args, target.parameters);
  const moved = args.filter((argument, index) => order && order[index] !== argument);
  const [first] = moved;
  if (!order || !first) return undefined;
  const shown = (argument: Argument): string => nameOf(argument) || trace.text(argument);
  const edits = moved.map((argument) => replace(argument, trace.text(order[args.indexOf(argument)] ?? argument)));
  return {
    form: "crossed",
    subject: nameOf(first) || target.name,
    message: `The arguments ${moved.map((argument) => code(shown(argument))).join(moved.length > 2 ? ", " : " and ")} are in the wrong order`,
    sentence: `${describeTarget(target)}, so ${code(shown(first))} becomes its ${code(target.parameters[args.indexOf(first)]?.name ?? "")}.`,
    isOtherSide: showsOtherSide(trace, target, args, order),
    isSymmetric: moved.every((argument) => isSymmetricName(nameOf(argument))),
    places: [at(trace, spanOf(first, moved.at(-1)), "passed here", edits), ...target.place],
  };
}

function shifted(trace: Trace, target: Target, args: readonly Argument[]): Suspect | undefined {
  const index = firstShifted(args, target.parameters) ?? -1;
  const [argument, landing] = [args[index], target.parameters[index]];
  if (!argument || !landing) return undefined;
  return {
    subject: nameOf(argument),
    message: `${code(nameOf(argument))} is passed as ${code(landing.name)}`,
    form: "shifted",
    sentence: `${describeTarget(target)}, so this argument and the next each stand one place from their own.`,
    places: [at(trace, argument, "passed here"), ...target.place],
  };
}

function inLibraryCall(trace: Trace, type: TypeRef, args: readonly Argument[]): Suspect | undefined {
  const parameters = trace.file.language === "csharp" ? libraryParameters(type, args.length) : undefined;
  const target = parameters && { name: type.name, parameters, place: [] };
  return target && (crossed(trace, target, args) ?? shifted(trace, target, args));
}

function inWrongOptional(trace: Trace, target: Routine, args: readonly Argument[]): Suspect | undefined {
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
    form: "optional",
    sentence: `It lands in the first free optional parameter of ${code(target.name)}, and ${code(meant.name)} keeps its default.`,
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

function inCall(trace: Trace, target: Routine | undefined, args: readonly Argument[]): Suspect | undefined {
  return (
    target &&
    (crossed(trace, asTarget(target), args) ??
      inWrongOptional(trace, target, args) ??
      shifted(trace, asTarget(target), args))
  );
}

function weighed(trace: Trace, suspect: Suspect, isInBranch: boolean, usesBothOrders: boolean): Report {
  const { subject, message, places, form, sentence, isOtherSide = false, isSymmetric = false } = suspect;
  const mayBeRotated = isSymmetric && (isInBranch || GEOMETRIC.test(trace.routine.name));
  const signals = observe(ARGUMENT_SIGNALS, {
    trace,
    form,
    sentence,
    isOtherSide,
    mayBeRotated,
    usesBothOrders,
  });
  return {
    subject,
    message,
    detail: "",
    signals,
    fixCondition: "If each argument is meant for the parameter of its name",
    places,
  };
}

export const swappedArguments: Rule = {
  name: "swapped-arguments",
  severity: "warning",
  summary: "A constructor's arguments are crossed or shifted, or one lands in the wrong optional parameter.",
  why: "The types match, so it compiles, and each value ends up in the other's place.",
  silentOn: [
    "parameters of different types",
    "deliberate reversal: in a method such as `Reversed()`, where the same routine uses both orders, or where an object crosses its own members",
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
    for (const initializer of trace.routine.initializers) {
      const base = initializer.target.name === "base" ? trace.type?.bases[0] : undefined;
      const { args } = initializer;
      const suspect =
        base && !base.model ? inLibraryCall(trace, base.type, args) : inCall(trace, targetOf(trace, initializer), args);
      if (suspect) yield weighed(trace, suspect, false, false);
    }
    const constructions = constructionsIn(trace);
    for (const construction of constructions) {
      const { type, args } = construction;
      const model = type && trace.resolve(type).model;
      const suspect = model
        ? inCall(trace, chooseOverload(model.constructors, args, trace), args)
        : type && inLibraryCall(trace, type, args);
      const usesBothOrders = !!suspect && constructions.some((other) => isOtherOrder(construction, other));
      if (suspect) yield weighed(trace, suspect, !isUnconditional(construction), usesBothOrders);
    }
  },
};
