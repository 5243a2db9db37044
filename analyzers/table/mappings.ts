/** The places where a routine fills an object of one type from the namesakes of another. */
import type { Expr, ExprOf, Stmt, TypeRef } from "../code/code.ts";
import { isReadOnly, isStatic, type Member, type Routine } from "../code/declarations.ts";
import { lastName, operandsOf } from "../code/expressions.ts";
import { identifierList, plainName, sameName } from "../code/names.ts";
import { groupBy, memoize } from "../collections.ts";
import type { Binding, Trace } from "../flow/trace.ts";
import { isOpenToOutside } from "../flow/unknowns.ts";
import { sameType } from "../model/type-kinds.ts";
import type { TypeModel } from "../model/type-model.ts";
import type { Span } from "../text/span.ts";
import { copyIn } from "./copies.ts";

const MIN_LINES = 3;
/** `Name = source.Name`, in either language's spelling. */
const NAMESAKE_LINE = /\b(\w+)\s*=\s*\w+(?:\.|->)\1\b/gi;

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
  /** The initializer that holds the lines, where they are no statements. */
  list: ExprOf<"list"> | undefined;
}

export function mayMap({ file, bodySpan }: Routine): boolean {
  const text = bodySpan ? file.code.slice(bodySpan.start, bodySpan.end) : "";
  return (text.match(NAMESAKE_LINE)?.length ?? 0) >= MIN_LINES;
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
  const bySource = groupBy(all, ({ name, value }) => sourceOf(trace, name, value));
  bySource.delete(undefined);
  const [source, lines = []] = [...bySource].sort((a, b) => b[1].length - a[1].length)[0] ?? [];
  return target && source && lines.length >= MIN_LINES ? [{ trace, target, source, lines, list }] : [];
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
  const stored = [...byObject].flatMap(([object, assignments]) => {
    const lines = assignments.flatMap(({ target, value, span, statement }) =>
      value ? [{ name: lastName(target) ?? "", value, span, statement }] : [],
    );
    return mappingOf(trace, object && declaredType(object), lines);
  });
  // A type's own copies are columns of its table.
  return [...listed, ...stored].filter(({ target }) => target.name !== trace.type?.name || !copyIn(trace));
});

export interface Namesakes {
  target: TypeModel;
  source: TypeModel | undefined;
  /** The target's members that the routine could set, and nowhere names. */
  omitted: Member[];
}

function membersOf(type: TypeModel): Member[] {
  return [type, ...type.ancestors].flatMap(({ members }) => members).filter((each) => !isStatic(each));
}

export const namesakesOf: (mapping: Mapping) => Namesakes | undefined = memoize(
  ({ trace, target: written, source }) => {
    const target = trace.resolve(written).model;
    if (!target || target.faulty) return undefined;
    const named = new Set(identifierList(trace.text(trace.routine.span)).map(plainName));
    const canBeSet = (member: Member): boolean =>
      isOpenToOutside(member) && !isReadOnly(member) && member.form !== "event" && !member.type.constant;
    const omitted = membersOf(target).filter((each) => canBeSet(each) && !named.has(plainName(each.name)));
    return { target, source: trace.resolve(declaredType(source)).model, omitted };
  },
);

const readableByName = memoize((type: TypeModel) =>
  groupBy(
    membersOf(type).filter(({ visibility }) => visibility === "public"),
    ({ name }) => plainName(name),
  ),
);

/** The source's member that is named and typed like one of the target's. */
export function namesakeIn(source: TypeModel | undefined, member: Member): Member | undefined {
  return (source && readableByName(source).get(plainName(member.name)))?.find((each) =>
    sameType(each.type, member.type),
  );
}
