import { commentsAround } from "../code/comments.ts";
import { isStatic, type Member } from "../code/declarations.ts";
import { addInitializer } from "../fixes/store.ts";
import { observe } from "../judge/signal.ts";
import { START_SIGNALS } from "../judge/signals/order.ts";
import { allowsVersion } from "../model/language-version.ts";
import { startsAsNull } from "../model/type-kinds.ts";
import type { TypeModel } from "../model/type-model.ts";
import { at, atConstructor, atDeclaration, code, type Place, type Rule } from "../rule.ts";
import { alteredStart, lostContent, type Past, rowOf } from "../table/past.ts";
import { responsibleConstructors } from "../table/unset.ts";
import { replace } from "../text/edits.ts";

/** It means the same wherever it stands, which a name may not. */
const LITERAL = /^(-?[\d.]+\w*|true|false|"[^"\\]*")$/;

/** Where the member now gets its start, each with the fix that gives it the former one. */
function placesOfStart(member: Member, type: TypeModel, former: string | undefined): Place[] {
  const { value, file } = member;
  const declared = value?.kind === "list" ? value.entries[0]?.value : value;
  const isLiteral = !!former && LITERAL.test(former);
  if (value?.kind === "list" && !declared)
    return [
      { file, span: value, note: "it starts here", edits: isLiteral ? [replace(value, `{${former}}`)] : undefined },
    ];
  const editsAt = (span: { start: number; end: number }) => (isLiteral ? [replace(span, former)] : undefined);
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

/** A text can stand on a string's declaration. Any other value may need what only the constructor's file includes. */
function placesOfEmptied(member: Member, type: TypeModel, former: string): Place[] {
  const isText = member.type.name === "string" && former.startsWith('"') && LITERAL.test(former);
  const compiles =
    type.language === "csharp"
      ? LITERAL.test(former) || /^(new [\w<>, ]+\(\)|new\(\)|\[\])$/.test(former)
      : isText && allowsVersion(type.project, 11, member.file);
  const canDeclare = compiles && !member.value;
  return [
    atDeclaration(member, canDeclare ? addInitializer(member, former) : undefined),
    ...(isStatic(member) ? [] : type.constructors).map((each) => atConstructor(each, "not set here")),
  ];
}

function emptyStartOf(member: Member, type: TypeModel): string {
  if (type.language === "cpp") return "empty";
  return startsAsNull(member, type) ? "as null" : "as its type's default";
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
    "A change moves a member's starting value between a constructor and its declaration and the value is another, or it takes away the value of a C++ string, container or smart pointer, or of a static C# member.",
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
    for (const member of past || recalls ? type.members.filter(({ stored }) => stored) : []) {
      const content = past && lostContent(past, member.name);
      const { was, is } = content ? { was: content, is: undefined } : ((past && alteredStart(past, member.name)) ?? {});
      if (!was && !recalls) continue;
      const isExplained = commentsAround(member.file, member.span).includes(is ?? "empty");
      const candidate = past && was && { was, isEmptied: !!content, isExplained, faithful: countFaithfulMoves(past) };
      yield {
        subject: member.name,
        message: `${code(member.name)} now starts ${content ? emptyStartOf(member, type) : `as ${code(is ?? "")}`}`,
        detail: "",
        signals: candidate ? observe(START_SIGNALS, candidate) : [],
        fixCondition: `If ${code(member.name)} should still start as ${code(was ?? "")}`,
        places: content ? placesOfEmptied(member, type, content) : placesOfStart(member, type, was),
      };
    }
  },
};
