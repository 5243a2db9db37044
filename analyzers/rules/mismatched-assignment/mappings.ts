/** Places where the members of one object are set from those of another. */

import type { Expr, ExprOf } from "../../code/code.ts";
import { commentsAround, explains } from "../../code/comments.ts";
import type { Member, Parameter } from "../../code/declarations.ts";
import { carriedValue, isNullTested, lastName } from "../../code/expressions.ts";
import { identifierList, plainName, sameName } from "../../code/names.ts";
import { groupBy, only } from "../../collections.ts";
import type { Guard, Point } from "../../flow/graph.ts";
import { guardsOf } from "../../flow/graph.ts";
import { isCheck, membersLike, parameterLike } from "../../flow/parameters.ts";
import type { Trace } from "../../flow/trace.ts";
import { fits, sameType } from "../../model/type-kinds.ts";
import type { TypeModel } from "../../model/type-model.ts";

/** `target = object.source`, in a statement, an initializer list or an object initializer. */
export interface Mapping {
  target: string;
  source: string;
  /** The `object.source`, or the bare `source` of this object. */
  read: ExprOf<"member" | "name">;
  /** The type that is read from, if it is in sight. */
  from: TypeModel | undefined;
}

/** The one member that a value is made from, through casts and one call. */
function memberRead(node: Expr): Expr {
  const value = carriedValue(node);
  if (value.kind !== "call") return value;
  const { callee, args } = value;
  const inner =
    args.length === 0 && callee.kind === "member" && callee.object.kind === "member"
      ? callee.object
      : only(args)?.value;
  return inner ? carriedValue(inner) : value;
}

function mappingOf(
  trace: Trace,
  target: string | undefined,
  value: Expr | undefined,
): (Mapping & { object: string })[] {
  const read = value && memberRead(value);
  if (!target || !read) return [];
  if (trace.bindingOf(read)?.kind === "member" && (read.kind === "name" || read.kind === "member"))
    return [{ target, source: read.name, read, from: trace.type, object: "this" }];
  const holder = read.kind === "member" ? trace.bindingOf(read.object) : undefined;
  if (!holder || read.kind !== "member") return [];
  const written = holder.kind === "local" && holder.value?.kind === "cast" ? holder.value.type : holder.type;
  return [
    {
      target,
      source: read.name,
      read,
      object: holder.name,
      get from() {
        return trace.resolve(written).model;
      },
    },
  ];
}

/** The mappings of a routine, grouped by the two objects. */
function mappingsIn(trace: Trace): Mapping[][] {
  const byTarget = groupBy(trace.assignments, ({ target, binding }) =>
    binding
      ? binding.kind === "member"
        ? "this"
        : undefined
      : target.kind === "member"
        ? trace.text(target.object)
        : undefined,
  );
  byTarget.delete(undefined);
  // The arms of a `switch` are alternatives, and no list of mappings.
  const armOf = (point: Point): Guard | undefined => guardsOf(point).find(({ holds }) => holds === undefined);
  const assigned = [...byTarget].flatMap(([object, all]) =>
    [...groupBy(all, (each) => (each.nested && armOf(each) ? each.block : undefined)).values()].map((each) =>
      each
        .flatMap(({ target, value }) => mappingOf(trace, lastName(target), value))
        .filter((mapping) => mapping.object !== object),
    ),
  );
  const listed = trace.lists.map(({ entries }) => entries.flatMap(({ name, value }) => mappingOf(trace, name, value)));
  return [...assigned, ...listed].flatMap((mappings) => [...groupBy(mappings, ({ object }) => object).values()]);
}

export interface Stray extends Mapping {
  /** The source's member of the target's name. */
  own: Member;
  isOwnRead: boolean;
  /** The source that it takes is a size or a key, on which several things depend. */
  isShared: boolean;
  isExplained: boolean;
}

