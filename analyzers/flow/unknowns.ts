/** Writes that the text does not show. Each has a cause, and reaches only the members that its cause can. */
import type { Expr } from "../code/code.ts";
import { isReadOnly, type Member, type SourceFile } from "../code/declarations.ts";
import { isThis, lastName, someWithin } from "../code/expressions.ts";
import { identifierList, identifiersIn, plainName, sameName, sharesWords } from "../code/names.ts";
import { isDefined, lazy, memoize } from "../collections.ts";
import { lexCpp } from "../cpp/lexer.ts";
import { COPIES_BYTES, KEEPS_CALLBACK, OBSERVING_MACRO, SETS_BYTES, TAKES_A_QOBJECT } from "../cpp/library.ts";
import { looksLikeMacro } from "../cpp/words.ts";
import { FILLS_ARGUMENT } from "../csharp/frameworks.ts";
import { delegationOf } from "../model/run-order.ts";
import type { TypeModel } from "../model/type-model.ts";
import { contains, type Span, spansWithin } from "../text/span.ts";
import type { Point } from "./graph.ts";
import type { Call, Trace } from "./trace.ts";

export interface Unknown {
  cause: "unseen" | "unparsed" | "macro" | "this" | "bytes";
  /** The cause as a clause for a person: "the macro `RESET` may set it". */
  why: string;
  /** Absent where it has no place in the order of events. */
  point: Point | undefined;
  reaches(member: Member): boolean;
  /** It surely gives a value to all that it reaches, though the text does not show which value. */
  sets?: boolean;
}

const MAX_EXPANSIONS = 40;
const OVERWRITES_THIS = /\*\s*this\s*=[^=]|\bnew\s*\(\s*this\s*\)/;
const everything = (): boolean => true;

/** The words of a text, and those of the methods which it names, however indirectly. */
export function wordsReachedBy(type: TypeModel | undefined, text: string): Set<string> {
  const found = identifiersIn(text);
  if (!type) return found;
  for (const word of found) {
    const methods = [type, ...type.ancestors].flatMap((each) => each.methods(word));
    for (const { file, bodySpan } of [...methods, type.member(word)?.setter].filter(isDefined))
      for (const inner of identifierList(bodySpan ? file.source.slice(bodySpan) : "")) found.add(inner);
  }
  return found;
}

