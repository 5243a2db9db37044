import { isZero } from "../../code/expressions.ts";
import { actionOf } from "../../flow/actions.ts";
import type { Use } from "../../flow/effects.ts";
import { usesOf } from "../../flow/member-uses.ts";
import type { Read } from "../../flow/state.ts";
import { comparesThenSets, harmOf } from "../../table/exposure.ts";
import { isSetOnOtherObjects } from "../../table/outside-writes.ts";
import { readInConstructor } from "../../table/usage.ts";
import { bareLocalsOf, firstConcerning, isSetByKin } from "../../table/users.ts";
import { code } from "../../text/code-span.ts";
import { aboutRead, routineName, spotOf } from "../phrases.ts";
import { type Sign, type Signal, signal } from "../signal.ts";
import type { UnsetCandidate } from "./unset.ts";

/** Its methods can only ever switch a flag one way, so the flag needs a start. */
function isOneWay(writers: readonly Use[]): boolean {
  const values = new Set(
    writers.map(({ trace, expr: { parent } }) => (parent?.kind === "assign" ? trace.text(parent.value) : "")),
  );
  return values.size === 1 && (values.has("true") || (values.has("false") && writers.every(({ nested }) => nested)));
}

export function isNullTest({ use }: Read): boolean {
  const { parent } = use.expr;
  const comparesWithOther =
    parent?.kind === "binary" && !/&&|\|\|/.test(parent.operator) && !isZero(parent.left) && !isZero(parent.right);
  return harmOf(use) === "tests" && !comparesWithOther;
}

/** A routine makes an object and reads the member, itself or through a method, with nothing between that may set it. */
function readByUser({ member, type, reads, leaving }: UnsetCandidate): Sign | undefined {
  if (!leaving.some(({ routine }) => routine.parameters.every(({ optional }) => optional))) return undefined;
  const readers = new Set(reads.map(({ route }) => route[0].trace.routine.name));
  for (const { trace, local, uses } of bareLocalsOf(type)) {
    const first = firstConcerning(member, type, uses)?.expr.parent;
    if (first?.kind !== "member" || trace.isObscured(local)) continue;
    const { parent } = first;
    const isUpdated =
      parent?.kind === "unary"
        ? /\+\+|--|!/.test(parent.operator)
        : parent?.kind === "assign" && parent.operator !== "=";
    const isRead =
      first.name === member.name
        ? isUpdated || (parent?.kind === "binary" && parent.operator !== ">>")
        : readers.has(first.name);
    if (!isRead) continue;
    const sentence = `${routineName(trace.routine)} makes a ${code(type.name)}, and reads ${code(member.name)} before anything has set it.`;
    return { sentence, at: spotOf({ trace, expr: first }, "read here") };
  }
  return undefined;
}

export const READ_SIGNALS: Signal<UnsetCandidate>[] = [
  signal(
    "constructor-reads-it",
    5,
    ({ unset }) => aboutRead(readInConstructor(unset)?.use, " while it has no value"),
    "read",
  ),
  signal(
    "destructor-reads-it",
    2.5,
    ({ reads }) =>
      aboutRead(
        reads.find(({ route }) => route[0].trace.routine.form === "destructor")?.use,
        ", whether or not it was ever set",
      ),
    "read",
  ),
  signal(
    "read-but-never-written",
    2.5,
    ({ reads, writers, member, type }) =>
      writers.length === 0 &&
      !isSetOnOtherObjects(member, type) &&
      !isSetByKin(member, type) &&
      aboutRead(reads[0]?.use, ", and no method gives it a first value"),
    "read",
  ),
  signal(
    "builds-on-its-own-value",
    1,
    ({ reads }) => {
      const read = reads.find((each) => harmOf(each.use) === "updates" || comparesThenSets(each));
      return aboutRead(read?.use, ", so its first value matters");
    },
    "read",
  ),
  signal(
    "tested-for-null",
    2.5,
    ({ reads, member }) =>
      member.type.shape === "pointer" && aboutRead(reads.find(isNullTest)?.use, " for null, which garbage seldom is"),
    "read",
  ),
  signal(
    "flag-goes-one-way",
    2.5,
    ({ reads, writers }) =>
      isOneWay(writers) && aboutRead(reads[0]?.use, ", and the methods only ever switch it one way"),
    "read",
  ),
  signal(
    "a-read-can-come-first",
    1,
    ({ reads }) => aboutRead(reads[0]?.use, ", and may run before anything sets it"),
    "read",
  ),
  signal("a-user-reads-it", 6, readByUser, "read"),
  signal("reads-follow-writes", -1.5, ({ member, type, reads, isGuarded }) => {
    const isRead = usesOf(member, type).some((use) => actionOf(use.trace, use) === "read");
    return isRead && reads.length === 0 && !isGuarded && "In the type's own code, every read follows a write.";
  }),
];
