/** What a type's code gives each member. */
import type { Expr, ExprOf } from "../code/code.ts";
import type { Member, Routine } from "../code/declarations.ts";
import { carriedValue, isZero, lastName } from "../code/expressions.ts";
import { CONTAINERS, MUTATORS } from "../cpp/library.ts";
import { mayAssign, tracesNaming, usesOf } from "../flow/member-uses.ts";
import type { Trace } from "../flow/trace.ts";
import { traceOf } from "../flow/tracer.ts";
import type { TypeModel } from "../model/type-model.ts";

export interface Value {
  trace: Trace;
  expr: Expr;
}

function alternativesOf(node: Expr): Expr[] {
  const value = carriedValue(node);
  if (value.kind === "list" && value.entries.length === 1)
    return value.entries.flatMap((each) => alternativesOf(each.value));
  return value.kind === "conditional" ? [value.whenTrue, value.whenFalse].flatMap(alternativesOf) : [value];
}

/** `member ??= value` */
function fallbacksTo(member: Member, trace: Trace): ExprOf<"assign">[] {
  return trace
    .accessesOf(member)
    .flatMap(({ expr, expr: { parent } }) =>
      parent?.kind === "assign" && parent.operator === "??=" && parent.target === expr ? parent : [],
    );
}

/** Every value that the member's declaration and the type's routines, or only the wanted ones, give it. */
export function valuesOf(member: Member, type: TypeModel, wants?: (routine: Routine) => boolean): Value[] {
  const isWanted = (routine: Routine): boolean => mayAssign(routine, member.name) && (wants?.(routine) ?? true);
  const assigned = tracesNaming(type, member.name, isWanted).flatMap((trace) =>
    [...trace.assignmentsTo(member), ...fallbacksTo(member, trace)].map(({ value }) => ({ trace, value })),
  );
  const initial = member.initializer ? [{ trace: traceOf(type, member.initializer), value: member.value }] : [];
  return [...initial, ...assigned].flatMap(({ trace, value }) =>
    value ? alternativesOf(value).map((expr) => ({ trace, expr })) : [],
  );
}

/** A C++ container of raw pointers, which frees none of them. */
export function holdsPointers({ type: written }: Member, owner: TypeModel): boolean {
  if (written.shape !== "value") return written.key.endsWith("*[]");
  const mayBeAlias = owner.language === "cpp" && !written.builtin && written.args.length === 0;
  const { name, args, shape } = mayBeAlias ? owner.resolve(written).type : written;
  return shape === "value" && CONTAINERS.has(name) && args.at(-1)?.shape === "pointer";
}

/** The value of a map's entry that is given as `make_pair(key, value)` or `{key, value}`. */
function withoutKey(node: Expr): Expr {
  if (node.kind === "list" && node.entries.length === 2) return node.entries[1]?.value ?? node;
  const isPair = node.kind === "call" && /^(make_pair|pair|value_type)$/.test(lastName(node.callee) ?? "");
  return (isPair && node.args[1]?.value) || node;
}

/** What the type's own code puts into a container. */
function elementsOf(member: Member, type: TypeModel): Value[] {
  return usesOf(member, type).flatMap(({ trace, expr: { parent } }) => {
    const outer = parent?.parent;
    const isStored = parent?.kind === "index" && outer?.kind === "assign" && outer.target === parent;
    const added = outer?.kind === "call" && MUTATORS.has(lastName(parent) ?? "") ? outer.args.at(-1)?.value : undefined;
    const value = isStored ? outer.value : added;
    return value ? [{ trace, expr: carriedValue(withoutKey(value)) }] : [];
  });
}

export function givenTo(member: Member, type: TypeModel): Value[] {
  return holdsPointers(member, type) ? elementsOf(member, type) : valuesOf(member, type);
}

/** All but null, as text that can be compared with another version's. */
export function spellingsOfValues(member: Member, type: TypeModel): string[] {
  return givenTo(member, type).flatMap(({ trace, expr }) => (isZero(expr) ? [] : trace.text(expr).replace(/\s+/g, "")));
}
