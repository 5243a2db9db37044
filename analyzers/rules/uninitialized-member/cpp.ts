import { commentsAround, statesIntent } from "../../code/comments.ts";
import type { Member, Routine, SourceFile } from "../../code/declarations.ts";
import { isLiteral } from "../../code/expressions.ts";
import { memoize } from "../../collections.ts";
import { addEntry, entryText, mayNarrow } from "../../fixes/initializer-list.ts";
import { setOnEveryPath } from "../../flow/definite-writes.ts";
import { mayWrite } from "../../flow/effects.ts";
import { isUnconditional } from "../../flow/regions.ts";
import { delegationOf } from "../../flow/run-order.ts";
import type { Trace } from "../../flow/trace.ts";
import { mayBeSetFromOutside } from "../../model/outside-writes.ts";
import { subclassesOf } from "../../model/overrides.ts";
import { type Scalar, scalarOfMember } from "../../model/type-kinds.ts";
import type { TypeModel } from "../../model/type-model.ts";
import { atConstructor, atDeclaration, code, type Report } from "../../rule.ts";
import { type Edit, insert } from "../../text/edits.ts";

const NO_INIT_TAG = /un_?init|no_?init/i;
const PADDING = /^_*(m_?)?(pad(ding)?|reserved|unused|dummy|align(ment|er)?)[\d_]*$/i;
const SET_UP = /^_?(init|start|clear|reset|set_?up)/i;
const MANY = 3;
const ZEROES: Record<Scalar, string> = { boolean: "false", number: "0", pointer: "nullptr", enum: "", atomic: "" };

const leavesUnsetOnPurpose = memoize(
  ({ file, span, parametersSpan, prototype }: Routine): boolean =>
    statesIntent(commentsAround(file, span)) ||
    NO_INIT_TAG.test(file.source.slice(parametersSpan)) ||
    (prototype !== undefined && leavesUnsetOnPurpose(prototype)),
);

function isCandidate(member: Member, type: TypeModel): boolean {
  const { value, conditional, inUnion, name, file, span } = member;
  if (
    value ||
    conditional ||
    inUnion ||
    member.type.constant ||
    PADDING.test(name) ||
    mayBeSetFromOutside(member, type)
  )
    return false;
  return !statesIntent(commentsAround(file, span));
}

/** The literal that another constructor gives the member, or else its zero. */
function startingValue(member: Member, scalar: Scalar, traces: readonly Trace[]): string {
  if (scalar === "pointer") return ZEROES.pointer;
  for (const trace of traces) {
    const [first, second] = trace.assignmentsTo(member);
    if (!first?.value || second || !isUnconditional(first)) continue;
    const isEnumerator =
      scalar === "enum" &&
      trace.file === member.file &&
      !trace.routine.modifiers.has("template") &&
      /name|qualified/.test(first.value.kind) &&
      !trace.bindingOf(first.value);
    if (isEnumerator || (scalar !== "enum" && isLiteral(first.value))) return trace.text(first.value);
  }
  return ZEROES[scalar];
}

const usesBraces = memoize((type: TypeModel): boolean => {
  const defaults = type.state.filter((member) => member.value);
  const braced = defaults.filter(
    ({ file, declaratorEnd, value }) => !file.code.slice(declaratorEnd, value?.start).includes("="),
  );
  return braced.length * 2 > defaults.length;
});

function defaultFor(member: Member, type: TypeModel, scalar: Scalar, value: string): Edit[] | undefined {
  // A bit-field takes a default only since C++20, and a default would make `T() = default` non-trivial.
  const staysTrivial =
    type.constructors.some((each) => each.modifiers.has("default") && each.parameters.length === 0) &&
    !type.state.some((each) => each.value);
  if (member.modifiers.has("bitfield") || staysTrivial) return undefined;
  const { code: text } = member.file;
  const terminator = member.declaratorEnd + text.slice(member.declaratorEnd, member.span.end).search(/[,;]/);
  const annotation = member.file.hidden.findLast(
    (hidden) => hidden.start >= member.declaratorEnd && hidden.end <= terminator,
  );
  const braced = value === "" || scalar === "atomic" || (usesBraces(type) && value === ZEROES[scalar]);
  return [
    insert(
      annotation?.end ?? member.declaratorEnd,
      braced ? `{${scalar === "atomic" && mayNarrow(value) ? "" : value}}` : ` = ${value}`,
    ),
  ];
}

/** From C++20 on, an atomic starts at zero. */
const usesCpp20 = memoize(({ code: text }: SourceFile): boolean =>
  /std::(ranges|views|span|format|jthread)\b|<=>|\b(consteval|constinit|co_await|co_return)\b/.test(text),
);

/** A test framework's `SetUp` always runs before use, as does the constructor of a subclass. */
function isLeftToOthers(member: Member, type: TypeModel): boolean {
  const setsIt = (owner: TypeModel, routines: readonly Routine[]): boolean =>
    routines.some((each) => each.bodySpan && mayWrite(owner.trace(each)).members.has(member));
  if (setsIt(type, type.methods("SetUp"))) return true;
  const subclasses = member.visibility === "private" ? [] : subclassesOf(type);
  return (
    subclasses.length > 0 && subclasses.every((each) => setsIt(each, [...each.constructors, ...each.methods("SetUp")]))
  );
}

