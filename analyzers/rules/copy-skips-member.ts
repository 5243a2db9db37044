import { copyMember } from "../fixes/copy.ts";
import { type Skipped, skippedBy } from "../flow/evidence/skipped-members.ts";
import { at, atConstructor, atDeclaration, code, type Rule } from "../rule.ts";
import { type Copy, copiesOf } from "../table/copies.ts";
import { atRead, describeRead, nameOfCopy } from "./wording.ts";

function detailOf(copy: Copy, { member, constant, sibling, isGarbage, read }: Skipped): string {
  const keeps = copy.kind === "constructor" || copy.kind === "clone" ? "has the default" : "keeps its old value";
  const outcome = constant ? `always has ${code(copy.trace.text(constant))}` : isGarbage ? "holds garbage" : keeps;
  const evidence = sibling ? `${nameOfCopy(sibling)} does take ${code(member.name)}` : "It takes the other members";
  return `${evidence}. Here the copy ${outcome} in this one, whatever the original held.${read ? ` ${describeRead(read)}.` : ""}`;
}

export const copySkipsMember: Rule = {
  name: "copy-skips-member",
  severity: "warning",
  summary: "A copy takes the other members and misses one.",
  why: "The copy differs from the original without a sign. It happens when a member is added and a hand-written copy is forgotten: a copy or move constructor, `operator=`, `swap`, `Clone`, `CopyFrom` or `CopyTo`.",
  silentOn: [
    "locks, threads, events and `mutable` members, which belong to each object",
    "working state that nothing outside sets and no other copy takes, unless the change adds or drops it",
    "a member that the copy computes, or names in a comment",
    "obsolete members, and those of another platform's part",
  ],
  examples: {
    cpp: {
      bad: "struct Style {\n  int size = 10;\n  bool bold = false;\n  Style() = default;\n  Style(const Style& other) : size(other.size) {}\n};",
      good: "struct Style {\n  int size = 10;\n  bool bold = false;\n  Style() = default;\n  Style(const Style& other) : size(other.size), bold(other.bold) {}\n};",
    },
    csharp: {
      bad: "public class Style\n{\n    public int Size = 10;\n    public bool Bold;\n\n    public Style() { }\n    public Style(Style other)\n    {\n        Size = other.Size;\n    }\n}",
      good: "public class Style\n{\n    public int Size = 10;\n    public bool Bold;\n\n    public Style() { }\n    public Style(Style other)\n    {\n        Size = other.Size;\n        Bold = other.Bold;\n    }\n}",
    },
  },
  similar: { cppcheck: ["missingMemberCopy", "operatorEqVarError"] },

  *type(type) {
    for (const copy of copiesOf(type)) {
      const { routine, file } = copy.trace;
      for (const skipped of skippedBy(copy)) {
        const { member, constant, sibling, read, evidence } = skipped;
        const edits = copyMember(copy, type, skipped);
        yield {
          subject: member.name,
          routine,
          message: `${nameOfCopy(copy)} does not ${copy.kind === "swap" ? "swap" : copy.moves ? "move" : "copy"} ${code(member.name)}`,
          detail: detailOf(copy, skipped),
          evidence,
          raisedIf: skipped.mayBeNew ? "added" : "lost",
          places: [
            ...(constant ? [at(copy.trace, constant, "set here", edits)] : []),
            atConstructor(routine, "the copy", edits),
            atDeclaration(member, member.file === file ? edits : undefined),
            ...(read ? [atRead(read)] : []),
            ...(sibling
              ? [{ ...atDeclaration(sibling.trace.routine, undefined, "copied here"), isEvidence: true }]
              : []),
          ],
          explains: [member],
        };
      }
    }
  },
};
