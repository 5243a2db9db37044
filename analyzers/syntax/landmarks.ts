/**
 * What the tokens alone show that a file holds. The scanners and the grammars can lose code without any error, so what
 * comes out of them is held against this.
 */
import { wordSet } from "../collections.ts";
import type { Span } from "../text/span.ts";
import type { TokenList } from "./tokens.ts";

/** A type, or a constructor with a body. */
export interface Landmark extends Span {
  name: string;
  /** Where a type's body or a constructor's parameters open. */
  opensAt: number;
}

/** Damage that leaves the extent of everything in the file in doubt. */
export interface Flaw {
  kind: "conflict" | "unclosed-brace" | "stray-brace" | "unclosed-text";
  at: number;
}

export interface Survey {
  landmarks: Landmark[];
  flaw: Flaw | undefined;
}

/** The name and the opening brace, as indexes, of the type that the keyword at an index defines. */
export type TypeAt = (index: number) => { name: number; open: number } | undefined;

const TYPE_KEYWORDS = wordSet("class struct union record");
/** After these, a type's name in its own body starts no constructor. */
const BEFORE_OTHER_USES = wordSet("new operator class struct record = => ? . ,");
const CONFLICT_MARKER = /^(?:<{7}|>{7})(?: [^<>\n]|$)/gm;
const MAX_WORDS_AFTER_PARAMETERS = 6;

function constructorAt(tokens: TokenList, name: number): Landmark | undefined {
  if (tokens.text(name + 1) !== "(" || tokens.text(name - 1) === "~") return undefined;
  let next = tokens.after(name + 1);
  for (let words = 0; tokens.isWord(next) && words < MAX_WORDS_AFTER_PARAMETERS; words++) {
    next = tokens.text(next + 1) === "(" ? tokens.after(next + 1) : next + 1;
  }
  if (!["{", ":", "=>"].includes(tokens.text(next))) return undefined;
  let last = next;
  while (last < tokens.length && !["}", ";"].includes(tokens.text(last))) {
    const endsBody = tokens.text(last) === "{" && ![",", "{"].includes(tokens.text(tokens.after(last)));
    last = endsBody ? Math.max(last + 1, tokens.closing(last)) : tokens.after(last);
    if (endsBody) break;
  }
  return {
    name: tokens.text(name),
    opensAt: tokens.at(name + 1).start,
    ...tokens.span(name, last),
  };
}

/** The `A` of `A::A` or `A<T>::A`, for a C++ constructor outside its class. */
function repeatsClassName(tokens: TokenList, name: number): number | undefined {
  const colons = tokens.afterAngles(name + 1);
  return tokens.text(colons) === "::" && tokens.text(colons + 1) === tokens.text(name) ? colons + 1 : undefined;
}

/** Passes over every group but the arguments of a macro. */
function nextMember(tokens: TokenList, index: number): number {
  return tokens.text(index) === "(" && /^[A-Z_\d]+$/.test(tokens.text(index - 1)) ? index + 1 : tokens.after(index);
}

function landmarksIn(tokens: TokenList, typeAt: TypeAt): Landmark[] {
  const found: Landmark[] = [];
  let coveredUpTo = 0;
  const addConstructor = (name: number | undefined): Landmark | undefined => {
    const landmark = name === undefined ? undefined : constructorAt(tokens, name);
    if (landmark) found.push(landmark);
    return landmark;
  };
  for (let index = 0; index < tokens.length; index++) {
    const { kind, text, start } = tokens.at(index);
    if (kind !== "word") continue;
    const type = TYPE_KEYWORDS.has(text) ? typeAt(index) : undefined;
    if (!type) {
      if (start >= coveredUpTo) coveredUpTo = addConstructor(repeatsClassName(tokens, index))?.end ?? coveredUpTo;
      continue;
    }
    const [name, close] = [tokens.text(type.name), tokens.closing(type.open)];
    found.push({ name, opensAt: tokens.at(type.open).start, ...tokens.span(index, close) });
    for (let member = type.open + 1, end = 0; member < close; member = nextMember(tokens, member)) {
      const isNamedSo = tokens.text(member) === name && tokens.at(member).start >= end;
      if (isNamedSo && !BEFORE_OTHER_USES.has(tokens.text(member - 1))) end = addConstructor(member)?.end ?? end;
    }
    index = Math.max(index, type.name);
  }
  return found;
}

function flawIn(text: string, tokens: TokenList, unclosedAt: number | undefined): Flaw | undefined {
  if (text.includes("<<<<<<<") || text.includes(">>>>>>>")) {
    for (const { index: at } of text.matchAll(CONFLICT_MARKER))
      if (tokens.hasOneAt(at)) return { kind: "conflict", at };
  }
  if (unclosedAt !== undefined) return { kind: "unclosed-text", at: unclosedAt };
  const brace = tokens.unpairedBrace;
  return brace && { kind: brace.text === "{" ? "unclosed-brace" : "stray-brace", at: brace.start };
}

export function survey(text: string, tokens: TokenList, unclosedAt: number | undefined, typeAt: TypeAt): Survey {
  return { landmarks: landmarksIn(tokens, typeAt), flaw: flawIn(text, tokens, unclosedAt) };
}
