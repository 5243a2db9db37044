import { wordSet } from "../collections.ts";
import { survey, type TypeAt } from "../syntax/landmarks.ts";
import type { Declared } from "../syntax/mending/declarations.ts";
import { Outline } from "../syntax/outline.ts";
import type { TokenList } from "../syntax/tokens.ts";
import type { Span } from "../text/span.ts";
import { importOf } from "./imports.ts";
import { lexCSharp } from "./lexer.ts";

const MAX_NESTING = 64;
const MODIFIERS = wordSet(
  "public private protected internal file static sealed abstract partial readonly ref unsafe new",
);
const TYPE_KEYWORDS = wordSet("class struct interface record enum");
const ACCESSORS = wordSet("get set init add remove");
const PATTERN_WORDS = wordSet("and or not when with where select");
const CONTEXTUAL = new Set([...PATTERN_WORDS, ...wordSet("async await partial required record scoped file var from")]);
const AFTER_NAME = wordSet("; , ) ] } = == != => ? . : is as");
const AFTER_OPERAND = wordSet("+ - * / % & | ^ < > <= >= ! [ { in switch");

/** Finds the types and bodies of a C# file. */
class Scanner {
  /** The top-level statements of a program. */
  statements: Span | undefined;
  private readonly outline: Outline;
  private readonly tokens: TokenList;
  /** The declarations of the chunk that is being scanned. */
  private readonly declared: Declared[] = [];

  constructor(outline: Outline) {
    this.outline = outline;
    this.tokens = outline.tokens;
  }

  namespace(from: number, to: number, outer: string[]): void {
    const { tokens } = this;
    let scope = outer;
    for (let index = from; index < to && scope.length < MAX_NESTING; ) {
      const word = tokens.text(index);
      const typeEnd = this.type(index, to, []);
      const end = typeEnd ?? tokens.find(index, to, "{", ";");
      if (typeEnd !== undefined)
        this.outline.chunks.push({ ...tokens.span(index, typeEnd - 1), scope, declarations: this.declared.splice(0) });
      else if (word === "namespace" && tokens.text(end) === ";") scope = [...scope, ...this.words(index + 1, end)];
      else if (word === "namespace") {
        const close = tokens.closing(end) > end ? tokens.closing(end) : to;
        this.namespace(end + 1, close, [...scope, ...this.words(index + 1, end)]);
        index = close + 1;
        continue;
      } else if (["[", ";", "}", "global"].includes(word)) {
        index = tokens.after(index);
        continue;
      } else if (word === "using" && !this.statements && tokens.find(index, end, "(", "var", "new") === end) {
        this.outline.imports.push(importOf(this.textOf(index + 1, end)));
      } else if (scope.length === 0 && word !== "delegate") {
        this.statements = {
          start: this.statements?.start ?? tokens.at(index).start,
          end: tokens.span(end, tokens.closing(end)).end,
        };
      }
      index = typeEnd ?? tokens.after(end);
    }
  }

  private textOf(from: number, to: number): string {
    return Array.from({ length: to - from }, (_, index) => this.tokens.text(from + index)).join(" ");
  }

  private words(from: number, to: number): string[] {
    const words: string[] = [];
    for (let index = from; index < to; index++) if (this.tokens.isWord(index)) words.push(this.tokens.text(index));
    return words;
  }

  /** Scans the type that starts here, if one does, and returns the index after it. */
  private type(start: number, to: number, outer: string[]): number | undefined {
    const { tokens } = this;
    let keyword = start;
    const isAttribute = (): boolean =>
      tokens.text(keyword) === "[" && !/^(assembly|module)$/.test(tokens.text(keyword + 1));
    while (MODIFIERS.has(tokens.text(keyword)) || isAttribute()) keyword = tokens.after(keyword);
    if (!TYPE_KEYWORDS.has(tokens.text(keyword)) || !tokens.isWord(keyword + 1)) return undefined;
    const open = tokens.find(keyword, to, "{", ";");
    const close = tokens.closing(open);
    if (tokens.text(keyword) === "enum") {
      if (close > open + 1) this.outline.blank(open + 1, close - 1);
    } else if (outer.length >= MAX_NESTING) {
      this.outline.tooDeep.push(tokens.span(keyword, close));
    } else {
      const name = tokens.text(TYPE_KEYWORDS.has(tokens.text(keyword + 1)) ? keyword + 2 : keyword + 1);
      const scope = [...outer, name];
      for (let index = open + 1; index < close; )
        index = this.type(index, close, scope) ?? this.member(index, close, name);
    }
    this.declared.push({ ...tokens.span(start, close), owner: outer.at(-1), inner: this.outline.inside(open) });
    return close + 1;
  }

