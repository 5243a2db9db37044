/** The places where a routine fills an object of one type from the namesakes of another. */
import { type Expr, type ExprOf, namedType, type Stmt, type TypeRef } from "../code/code.ts";
import { isReadOnly, isStatic, type Member } from "../code/declarations.ts";
import { lastName, operandsOf } from "../code/expressions.ts";
import { identifierList, plainName, sameName } from "../code/names.ts";
import { append, groupBy, memoize } from "../collections.ts";
import { maySet } from "../flow/effects.ts";
import type { Access, Assignment, Binding, Trace } from "../flow/trace.ts";
import { isOpenToOutside } from "../flow/unknowns.ts";
import { sameType } from "../model/type-kinds.ts";
import type { TypeModel } from "../model/type-model.ts";
import type { Span } from "../text/span.ts";
import { copyIn } from "./copies.ts";
import { MIN_NAMESAKE_LINES } from "./namesake-lines.ts";

/** `name = source.name`, as a statement or as an entry of an initializer. */
export interface MappingLine {
  name: string;
  span: Span;
  value: Expr;
  statement: Stmt | undefined;
}

export interface Mapping {
  trace: Trace;
  target: TypeRef;
  source: Binding;
  lines: MappingLine[];
  /** Those lines, and the ones that read some other variable, by the variable. */
  carried: Map<Binding, MappingLine[]>;
  /** The initializer that holds the lines, where they are no statements. */
  list: ExprOf<"list"> | undefined;
  /** A constructor fills its own object. */
  isOwn: boolean;
}

/** The variable whose namesake member a value is made from. */
function sourceOf(trace: Trace, name: string, value: Expr): Binding | undefined {
  if (value.kind === "member" && sameName(value.name, name)) return trace.bindingOf(value.object);
  return operandsOf(value)
    .map((each) => sourceOf(trace, name, each))
    .find(Boolean);
}

function declaredType(binding: Binding): TypeRef {
  const value = binding.kind === "local" && /^(var|auto)$/.test(binding.type.name) ? binding.value : undefined;
  return (value?.kind === "create" || value?.kind === "cast" ? value.type : undefined) ?? binding.type;
}

/** The lines, by the source that most of them read. */
function mappingOf(trace: Trace, target: TypeRef | undefined, all: MappingLine[], list?: ExprOf<"list">): Mapping[] {
  const carried = new Map<Binding, MappingLine[]>();
  for (const line of all) {
    const read = sourceOf(trace, line.name, line.value);
    if (read) append(carried, read, line);
  }
  const [source, lines = []] = [...carried].sort((a, b) => b[1].length - a[1].length)[0] ?? [];
  return target && source && lines.length >= MIN_NAMESAKE_LINES
    ? [{ trace, target, source, lines, carried, list, isOwn: false }]
    : [];
}

function linesOf(assignments: readonly Assignment[]): MappingLine[] {
  return assignments.flatMap(({ target, value, span, statement }) =>
    value ? [{ name: lastName(target) ?? "", value, span, statement }] : [],
  );
}

/** A constructor that converts its parameter, which is of another type. */
function conversionIn(trace: Trace): Mapping[] {
  const { type, routine, assignments } = trace;
  if (!type || routine.form !== "constructor") return [];
  const lines = linesOf(assignments.filter(({ binding }) => binding?.kind === "member"));
  return mappingOf(trace, namedType([type.name]), lines)
    .filter(({ source }) => source.kind === "parameter" && source.type.name !== type.name)
    .map((mapping) => ({ ...mapping, isOwn: true }));
}

export const mappingsIn: (trace: Trace) => Mapping[] = memoize((trace) => {
  const listed = trace.creations.flatMap(({ expr: { type, initializer } }) => {
    const lines = (initializer?.entries ?? []).flatMap(({ name, value, start, end }) =>
      name ? [{ name, value, span: { start, end }, statement: undefined }] : [],
    );
    return mappingOf(trace, type, lines, initializer);
  });
  const byObject = groupBy(trace.assignments, ({ target }) =>
    target.kind === "member" ? trace.bindingOf(target.object) : undefined,
  );
  const stored = [...byObject].flatMap(([object, assignments]) =>
    mappingOf(trace, object && declaredType(object), linesOf(assignments)),
  );
  // A type's own copies are columns of its table.
  return [...listed, ...stored, ...conversionIn(trace)].filter(
    ({ target }) => target.name !== trace.type?.name || !copyIn(trace),
  );
});

export interface Namesakes {
  target: TypeModel;
  source: TypeModel | undefined;
  /** The target's members that the routine could set, and nowhere names. */
  omitted: Member[];
}

export function sourceTypeOf({ trace }: Mapping, source: Binding): TypeModel | undefined {
  return trace.resolve(declaredType(source)).model;
}

/** The routine still sets a member of the name, or hands on the source's, in some other way than by a line. */
export function isStillCarried(name: string, { trace, carried, list, isOwn }: Mapping): boolean {
  const isNamed = (node: Expr | undefined): boolean => node?.kind === "member" && sameName(node.name, name);
  const isItsMember = (binding: Binding | undefined): boolean =>
    binding?.kind === "member" && sameName(binding.name, name);
  const isHandedOn = ({ expr: { parent } }: Access): boolean =>
    isNamed(parent) && /^(call|create)$/.test(parent?.parent?.kind ?? "");
  return (
    !!list?.entries.some((entry) => sameName(entry.name ?? "", name)) ||
    trace.assignments.some(({ target, binding }) => isNamed(target) || (isOwn && isItsMember(binding))) ||
    [...carried.keys()].some((source) => trace.accessesOf(source).some(isHandedOn))
  );
}

function membersOf(type: TypeModel): Member[] {
  return [type, ...type.ancestors].flatMap(({ members }) => members).filter((each) => !isStatic(each));
}

const membersByName = memoize((type: TypeModel) => groupBy(membersOf(type), ({ name }) => plainName(name)));

export function memberNamedLike(type: TypeModel, name: string): Member | undefined {
  const alike = membersByName(type).get(plainName(name));
  return alike?.find((each) => each.name === name) ?? alike?.[0];
}

export const namesakesOf: (mapping: Mapping) => Namesakes | undefined = memoize((mapping) => {
  const { trace, target: written, isOwn } = mapping;
  const target = isOwn ? trace.type : trace.resolve(written).model;
  if (!target || target.faulty) return undefined;
  const named = new Set(identifierList(trace.text(trace.routine.span)).map(plainName));
  const canBeSet = (member: Member): boolean =>
    isOpenToOutside(member) && !isReadOnly(member) && member.form !== "event" && !member.type.constant;
  const open = isOwn ? target.state.filter((each) => !maySet(trace, each)) : membersOf(target).filter(canBeSet);
  const omitted = open.filter((each) => !named.has(plainName(each.name)));
  return { target, source: sourceTypeOf(mapping, mapping.source), omitted };
});

/** The source's member that is named and typed like one of the target's. */
export function namesakeIn(source: TypeModel | undefined, member: Member): Member | undefined {
  return (source && membersByName(source).get(plainName(member.name)))?.find(
    (each) => each.visibility === "public" && sameType(each.type, member.type),
  );
}
