/** What the parser is given in place of code that it cannot take, so that the code around it is still read. */
import type { Language } from "../../language.ts";
import type { Edit } from "../../text/edits.ts";
import type { Span } from "../../text/span.ts";
import type { Syntax } from "../node.ts";
import { parseFragment } from "../parser.ts";
import { type Lexed, TokenList } from "../tokens.ts";

export interface StandIn extends Edit {
  /** Where the `0` or `;` lies in the text, if it stands for code that runs. */
  codeAt?: number;
}

type Wrapper = readonly [before: string, after: string];

/** What mending needs to know of a language. */
export interface Dialect {
  language: Language;
  lex(text: string): Lexed;
  /** What makes a whole file of statements, and of a type's members. */
  body: Wrapper;
  type: Wrapper;
}

export function parseIn({ language }: Dialect, [before, after]: Wrapper, text: string, offset = 0): Syntax | undefined {
  return parseFragment(language, before + text + after, offset - before.length);
}

export function parses(dialect: Dialect, wrapper: Wrapper, text: string): boolean {
  return parseIn(dialect, wrapper, text)?.faulty === false;
}

/** The name of a type that could not be read. */
export const UNREAD_TYPE = "_";

export function standIn(span: Span, text: string): StandIn {
  return { start: span.start, end: span.end, text };
}

export function standInForCode(span: Span, text: string): StandIn {
  return { ...standIn(span, text), codeAt: span.start + text.search(/[0;]/) };
}

export function fits({ start, end, text }: Edit): boolean {
  return text.length <= end - start;
}

/** A text that starts at `offset`, with sorted edits padded to the length of what they replace. */
export function overwritten(text: string, offset: number, edits: readonly Edit[]): string {
  if (edits.length === 0) return text;
  let [result, position] = ["", 0];
  for (const edit of edits) {
    const [start, end] = [edit.start - offset, edit.end - offset];
    if (start < position) continue;
    result += text.slice(position, start) + edit.text.padEnd(end - start);
    position = end;
  }
  return result + text.slice(position);
}

/** The tokens of a text that starts at `offset` in its file. */
export function tokensOf(text: string, offset: number, { lex }: Dialect): TokenList {
  return new TokenList(
    lex(text).tokens.map((each) => ({ ...each, start: each.start + offset, end: each.end + offset })),
  );
}
