import { wordSet } from "../collections.ts";
import type { Outline } from "../syntax/outline.ts";
import type { TokenList } from "../syntax/tokens.ts";
import { BUILTIN_TYPES, isThreadAnnotation, KEYWORDS, looksLikeMacro, QUALIFIERS, SPECIFIERS } from "./words.ts";

const INDIRECTIONS = wordSet("* & &&");
const ONLY_AT_START = wordSet("~ virtual explicit template class struct public protected private");
const STATEMENT_STARTS = wordSet("; { } else");
const BEFORE_BLOCK = wordSet("; { } ) : else do try const override final noexcept mutable");
const WORD_OPERATORS = wordSet("and or xor not_eq bitand bitor");
const QT_SIGNATURES = wordSet("SIGNAL SLOT Q_ARG Q_RETURN_ARG");

/** Tells macros from names by where they stand, and blanks them. Each method returns the index to go on from. */
export class MacroBlanker {
  private readonly outline: Outline;
  private readonly tokens: TokenList;
  private readonly text: string;
  private readonly defined: Set<string>;
  /** The index after the last macro that was a statement. */
  private afterStatement = -1;

  constructor(outline: Outline, text: string) {
    this.outline = outline;
    this.tokens = outline.tokens;
    this.text = text;
    this.defined = new Set(outline.directives.flatMap((each) => /^#\s*define\s+(\w+)/.exec(each.text)?.[1] ?? []));
  }

  /** The index after a macro's name and arguments. */
  after(index: number): number {
    return this.tokens.text(index + 1) === "(" ? this.tokens.after(index + 1) : index + 1;
  }

  hide(index: number, standIn = ""): number {
    const next = this.after(index);
    this.outline.blank(index, next - 1, standIn.slice(0, this.tokens.text(index).length));
    this.outline.hidden.push({ ...this.tokens.span(index, next - 1), macro: this.tokens.text(index) });
    return next;
  }

  startsLine(index: number): boolean {
    return this.text.slice(this.tokens.at(index - 1).end, this.tokens.at(index).start).includes("\n");
  }

  isMacro(word: string): boolean {
    return looksLikeMacro(word) || this.defined.has(word);
  }

  isName(index: number): boolean {
    return this.tokens.isWord(index) && !KEYWORDS.has(this.tokens.text(index));
  }

  /** The index after `a::b<c>::d`. */
  afterName(index: number): number {
    let at = this.tokens.text(index) === "::" ? index + 1 : index;
    while (this.tokens.isWord(at)) {
      at = this.tokens.afterAngles(at + 1);
      if (this.tokens.text(at) !== "::") break;
      at++;
    }
    return at;
  }

  /** A word before a declaration's type: `API void f();`, `Q_OBJECT`, `GDCLASS(A, B);`. */
  leading(index: number, className: string | undefined): number {
    const { tokens } = this;
    const word = tokens.text(index);
    if (!this.isName(index) || word === className) return index;
    if (tokens.text(index + 1) === "(") return this.leadingCall(index, className);
    const isMacro = this.isMacro(word)
      ? this.startsDeclaration(index + 1, className)
      : this.hasOwnType(index + 1, className);
    return isMacro ? this.hide(index) : index;
  }

  /** What starts here is a whole declaration, so the word before it is a macro however it is spelled. */
  private hasOwnType(index: number, className: string | undefined): boolean {
    const { tokens } = this;
    const word = tokens.text(index);
    if (BUILTIN_TYPES.has(word) || ONLY_AT_START.has(word)) return true;
    const type = word === "const" ? index + 1 : index;
    if (!this.isName(type) || looksLikeMacro(tokens.text(type))) return false;
    if (word === className && tokens.text(index + 1) === "(") return true;
    const next = this.afterName(type);
    return (
      INDIRECTIONS.has(tokens.text(next)) ||
      (this.isName(next) && !looksLikeMacro(tokens.text(next)) && !/^_*asm/.test(tokens.text(next)))
    );
  }

  private leadingCall(index: number, className: string | undefined): number {
    const { tokens } = this;
    const next = this.after(index);
    const following = tokens.text(next);
    if (following === "[" && tokens.text(next + 1) === "[") return this.hide(index);
    if (next === index + 2 || ["(", "[", "{", ":", "=", "->"].includes(following)) return index;
    const declaresName = this.isName(next) && [";", "(", "=", ","].includes(tokens.text(next + 1));
    const isType = INDIRECTIONS.has(following) || (declaresName && following !== className);
    if (!isType || this.startsLine(next) || looksLikeMacro(following)) return this.hide(index);
    this.asType(index);
    return index;
  }

  /** A macro with arguments where a type must stand becomes the name of a type. */
  asType(index: number): void {
    const next = this.after(index);
    if (next === index + 1 || !this.isName(index)) return;
    this.outline.blank(index + 1, next - 1);
    this.outline.hidden.push({ ...this.tokens.span(index, next - 1), macro: this.tokens.text(index) });
  }

  private startsDeclaration(index: number, className: string | undefined): boolean {
    const { tokens } = this;
    let at = index;
    while (QUALIFIERS.has(tokens.text(at))) at++;
    const word = tokens.text(at);
    if (["}", ";", "~", "[", ""].includes(word)) return true;
    if (word === "operator") return BUILTIN_TYPES.has(tokens.text(at + 1));
    if (!tokens.isWord(at)) return false;
    if (KEYWORDS.has(word) || word === className || word === "signals") return true;
    const end = this.afterName(at);
    if (tokens.text(end) === "~") return true;
    if (tokens.text(end) === "(") {
      const isConstructor = end - at > 2 && tokens.text(end - 1) === tokens.text(end - 3);
      return isConstructor || (looksLikeMacro(word) && this.startsLine(at));
    }
    if (tokens.text(end) === ":") return looksLikeMacro(word) && this.startsLine(at);
    return INDIRECTIONS.has(tokens.text(end)) || (tokens.isWord(end) && !isThreadAnnotation(tokens.text(end)));
  }

  /** A word after the type: `void API f();`, `int n GUARDED_BY(mu);`. `names` counts the type and name so far. */
  inner(index: number, names: number): number {
    const { tokens } = this;
    const word = tokens.text(index);
    if (!looksLikeMacro(word) || tokens.text(index - 1) === "::") return index;
    const following = tokens.text(index + 1);
    const beforeName = following === "operator" || (this.isName(index + 1) && !looksLikeMacro(following));
    const isMacro = names >= 2 || isThreadAnnotation(word) || (names === 1 && beforeName);
    return isMacro || SPECIFIERS.has(following) ? this.hide(index) : index;
  }

  /** A word among statements or in an expression. */
  inCode(index: number): number {
    const { tokens } = this;
    const word = tokens.text(index);
    if ((word === "emit" || word === "Q_EMIT") && tokens.isWord(index + 1)) {
      // A signal has no body, yet sets nothing: it becomes a call on some other object.
      this.outline.blank(index, index, "q_.");
      return index + 1;
    }
    if (QT_SIGNATURES.has(word) && tokens.text(index + 1) === "(") {
      this.outline.blank(index, this.after(index) - 1, "0");
      return this.after(index);
    }
    if (this.closesGrammarGap(index)) return index + 1;
    const next = this.after(index);
    const beforeStatement = tokens.isWord(next) || tokens.text(next) === "{" || tokens.text(next) === "}";
    if (!beforeStatement || !this.isName(index)) return index;
    if (/^[A-Z_]*NEW[A-Z_]*$/.test(word) && this.isName(next)) {
      this.outline.blank(index, next - 1, "new");
      return next;
    }
    if (!this.isStatement(index, next)) return index;
    this.afterStatement = next;
    // As the branch of an `if`, it must not hand its place to the next statement.
    const isBranch = ["else", ")"].includes(tokens.text(index - 1)) && tokens.text(next) !== "{";
    return this.hide(index, isBranch ? ";" : "");
  }

  /** It is a macro that brings its own semicolon or loop: no call or name of the language is followed by what it is. */
  private isStatement(index: number, next: number): boolean {
    const { tokens } = this;
    const [before, following] = [tokens.text(index - 1), tokens.text(next)];
    const isCall = next > index + 1;
    const mayBeBranch = isCall && (before === ")" || before === ":") && tokens.isWord(next);
    const startsStatement = STATEMENT_STARTS.has(before) || index === this.afterStatement || mayBeBranch;
    if (!startsStatement || WORD_OPERATORS.has(following) || this.isWholeList(index, next)) return false;
    if (isCall) return true;
    const leadsBlock = following === "{" && tokens.find(next + 1, tokens.closing(next), ";") < tokens.closing(next);
    return this.isMacro(tokens.text(index)) && (this.startsLine(next) || following === "}" || leadsBlock);
  }

  /** It is the one item of a braced list, `= {make()}`, and no statement. */
  private isWholeList(index: number, next: number): boolean {
    const { tokens } = this;
    if (tokens.text(index - 1) !== "{" || tokens.text(next) !== "}") return false;
    const before = tokens.text(index - 2);
    const isInnerList = before === "{" && /^[,}]$/.test(tokens.text(next + 1));
    return isInnerList || !BEFORE_BLOCK.has(before);
  }

  /** Rewrites expressions that the grammar cannot take. */
  private closesGrammarGap(index: number): boolean {
    const { tokens, outline } = this;
    const word = tokens.text(index);
    if (word === "new") {
      // `new (T)(x)`
      const close = tokens.closing(index + 1);
      if (close > index + 1 && !tokens.isWord(close + 1) && tokens.text(close + 1) !== "::")
        for (const at of [index + 1, close]) outline.respell(at, at, "");
      // `new T*[n]`
      let at = tokens.text(index + 1) === "(" ? tokens.after(index + 1) : index + 1;
      while (tokens.isWord(at)) at = this.afterName(at);
      for (; tokens.text(at) === "*"; at++) if (/^[*[]$/.test(tokens.text(at + 1))) outline.blank(at);
      return true;
    }
    const afterName = tokens.text(index + 1) === "::" && tokens.text(index - 1) === "(" ? this.afterName(index) : index;
    if (tokens.text(afterName - 1) === "::" && tokens.text(afterName) === "*") {
      // `void (Bell::*)(int)` becomes a plain pointer to a function.
      outline.respell(index, afterName - 1, "");
      return true;
    }
    if (word === "typename" && tokens.text(tokens.afterAngles(index + 2)) === "::") {
      outline.respell(index, index, "");
      return true;
    }
    if (word === "operator" && /^(new|delete)$/.test(tokens.text(index + 1))) {
      // `::operator new(size)` is a call like any other.
      outline.respell(index, tokens.find(index + 2, Math.min(index + 4, tokens.length), "(") - 1, "_");
      return true;
    }
    if (word === "operator" && ![".", "->", "::"].includes(tokens.text(index - 1))) {
      // `operator=(other)` becomes a call of an unknown macro, which may set anything.
      outline.blank(index, tokens.find(index + 2, Math.min(index + 5, tokens.length), "(") - 1, "OPERATOR");
      return true;
    }
    // `"%" PRIu64`
    if (!/^[A-Z]/.test(word) || !tokens.text(index - 1).endsWith('"')) return false;
    outline.blank(index, this.after(index) - 1);
    return true;
  }
}
