/** The third kind of evidence: what a change did to a member. */
import type { Finding } from "./finding.ts";
import type { Inventory } from "./inventory.ts";
import { languageOf } from "./language.ts";

/** A type is taken to handle its members if it leaves out no more than this share of them. */
const MAX_UNHANDLED = 1 / 3;

function ofUnsetMember({ subject, raisedIf, locations }: Finding, before: Inventory | undefined): string | undefined {
  if (!before)
    return raisedIf === "new"
      ? "This change adds the type, whose constructor sets most of its other members."
      : undefined;
  const former = before.members.find(({ name }) => name === subject);
  if (former) return former.isUnset ? undefined : "Before this change, every constructor gave it a value.";
  const alike = before.members.filter(({ needsValue }) => needsValue);
  const unhandled = alike.filter(({ isUnset }) => isUnset).length;
  // In C# null is a usual start, so it takes an older member to show that this type does otherwise.
  const showsHabit = alike.length > 0 || languageOf(locations[0].path) === "cpp";
  if (raisedIf === "lost" || !showsHabit || unhandled > alike.length * MAX_UNHANDLED) return undefined;
  return `This change adds it to a type that gives ${unhandled === 0 ? "all" : "most"} of its older members like it a value.`;
}

function ofSkippedMember(
  { subject, raisedIf, context }: Finding,
  before: Inventory | undefined,
  known: readonly Finding[],
): string | undefined {
  if (!before?.routines.includes(context)) return undefined;
  if (before.members.some(({ name }) => name === subject)) return "Before this change, it was copied.";
  const skipped = known.filter((old) => old.context === context && old.raisedIf !== "lost").length;
  const isThorough = skipped <= before.members.length * MAX_UNHANDLED;
  return raisedIf !== "lost" && isThorough ? "This change adds the member, and not its copy." : undefined;
}

/**
 * A weak finding that is new, with the evidence that the comparison gives. Nothing where it gives none.
 * `before` is its type at the base, and `known` holds the rule's findings on that.
 */
export function raise(finding: Finding, before: Inventory | undefined, known: readonly Finding[]): Finding | undefined {
  if (!finding.raisedIf) return undefined;
  const sentence = finding.context === "" ? ofUnsetMember(finding, before) : ofSkippedMember(finding, before, known);
  return sentence === undefined
    ? undefined
    : {
        ...finding,
        weak: false,
        verdict: "comment",
        confidence: 1,
        evidence: "change",
        detail: `${finding.detail} ${sentence}`,
      };
}