/** The scalars that a constructor leaves unset, unless it leaves so many to a later step that this must be the design. */
function forgottenBy(trace: Trace, type: TypeModel, candidates: readonly Member[]): Set<Member> {
  const unset = candidates.filter((member) => !setOnEveryPath(trace).has(member) && scalarOfMember(member, type));
  if (unset.length < MANY) return new Set(unset);
  const setsNoScalar = !type.state.some(
    (each) => (each.value || mayWrite(trace).has(each)) && scalarOfMember(each, type),
  );
  if (setsNoScalar && unset.every(({ visibility }) => visibility === "public")) return new Set();
  const setUps = type.routines.filter(({ form, name, bodySpan }) => form === "method" && bodySpan && SET_UP.test(name));
  const setLater = setUps.map((each) => unset.filter((member) => setOnEveryPath(type.trace(each)).members.has(member)));
  const deferred = new Set(setLater.filter((members) => members.length >= MANY).flat());
  return new Set(unset.filter((member) => !deferred.has(member)));
}

function* leftByConstructors(type: TypeModel, candidates: readonly Member[]): Iterable<Report> {
  const traces = type.constructors.filter((each) => each.bodySpan).map((each) => type.trace(each));
  const responsible = traces.filter(({ routine }) => !delegationOf(routine) && !leavesUnsetOnPurpose(routine));
  const unset = new Map(responsible.map((trace) => [trace, forgottenBy(trace, type, candidates)]));
  for (const member of candidates) {
    const leaving = responsible.filter((trace) => unset.get(trace)?.has(member));
    const [first] = leaving;
    const scalar = first && scalarOfMember(member, type);
    if (!first || !scalar || isLeftToOthers(member, type)) continue;
    if (scalar === "atomic" && [member.file, first.file].some(usesCpp20)) continue;
    const value = startingValue(
      member,
      scalar,
      traces.filter((trace) => !leaving.includes(trace)),
    );
    const isPartly = leaving.every((trace) => mayWrite(trace).has(member));
    const entry =
      leaving.length === 1 ? addEntry(first, type.positionOf(member), entryText(first, member.name, value)) : undefined;
    const byDefault = defaultFor(member, type, scalar, value);
    const which = type.constructors.length > 1 ? "A constructor" : "The constructor";
    yield {
      subject: member.name,
      message: `${code(member.name)} is left uninitialized`,
      detail: `${which} of ${code(type.name)} ${isPartly ? "sets it on some paths only" : "does not set it"}, so it starts with whatever was in memory.`,
      places: [
        atDeclaration(member, byDefault ?? (first.file === member.file ? entry : undefined)),
        ...leaving.map((trace) => atConstructor(trace.routine, "this constructor leaves it unset", entry)),
      ],
      explains: [member],
    };
  }
}

/** With no constructor, the odd one out among members that have defaults. */
function* lackingDefault(type: TypeModel, candidates: readonly Member[]): Iterable<Report> {
  const defaulted = type.state.filter((member) => member.value);
  const [firstDefaulted] = defaulted;
  // A reference with no default forces braces on every user, and those zero the rest.
  if (!firstDefaulted || type.state.some((member) => member.type.shape === "reference" && !member.value)) return;
  const lacking = candidates.flatMap((member) => {
    const scalar = scalarOfMember(member, type);
    return scalar ? [{ member, scalar }] : [];
  });
  // An aggregate's leading members are those that its users must give.
  const isLeading = ({ member }: { member: Member }): boolean =>
    member.visibility === "public" && type.positionOf(member) < type.positionOf(firstDefaulted);
  const odd = lacking.length * 3 > defaulted.length ? lacking.filter((each) => !isLeading(each)) : lacking;
  if (odd.length > defaulted.length) return;
  for (const { member, scalar } of odd) {
    yield {
      subject: member.name,
      message: `${code(member.name)} has no default value, unlike the other members`,
      detail: `No constructor of ${code(type.name)} sets it, so it starts with whatever was in memory.`,
      places: [atDeclaration(member, defaultFor(member, type, scalar, ZEROES[scalar]))],
      explains: [member],
    };
  }
}

export function* unsetCppMembers(type: TypeModel): Iterable<Report> {
  const candidates = type.declaration.form === "union" ? [] : type.state.filter((member) => isCandidate(member, type));
  if (candidates.length === 0) return;
  const reported = new Set<string>();
  for (const report of leftByConstructors(type, candidates)) {
    reported.add(report.subject);
    yield report;
  }
  const { file, span } = type.declaration;
  const mayHideConstructor = file.hidden.some(
    ({ macro, start }) => macro && start > span.start && start < span.end && /CONSTRUCT|CTOR/.test(macro),
  );
  const defaultsItself =
    type.constructors.length === 0 ||
    type.constructors.some((each) => each.modifiers.has("default") && each.parameters.length === 0);
  if (defaultsItself && !mayHideConstructor)
    yield* lackingDefault(
      type,
      candidates.filter(({ name }) => !reported.has(name)),
    );
}
