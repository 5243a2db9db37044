/** The places where a routine constructs an object, however that is spelled. */

import { type Argument, type ExprOf, namedType, type TypeRef } from "../../code/code.ts";
import { memoizeByText, type TypeDeclaration } from "../../code/declarations.ts";
import { carriedValue, lastName } from "../../code/expressions.ts";
import { memoize } from "../../collections.ts";
import type { Point } from "../../flow/graph.ts";
import type { Method } from "../../flow/member-uses.ts";
import type { Call, Trace } from "../../flow/trace.ts";
import { contains } from "../../text/span.ts";

/** `Name(`, `Name{`, `Name variable(` and `make_unique<Name>(`, before a named argument or what may be several. */
const CPP_CONSTRUCTION =
  /(?<![\w.:])(?:::)?((?:\w+::)*(\w+))(?=(?:<[^;()]{0,80}>)?>?\s*(?:\w+\s*)?[({](?:\s*[A-Za-z_][\w.>-]*\s*[)}]|(?:[^(){};,]|\([^();]*\)){1,200}[,({]))/g;

export function nameOf({ value, label }: Argument): string {
  return label ? "" : (lastName(carriedValue(value)) ?? "");
}

interface Construction extends Point {
  type: TypeRef | undefined;
  args: readonly Argument[];
}

/** What a target-typed `new(...)` builds, where it is assigned or returned whole. */
function targetType(trace: Trace, expr: ExprOf<"create">): TypeRef | undefined {
  const { routine } = trace;
  const assigned = trace.assignments.find(({ value }) => value === expr)?.binding;
  if (assigned || expr.parent) return assigned?.type;
  const isReturned = trace.exits.some((exit) => exit.how === "return" && !exit.deferred && contains(exit, expr));
  return isReturned ? (routine.returnType ?? routine.member?.type) : undefined;
}

/** C++ also constructs with what looks like a call: `Size(w, h)` and `make_unique<Size>(w, h)`. */
function calledType({ callee }: ExprOf<"call">): TypeRef | undefined {
  if (callee.kind !== "name" && callee.kind !== "qualified") return undefined;
  if (/^make_(unique|shared)$/.test(callee.name)) return callee.typeArgs[0];
  return namedType(callee.kind === "name" ? [callee.name] : [...callee.scope, callee.name]);
}

export function constructionsIn(trace: Trace): Construction[] {
  const mayConstruct = ({ statement, name, receiver }: Call): boolean =>
    !statement &&
    receiver !== "other" &&
    (name.startsWith("make_") || trace.project.cpp.isNearbyClass(name, trace.file));
  const calls = trace.file.language === "cpp" ? trace.calls.filter(mayConstruct) : [];
  return [
    ...trace.creations.map((each) => ({
      ...each,
      type: each.expr.type ?? targetType(trace, each.expr),
      args: each.expr.args,
    })),
    ...calls.map((each) => ({ ...each, type: calledType(each.expr), args: each.expr.args })),
  ].filter(
    ({ type, args }) =>
      type?.shape === "value" &&
      (args.length > 1 || args.some((each) => nameOf(each) !== "") || type.name.startsWith("Argument")),
  );
}

/** Two calls for one type that have a pair of names the opposite way round. */
export function isOtherOrder(a: Construction, b: Construction): boolean {
  const [own, other] = [a.args.map(nameOf), b.args.map(nameOf)];
  const changesPlace = (name: string, index: number): boolean =>
    name !== "" && name !== other[index] && other.includes(name);
  return a.type?.name === b.type?.name && own.filter(changesPlace).length >= 2;
}

const hasConfusableParameters = memoize(({ routines }: TypeDeclaration): boolean =>
  routines.some(({ form, parameters }) => {
    const repeatsType = new Set(parameters.map(({ type }) => type.key)).size < parameters.length;
    const converts = ["bool", "float"].every((key) => parameters.some(({ type }) => type.key === key));
    return (
      form === "constructor" && (repeatsType || converts || parameters.filter(({ optional }) => optional).length > 1)
    );
  }),
);

/** The names that may be constructed with arguments, each by its path. */
const constructedNamesIn = memoizeByText(({ file, bodySpan }) => {
  const found = file.code.slice(bodySpan?.start, bodySpan?.end).matchAll(CPP_CONSTRUCTION);
  return new Map([...found].map(([, path = "", name = ""]) => [path, name]));
});

/** By its text, the method may call a constructor whose arguments could be mixed up. */
export function mayConstructConfusable({ routine, text, type, project }: Method): boolean {
  if (routine.file.language === "csharp") return /\bnew\b[^;({]*\(\s*[^)\s]/.test(text);
  return [...constructedNamesIn(routine)].some(([path, name]) => {
    if (!project.cpp.isNearbyClass(name, routine.file)) return false;
    const written = namedType(path.split("::"));
    const { model } = type?.resolve(written, routine.file) ?? project.resolve(written, routine);
    return model !== undefined && hasConfusableParameters(model.declaration);
  });
}