  private member(first: number, to: number, owner: string): number {
    const last = Math.min(this.lastOfMember(first, to), to - 1);
    const { start, end } = this.tokens.span(first, last);
    if (last > first) this.declared.push({ start, end, owner });
    return last + 1;
  }

  private lastOfMember(start: number, to: number): number {
    const { tokens } = this;
    const end = tokens.find(start, to, "{", ";", "=", "=>");
    if (tokens.text(end) !== "{") return tokens.find(end, to, ";");
    const close = tokens.closing(end);
    if (tokens.text(end - 1) === ")" || tokens.find(start, end, "where") < end) this.body(end);
    else {
      for (let index = end + 1; index < close; index = tokens.after(index)) {
        if (tokens.text(index) === "{" && ACCESSORS.has(tokens.text(index - 1))) this.body(index);
      }
    }
    return tokens.text(close + 1) === "=" ? tokens.find(close + 1, to, ";") : close;
  }

  private body(open: number): void {
    if (this.tokens.closing(open) > open) this.outline.bodies.push(this.tokens.span(open, this.tokens.closing(open)));
  }
}

/** `class` and `struct` also stand in constraints, and `record` may be a variable. */
function typeAt(tokens: TokenList, keyword: number): ReturnType<TypeAt> {
  const name = keyword + 1;
  const isReserved = ["class", "struct"].includes(tokens.text(keyword));
  const startsDeclaration = MODIFIERS.has(tokens.text(keyword - 1)) || /^[;{}\]]?$/.test(tokens.text(keyword - 1));
  if (!tokens.isWord(name) || !(isReserved ? tokens.text(name) !== "where" : startsDeclaration)) return undefined;
  if (!["{", ":", "<", "(", "where"].includes(tokens.text(name + 1))) return undefined;
  const open = tokens.find(name, tokens.length, "{", ";", ")", "=>");
  return tokens.text(open) === "{" ? { name, open } : undefined;
}

/** The grammar takes some contextual keywords for keywords wherever they stand. What follows shows that one is a name. */
function respellNames(outline: Outline, text: string): void {
  const { tokens } = outline;
  const names = new Set<string>();
  for (let index = 0; index < tokens.length; index++) {
    const word = tokens.text(index);
    if (word.includes("$")) respellInHoles(outline, tokens.at(index), text);
    if (!CONTEXTUAL.has(word)) continue;
    const next = tokens.text(index + 1);
    if (AFTER_NAME.has(next)) names.add(word);
    const mayBeKeyword =
      word === "await" ? !names.has(word) : PATTERN_WORDS.has(word) || (word === "scoped" && next === "in");
    if (AFTER_NAME.has(next) || (AFTER_OPERAND.has(next) && !mayBeKeyword))
      outline.respell(index, index, "_".repeat(word.length));
  }
}

/** The same in an interpolated string, which is one token: `$"{async}"`. */
function respellInHoles({ respellings }: Outline, { start, end }: Span, text: string): void {
  for (const { 0: word, index } of text.slice(start, end).matchAll(/(?<=\{)\w+(?=\s*[}:,.?])/g))
    if (CONTEXTUAL.has(word))
      respellings.push({ start: start + index, end: start + index + word.length, text: "_".repeat(word.length) });
}

export function outlineCSharp(text: string): { outline: Outline; statements: Span | undefined } {
  // These end a line in C#, and so a comment.
  const outline = new Outline(text.replace(/[\u2028\u2029]/g, "\r"), lexCSharp);
  outline.survey = survey(text, outline.tokens, outline.unclosedAt, (keyword) => typeAt(outline.tokens, keyword));
  respellNames(outline, text);
  const scanner = new Scanner(outline);
  scanner.namespace(0, outline.tokens.length, []);
  return { outline, statements: scanner.statements };
}
