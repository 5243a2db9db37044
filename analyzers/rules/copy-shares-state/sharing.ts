/** What a copy goes on sharing with its original. */

import type { Expr } from "../../code/code.ts";
import { isStatic, type Member, type Routine } from "../../code/declarations.ts";
import { carriedValue, isThis, lastName, someWithin } from "../../code/expressions.ts";
import { sameName } from "../../code/names.ts";
import { groupBy, only } from "../../collections.ts";
import { CONTAINERS, MUTATORS, OWNERS, VIEWS } from "../../cpp/library.ts";
import { COLLECTION_MUTATORS, MUTABLE_COLLECTIONS } from "../../csharp/library.ts";
import type { Use } from "../../flow/effects.ts";
import { guardsOf } from "../../flow/graph.ts";
import { deletes, destructorOf, frees, usesOf } from "../../flow/member-uses.ts";
import { INITIAL, type Read } from "../../flow/state.ts";
import { summaryOf } from "../../flow/states.ts";
import type { Access, Trace } from "../../flow/trace.ts";
import { scalarOfMember } from "../../model/type-kinds.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { type Copy, copyIn } from "../../table/copies.ts";
import { decidersOf } from "../../table/exposure.ts";
import { freeingOf } from "../../table/releases.ts";
import { contains } from "../../text/span.ts";

