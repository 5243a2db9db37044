import { firstIndexWhere } from "../collections.ts";
import type { Span } from "../text/span.ts";

export interface Token extends Span {
  kind: "word" | "literal" | "symbol" | "directive";
  text: string;
}

export interface Lexed {
  tokens: Token[];
  comments: Span[];
  /** Where a comment or string starts that runs into the end of the file. */
  unclosedAt?: number;
}

/** The start of a block comment that the file ends in. */
export function unclosedComment(source: string, { comments }: Lexed): number | undefined {
  const last = comments.at(-1);
  if (last?.end !== source.length || !source.startsWith("/*", last.start)) return undefined;
  return source.includes("*/", last.start + 2) ? undefined : last.start;
}

const OPENERS: Record<string, string> = { ")": "(", "]": "[", "}": "{" };
const MAX_TOKENS_IN_ANGLES = 2000;
const END_OF_FILE: Token = { kind: "symbol", text: "", start: 0, end: 0 };

/** Tokens by index, with their brackets paired. */
export class TokenList {
  readonly length: number;
  readonly unpairedBrace: Token | undefined;
  private readonly tokens: readonly Token[];
  private readonly partners: Int32Array;

  constructor(tokens: readonly Token[]) {
    this.tokens = tokens;
    this.length = tokens.length;
    this.partners = new Int32Array(tokens.length).fill(-1);
    const open: number[] = [];
    let stray: Token | undefined;
    tokens.forEach(({ kind, text }, index) => {
      if (kind !== "symbol") return;
      if (text === "(" || text === "[" || text === "{") open.push(index);
      const opener = OPENERS[text];
      if (!opener) return;
      // Braces outrank other brackets, so that a stray one spoils only its own block.
      while (opener === "{" && open.length > 0 && this.text(open.at(-1) ?? -1) !== "{") open.pop();
      const top = open.at(-1);
      if (top === undefined && opener === "{") stray ??= tokens[index];
      if (top === undefined || this.text(top) !== opener) return;
      open.pop();
      this.partners[top] = index;
    });
    this.unpairedBrace = stray ?? open.map((index) => this.at(index)).find(({ text }) => text === "{");
  }

  /** Whether a token starts at an offset, which so lies in no comment or string. */
  hasOneAt(offset: number): boolean {
    return this.tokens[firstIndexWhere(this.tokens, ({ start }) => start >= offset)]?.start === offset;
  }

  at(index: number): Token {
    return this.tokens[index] ?? END_OF_FILE;
  }

  text(index: number): string {
    return this.at(index).text;
  }

  isWord(index: number): boolean {
    return this.at(index).kind === "word";
  }

  /** The index of the bracket that closes this one, or the same index for any other token. */
  closing(index: number): number {
    return Math.max(index, this.partners[index] ?? -1);
  }

  /** The index after a token, or after the whole group that it opens. */
  after(index: number): number {
    return this.closing(index) + 1;
  }

  span(first: number, last: number): Span {
    return { start: this.at(first).start, end: this.at(Math.min(last, this.length - 1)).end };
  }

  /** The first of some tokens at this nesting level, or `limit`. */
  find(from: number, limit: number, ...texts: string[]): number {
    let index = from;
    while (index < limit && !texts.includes(this.text(index))) index = this.after(index);
    return Math.min(index, limit);
  }

  /** The index after `<...>`, or the same index where no argument list starts here. */
  afterAngles(index: number): number {
    if (this.text(index) !== "<") return index;
    let depth = 0;
    for (let at = index, steps = 0; at < this.length && steps < MAX_TOKENS_IN_ANGLES; at = this.after(at), steps++) {
      const text = this.text(at);
      if (text === ";" || text === "{" || text === "}" || text === ")") break;
      if (text === "<") depth++;
      if (text === ">" && --depth === 0) return at + 1;
    }
    return index;
  }
}
