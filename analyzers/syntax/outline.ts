import { firstIndexWhere } from "../collections.ts";
import type { Span } from "../text/span.ts";
import { type Conditions, resolveConditionals } from "./conditionals.ts";
import type { Survey } from "./landmarks.ts";
import { Mask } from "./mask.ts";
import { type Lexed, type Token, TokenList } from "./tokens.ts";

/** A type, alias or function outside any type. Each is parsed alone, so that an error spoils no other. */
export interface Chunk extends Span {
  scope: string[];
}

/** Text that the parser never sees, though it may declare or assign. */
export interface Hidden extends Span {
  /** The macro's name; absent for a dropped `#if` branch. */
  macro?: string;
}

/** What a scan of the tokens learns before any parsing: where the declarations and the bodies are. */
export class Outline {
  readonly tokens: TokenList;
  readonly comments: Span[];
  readonly directives: Token[];
  readonly conditions: Conditions;
  readonly mask: Mask;
  readonly chunks: Chunk[] = [];
  readonly hidden: Hidden[];
  /** Namespaces opened by `using`, and aliases as `short=long`. */
  readonly imports: string[] = [];
  /** From a body's opening brace to its end, which lies after the handlers of a function-try block. */
  readonly bodies: Span[] = [];

  /** The scanner fills it in. */
  survey: Survey = { landmarks: [], flaw: undefined };
  readonly unclosedAt: number | undefined;

  constructor(source: string, lex: (text: string) => Lexed) {
    // Compilers take these for spaces.
    const text = source.replaceAll("\0", " ").replaceAll("\u001A", " ");
    const lexed = lex(text);
    this.unclosedAt = lexed.unclosedAt;
    const { tokens, directives, dropped, conditions } = resolveConditionals(lexed.tokens);
    this.tokens = new TokenList(tokens);
    this.comments = lexed.comments;
    this.directives = directives;
    this.conditions = conditions;
    this.hidden = dropped;
    this.mask = new Mask(text);
    for (const span of [...lexed.comments, ...directives, ...dropped]) this.mask.blank(span);
  }

  blank(first: number, last: number = first, prefix = ""): void {
    this.mask.blank(this.tokens.span(first, last), prefix);
  }
}

/** The outline without its tokens: all that lowering needs, now or when a body is first asked for. */
export class Prepared {
  /** The text without comments, directives and macros. */
  readonly code: string;
  readonly hidden: Hidden[] = [];
  private readonly bodies: Span[];

  constructor(outline: Outline) {
    this.code = outline.mask.toString();
    this.bodies = outline.bodies.toSorted((a, b) => a.start - b.start);
    for (const span of outline.hidden.toSorted((a, b) => a.start - b.start)) {
      if (span.start >= (this.hidden.at(-1)?.end ?? 0)) this.hidden.push(span);
    }
  }

  text(span: Span | undefined): string {
    return span ? this.code.slice(span.start, span.end) : "";
  }

  /** The first body that starts at the offset or after it. */
  private bodyFrom(offset: number): Span | undefined {
    return this.bodies[firstIndexWhere(this.bodies, (body) => body.start >= offset)];
  }

  bodyAt(offset: number): Span | undefined {
    const body = this.bodyFrom(offset);
    return body?.start === offset ? body : undefined;
  }

  /** A chunk's code with every body emptied. Bodies are parsed one by one, when a rule needs them. */
  declarationsOf(chunk: Span): string {
    let text = "";
    let position = chunk.start;
    for (let body = this.bodyFrom(position); body && body.start < chunk.end; body = this.bodyFrom(position)) {
      text += `${this.code.slice(position, body.start)}{${" ".repeat(body.end - body.start - 2)}}`;
      position = body.end;
    }
    return text + this.code.slice(position, chunk.end);
  }
}