function strayOf(trace: Trace, mapping: Mapping): Stray | undefined {
  const { target, source, read, from } = mapping;
  const used = from?.member(source);
  const alike = from ? [from, ...from.ancestors].flatMap((each) => membersLike(each, target)) : [];
  const own = alike.find((each) => each.name === target || each.visibility === used?.visibility);
  if (!own || !used || !sameType(own.type, used.type)) return undefined;
  const text = trace.text(trace.routine.span);
  const isOfOther = read.kind === "member" && !trace.bindingOf(read);
  // A copy allocates only as much as the original uses.
  const isCapacity = trace.creations.some(({ expr }) => {
    const size = identifierList(/\[([^\]]*)\]/.exec(trace.text(expr))?.[1] ?? "");
    return size.includes(target) || size.includes(source);
  });
  return {
    ...mapping,
    own,
    isOwnRead: isOfOther
      ? text.includes(`${trace.text(read.object)}${read.operator}${own.name}`)
      : trace.accessesOf(own).length > 0,
    isShared: isCapacity || (isOfOther && text.split(trace.text(read)).length > 3),
    isExplained: explains(commentsAround(trace.file, read), [target, source]),
  };
}

/** The mappings that take a neighbour's source, where the others go namesake to namesake. */
export function* strayMappings(trace: Trace): Iterable<Stray> {
  for (const group of mappingsIn(trace)) {
    const plain = new Set(group.filter(({ target, source }) => sameName(target, source)).map(({ source }) => source));
    const [byTarget, bySource] = [groupBy(group, ({ target }) => target), groupBy(group, ({ source }) => source)];
    const takesNeighbours = ({ target, source }: Mapping): boolean =>
      !sameName(target, source) &&
      plain.has(source) &&
      byTarget.get(target)?.length === 1 &&
      bySource.get(source)?.length === 2;
    if (plain.size * 2 >= group.length)
      yield* group.filter(takesNeighbours).flatMap((each) => strayOf(trace, each) ?? []);
  }
}

/** `made.Target = parameter`, where that parameter fills its own namesake too, and the target's fills nothing. */
export function* filledFromNeighbours(
  trace: Trace,
): Iterable<{ target: string; value: Expr; given: Parameter; own: Parameter }> {
  const stores = trace.assignments.flatMap(({ target, value, binding }) =>
    !binding && target.kind === "member" ? [{ name: target.name, value }] : [],
  );
  const fills = [...stores, ...trace.lists.flatMap(({ entries }) => entries)].flatMap(({ name, value }) => {
    const given = trace.bindingOf(value);
    return name && value && given?.kind === "parameter" ? [{ target: name, value, given }] : [];
  });
  const bySource = groupBy(fills, ({ given }) => given);
  for (const fill of fills) {
    const { target, given } = fill;
    const own = parameterLike(trace, target);
    const fillsNamesake = bySource.get(given)?.some((each) => sameName(each.target, given.name));
    const isOnlyTested = own && trace.accessesOf(own).every((each) => isCheck(trace, each) || isNullTested(each.expr));
    if (own && own !== given && fillsNamesake && isOnlyTested && fits(own.type, given.type)) yield { ...fill, own };
  }
}

/** By its text, a method takes one source both for its namesake and for something else. */
export function mayMapTwice(text: string): boolean {
  const pairs = [...text.matchAll(/\b(\w+)\s*=\s*(?:\w+\()?((?:\w+(?:\.|->))?(\w+))\b(?!\s*[(<[])/g)];
  const plain = new Set(
    pairs.filter(([, target = "", , source = ""]) => sameName(target, source)).map((pair) => pair[2]),
  );
  return pairs.some(([, target = "", read, source = ""]) => plain.has(read) && !sameName(target, source));
}

export interface Named {
  target: string;
  value: Expr;
}

/** Two members, each set from a value that is named for the other. */
export function* crossedPairs(trace: Trace): Iterable<[Named, Named]> {
  const isOwn = (node: Expr): boolean => trace.bindingOf(node)?.kind === "member";
  const assigned = trace.assignments
    .filter(({ binding, nested }) => binding?.kind === "member" && !nested)
    .map(({ target, value }) => ({ name: lastName(target), value }));
  for (const entries of [
    trace.routine.form === "constructor" ? assigned : [],
    ...trace.lists.map((list) => list.entries),
  ]) {
    const pairs = entries.flatMap(({ name, value }) =>
      name && value && !isOwn(value)
        ? [{ target: name, value, source: plainName(lastName(carriedValue(value)) ?? "") }]
        : [],
    );
    const byTarget = groupBy(pairs, ({ target }) => plainName(target));
    for (const first of pairs) {
      const second = only(byTarget.get(first.source));
      const isCrossed = second && second.value.start > first.value.start && second.source === plainName(first.target);
      if (isCrossed) yield [first, second];
    }
  }
}
