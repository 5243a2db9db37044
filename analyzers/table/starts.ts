/** The constants that members start with. */
import type { Expr } from "../code/code.ts";
import { isReadOnly, isStatic, type Member } from "../code/declarations.ts";
import { isLiteral, isPure, lastName, operandsOf } from "../code/expressions.ts";
import { only } from "../collections.ts";
import { usesReached } from "../flow/effects.ts";
import { isUnconditional } from "../flow/graph.ts";
import { copySource } from "../flow/overloads.ts";
import type { Trace } from "../flow/trace.ts";
import { traceOf } from "../flow/tracer.ts";
import type { TypeModel } from "../model/type-model.ts";
import { responsibleConstructors } from "./unset.ts";

/** The text of a value that means the same wherever in the type it stands. */
export function portableText(trace: Trace, member: Member, value: Expr): string | undefined {
  const isFixed = (node: Expr): boolean => {
    const binding = trace.bindingOf(node);
    if (binding)
      return (
        binding.kind === "member" &&
        isStatic(binding) &&
        (binding.type.constant || isReadOnly(binding) || binding.modifiers.has("const"))
      );
    if (node.kind === "create") return trace.file.language === "csharp" && operandsOf(node).every(isFixed);
    if (node.kind === "list") return node.entries.length === 0 && trace.file.language === "csharp";
    return (
      /^(literal|name|qualified|member|binary|cast)$|^unary$/.test(node.kind) &&
      isPure(node) &&
      operandsOf(node).every(isFixed)
    );
  };
  const isLocalToFile = !isLiteral(value) && (trace.file !== member.file || trace.routine.modifiers.has("template"));
  const text = trace.text(value);
  const isEnumerator = (): boolean =>
    !!trace.type?.resolve(member.type).model?.declaration.enumerators.some(({ name }) => name === lastName(value));
  return isFixed(value) &&
    !text.includes("\n") &&
    (!isLocalToFile || (isEnumerator() && !trace.routine.modifiers.has("template")))
    ? text
    : undefined;
}

/** The constant that these routines agree on. */
export function agreedValue(member: Member, traces: readonly Trace[]): string | undefined {
  const values = traces.flatMap((start) =>
    usesReached(start, member).flatMap(({ trace, expr }) => {
      const assignment = trace.assignmentsTo(member).find(({ target }) => target === expr);
      return (assignment?.value && isUnconditional(assignment) && portableText(trace, member, assignment.value)) || [];
    }),
  );
  return only([...new Set(values)]);
}

export function startOf(member: Member, type: TypeModel): string | undefined {
  const { initializer, value } = member;
  if (!initializer || !value) return agreedValue(member, responsibleConstructors(type));
  const single = value.kind === "list" && type.language === "cpp" ? value.entries[0]?.value : value;
  return single && portableText(traceOf(type, initializer), member, single);
}

/** Some constructor leaves the member at its declared start, or all that set it give it a constant. */
export function isCommonStart(member: Member, type: TypeModel): boolean {
  const traces = responsibleConstructors(type).filter((trace) => !copySource(trace));
  if (member.value) return traces.length === 0 || traces.some((trace) => trace.assignmentsTo(member).length === 0);
  return traces.every((trace) =>
    trace.assignmentsTo(member).every(({ value }) => value && portableText(trace, member, value)),
  );
}
