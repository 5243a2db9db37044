/** What a copy goes on sharing with its original. */
import type { Expr } from "../code/code.ts";
import { isStatic, type Member } from "../code/declarations.ts";
import { carriedValue, isThis, lastName, someWithin } from "../code/expressions.ts";
import { sameName } from "../code/names.ts";
import { groupBy, only } from "../collections.ts";
import { OWNERS, VIEWS } from "../cpp/library.ts";
import { COLLECTION_MUTATORS, MUTABLE_COLLECTIONS } from "../csharp/library.ts";
import type { TypeModel } from "../model/type-model.ts";
import { type Copy, copyIn } from "./copies.ts";
import type { Use } from "./effects.ts";
import { decidersOf } from "./exposure.ts";
import { guardsOf } from "./graph.ts";
import { deletes, freeingOf, frees, usesOf } from "./member-uses.ts";
import { INITIAL, type Read } from "./state.ts";

export interface Sharing {
  member: Member;
  /** The value in the copy. */
  value: Expr;
  how: "freed" | "changed" | "inside" | "owner";
  /** What shows that the two must not share it. */
  use: Use;
}

/** `other.member`, as it is. */
function isNamesake({ trace, other, kind }: Copy, member: Member, value: Expr): boolean {
  const read = value.kind === "cast" ? value : carriedValue(value);
  if (kind === "clone" || kind === "export") return trace.bindingOf(read) === member;
  return read.kind === "member" && sameName(read.name, member.name) && trace.bindingOf(read.object) === other;
}

function storesIn(copy: Copy, type: TypeModel): { member: Member; value: Expr }[] {
  const { trace, kind, other, creation } = copy;
  const goesOut = kind === "clone" || kind === "export";
  const named = [
    ...trace.assignments
      .filter(({ binding, target }) =>
        goesOut
          ? target.kind === "member" && other && trace.bindingOf(target.object) === other
          : binding?.kind === "member",
      )
      .map(({ target, value, nested }) => ({ name: lastName(target), value, nested })),
    ...(creation?.initializer?.entries ?? []),
  ];
  return [...groupBy(named, ({ name }) => name)].flatMap(([name, stores]) => {
    const [member, value] = [type.member(name ?? ""), only(stores)?.value];
    return member?.stored && value ? [{ member, value }] : [];
  });
}

function freedByBoth(copy: Copy, type: TypeModel, member: Member): Use | undefined {
  const { trace, other } = copy;
  const use = freeingOf(member, type);
  const route: Read["route"] | undefined = use && [{ trace: use.trace, step: use }];
  if (!use || !route || !other || (use.expr.parent?.kind === "member" && !deletes(use))) return undefined;
  // A count, a flag or a test of the object itself decides who frees it.
  const isTestOfObject = guardsOf(use).some(({ test }) =>
    someWithin(test, (node) => node.kind === "call" || (node.kind === "member" && node.operator === "->")),
  );
  const isDecided =
    member.type.shape === "pointer" &&
    (isTestOfObject ||
      use.trace.routine.form !== "destructor" ||
      decidersOf({ route, use, state: INITIAL }).length > 0);
  const mentions = trace
    .accessesOf(other)
    .filter(({ expr }) =>
      expr.parent?.kind !== "member"
        ? expr.parent?.kind !== "unary"
        : sameName(expr.parent.name, member.name) || expr.parent.parent?.kind === "call",
    );
  return isDecided || mentions.length > 1 || trace.accessesOf(member).filter((each) => !frees(each)).length > 1
    ? undefined
    : use;
}

/** Where the type aims the member at a part of its own object. */
function aimedInside(type: TypeModel, member: Member): Use | undefined {
  return usesOf(member, type).find(({ trace, expr }) => {
    const value = trace.assignmentsTo(member).find(({ target }) => target === expr)?.value;
    const isAddress = value?.kind === "unary" && value.operator === "&";
    const isPosition = value?.kind === "call" && /^(begin|data|c_str)$/.test(lastName(value.callee) ?? "");
    const inner = isAddress
      ? value.operand
      : isPosition && value.callee.kind === "member" && value.callee.operator === "."
        ? value.callee.object
        : value;
    const part = trace.bindingOf(inner?.kind === "index" && isAddress ? inner.object : inner);
    const holdsItself =
      part?.type.shape === "array" ||
      ((isAddress || isPosition) &&
        part?.type.shape === "value" &&
        (inner?.kind !== "index" || OWNERS.has(part.type.name)) &&
        !VIEWS.has(part.type.name));
    return (
      trace.routine.form === "constructor" &&
      !copyIn(trace) &&
      part?.kind === "member" &&
      !isStatic(part) &&
      holdsItself
    );
  });
}

/** Where a C# collection that the type makes for itself is changed in place. */
function changedInPlace(type: TypeModel, member: Member): Use | undefined {
  if (!MUTABLE_COLLECTIONS.has(member.type.name) && member.type.shape !== "array") return undefined;
  const uses = usesOf(member, type);
  const mutates = ({ expr: { parent }, trace }: Use): boolean =>
    trace.routine.form !== "constructor" &&
    ((parent?.kind === "member" && COLLECTION_MUTATORS.has(parent.name)) ||
      (parent?.kind === "index" && parent.parent?.kind === "assign" && parent.parent.target === parent));
  const isMade =
    member.value?.kind === "create" ||
    uses.some(({ expr: { parent } }) => parent?.kind === "assign" && parent.value.kind === "create");
  // One that it makes and gives out is there for its users to fill.
  const made = uses.find(
    ({ trace, expr: { parent } }) => !copyIn(trace) && parent?.kind === "assign" && parent.value.kind === "create",
  );
  return isMade
    ? (uses.find(mutates) ?? (member.visibility === "public" && member.type.shape !== "array" ? made : undefined))
    : undefined;
}

/** Where another constructor gives the part `this`, and the copy gives it the original. */
function builtForOriginal({ trace, other, kind }: Copy, type: TypeModel, member: Member, value: Expr): Use | undefined {
  const isOriginal = (node: Expr): boolean =>
    kind === "clone" ? isThis(node) : trace.bindingOf(node.kind === "unary" ? node.operand : node) === other;
  const index = value.kind === "create" ? value.args.findIndex((each) => isOriginal(each.value)) : -1;
  const isGivenThis = (node: Expr | undefined): boolean =>
    node?.kind === "create" && isThis(node.args[index]?.value ?? node);
  return index < 0
    ? undefined
    : usesOf(member, type).find(
        (use) =>
          use.trace.routine.form === "constructor" &&
          use.trace.assignmentsTo(member).some((each) => isGivenThis(each.value)),
      );
}

export function* sharedBy(copy: Copy, type: TypeModel): Iterable<Sharing> {
  for (const { member, value } of copy.kind === "swap" ? [] : storesIn(copy, type)) {
    const found = (how: Sharing["how"], use: Use | undefined): Sharing | undefined =>
      use && { member, value, how, use };
    const sharing = !isNamesake(copy, member, value)
      ? found("owner", builtForOriginal(copy, type, member, value))
      : type.language === "csharp"
        ? found("changed", changedInPlace(type, member))
        : copy.moves && member.type.shape !== "pointer"
          ? undefined
          : (found("freed", freedByBoth(copy, type, member)) ??
            found("inside", copy.moves ? undefined : aimedInside(type, member)));
    if (sharing) yield sharing;
  }
}
