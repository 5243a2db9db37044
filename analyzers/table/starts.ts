/** The constants that members start with. */
import type { Expr } from "../code/code.ts";
import { isReadOnly, isStatic, type Member, type Routine } from "../code/declarations.ts";
import { isLiteral, isNullPointer, isPure, isZero, lastName, operandsOf } from "../code/expressions.ts";
import { only } from "../collections.ts";
import { NOT_TRIVIAL } from "../cpp/library.ts";
import { isUnknownIn, usesReached } from "../flow/effects.ts";
import { isUnconditional } from "../flow/graph.ts";
import { copySource } from "../flow/overloads.ts";
import type { Trace } from "../flow/trace.ts";
import { traceOf } from "../flow/tracer.ts";
import { isOpenToOutside } from "../flow/unknowns.ts";
import { type Scalar, scalarOfMember } from "../model/type-kinds.ts";
import type { TypeModel } from "../model/type-model.ts";
import { hasUnseenPart, isEverWritten } from "./outside-writes.ts";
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

/** What `{}` gives a C++ scalar. An enum's zero has a name, which is not worked out. */
const ZEROES: Partial<Record<Scalar, string>> = { number: "0", boolean: "false", pointer: "nullptr" };

export function startOf(member: Member, type: TypeModel): string | undefined {
  const { initializer, value } = member;
  if (!initializer || !value) return agreedValue(member, responsibleConstructors(type));
  if (value.kind !== "list" || type.language !== "cpp") return portableText(traceOf(type, initializer), member, value);
  const [single] = value.entries;
  const scalar = single ? undefined : scalarOfMember(member, type);
  return single ? portableText(traceOf(type, initializer), member, single.value) : scalar && ZEROES[scalar];
}

/** `""`, `{}`, `nullptr` or `T()`: the object would be as empty without it. */
function isEmptyValue(value: Expr): boolean {
  if (value.kind === "list") return value.entries.every((each) => isEmptyValue(each.value));
  if (value.kind === "create") return !value.heap && value.args.length === 0;
  if (value.kind === "call") return value.args.length === 0 && NOT_TRIVIAL.has(lastName(value.callee) ?? "");
  return isZero(value) || isNullPointer(value);
}

/**
 * What a C++ string, container or smart pointer holds at first, as it is written, or `""` where it is empty. Nothing
 * where that depends on a constructor's arguments, or is out of sight.
 */
export function contentOf(member: Member, type: TypeModel): string | undefined {
  const { type: written, value, file } = member;
  if (type.language !== "cpp" || written.shape !== "value" || !NOT_TRIVIAL.has(written.name)) return undefined;
  const declared = value && !isEmptyValue(value) ? file.source.slice(value) : "";
  const contentAfter = (trace: Trace): string | undefined => {
    const uses = usesReached(trace, member);
    if (uses.length === 0) return isUnknownIn(trace, member) ? undefined : declared;
    const store = only(trace.assignmentsTo(member));
    if (!store?.value || !isUnconditional(store) || trace.accessesWithin(store.value).length > 0) return undefined;
    return isEmptyValue(store.value) ? undefined : trace.text(store.value);
  };
  const isUnseen = ({ bodySpan, modifiers }: Routine): boolean =>
    !bodySpan && !modifiers.has("default") && !modifiers.has("delete");
  const traces = responsibleConstructors(type).filter((trace) => !copySource(trace));
  return type.constructors.some(isUnseen) ? undefined : only([...new Set(traces.map(contentAfter))]);
}

/** What a static C# member starts with, as it is written, or `""` where nothing in its type gives it a value. */
export function staticContentOf(member: Member, type: TypeModel): string | undefined {
  const { value, file } = member;
  if (value) return isZero(value) ? undefined : file.source.slice(value);
  const mayBeSet = isOpenToOutside(member) || member.attributes.length > 0 || isEverWritten(member, type);
  return mayBeSet || hasUnseenPart(type) ? undefined : "";
}

/** Some constructor leaves the member at its declared start, or all that set it give it a constant. */
export function isCommonStart(member: Member, type: TypeModel): boolean {
  const traces = responsibleConstructors(type).filter((trace) => !copySource(trace));
  if (member.value) return traces.length === 0 || traces.some((trace) => trace.assignmentsTo(member).length === 0);
  return traces.every((trace) =>
    trace.assignmentsTo(member).every(({ value }) => value && portableText(trace, member, value)),
  );
}
