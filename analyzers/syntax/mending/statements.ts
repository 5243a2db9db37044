/** Finds the statements of a body that do not parse. The tokens tell them apart: the parser's own recovery runs them together. */
import { wordSet } from "../../collections.ts";
import type { TokenList } from "../tokens.ts";
import { type Dialect, fits, parses, type StandIn, standIn, standInForCode, tokensOf } from "./stand-ins.ts";

/** Keywords with parentheses and then a statement, each with the plainest head that has its flow of control. */
const HEADS: Record<string, string> = {
  if: "if(0)",
  switch: "switch(0)",
  while: "while(0)",
  for: "while(0)",
  foreach: "while(0)",
  using: "if(0)",
  lock: "if(0)",
  fixed: "if(0)",
};
const BEFORE_BLOCK = wordSet("try finally unsafe checked unchecked");
const PASSED_OVER = wordSet("{ } ; else do");
const WORD_OPERATORS = wordSet("is as with and or");
const JUMPS = wordSet("return break continue throw");

class Mender {
  readonly standIns: StandIn[] = [];
  private readonly tokens: TokenList;
  private readonly text: string;
  private readonly offset: number;
  private readonly dialect: Dialect;

  constructor(text: string, offset: number, dialect: Dialect) {
    this.tokens = tokensOf(text, offset, dialect);
    this.text = text;
    this.offset = offset;
    this.dialect = dialect;
    for (let index = 0; index < this.tokens.length; ) index = this.piece(index);
  }

  private takes(first: number, last: number, before = "", after = ""): boolean {
    const { start, end } = this.tokens.span(first, last);
    const written = this.text.slice(start - this.offset, end - this.offset);
    return parses(this.dialect, this.dialect.body, before + written + after);
  }

  /** Checks one label, head or simple statement, and returns the index after it. */
  private piece(index: number): number {
    const { tokens } = this;
    const [word, next] = [tokens.text(index), tokens.text(index + 1)];
    if (PASSED_OVER.has(word) || (BEFORE_BLOCK.has(word) && next === "{")) return index + 1;
    if (tokens.isWord(index) && next === ":") return index + 2;
    if (word === "case") return this.label(index);
    if (word === "catch") return this.handler(index);
    const keyword = word === "await" ? index + 1 : index;
    const open = tokens.text(keyword + 1) === "constexpr" ? keyword + 2 : keyword + 1;
    const plain = Object.hasOwn(HEADS, tokens.text(keyword)) ? HEADS[tokens.text(keyword)] : undefined;
    return plain && tokens.text(open) === "(" ? this.head(index, open, plain) : this.simple(index);
  }

  private label(first: number): number {
    const colon = this.tokens.find(first, this.tokens.length, ":", ";", "}");
    if (!this.takes(first, colon, "switch(0){", ";}")) this.add(standIn(this.tokens.span(first, colon), "case 0:"));
    return colon + 1;
  }

  private handler(first: number): number {
    const { tokens } = this;
    const block = tokens.find(first, tokens.length, "{", ";", "}");
    if (!this.takes(first, block - 1, "try{}", "{}")) this.add(standIn(tokens.span(first, block - 1), "catch(_)"));
    return block;
  }

  private head(first: number, open: number, plain: string): number {
    const { tokens } = this;
    const isClosed = tokens.closing(open) > open;
    const last = isClosed ? tokens.closing(open) : tokens.find(open + 1, tokens.length, "{", ";", "}") - 1;
    if (!this.takes(first, last, "", "{}")) this.add(standInForCode(tokens.span(first, last), plain));
    return last + 1;
  }

  private simple(first: number): number {
    const { tokens } = this;
    let last = tokens.closing(first);
    while (last + 1 < tokens.length && !this.endsAt(last)) last = tokens.closing(last + 1);
    if (!this.takes(first, last)) this.add(standInForCode(tokens.span(first, last), ";"));
    return last + 1;
  }

  /** A statement also ends where its block does, and with a block of its own, as a local function does. */
  private endsAt(index: number): boolean {
    const { tokens } = this;
    const [text, next] = [tokens.text(index), tokens.text(index + 1)];
    const isDeclarator = [";", ",", "["].includes(tokens.text(index + 2)) && !JUMPS.has(next);
    const startsAnother = tokens.isWord(index + 1) && !WORD_OPERATORS.has(next) && !isDeclarator;
    return text === ";" || next === "}" || (text === "}" && startsAnother);
  }

  private add(found: StandIn): void {
    if (fits(found)) this.standIns.push(found);
  }
}

/** Stand-ins for what does not parse in a body whose text starts at `offset`. */
export function mendStatements(text: string, offset: number, dialect: Dialect): StandIn[] {
  return new Mender(text, offset, dialect).standIns;
}
