import type { Expr, Stmt } from "../../code/code.ts";
import { isStatic, type Member, type Parameter } from "../../code/declarations.ts";
import { isLiteral, isNull, isPure, lastName, movedOperand, statementsOf } from "../../code/expressions.ts";
import { identifiersIn } from "../../code/names.ts";
import { groupBy, isDefined, memoize } from "../../collections.ts";
import { addEntry, entryText, listArea, startList } from "../../fixes/initializer-list.ts";
import { hasComment, indentUnit, isPlainCode } from "../../fixes/statements.ts";
import { copySource } from "../../flow/overloads.ts";
import type { Trace } from "../../flow/trace.ts";
import { delegationOf, rankOf } from "../../model/run-order.ts";
import { isIndirect, sameType, scalarOf, scalarOfMember } from "../../model/type-kinds.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { at, code, type Rule } from "../../rule.ts";
import { type Edit, replace } from "../../text/edits.ts";
import { type Span, spanOf } from "../../text/span.ts";

interface Copy {
  member: Member;
  value: Expr;
  statement: Stmt;
}

const LINE_WIDTH = 100;
const STRING_TYPE = /^(w?string|QString)$/;

const wordsInDefaults = memoize((type: TypeModel) =>
  identifiersIn(type.state.map(({ file, value }) => (value ? file.source.slice(value) : "")).join(" ")),
);

/** An initializer that reaches the whole object could see, or change, a member before the body sets it. */
function initializersReachObject(trace: Trace, type: TypeModel, words: ReadonlySet<string>): boolean {
  return [...words].some(
    (word) => word === "this" || (word !== trace.routine.name && type.methods(word).some((each) => !isStatic(each))),
  );
}

function isConstant(trace: Trace, value: Expr): boolean {
  const binding = trace.bindingOf(value);
  if (binding) {
    return (
      binding.kind === "member" && isStatic(binding) && (binding.type.constant || binding.modifiers.has("constexpr"))
    );
  }
  const isNamedLikeOne = value.kind !== "member" && /^(k[A-Z]|[A-Z])/.test(lastName(value) ?? "");
  return isLiteral(value) || isNamedLikeOne;
}

/** Assigning and constructing agree only where no conversion of a class type is involved. */
function constructsAlike(trace: Trace, type: TypeModel, member: Member, value: Expr): boolean {
  const source = movedOperand(value) ?? value;
  const binding = trace.bindingOf(source);
  const isScalar = scalarOfMember(member, type) !== undefined;
  if (binding?.kind === "parameter") {
    const isText = binding.type.name === "char" && binding.type.shape === "pointer";
    return isScalar || sameType(binding.type, member.type) || (isText && STRING_TYPE.test(member.type.name));
  }
  if (source.kind === "member") {
    const other = copySource(trace);
    return other !== undefined && trace.bindingOf(source.object) === other && source.name === member.name;
  }
  if (isScalar) return isConstant(trace, value);
  if (value.kind === "qualified") return value.scope.at(-1) === member.type.name && isConstant(trace, value);
  if (isNull(value)) return /^(unique|shared)_ptr$/.test(member.type.name);
  return value.kind === "literal" && value.category === "string" && STRING_TYPE.test(member.type.name);
}

/** The order of its uses matters: one of them may move from it or change it. */
function isOrderSensitive(trace: Trace, parameter: Parameter, end: number): boolean {
  const accesses = trace.accessesOf(parameter).filter(({ expr }) => expr.start < end);
  if (accesses.length < 2 || parameter.type.constant) return false;
  const isScalar = scalarOf(parameter.type, (written) => trace.resolve(written)) !== undefined;
  return accesses.some(({ expr: { parent }, mode, initializer }) => {
    const isCopiedWhole = mode === "read" ? !initializer || isScalar : mode === "pass" && !parent;
    return !isCopiedWhole || movedOperand(parent) !== undefined;
  });
}

function leadingCopies(trace: Trace, type: TypeModel): Copy[] {
  const { file, routine } = trace;
  const listed = identifiersIn(routine.initializers.map((entry) => trace.text(entry)).join(" "));
  if ([listed, wordsInDefaults(type)].some((words) => initializersReachObject(trace, type, words))) return [];
  const reachedByList = new Set(trace.accesses.filter((each) => each.initializer).map(({ binding }) => binding));
  const byStatement = new Map(trace.assignments.map((each) => [each.statement, each]));
  const copies = new Map<Member, Copy>();
  let checkedUpTo = routine.parametersSpan.end;
  for (const statement of statementsOf(routine.body())) {
    const { binding: member, value } = byStatement.get(statement) ?? {};
    if (member?.kind !== "member" || !value || !type.owns(member) || isStatic(member)) break;
    const isInvolved = copies.has(member) || reachedByList.has(member) || wordsInDefaults(type).has(member.name);
    const isSpecial = member.inUnion || member.conditional || isIndirect(member.type) || member.type.shape === "array";
    if (isInvolved || isSpecial || (member.value && !isPure(member.value))) break;
    if (!isPlainCode(file, { start: checkedUpTo, end: statement.end })) break;
    const source = trace.sourceOf(value);
    if (source?.kind === "parameter" && isOrderSensitive(trace, source, statement.end)) break;
    if (!constructsAlike(trace, type, member, value)) break;
    copies.set(member, { member, value, statement });
    checkedUpTo = statement.end;
  }
  return [...copies.values()];
}

