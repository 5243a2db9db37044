import type { Edit } from "../text/edits.ts";
import type { Span } from "../text/span.ts";
import { type Conditions, resolveConditionals } from "./conditionals.ts";
import type { Survey } from "./landmarks.ts";
import { Mask } from "./mask.ts";
import type { Declared } from "./mending/declarations.ts";
import { type Lexed, type Token, TokenList } from "./tokens.ts";

/** A type, alias or function outside any type. Each is parsed alone, so that an error spoils no other. */
export interface Chunk extends Span {
  scope: string[];
  /** Itself, and each declaration inside it. */
  declarations: Declared[];
}

/** Text that the parser never sees, though it may declare or assign. */
export interface Hidden extends Span {
  /** The macro's name; absent for a dropped `#if` branch. */
  macro?: string;
}

/** C++: the names of a namespace are also found inside another, by `using namespace`, `inline` or an alias. */
export interface Opening {
  inside: string[];
  namespace: string[];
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
  /** Code that was left unread for its depth alone. */
  readonly tooDeep: Span[] = [];
  /** C#: namespaces and types opened by `using`, and aliases as `short=long`. */
  readonly imports: string[] = [];
  readonly openings: Opening[] = [];
  /** From a body's opening brace to its end, which lies after the handlers of a function-try block. */
  readonly bodies: Span[] = [];
  /** What only the parser sees, in place of words that it would take for others. */
  readonly respellings: Edit[] = [];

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

  respell(first: number, last: number, text: string): void {
    this.respellings.push({ ...this.tokens.span(first, last), text });
  }

  /** The text between a pair of brackets. */
  inside(open: number): Span {
    return {
      start: this.tokens.at(open).end,
      end: Math.max(this.tokens.at(open).end, this.tokens.at(this.tokens.closing(open)).start),
    };
  }

  blank(first: number, last: number = first, prefix = ""): void {
    this.mask.blank(this.tokens.span(first, last), prefix);
  }
}
