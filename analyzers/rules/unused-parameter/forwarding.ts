/** Hands a dropped parameter on to a constructor that could take it. */
import type { Argument, Expr } from "../../code/code.ts";
import type { Parameter, Routine } from "../../code/declarations.ts";
import { isLiteral, someWithin } from "../../code/expressions.ts";
import { sharesWords } from "../../code/names.ts";
import { only } from "../../collections.ts";
import { chooseOverload, parameterFor } from "../../flow/overloads.ts";
import { parameterLike } from "../../flow/parameters.ts";
import type { Trace } from "../../flow/trace.ts";
import { fits, sameType } from "../../model/type-kinds.ts";
import { type Edit, insert, replace } from "../../text/edits.ts";
import type { Span } from "../../text/span.ts";

/** A constant, a default, or a neighbour that is passed twice. A chosen number or text overrules the parameter on purpose. */
function standsIn(trace: Trace, value: Expr, args: readonly Argument[]): boolean {
  if (isLiteral(value)) return !/^(-?[1-9]|"[^"])/.test(trace.text(value));
  const source = trace.bindingOf(value);
  if (source)
    return source.kind === "parameter" && args.filter((each) => trace.bindingOf(each.value) === source).length > 1;
  const isEmpty =
    (value.kind === "create" || (value.kind === "call" && trace.file.language === "cpp")) && value.args.length === 0;
  const isNamed =
    (value.kind === "member" || value.kind === "qualified") && !someWithin(value, (node) => !!trace.bindingOf(node));
  return isEmpty || isNamed || (value.kind === "list" && value.entries.length === 0);
}

/** How a call could take the parameter: in place of a literal, as an optional argument, or through a longer overload. */
export function forwarding(
  trace: Trace,
  parameter: Parameter,
  call: { args: Argument[]; argsSpan: Span },
  candidates: readonly Routine[],
): { edits: Edit[] | undefined } | undefined {
  const { args, argsSpan } = call;
  const parameterNamed = ({ name }: Parameter): boolean => (parameterLike(trace, name) ?? parameter) !== parameter;
  const takes = (each: Parameter | undefined): boolean =>
    each !== undefined &&
    sharesWords(each.name, parameter.name) &&
    !parameterNamed(each) &&
    sameType(each.type, parameter.type);
  const append = (text: string): Edit[] => [
    insert(args.at(-1)?.end ?? argsSpan.start + 1, args.length > 0 ? `, ${text}` : text),
  ];
  const isPositional = args.every((argument) => !argument.label);
  const target = chooseOverload(candidates, args, trace);
  const slot = target?.parameters.find(takes);
  const safely = (edits: Edit[] | undefined, to: Parameter | undefined): { edits: Edit[] | undefined } => {
    const copies =
      trace.file.language === "csharp" ||
      (to?.type.shape === "reference" && to.type.constant) ||
      parameter.type.builtin ||
      parameter.type.shape === "pointer" ||
      parameter.type.constant;
    return { edits: to && copies && fits(parameter.type, to.type) ? edits : undefined };
  };
  if (target && slot) {
    const given = args.find((_, index) => parameterFor(target, args, index) === slot);
    if (given)
      return standsIn(trace, given.value, args) ? safely([replace(given.value, parameter.name)], slot) : undefined;
    if (isPositional && target.parameters.indexOf(slot) === args.length) return safely(append(parameter.name), slot);
    return safely(trace.file.language === "csharp" ? append(`${slot.name}: ${parameter.name}`) : undefined, slot);
  }
  const extendsTarget = (each: Routine): boolean =>
    (target?.parameters ?? [])
      .slice(0, args.length)
      .every((known, index) => known.type.key === each.parameters[index]?.type.key);
  const longer = only(
    candidates
      .filter((each) => each.visibility !== "private" || each.name === trace.type?.name)
      .filter(
        (each) =>
          takes(each.parameters[args.length]) &&
          extendsTarget(each) &&
          each.parameters.slice(args.length + 1).every(({ optional }) => optional),
      ),
  );
  return longer && isPositional && (target || args.length === 0)
    ? safely(append(parameter.name), longer.parameters[args.length])
    : undefined;
}