function entryFor(trace: Trace, { member, value }: Copy): string {
  const source = trace.sourceOf(value);
  // Braces would reject a narrowing conversion, and might pick an initializer-list constructor.
  const suitsBraces = member.type.builtin && (source ? sameType(source.type, member.type) : isLiteral(value));
  return suitsBraces ? entryText(trace, member.name, trace.text(value)) : `${member.name}(${trace.text(value)})`;
}

function newList(trace: Trace, entries: readonly string[]): Edit[] | undefined {
  const { file, routine } = trace;
  const edits = startList(trace, entries.join(", "));
  const [edit] = edits ?? [];
  if (!edit || file.source.columnAt(edit.start) + edit.text.length <= LINE_WIDTH) return edits;
  const indent = file.source.indentAt(routine.span.start) + indentUnit(file);
  return [replace(edit, `\n${indent}: ${entries.join(`,\n${indent}  `)}`)];
}

function addEntries(trace: Trace, type: TypeModel, copies: readonly Copy[]): Edit[] | undefined {
  const { initializers } = trace.routine;
  const ordered = copies.toSorted((a, b) => type.positionOf(a.member) - type.positionOf(b.member));
  const entriesOf = (group: readonly Copy[]): string[] => group.map((copy) => entryFor(trace, copy));
  if (initializers.length === 0) return newList(trace, entriesOf(ordered));
  // An empty entry at the front brings nothing but the list's own separator.
  const separator = addEntry(trace, Number.NEGATIVE_INFINITY, "")?.[0]?.text;
  const ranks = initializers.map((entry) => rankOf(entry, type) ?? -0.5);
  const neighbours = groupBy(ordered, ({ member }) => ranks.findLastIndex((rank) => rank < type.positionOf(member)));
  const edits = [...neighbours.values()].map(
    (group) => group[0] && addEntry(trace, type.positionOf(group[0].member), entriesOf(group).join(separator)),
  );
  return edits.every(isDefined) ? edits.flat() : undefined;
}

function removeRun({ file: { source } }: Trace, run: Span, body: Span): Edit {
  const gap = source.text.slice(run.end, body.end).search(/\S/);
  const next = run.end + gap;
  // A directive keeps its own column.
  if (source.text[next] === "#" && source.startsLine(run.start))
    return replace({ start: source.linesAround(run).start, end: source.lineSpan(source.lineAt(next)).start }, "");
  if (next < body.end - 1) return replace({ start: run.start, end: next }, "");
  const closesOnSameLine = source.lineAt(run.end) === source.lineAt(next);
  return replace({ start: body.start + 1, end: closesOnSameLine ? next : run.end }, "");
}

function moveToList(trace: Trace, type: TypeModel, copies: readonly Copy[], run: Span): Edit[] | undefined {
  const { file, routine } = trace;
  const { bodySpan } = routine;
  // A comment would be left behind without its statement.
  if (
    !bodySpan ||
    hasComment(file, { start: bodySpan.start, end: Math.min(file.source.linesAround(run).end, bodySpan.end) })
  )
    return undefined;
  const entries = isPlainCode(file, listArea(routine)) ? addEntries(trace, type, copies) : undefined;
  return entries && [...entries, removeRun(trace, run, bodySpan)];
}

export const preferMemberInitializer: Rule = {
  name: "prefer-member-initializer",
  severity: "advice",
  summary: "A constructor's body starts with assignments that belong in its initializer list.",
  why: "A member that is assigned in the body is first default-constructed and then overwritten. The initializer list builds it once, and lets it be `const`.",
  silentOn: [
    "an assignment after any other kind of statement, such as a check of the argument",
    "values that are computed, or that need a conversion to a class type",
    "members that are inherited, in a union, or already named in the list",
    "delegating constructors, and initializers that are given `this` or call a method",
  ],
  examples: {
    cpp: {
      bad: "struct Size {\n  int width;\n  int height;\n  Size(int w, int h) {\n    width = w;\n    height = h;\n  }\n};",
      good: "struct Size {\n  int width;\n  int height;\n  Size(int w, int h) : width(w), height(h) {}\n};",
    },
  },
  similar: { clangTidy: ["cppcoreguidelines-prefer-member-initializer"], cppcheck: ["useInitializationList"] },

  *construction(trace, type) {
    const { routine } = trace;
    if (delegationOf(routine) || routine.modifiers.has("try") || type.declaration.form === "union") return;
    const copies = leadingCopies(trace, type);
    const [first] = copies;
    if (!first) return;
    const run = spanOf(first.statement, copies.at(-1)?.statement);
    const others = copies.length - 1;
    const subjects = others === 0 ? "is" : `and ${others} more member${others === 1 ? "" : "s"} are`;
    yield {
      subject: first.member.name,
      message: `${code(first.member.name)} ${subjects} assigned in the body instead of the initializer list`,
      detail: "The list gives a member its value as it is created. The body can only overwrite it afterwards.",
      places: [{ ...at(trace, first.statement, "assigned here", moveToList(trace, type, copies, run)), extent: run }],
      explains: [first.member],
    };
  },
};
