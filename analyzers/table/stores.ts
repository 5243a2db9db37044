import type { Expr } from "../code/code.ts";
import type { Member, Parameter } from "../code/declarations.ts";
import { carriedValue } from "../code/expressions.ts";
import { sameName, sharesWords } from "../code/names.ts";
import { groupBy, lazy, memoize, only } from "../collections.ts";
import { changes } from "../flow/member-uses.ts";
import { isDropped, membersLike, parameterLike } from "../flow/parameters.ts";
import type { Access, Trace } from "../flow/trace.ts";
import { traceOf } from "../flow/tracer.ts";
import { initializedMember } from "../model/run-order.ts";
import { sameType } from "../model/type-kinds.ts";

export interface Store {
  member: Member;
  value: Expr;
  /** The trace that holds `value`. */
  trace: Trace;
}

/** The values that a constructor gives to members. A primary constructor gives them through member initializers. */
export function storesOf(trace: Trace): Store[] {
  const { type, routine } = trace;
  if (type && routine.primary) {
    return type.state.flatMap((member) =>
      member.value && member.initializer
        ? [{ member, value: member.value, trace: traceOf(type, member.initializer) }]
        : [],
    );
  }
  return trace.assignments.flatMap(({ binding, value, deferred }) =>
    binding?.kind === "member" && value && !deferred ? [{ member: binding, value, trace }] : [],
  );
}

export interface Misplaced extends Omit<Store, "trace"> {
  holder: Trace;
  /** Where the value names `given`. */
  read: Expr;
  given: Parameter;
  /** The parameter that was meant. */
  own: Parameter;
}

/** The one parameter that a value is made from. */
function soleParameter({ trace, value }: Store): Access | undefined {
  const reads = trace.accessesWithin(value).filter(({ binding }) => binding.kind === "parameter");
  return new Set(reads.map(({ binding }) => binding)).size === 1 ? reads[0] : undefined;
}

/** Members that are set from another member's parameter, while their own goes nowhere. */
export function* misplacedParameters(trace: Trace): Iterable<Misplaced> {
  const stores = storesOf(trace).map((store) => ({ ...store, access: soleParameter(store) }));
  const bySource = groupBy(stores, ({ access }) => access?.binding);
  const dropped = lazy(() => trace.routine.parameters.filter((each) => isDropped(trace, each)));
  const namesakesOf = memoize((given: Parameter) =>
    (bySource.get(given) ?? []).map(({ member }) => member).filter(({ name }) => sharesWords(name, given.name)),
  );
  const goesToChain = memoize(
    (given: Parameter) =>
      trace.accessesOf(given).some(({ initializer }) => initializer && !initializedMember(initializer, trace.type)) &&
      membersLike(trace.type, given.name).length === 0,
  );
  for (const { member, value, trace: holder, access } of stores) {
    const given = access?.binding;
    if (!access || given?.kind !== "parameter" || sameName(given.name, member.name)) continue;
    const isWhole = access.expr === carriedValue(value);
    const isAlike = ({ type }: Parameter): boolean =>
      sameType(type, given.type) || (type.builtin && given.type.builtin && isWhole);
    const isNeighbours = namesakesOf(given).some((each) => each !== member) || goesToChain(given);
    const pair = bySource.get(given) ?? [];
    const others = pair.length === 2 ? pair.filter((each) => each.member !== member) : [];
    const named = parameterLike(trace, member.name);
    const spare =
      named || !isWhole
        ? undefined
        : only(dropped().filter((each) => isAlike(each) && membersLike(trace.type, each.name).length === 0));
    // With no names to go by, the stores are taken to follow the order of the parameters.
    const twin = only(others);
    const isInSparesPlace = !!spare && !!twin && twin.value.start < value.start === given.span.start < spare.span.start;
    const own =
      named ?? (!sharesWords(member.name, given.name) && (isNeighbours || isInSparesPlace) ? spare : undefined);
    if (!own || !isAlike(own) || trace.accessesOf(given).some(changes)) continue;
    const build = holder.buildAt(value);
    const isStored = bySource.get(own)?.some((each) => each.access?.expr === carriedValue(each.value));
    const isUnstored =
      isWhole && isNeighbours && !access.nested && !isStored && holder.assignmentsTo(member).length <= 1;
    if (isUnstored || (isDropped(trace, own, build) && (isWhole || isNeighbours)))
      yield { member, value, holder, read: access.expr, given, own };
  }
}
