/** Which parameter each argument of a construction is meant for, by its name or its kind. */
import { type Argument, type Expr, namedType, type TypeRef } from "../../code/code.ts";
import type { Parameter } from "../../code/declarations.ts";
import { someWithin } from "../../code/expressions.ts";
import { isSymmetricName, sameName, wordsOf } from "../../code/names.ts";
import { only } from "../../collections.ts";
import { CONSTRUCTORS } from "../../csharp/library.ts";
import { sameType } from "../../model/type-kinds.ts";
import { nameOf } from "./constructions.ts";

/** The argument is named like the parameter, or like the start of it: `added` for `addedItems`. */
export function isNamedFor(name: string, parameter: Slot | undefined): boolean {
  if (!parameter || name === "") return false;
  const [given, expected] = [wordsOf(name), wordsOf(parameter.name)];
  return (
    sameName(name, parameter.name) ||
    (name.length > 2 && given.length === expected.length - 1 && given.every((word, index) => word === expected[index]))
  );
}

/** For each position, the argument that belongs there, where some are out of place and their types allow the mistake. */
export function rightOrder(args: readonly Argument[], parameters: readonly Slot[]): Argument[] | undefined {
  const names = args.map((each) => roleOf(each, parameters));
  const byInitials =
    args.length > 2 &&
    names.every((name) => name.length === 1) &&
    new Set(parameters.map(({ name }) => name[0])).size === parameters.length;
  const belongs = (index: number, parameter: Slot | undefined): boolean =>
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
  const typeAt = (index: number | undefined): TypeRef | undefined => parameters[index ?? -1]?.type;
  const interchangeable = moved.every((slot) => {
    const [own, other] = [typeAt(slot), typeAt(sources.get(slot))];
    return own && other && sameType(own, other) && own.shape === other.shape && args[slot]?.modifier === undefined;
  });
  if (moved.length === 0 || !interchangeable) return undefined;
  return args.map((argument, slot) => (moved.includes(slot) && args[sources.get(slot) ?? slot]) || argument);
}

export type Slot = Pick<Parameter, "name" | "type">;

/** The name that an argument goes by. To an exception, a `nameof` is a parameter's name and a sentence is a message. */
function roleOf(argument: Argument, parameters: readonly Slot[]): string {
  const { value, label } = argument;
  const naming = label ? undefined : parameters.find(({ name }) => name === "paramName" || name === "objectName");
  if (naming && (value.kind === "unevaluated" || (value.kind === "literal" && /^"[a-z]\w*"$/.test(value.text))))
    return naming.name;
  return naming && isSentence(value) ? "message" : nameOf(argument);
}

export function isSentence(value: Expr): boolean {
  return someWithin(value, (node) => node.kind === "literal" && node.category === "string" && /\w \w/.test(node.text));
}

/** The parameters of the library's constructor that takes this many arguments. */
export function libraryParameters(type: TypeRef, count: number): Slot[] | undefined {
  const lists = Object.hasOwn(CONSTRUCTORS, type.name) ? CONSTRUCTORS[type.name] : undefined;
  const slots = lists
    ?.map((list) => list.split(", ").map((each) => each.split(" ")))
    .find((each) => each.length === count);
  return slots?.map(([written = "", name = ""]) => ({ name, type: namedType([written], [], true) }));
}

/** A `true` where a number belongs and a fraction where a `bool` does, which C++ converts without a word. */
export function crossedLiterals(args: readonly Argument[], parameters: readonly Slot[]): Argument[] | undefined {
  const find = (category: RegExp, expected: RegExp): Argument | undefined =>
    only(
      args.filter(
        ({ value }, index) =>
          value.kind === "literal" && category.test(value.text) && expected.test(parameters[index]?.type.key ?? ""),
      ),
    );
  const [flag, number] = [find(/^(true|false)$/, /^(float|double)$/), find(/^\d*\.\d*f?$/, /^bool$/)];
  return flag && number && args.map((each) => (each === flag ? number : each === number ? flag : each));
}

/** The first of two arguments in a row that each stand one place from their namesake, as when one is left out. */
export function firstShifted(args: readonly Argument[], parameters: readonly Slot[]): number | undefined {
  const isOffBy = (step: number, index: number): boolean => {
    const [name, landing, meant] = [
      args[index] ? nameOf(args[index]) : "",
      parameters[index],
      parameters[index + step],
    ];
    return (
      !!landing &&
      !!meant &&
      sameName(name, meant.name) &&
      !isSymmetricName(name) &&
      !isNamedFor(name, landing) &&
      sameType(landing.type, meant.type)
    );
  };
  return [...args.keys()].find((index) => [1, -1].some((step) => isOffBy(step, index) && isOffBy(step, index + 1)));
}

/** Crossed names that show the same thing from its other side: a connection's two ends, or a matrix transposed. */
export function isTurnedRound(names: readonly string[]): boolean {
  return names.every((name) => /local|remote/i.test(name)) || names.every((name) => /^_?m\d\d$/i.test(name));
}