export interface Sharing {
  member: Member;
  /** The value in the copy, or the call that copies all members as they are. */
  value: Expr;
  how: "freed" | "changed" | "inside" | "owner" | "unlike";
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

/** Where the destructor frees the member whatever else holds: no count, flag or test of the object decides it. */
export function ownFreeingOf(member: Member, type: TypeModel): Use | undefined {
  const use = freeingOf(member, type);
  if (!use || (use.expr.parent?.kind === "member" && !deletes(use))) return undefined;
  const asksObject = (node: Expr): boolean =>
    node.kind === "call" || (node.kind === "member" && node.operator === "->");
  const destructor = destructorOf(type);
  const direct: Read = { route: [{ trace: use.trace, step: use }], use, state: INITIAL };
  const read =
    destructor && use.trace !== destructor
      ? summaryOf(destructor, member).reads.find((each) => each.use.expr === use.expr)
      : direct;
  const isAsked = ({ step }: Read["route"][number]): boolean =>
    guardsOf(step).some(({ test }) => someWithin(test, asksObject));
  const deciders = decidersOf(read ?? direct);
  // A container is gone through under tests of its own, so only a flag shows that it may not be owned.
  const isDecided = scalarOfMember(member, type)
    ? !read || read.route.some(isAsked) || deciders.length > 0
    : deciders.some((each) => each.kind === "member" && each.type.key === "bool");
  return isDecided ? undefined : use;
}

function freedByBoth({ trace, other }: Copy, type: TypeModel, member: Member): Use | undefined {
  const use = ownFreeingOf(member, type);
  if (!use || !other) return undefined;
  const mentions = trace
    .accessesOf(other)
    .filter(({ expr }) =>
      expr.parent?.kind !== "member"
        ? expr.parent?.kind !== "unary"
        : sameName(expr.parent.name, member.name) || expr.parent.parent?.kind === "call",
    );
  return mentions.length > 1 || trace.accessesOf(member).filter((each) => !frees(each)).length > 1 ? undefined : use;
}

export function isConstructor({ form }: Routine): boolean {
  return form === "constructor";
}

/** Where the type aims the member at a part of its own object. */
export function aimedInside(type: TypeModel, member: Member): Use | undefined {
  return usesOf(member, type, isConstructor).find(({ trace, expr }) => {
    const value = trace.assignmentsTo(member).find(({ target }) => target === expr)?.value;
    const isAddress = value?.kind === "unary" && value.operator === "&";
    const isPosition = value?.kind === "call" && /^(begin|data|c_str)$/.test(lastName(value.callee) ?? "");
    const inner = isAddress
      ? value.operand
      : isPosition && value.callee.kind === "member" && value.callee.operator === "."
        ? value.callee.object
        : value;
    const part = trace.bindingOf(inner?.kind === "index" && isAddress ? inner.object : inner);
    const isViewOfIt = VIEWS.has(member.type.name) && part?.type.shape === "value" && OWNERS.has(part.type.name);
    const holdsItself =
      part?.type.shape === "array" ||
      isViewOfIt ||
      ((isAddress || isPosition) &&
        part?.type.shape === "value" &&
        (inner?.kind !== "index" || OWNERS.has(part.type.name)) &&
        !VIEWS.has(part.type.name));
    return !copyIn(trace) && part?.kind === "member" && !isStatic(part) && holdsItself;
  });
}

/** Where the type puts the addresses of its own parts into a container. */
function filledFromInside(type: TypeModel, member: Member): Use | undefined {
  if (!CONTAINERS.has(type.resolve(member.type).type.name)) return undefined;
  return usesOf(member, type).find(({ trace, expr }) => {
    const call = expr.parent?.parent;
    const added =
      call?.kind === "call" && MUTATORS.has(lastName(call.callee) ?? "") ? only(call.args)?.value : undefined;
    const [root] = added?.kind === "unary" && added.operator === "&" ? trace.accessesWithin(added) : [];
    const [source] =
      root?.binding.kind === "local" && root.binding.value ? trace.accessesWithin(root.binding.value) : [root];
    return (
      source?.binding.kind === "member" &&
      CONTAINERS.has(type.resolve(source.binding.type).type.name) &&
      !source.binding.type.key.includes("*")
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
function builtForOriginal(
  type: TypeModel,
  member: Member,
  value: Expr,
  isOriginal: (node: Expr) => boolean,
): Use | undefined {
  const index = value.kind === "create" ? value.args.findIndex((each) => isOriginal(each.value)) : -1;
  const isGivenThis = (node: Expr | undefined): boolean =>
    node?.kind === "create" && isThis(node.args[index]?.value ?? node);
  const builds = ({ trace }: Use): boolean =>
    trace.routine.form === "constructor" && trace.assignmentsTo(member).some((each) => isGivenThis(each.value));
  return index < 0 ? undefined : usesOf(member, type).find(builds);
}

/** The copy makes its own of some other member. */
function separatesOthers({ trace, other, creation }: Copy): boolean {
  const isFromOriginal = ({ binding }: Access): boolean => (creation ? binding.kind === "member" : binding === other);
  const values = [...trace.assignments, ...(creation?.initializer?.entries ?? [])].map(({ value }) => value);
  const duplicates = (value: Expr | undefined): boolean =>
    !!value &&
    /^(create|call|list)$/.test(carriedValue(value).kind) &&
    trace.accessesWithin(value).some(isFromOriginal);
  return values.some(duplicates);
}

function* allSharedBy(copy: Copy, type: TypeModel): Iterable<Sharing> {
  for (const { member, value } of copy.kind === "swap" ? [] : storesIn(copy, type)) {
    const found = (how: Sharing["how"], use: Use | undefined): Sharing | undefined =>
      use && { member, value, how, use };
    const sharing = !isNamesake(copy, member, value)
      ? found(
          "owner",
          builtForOriginal(
            type,
            member,
            value,
            (node) => copy.trace.bindingOf(node.kind === "unary" ? node.operand : node) === copy.other,
          ),
        )
      : type.language === "csharp"
        ? found("changed", changedInPlace(type, member))
        : copy.moves && !scalarOfMember(member, type)
          ? undefined
          : (found("freed", freedByBoth(copy, type, member)) ??
            found("inside", copy.moves ? undefined : (aimedInside(type, member) ?? filledFromInside(type, member))));
    if (sharing) yield sharing;
  }
}

/** A C# copy that separates nothing is taken for a view, unless it is open to others and shares one changing collection. */
export function sharedBy(copy: Copy, type: TypeModel): Sharing[] {
  const all = [...allSharedBy(copy, type)];
  const changed = all.filter(({ how }) => how === "changed");
  const isSlip =
    changed.length === 1 && changed[0]?.use.mode !== "write" && copy.trace.routine.visibility !== "private";
  return isSlip || separatesOthers(copy) ? all : all.filter(({ how }) => how !== "changed");
}

/** Each object makes its own, for its users to fill. */
function isOwnCollection({ type, value, visibility }: Member): boolean {
  return MUTABLE_COLLECTIONS.has(type.name) && visibility === "public" && !!value && /create|list/.test(value.kind);
}

/** What a C# clone shares that starts from a copy of all members as they are, and then replaces some or is open to others. */
export function* sharedByClone(trace: Trace, type: TypeModel): Iterable<Sharing> {
  const call = trace.calls.find(
    ({ name, receiver }) => /^(Memberwise|Shallow)Clone$/.test(name) && receiver !== "other",
  );
  const clone = trace.locals.find(({ local }) => call && local.value && contains(local.value, call.expr))?.local;
  const uses = clone ? trace.accessesOf(clone) : [];
  if (
    !call ||
    (uses.length === 0 && trace.routine.visibility !== "public") ||
    !trace.understood ||
    uses.some(({ expr }) => expr.parent?.kind === "call" || expr.parent?.parent?.kind === "call")
  )
    return;
  const separation = uses.find(({ expr: { parent } }) => {
    const sibling = type.ownMember(lastName(parent) ?? "");
    return sibling && isOwnCollection(sibling) && trace.assignments.some(({ target }) => target === parent);
  });
  for (const member of type.state) {
    const targets = new Set(
      uses.flatMap(({ expr: { parent } }) => (sameName(lastName(parent) ?? "", member.name) ? [parent] : [])),
    );
    const value = trace.assignments.find(({ target }) => targets.has(target))?.value;
    const use = value
      ? builtForOriginal(type, member, value, isThis)
      : targets.size === 0
        ? changedInPlace(type, member)
        : undefined;
    if (use && (value || use.mode !== "write"))
      yield { member, value: value ?? call.expr, how: value ? "owner" : "changed", use };
    else if (separation && targets.size === 0 && isOwnCollection(member))
      yield { member, value: call.expr, how: "unlike", use: { ...separation, trace } };
  }
}
