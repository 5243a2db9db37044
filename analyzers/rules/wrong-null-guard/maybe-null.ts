/** Parameters that the constructor's own code allows to be null, and then dereferences. */
import type { Parameter } from "../../code/declarations.ts";
import { carriedValue, isNull, isThrow } from "../../code/expressions.ts";
import { guardsOf } from "../../flow/graph.ts";
import { changes } from "../../flow/member-uses.ts";
import { maySettleNull, throwsOnNull } from "../../flow/null-guards.ts";
import type { Access, Trace } from "../../flow/trace.ts";
import { isReferenceType } from "../../model/type-kinds.ts";
import { at, code, type Report } from "../../rule.ts";
import { replace } from "../../text/edits.ts";

function defaultsToNull({ routine }: Trace, parameter: Parameter): boolean {
  const declared = routine.prototype ?? routine;
  const { nameSpan, span } = declared.parameters[routine.parameters.indexOf(parameter)] ?? parameter;
  const rest = declared.file.source.text.slice(nameSpan.end, span.end + 12);
  return parameter.optional && /^\s*=\s*(null|nullptr|NULL|0)\b(?!!)/.test(rest);
}

/** `parameter ?? fallback`, or `parameter ? parameter : fallback`. */
function isGivenFallback(trace: Trace, { expr, binding }: Access): boolean {
  const { parent } = expr;
  if (parent?.kind === "binary")
    return parent.operator === "??" && parent.left === expr && !isThrow(parent.right) && !isNull(parent.right);
  return parent?.kind === "conditional" && parent.test === expr && trace.bindingOf(parent.whenTrue) === binding;
}

function dereferences(trace: Trace, access: Access): boolean {
  const { parent } = access.expr;
  if (trace.file.language === "csharp") return throwsOnNull(trace, access);
  return (
    !access.deferred &&
    (parent?.kind === "member" ? parent.operator === "->" : parent?.kind === "unary" && parent.operator === "*")
  );
}

export function nullDereferenced(trace: Trace, parameter: Parameter): Report | undefined {
  const accesses = trace.accessesOf(parameter).filter(({ mode }) => mode !== "mention");
  const fallback = accesses.find((each) => isGivenFallback(trace, each));
  const isPointer =
    trace.file.language === "cpp"
      ? parameter.type.shape === "pointer"
      : isReferenceType(parameter.type, (each) => trace.resolve(each)) || !!fallback;
  if (
    !isPointer ||
    !(fallback || defaultsToNull(trace, parameter)) ||
    trace.isObscured(parameter) ||
    accesses.some(changes)
  )
    return undefined;
  const use = accesses.find(
    (each) => dereferences(trace, each) && guardsOf(each).length === 0 && !each.nested && !each.conditional,
  );
  const mayReject = (each: Access): boolean =>
    each !== fallback &&
    !!use &&
    each.order < use.order &&
    (trace.file.language === "cpp"
      ? /assert|check/i.test(trace.text(each.expr.parent ?? each.expr))
      : maySettleNull(trace, each) && each.expr.parent?.kind !== "member");
  // A use that comes first is another mistake: the check is too late.
  if (!use || accesses.some(mayReject) || (fallback && fallback.order > use.order)) return undefined;
  const heir = trace.assignments.find(({ value }) => value && carriedValue(value) === fallback?.expr.parent);
  const canUseHeir =
    heir?.binding &&
    heir.order < use.order &&
    !heir.nested &&
    heir.binding.type.key === parameter.type.key &&
    !use.initializer;
  const edits = heir && canUseHeir ? [replace(use.expr, trace.text(heir.target))] : undefined;
  return {
    subject: parameter.name,
    message: `${code(parameter.name)} may be null, and is dereferenced`,
    detail: `${fallback ? "The constructor has a fallback for a null" : "Its default is null, and nothing here tests"} ${code(parameter.name)}${fallback ? ", but this uses the parameter itself" : ""}.`,
    evidence: "read",
    places: [
      at(trace, use.expr, "used here", edits),
      at(trace, fallback?.expr ?? parameter.nameSpan, fallback ? "the fallback" : "the parameter"),
    ],
  };
}
