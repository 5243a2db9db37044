import type { Expr } from "../../code/code.ts";
import type { Member } from "../../code/declarations.ts";
import { wordsOf } from "../../code/names.ts";
import { wordSet } from "../../collections.ts";
import { isGuardCall } from "../../flow/parameters.ts";
import { type Mapping, namesakeIn, namesakesOf } from "../../table/mappings.ts";
import { isIdentity } from "../../table/member-roles.ts";
import { isNewMember } from "../../table/past.ts";
import { code } from "../../text/code-span.ts";
import { type Signal, signal } from "../signal.ts";
import { HOLE_SIGNALS, type Hole } from "./context.ts";

export interface OmittedCandidate extends Hole {
  mapping: Mapping;
}

/** What a store keeps about a record, and what must not leave it. */
const NOT_CARRIED = wordSet("created updated modified deleted timestamp password secret token hash salt");

function omittedBy({ mapping }: OmittedCandidate): Member[] {
  return namesakesOf(mapping)?.omitted.filter((each) => namesakeIn(mapping, each)) ?? [];
}

const countOmitted = (hole: OmittedCandidate): number => omittedBy(hole).length;

export const MAPPING_SIGNALS: Signal<OmittedCandidate>[] = [
  ...HOLE_SIGNALS,
  signal(
    "mapping-carries-all-others",
    2.5,
    (hole) =>
      countOmitted(hole) === 1 &&
      hole.mapping.lines.length > 3 &&
      "Every other member that both types have is carried over.",
  ),
  signal(
    "mapping-was-complete",
    2,
    (hole) =>
      !!hole.membersPast &&
      omittedBy(hole).every(({ name }) => isNewMember(hole.membersPast, name)) &&
      "Before this change, it carried over every member that both types have.",
    "change",
  ),
  signal(
    "mapping-carries-most",
    0.5,
    (hole) =>
      countOmitted(hole) * 4 <= hole.mapping.lines.length &&
      `It carries over ${hole.mapping.lines.length} members by name.`,
  ),
  signal(
    "mapping-carries-few",
    -2,
    (hole) => countOmitted(hole) * 2 > hole.mapping.lines.length && "It leaves out many members that both types have.",
  ),
  signal("source-is-handed-on", -2, ({ mapping: { trace, object } }) => {
    const source = trace.bindingOf(object);
    const uses = object ? (source ? trace.accessesOf(source) : []) : trace.thisUses;
    const isWhole = ({ expr }: { expr: Expr }): boolean => expr.parent?.kind === "call" && !isGuardCall(expr.parent);
    const goesToBase =
      !object && trace.calls.some(({ receiver, name }) => receiver === "qualified" && name === trace.routine.name);
    return (goesToBase || uses.some(isWhole)) && "Other code is given the whole source, and may carry the rest.";
  }),
  signal("is-seldom-carried", -2.5, ({ member }) => {
    const isKeptBack = isIdentity(member) || wordsOf(member.name).some((word) => NOT_CARRIED.has(word));
    return isKeptBack && "By its name it is an identity, a secret or a store's own record.";
  }),
];

/** One of several initializers side by side, which lacks a member that the others give. */
export interface RowCandidate {
  name: string;
  rows: number;
}

export const ROW_SIGNALS: Signal<RowCandidate>[] = [
  signal(
    "every-other-row-gives-it",
    4,
    ({ name, rows }) => `The other ${rows - 1} rows each give ${code(name)} a value.`,
  ),
  signal("few-rows", -1.5, ({ rows }) => rows < 5 && "There are few rows to compare it with."),
];
