import { firstIndexWhere, wordSet } from "../collections.ts";
import type { Span } from "../text/span.ts";
import type { Token } from "./tokens.ts";

interface Branch {
  id: number;
  firstToken: number;
  start: number;
  disabled: boolean;
  /** What holds inside it, and what holds in the branches after it. */
  inside: Build;
  after: Build;
}

/** What is known of a build: each `#if` test, spelled one way, with its outcome. */
export type Build = ReadonlyMap<string, boolean>;

export const ANY_BUILD: Build = new Map();
/** Tests beyond these are not remembered. */
const MAX_TESTS = 16;

/** Some build has both. */
export function areCompatible(a: Build, b: Build): boolean {
  return a.size === 0 || [...b].every(([test, holds]) => a.get(test) !== !holds);
}

/** The builds in which a directive's test holds, and those in which it fails. */
function split(outer: Build, directive: string): [Build, Build] {
  const [, negated, written = ""] = /^#\s*(?:el)?if(n)?(?:def)?(.*)/s.exec(directive.slice(0, 400)) ?? [];
  const test = written.replace(/\/[/*].*|\bdefined\b|[\s\\]/gs, "").replace(/\((!?\w+)\)/g, "$1");
  if (test === "" || outer.size >= MAX_TESTS) return [outer, outer];
  const isNegation = /^!\w+$/.test(test);
  const [name, holds] = isNegation ? [test.slice(1), !!negated] : [test, !negated];
  return [new Map(outer).set(name, holds), new Map(outer).set(name, !holds)];
}

/** Which `#if` branch each offset lies in. */
export class Conditions {
  private readonly changes: { offset: number; branch: number; build: Build }[] = [];

  enter(offset: number, branch: number, build: Build): void {
    this.changes.push({ offset, branch, build });
  }

  /** What holds in every build that compiles this offset. */
  buildAt(offset: number): Build {
    return this.changes[this.indexAfter(offset) - 1]?.build ?? ANY_BUILD;
  }

  branchAt(offset: number): number {
    return this.changes[this.indexAfter(offset) - 1]?.branch ?? 0;
  }

  differ(a: number, b: number): boolean {
    return this.changes.length > 0 && this.branchAt(a) !== this.branchAt(b);
  }

  /** Whether an `#if`, `#else` or `#endif` stands inside the span. */
  split(span: Span): boolean {
    return this.indexAfter(span.start) !== this.indexAfter(span.end - 1);
  }

  private indexAfter(offset: number): number {
    return firstIndexWhere(this.changes, (change) => change.offset > offset);
  }
}

export interface Preprocessed {
  tokens: Token[];
  directives: Token[];
  /** Branches that were left out. */
  dropped: Span[];
  conditions: Conditions;
}

const BOUNDARIES = wordSet("; { }");
const ACCESS_LABELS = wordSet("public protected private");
const CONTINUATIONS = wordSet("else catch finally {");

function endsAtBoundary(tokens: readonly Token[], end: number): boolean {
  const last = tokens[end - 1]?.text;
  return last === undefined || BOUNDARIES.has(last) || (last === ":" && ACCESS_LABELS.has(tokens[end - 2]?.text ?? ""));
}

function standsAlone(tokens: readonly Token[], from: number, to: number): boolean {
  let depth = 0;
  for (let index = from; index < to && depth >= 0; index++) {
    const text = tokens[index]?.text;
    if (text === "{" || text === "(") depth++;
    else if (text === "}" || text === ")") depth--;
  }
  return from === to || (depth === 0 && endsAtBoundary(tokens, to) && !CONTINUATIONS.has(tokens[from]?.text ?? ""));
}

/** Keeps every branch of an `#if` whose branches hold whole declarations or statements, else only the first. */
function closeGroup(group: readonly Branch[], end: number, result: Preprocessed): void {
  const { tokens } = result;
  const ranges = group.map((branch, index) => ({
    ...branch,
    lastToken: group[index + 1]?.firstToken ?? tokens.length,
    end: group[index + 1]?.start ?? end,
  }));
  const live = ranges.filter((range) => !range.disabled);
  const whole =
    live.length < 2 ||
    (endsAtBoundary(tokens, group[0]?.firstToken ?? 0) &&
      live.every((range) => standsAlone(tokens, range.firstToken, range.lastToken)));
  for (const range of ranges.toReversed()) {
    if (!range.disabled && (whole || range === live[0])) continue;
    tokens.splice(range.firstToken, range.lastToken - range.firstToken);
    result.dropped.push({ start: range.start, end: range.end });
  }
}

export function resolveConditionals(all: readonly Token[]): Preprocessed {
  const result: Preprocessed = { tokens: [], directives: [], dropped: [], conditions: new Conditions() };
  const groups: Branch[][] = [];
  for (const token of all) {
    if (token.kind !== "directive") {
      result.tokens.push(token);
      continue;
    }
    result.directives.push(token);
    const keyword = /^#\s*(if|el|endif)/.exec(token.text)?.[1];
    if (!keyword) continue;
    if (keyword === "if") groups.push([]);
    if (keyword === "endif") closeGroup(groups.pop() ?? [], token.start, result);
    else {
      const disabled = /^#\s*(el)?if\s*\(?(0|false)\)?\s*(\/|$)/.test(token.text);
      const outer = groups.at(-1)?.at(-1)?.after ?? groups.at(-2)?.at(-1)?.inside ?? ANY_BUILD;
      // The test of an `#if 0` tells no builds apart.
      const [inside, after] = disabled ? [outer, outer] : split(outer, token.text);
      const branch = { id: token.end, firstToken: result.tokens.length, start: token.start };
      groups.at(-1)?.push({ ...branch, disabled, inside, after });
    }
    const current = groups.at(-1)?.at(-1);
    result.conditions.enter(token.start, current?.id ?? 0, current?.inside ?? ANY_BUILD);
  }
  return result;
}
