import { identifierList, plainName, simpleName } from "../../../analyzers/code/names.ts";
import { stemOf } from "../../../analyzers/language.ts";
import type { Candidate } from "../../../src/review/result.ts";
import type { Bug } from "../tables.ts";

export type Remark = Pick<Candidate, "rule" | "owner" | "subject" | "routine" | "path">;

/** Bugs that are about a whole routine, and the rule that speaks of each. */
const RULE_OF_KIND: Record<string, string> = { base: "copy-skips-base", "self-assignment": "unsafe-assignment" };
/** A leak or a shared pointer may be shown in any routine, but these rules are about something else. */
const ABOUT_VALUES = /^(uninitialized-member|(copy|reset)-skips-member|unused-parameter)$/;

function isSameMistake(bug: Bug, { rule, routine }: Remark): boolean {
  const [name = ""] = routine.replace(/\s/g, "").split("(");
  const mendedIn = bug.routine || bug.owner;
  if (name === mendedIn) return true;
  if (bug.kind === "release" || bug.kind === "ownership") return !ABOUT_VALUES.test(rule);
  return name === "" && (rule !== "uninitialized-member" || mendedIn === bug.owner);
}

/** Whether a candidate or a comment on the bug's commit is about this very bug: its type, its member, its routine. */
export function isAboutBug(bug: Bug, remark: Remark): boolean {
  const isOnType = simpleName(remark.owner) === bug.owner;
  const rule = RULE_OF_KIND[bug.kind];
  if (rule) return isOnType && remark.rule === rule;
  // A mapping stands in one type and fills another.
  const isInPlace = isOnType || (bug.kind !== "unset" && stemOf(remark.path) === stemOf(bug.path));
  const names = bug.names.split(" ").map(plainName);
  const isNamed = identifierList(remark.subject).some((word) => names.includes(plainName(word)));
  return isInPlace && isNamed && isSameMistake(bug, remark);
}
