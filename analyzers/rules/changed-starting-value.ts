import { commentsAround } from "../code/comments.ts";
import type { Member } from "../code/declarations.ts";
import { observe } from "../judge/signal.ts";
import { START_SIGNALS } from "../judge/signals/order.ts";
import type { TypeModel } from "../model/type-model.ts";
import { at, atDeclaration, code, type Place, type Rule } from "../rule.ts";
import { alteredStart, type Past, rowOf } from "../table/past.ts";
import { responsibleConstructors } from "../table/unset.ts";
import { replace } from "../text/edits.ts";

/** Where the member now gets its start, each with the fix that gives it the former one. */
function placesOfStart(member: Member, type: TypeModel, former: string | undefined): Place[] {
  const { value, file } = member;
  const declared = value?.kind === "list" ? value.entries[0]?.value : value;
  // A name may not be in scope at the new place.
  const editsAt = (span: { start: number; end: number }) =>
    former && /^(-?[\d.]+\w*|true|false)$/.test(former) ? [replace(span, former)] : undefined;
  if (declared) return [{ file, span: declared, note: "it starts here", edits: editsAt(declared) }];
  const stores = responsibleConstructors(type).flatMap((trace) =>
    trace.assignmentsTo(member).flatMap((each) => (each.value ? [{ trace, span: each.value }] : [])),
  );
  return [
    ...stores.map(({ trace, span }) =>
      at(trace, span, "it starts here", stores.length === 1 ? editsAt(span) : undefined),
    ),
    atDeclaration(member),
  ];
}

function countFaithfulMoves(past: Past): number {
  const hasMoved = ({ member, start }: Past["now"]["rows"][number]): boolean => {
    const old = rowOf(past.before, member)?.start;
    return !!old && !!start && old.isDeclared !== start.isDeclared && !alteredStart(past, member);
  };
  return past.now.rows.filter(hasMoved).length;
}

export const changedStartingValue: Rule = {
  name: "changed-starting-value",
  severity: "warning",
  summary:
    "A change moves a member's starting value between a constructor and its declaration, and the value is another.",
  why: "Such a move is meant to change nothing, so a reviewer does not compare the two numbers, which often stand in different files. The rule needs the earlier version, so `ctorlint check` never reports it.",
  silentOn: [
    "a value that changes where it stands",
    "a name in the place of a number",
    "another spelling of the same value, such as `nullptr` for `0`",
  ],
  examples: {
    cpp: {
      before: "struct Retry {\n  Retry() : limit(3) {}\n  int limit;\n};",
      bad: "struct Retry {\n  int limit = 0;\n};",
      good: "struct Retry {\n  int limit = 3;\n};",
    },
    csharp: {
      before: "public class Retry\n{\n    public Retry() { Limit = 3; }\n    public int Limit { get; set; }\n}",
      bad: "public class Retry\n{\n    public int Limit { get; set; } = 5;\n}",
      good: "public class Retry\n{\n    public int Limit { get; set; } = 3;\n}",
    },
  },
  similar: {},

  *type(type, { pastOf, recalls }) {
    const past = pastOf(type);
    for (const member of past || recalls ? type.state : []) {
      const { was, is } = (past && alteredStart(past, member.name)) ?? {};
      if (!was && !recalls) continue;
      const remarks = commentsAround(member.file, member.span);
      const candidate = past &&
        was && { file: member.file, was, isExplained: remarks.includes(is ?? ""), faithful: countFaithfulMoves(past) };
      yield {
        subject: member.name,
        message: `${code(member.name)} now starts as ${code(is ?? "")}`,
        detail: "",
        signals: candidate ? observe(START_SIGNALS, candidate) : [],
        fixCondition: `If ${code(member.name)} should still start as ${code(was ?? "")}`,
        places: placesOfStart(member, type, was),
      };
    }
  },
};
