/** What `memset` and `memcpy` are aimed at. */
import { type Expr, namedType, type TypeRef } from "../../code/code.ts";
import type { Declaration } from "../../code/declarations.ts";
import { isDefined } from "../../collections.ts";
import { NOT_TRIVIAL } from "../../cpp/library.ts";
import type { Binding, Trace } from "../../flow/trace.ts";
import { elementOf, isIndirect, scalarOf } from "../../model/type-kinds.ts";
import type { Resolved } from "../../model/type-model.ts";

const MAX_NESTING = 4;

export interface Destination {
  name: string;
  /** The type of the object, or of each element. */
  type: TypeRef;
  form: "object" | "array" | "pointer";
  binding: Binding | undefined;
}

export function destinationOf(trace: Trace, argument: Expr): Destination | undefined {
  // A cast to `void*` is how an author tells the compiler that the bytes are meant.
  if (argument.kind === "cast") return undefined;
  if (argument.kind === "this")
    return (
      trace.type && { name: trace.type.name, type: namedType([trace.type.name]), form: "object", binding: undefined }
    );
  const isAddress = argument.kind === "unary" && argument.operator === "&";
  const binding = trace.bindingOf(isAddress ? argument.operand : argument);
  if (!binding) return undefined;
  const { name, type } = binding;
  const element = elementOf(type);
  if (element) return { name, type: element, form: "array", binding };
  if (isAddress) return { name, type: isIndirect(type) ? { ...type, shape: "value" } : type, form: "object", binding };
  const isSingle = type.shape === "pointer" && !type.key.endsWith("**") && binding.kind === "member";
  return isSingle
    ? { name, type: { ...type, shape: "value", key: type.key.slice(0, -1) }, form: "pointer", binding }
    : undefined;
}

/** A library type by its name, or `virtual`, with the member or method that brings it in. */
export interface Obstacle {
  name: string;
  declaration: Declaration | undefined;
}

/** What makes a type more than its bytes. */
export function whyNotTrivial(
  written: TypeRef,
  resolve: (type: TypeRef) => Resolved,
  declaration?: Declaration,
  depth = 0,
): Obstacle | undefined {
  const element = elementOf(written);
  if (element) return whyNotTrivial(element, resolve, declaration, depth);
  if (written.shape !== "value" || depth > MAX_NESTING) return undefined;
  const { type, model } = resolve(written);
  if (!model)
    return type.shape === "value" && NOT_TRIVIAL.has(type.name)
      ? { name: type.path.join("::"), declaration }
      : undefined;
  const lineage = [model, ...model.ancestors];
  const method = lineage.flatMap((each) => each.declaration.routines).find(({ modifiers }) => modifiers.has("virtual"));
  if (method) return { name: "virtual", declaration: method };
  const inner = lineage.flatMap((owner) =>
    owner.state.map((member) => whyNotTrivial(member.type, (each) => owner.resolve(each), member, depth + 1)),
  );
  return inner.find(isDefined);
}

/** What is wrong with the number of bytes, and the `sizeof` operand that would be right. */
export function wrongSize(
  trace: Trace,
  { name, type, form, binding }: Destination,
  size: Expr,
): { fault: string; right: string | undefined } | undefined {
  const written = trace.file.code.slice(size.start, size.end).replace(/\s/g, "");
  const own = trace.type?.name;
  const isByte = /char|^(BYTE|u?int8_t|[us]8|bool|byte)$/.test(type.name) && type.shape === "value";
  if (!binding) return written === "sizeof(this)" ? { fault: "the size of a pointer", right: "*this" } : undefined;
  if (form === "pointer")
    return written === `sizeof(${name})` ? { fault: "the size of a pointer", right: undefined } : undefined;
  const isWholeObject =
    binding.kind === "member" &&
    trace.type?.owns(binding) &&
    (written === "sizeof(*this)" || written === `sizeof(${own})`);
  const hasCompany = !!trace.type && trace.type.state.length > 1 && type.name !== own;
  if (isWholeObject && hasCompany && (form === "array" || trace.type?.state[0] !== binding))
    return { fault: "the size of the whole object", right: name };
  const length =
    form === "array" && binding.kind === "member"
      ? /^\s*\[([^\]]+)\]/.exec(binding.file.code.slice(binding.nameSpan.end, binding.span.end))?.[1]
      : undefined;
  const isWide =
    !isByte &&
    (type.shape === "pointer" || scalarOf(type, (each) => trace.resolve(each)) === "number") &&
    !/char|8/.test(trace.resolve(type).type.name);
  return isWide && length?.replace(/\s/g, "") === written
    ? { fault: "the number of elements, not of bytes", right: name }
    : undefined;
}