function namedBy(type: TypeModel, text: string): (member: Member) => boolean {
  const words = lazy(() => wordsReachedBy(type, text));
  const isGivenBytes = [...text.matchAll(/(\w+)\s*\(\s*this\s*,/g)].some(
    ([, name = ""]) => SETS_BYTES.has(name) || COPIES_BYTES.has(name),
  );
  const setsAll = type.language === "cpp" && (isGivenBytes || OVERWRITES_THIS.test(text));
  return ({ name }) => setsAll || words().has(name);
}

/**
 * A macro reaches what it is given and what its definitions name. One out of sight may paste a prefix onto a name that
 * it is given; with no arguments, it must name members itself.
 */
function macroReach({ project, file }: Trace, type: TypeModel, span: Span): (member: Member) => boolean {
  const reach = lazy(() => {
    const written = file.source.slice(span);
    const [name = "", ...args] = lexCpp(written).tokens.flatMap(({ kind, text }) => (kind === "word" ? text : []));
    const macros = project.cpp.macrosOf(file);
    if (macros.definitions(name, span.start).length === 0) {
      const isNamed = namedBy(type, args.join(" "));
      const isGiven = (member: Member): boolean => isNamed(member) || args.some((word) => sameName(word, member.name));
      return /\(\s*[^\s)]/.test(written) ? isGiven : everything;
    }
    const names = new Set(args.concat(name).filter((word) => word === name || looksLikeMacro(word)));
    let text = args.join(" ");
    for (const each of names) {
      for (const { body } of names.size > MAX_EXPANSIONS ? [] : macros.definitions(each, span.start)) {
        text += ` ${body}`;
        for (const word of identifierList(body)) if (looksLikeMacro(word)) names.add(word);
      }
    }
    // `##` builds a member's name out of an argument.
    const stems = text.includes("##") ? args.map(plainName).filter((stem) => stem.length > 1) : [];
    const isNamed = namedBy(type, text);
    return (member: Member) => isNamed(member) || stems.some((stem) => plainName(member.name).includes(stem));
  });
  return (member) => reach()(member);
}

function* macros(trace: Trace, type: TypeModel): Iterable<Unknown> {
  const { file, routine, project } = trace;
  const codeStart = (routine.initializers[0] ?? routine.bodySpan)?.start ?? routine.span.end;
  const unknown = (name: string | undefined, span: Span): Unknown[] => {
    if (name && OBSERVING_MACRO.test(name)) return [];
    const reaches =
      name && !/foreach/i.test(name) ? macroReach(trace, type, span) : namedBy(type, file.source.slice(span));
    const why = name ? `the macro \`${name}\` may set it` : "an `#if` branch that was left out names it";
    return [{ cause: "macro", why, point: undefined, reaches }];
  };
  for (const hidden of spansWithin(file.hidden, { start: routine.parametersSpan.end, end: routine.span.end }))
    if (!hidden.macro || hidden.end > codeStart) yield* unknown(hidden.macro, hidden);
  if (file.language !== "cpp") return;
  const isMacro = (name: string, { start }: Span): boolean =>
    type.methods(name).length === 0 &&
    (looksLikeMacro(name) || project.cpp.macrosOf(file).definitions(name, start).length > 0);
  const assignments = new Set(trace.calls.flatMap(({ name, expr }) => (name === "operator=" ? expr.start : [])));
  // A member's initializer is a value, and no statement: `= LIMIT` sets nothing else.
  for (const [node] of routine.form === "initializer" ? [] : trace.statements) {
    const named = node.kind === "call" ? node.callee : node;
    if (named.kind !== "name" || trace.bindingOf(named) || assignments.has(node.start)) continue;
    if (named.name === "OPERATOR")
      yield { cause: "this", why: "an operator is called by its name", point: undefined, reaches: everything };
    else if (isMacro(named.name, node)) yield* unknown(named.name, node);
  }
  for (const { initializer, base } of trace.stages)
    if (initializer && base === undefined && looksLikeMacro(initializer.target.name) && !delegationOf(routine))
      yield* unknown(initializer.target.name, initializer);
}

/** What the macros in a class's body, outside its routines, are given. */
const declaringMacros = memoize(({ declaration: { file, bodySpan, routines } }: TypeModel) =>
  (bodySpan ? spansWithin(file.hidden, bodySpan) : [])
    .filter((hidden) => hidden.macro && !routines.some(({ span }) => contains(span, hidden)))
    .map((hidden) => ({ macro: hidden.macro, given: identifierList(file.source.slice(hidden)).slice(1) })),
);

/** `set_size(1)` sets `size_` where no method has that name and `ACCESSORS(size)` may have declared it. */
function* madeByMacros({ calls }: Trace, type: TypeModel): Iterable<Unknown> {
  for (const { macro, given } of calls.length > 0 ? declaringMacros(type) : []) {
    for (const call of calls.filter(({ name, receiver }) => receiver === "self" && type.methods(name).length === 0)) {
      if (!given.some((word) => word !== type.name && sharesWords(word, call.name))) continue;
      const reaches = ({ name }: Member): boolean => given.some((word) => sameName(word, name));
      yield { cause: "macro", why: `the macro \`${macro}\` may declare \`${call.name}\``, point: call, reaches };
    }
  }
}

export function isOpenToOutside(member: Member): boolean {
  const visibility = (member.form === "property" ? member.setter : member)?.visibility;
  return !member.modifiers.has("readonly") && (visibility === "public" || visibility === "internal");
}

/** The names by which the code that is given `this` could be a friend. */
function receiversOf(trace: Trace, user: Expr | undefined): (string | undefined)[] {
  if (user?.kind === "binary") return ["operator"];
  if (user?.kind !== "call") return [];
  const { callee } = user;
  const holder = callee.kind === "member" ? trace.bindingOf(callee.object)?.type : undefined;
  return [
    lastName(callee),
    holder?.name,
    holder?.args[0]?.name,
    callee.kind === "qualified" ? callee.scope.at(-1) : undefined,
  ];
}

function thisReach(trace: Trace, type: TypeModel, node: Expr): Unknown["reaches"] | undefined {
  // A `void*` says nothing of what is done with it.
  const isOpaque = node.parent?.kind === "cast" && node.parent.type.name === "void";
  const whole = node.parent && (isThis(node.parent) || isOpaque) ? node.parent : node;
  const { parent } = whole;
  const name = parent?.kind === "call" ? (lastName(parent.callee) ?? "") : "";
  const isCpp = type.language === "cpp";
  const asBytes =
    (parent?.kind === "cast" && parent.type.shape === "pointer" && parent.type.builtin) || parent?.kind === "index";
  const overwrites =
    (parent?.kind === "assign" && parent.target === whole) ||
    (parent?.kind === "create" && parent.placement.includes(whole)) ||
    (isCpp ? asBytes || name === "swap" || SETS_BYTES.has(name) || COPIES_BYTES.has(name) : FILLS_ARGUMENT.test(name));
  const isSized = parent?.kind === "call" && parent.args.some(({ value }) => value.kind === "unevaluated");
  if (overwrites || (isOpaque && isSized)) return everything;
  // An object that is built with `this`, or given it in an assignment, only keeps a pointer back to its owner.
  const isCalled =
    (parent?.kind === "call" && !name.startsWith("make_")) || (parent?.kind === "binary" && parent.operator === ">>");
  if (
    !isCalled ||
    (isCpp && (KEEPS_CALLBACK.has(name) || TAKES_A_QOBJECT.has(name)) && type.methods(name).length === 0)
  )
    return undefined;
  if (receiversOf(trace, parent).some((each) => each && type.declaration.friends.includes(each))) return everything;
  const viaOwnMethod = type.methods(name).length > 0 ? namedBy(type, name) : undefined;
  return (member) => isOpenToOutside(member) || (viaOwnMethod?.(member) ?? false);
}

/** `memset(this, 0, sizeof *this)`, or `*this = other` where the compiler writes the assignment. */
function setsWholeObject(type: TypeModel, node: Expr): boolean {
  const whole = node.parent && isThis(node.parent) ? node.parent : node;
  const { parent } = whole;
  if (type.language !== "cpp") return false;
  if (parent?.kind === "assign")
    return parent.target === whole && parent.operator === "=" && type.methods("operator=").length === 0;
  const size = parent?.kind === "call" && SETS_BYTES.has(lastName(parent.callee) ?? "") && parent.args.at(-1)?.value;
  return !!size && size.kind === "unevaluated" && size.operands.some((each) => someWithin(each, namesObject(type)));
}

function namesObject({ name }: TypeModel): (node: Expr) => boolean {
  return (node) => (node.kind === "unary" && isThis(node)) || lastName(node) === name;
}

/** `memset(&first_, 0, n)` runs on into later members, unless `n` is that member's own size. */
function overrun(trace: Trace, type: TypeModel, call: Call): Unknown[] {
  const [destination, ...rest] = call.expr.args.map((argument) => argument.value);
  const isRaw = SETS_BYTES.has(call.name) || COPIES_BYTES.has(call.name);
  const first =
    isRaw && destination ? trace.accessesWithin(destination).find(({ mode }) => mode === "escape")?.binding : undefined;
  if (first?.kind !== "member" || rest.at(-1)?.kind === "unevaluated") return [];
  const why = `\`${call.name}\` writes on from \`${first.name}\``;
  return [{ cause: "bytes", why, point: call, reaches: (member) => type.positionOf(member) >= type.positionOf(first) }];
}

/** A method whose body is out of sight sets what its own type's code could. A `const` one sets only what is `mutable`. */
function unseen({ routine }: Trace, type: TypeModel): Unknown[] {
  if (["pure", "static"].some((modifier) => routine.modifiers.has(modifier))) return [];
  const isOverride = routine.modifiers.has("abstract");
  const reaches = (member: Member): boolean =>
    (!routine.modifiers.has("const") || member.modifiers.has("mutable")) &&
    (routine.form === "constructor" || type.language === "cpp" || !isReadOnly(member)) &&
    (type.owns(member)
      ? !isOverride || (member.setter ?? member).visibility !== "private"
      : type.member(member.name) === member);
  return [{ cause: "unseen", why: `the body of \`${routine.name}\` is out of sight`, point: undefined, reaches }];
}

/** What does not parse reaches what it names. A method whose very declaration was left out is out of sight. */
function* unparsed({ unread, calls, file }: Trace, type: TypeModel): Iterable<Unknown> {
  const why = (where: SourceFile, { start }: Span): string =>
    `line ${where.source.lineAt(start)} of ${where.path} does not parse`;
  for (const point of unread) {
    const reaches = namedBy(type, file.code.slice(point.expr.start, point.expr.end));
    yield { cause: "unparsed", why: why(file, point.expr), point: point.deferred ? undefined : point, reaches };
  }
  for (const { file: holder, unread: spans } of type.declarations) {
    for (const span of spans) {
      const text = holder.code.slice(span.start, span.end);
      const head = identifiersIn(text.split("{", 1).join());
      const call = calls.find(({ name, receiver }) => receiver === "self" && head.has(name));
      const reaches = text.endsWith("}") ? namedBy(type, text) : everything;
      if (call) yield { cause: "unparsed", why: why(holder, span), point: call, reaches };
    }
  }
}

export const unknownsOf: (trace: Trace) => Unknown[] = memoize((trace) => {
  const { type, routine, file } = trace;
  if (!type) return [];
  if (!trace.understood && !routine.bodySpan) return unseen(trace, type);
  if (!trace.understood) {
    const reaches = namedBy(type, file.source.slice(routine.span));
    return [{ cause: "unparsed", why: `\`${routine.name}\` does not parse`, point: undefined, reaches }];
  }
  const throughThis = trace.thisUses.flatMap((point): Unknown[] => {
    const reaches = thisReach(trace, type, point.expr);
    const why = `\`this\` is handed on at line ${file.source.lineAt(point.expr.start)}`;
    return reaches ? [{ cause: "this", why, point, reaches, sets: setsWholeObject(type, point.expr) }] : [];
  });
  const overruns = trace.calls.flatMap((call) => overrun(trace, type, call));
  return [...unparsed(trace, type), ...macros(trace, type), ...madeByMacros(trace, type), ...throughThis, ...overruns];
});
