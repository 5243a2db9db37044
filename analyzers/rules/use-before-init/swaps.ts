/** A constructor that swaps a member before it has a value hands garbage to the other object's destructor. */
import type { Member } from "../../code/declarations.ts";
import { lastName } from "../../code/expressions.ts";
import { calleesOf } from "../../flow/calls.ts";
import { destructorOf } from "../../flow/member-uses.ts";
import { copySource } from "../../flow/overloads.ts";
import { INITIAL, type Read } from "../../flow/state.ts";
import { stateBefore, summaryOf } from "../../flow/states.ts";
import type { Access, Trace } from "../../flow/trace.ts";
import { scalarOfMember } from "../../model/type-kinds.ts";
import type { TypeModel } from "../../model/type-model.ts";

export function isSwapped({ expr: { parent } }: Access): boolean {
  return parent?.kind === "call" && parent.args.length === 2 && /^q?swap$/i.test(lastName(parent.callee) ?? "");
}

/** Each first use of a member in the constructor, or in a method that it calls, where that use is a swap. */
function* swapsIn(trace: Trace, member: Member): Iterable<Read> {
  const [own] = trace.accessesOf(member);
  if (own && isSwapped(own)) yield { route: [{ trace, step: own }], use: { ...own, trace }, state: INITIAL };
  for (const step of trace.calls) {
    const [callee, overload] = calleesOf(trace, step);
    const [first] = callee && !overload ? callee.accessesOf(member) : [];
    if (!callee || !first || !isSwapped(first)) continue;
    const route: Read["route"] = [
      { trace, step },
      { trace: callee, step: first },
    ];
    yield { route, use: { ...first, trace: callee }, state: INITIAL };
  }
}

export function* swappedGarbageIn(trace: Trace, type: TypeModel): Iterable<[Member, Read[]]> {
  const destructor = copySource(trace)?.type.shape === "rvalue" ? destructorOf(type) : undefined;
  for (const member of destructor ? type.state.filter((each) => !each.inUnion && scalarOfMember(each, type)) : []) {
    const isGarbage = ({ route: [{ step }] }: Read): boolean => stateBefore(trace, member, step) === INITIAL;
    const read = [...swapsIn(trace, member)].find(isGarbage);
    if (read && destructor && summaryOf(destructor, member).reads.length > 0) yield [member, [read]];
  }
}
