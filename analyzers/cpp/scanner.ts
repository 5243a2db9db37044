import { wordSet } from "../collections.ts";
import { survey } from "../syntax/landmarks.ts";
import type { Declared } from "../syntax/mending/declarations.ts";
import { Outline } from "../syntax/outline.ts";
import type { TokenList } from "../syntax/tokens.ts";
import type { Span } from "../text/span.ts";
import { classHeadAt, isWrapped } from "./class-head.ts";
import { lexCpp } from "./lexer.ts";
import { MacroBlanker } from "./macros.ts";
import { BUILTIN_TYPES, looksLikeMacro, SPECIFIERS } from "./words.ts";

const MAX_NESTING = 64;
const ACCESS_LABELS = wordSet("public protected private");
const QT_LABELS = wordSet("signals slots Q_SIGNALS Q_SLOTS");
const NOT_PARAMETERS = wordSet("decltype alignas noexcept throw requires explicit sizeof");
const NEXT_DECLARATION = wordSet("class struct union enum namespace template using typedef");

interface Context {
  scope: string[];
  /** Absent at namespace level. */
  className?: string;
}

/** How far the scan of one declaration has come. */
interface Progress {
  phase: "head" | "signature" | "initializers" | "value";
  names: number;
  defines: boolean;
  /** Past `->` or `requires`, where a name is no longer a macro. */
  spellsTypes?: boolean;
  tryKeyword?: number;
  /** The body of the class that it defines. */
  inner?: Span;
}

/** Finds the declarations and bodies of a C++ file, and blanks what the grammar cannot take. */
class Scanner {
  private readonly outline: Outline;
  private readonly tokens: TokenList;
  private readonly macros: MacroBlanker;
  /** The declarations of the chunks that are being scanned. */
  private readonly declared: Declared[] = [];

  constructor(outline: Outline, macros: MacroBlanker) {
    this.outline = outline;
    this.tokens = outline.tokens;
    this.macros = macros;
  }

  declarations(from: number, to: number, context: Context): void {
    if (context.scope.length > MAX_NESTING) {
      if (from < to) this.outline.tooDeep.push(this.tokens.span(from, to - 1));
      return;
    }
    for (let index = from; index < to; ) {
      const next = context.className === undefined ? this.namespaceItem(index, to, context) : this.label(index);
      if (next > index) index = next;
      else if (this.tokens.text(index) === ";") this.outline.blank(index++);
      else if (isWrapped(this.tokens, index + 2)) {
        for (const at of [index, index + 1, index + 3]) this.outline.blank(at);
        index = this.declaration(index + 2, to, context);
      } else {
        const afterMacro = this.macros.leading(index, context.className);
        index = afterMacro > index ? afterMacro : this.declaration(index, to, context);
      }
    }
  }

  private label(index: number): number {
    const { tokens } = this;
    const first = ACCESS_LABELS.has(tokens.text(index)) ? index + 1 : index;
    if (first > index && tokens.text(first) === ":") return first + 1;
    if (!QT_LABELS.has(tokens.text(first)) || tokens.text(first + 1) !== ":") return index;
    this.outline.blank(first, first > index ? first : first + 1);
    return first + 2;
  }

  private namespaceItem(index: number, to: number, context: Context): number {
    const { tokens } = this;
    const word = tokens.text(index);
    const second = tokens.text(index + 1);
    if (word === "}" || word === "{" || word === "export" || (word === "inline" && second === "namespace")) {
      return index + 1;
    }
    if (word === "extern" && tokens.at(index + 1).kind === "literal") return index + 2;
    if (word !== "namespace" && !(word === "using" && second === "namespace")) return index;
    const end = tokens.find(index, to, "{", ";");
    const path: string[] = [];
    for (let at = index + (word === "using" ? 2 : 1); at < end; at = tokens.after(at)) {
      if (this.macros.isName(at) && (path.length === 0 || /^(::|=|inline)$/.test(tokens.text(at - 1))))
        path.push(tokens.text(at));
    }
    const open = (inside: string[], namespace: string[]): void => {
      if (namespace.length > 0) this.outline.openings.push({ inside: [...context.scope, ...inside], namespace });
    };
    if (word === "using") open([], path);
    else if (tokens.text(index + 2) === "=") open([second], path.slice(1));
    else if (tokens.text(index - 1) === "inline" || tokens.text(end - 2) === "inline")
      open(path.slice(0, -1), [...context.scope, ...path]);
    if (tokens.text(end) !== "{") return end + 1;
    const close = tokens.closing(end) > end ? tokens.closing(end) : to;
    this.declarations(end + 1, close, { scope: [...context.scope, ...path] });
    return close + 1;
  }

  private declaration(start: number, to: number, context: Context): number {
    const { tokens } = this;
    const progress: Progress = { phase: "head", names: 0, defines: tokens.text(start) === "typedef" };
    const earlier = this.declared.length;
    let index = start;
    while (index < to && tokens.text(index) !== ";") {
      if (this.opensBody(index, progress)) {
        index = this.body(index, progress, context) - 1;
        break;
      }
      progress.defines ||= tokens.text(index) === "using";
      const next = this.step(index, to, progress, context);
      const endsType = tokens.text(next - 1) === "}" && NEXT_DECLARATION.has(tokens.text(next));
      index = endsType ? next - 1 : next;
      if (endsType) break;
    }
    index = Math.min(index, to - 1);
    // Compilers let `typedef struct S { ... };` pass with no name.
    if (tokens.text(start) === "typedef" && tokens.text(index - 1) === "}") this.outline.blank(start);
    if (context.className === undefined && !progress.defines && !this.hasDesignators(start, index)) return index + 1;
    const span = tokens.span(start, index);
    this.declared.push({ start: span.start, end: span.end, owner: context.className, inner: progress.inner });
    if (context.className === undefined) {
      this.outline.chunks.push({ ...span, scope: context.scope, declarations: this.declared.splice(earlier) });
    }
    return index + 1;
  }

  /** A variable whose braces name the members that they set: `{.width = 2}`. */
  private hasDesignators(first: number, last: number): boolean {
    const { tokens } = this;
    for (let at = tokens.find(first, last, "{"); at < last; at++)
      if (tokens.text(at) === "{" && tokens.text(at + 1) === "." && tokens.isWord(at + 2)) return true;
    return false;
  }

  private opensBody(index: number, { phase }: Progress): boolean {
    if (this.tokens.text(index) !== "{" || this.tokens.closing(index) === index) return false;
    return phase === "signature" || (phase === "initializers" && !this.opensEntry(index));
  }

  private opensEntry(index: number): boolean {
    const { tokens } = this;
    const afterName = tokens.isWord(index - 1) && ![")", "}"].includes(tokens.text(index - 2));
    return (afterName && !this.standsForEntries(index - 1)) || tokens.text(index - 1) === ">";
  }

  /** A word with no arguments in an initializer list is a macro. Braces after it are the body, unless more follows. */
  private standsForEntries(index: number): boolean {
    const { tokens } = this;
    const isBody = tokens.text(index + 1) === "{" && !/^(,|\{|\.\.\.)$/.test(tokens.text(tokens.after(index + 1)));
    const isAlone = /^[:,]$/.test(tokens.text(index - 1)) && (isBody || tokens.text(index + 1) === ",");
    return isAlone && this.macros.isMacro(tokens.text(index));
  }

  private body(open: number, progress: Progress, context: Context): number {
    const { tokens } = this;
    let end = tokens.after(open);
    if (progress.tryKeyword !== undefined) {
      this.outline.blank(progress.tryKeyword);
      while (tokens.text(end) === "catch") end = tokens.after(tokens.after(end + 1));
    }
    this.outline.bodies.push(tokens.span(open, end - 1));
    // A local class is visible in its function alone, so the function's position joins the scope.
    this.code(open, end, { scope: [...context.scope, `@${tokens.at(open).start}`] });
    progress.defines = true;
    return end;
  }

  private code(from: number, to: number, local?: Context): void {
    for (let index = from; index < to; ) {
      if (!this.tokens.isWord(index)) index++;
      else if (local && local.scope.length <= MAX_NESTING && classHeadAt(this.tokens, this.macros, index, to)) {
        index = this.declaration(index, to, local);
      } else index = Math.max(index + 1, this.macros.inCode(index));
    }
  }

  /** Consumes one token or group of a declaration. */
  private step(index: number, to: number, progress: Progress, context: Context): number {
    const { tokens } = this;
    const text = tokens.text(index);
    const next = tokens.after(index);
    if (progress.phase === "head" && tokens.isWord(index)) return this.headWord(index, to, progress, context);
    if (progress.phase === "value" || progress.phase === "initializers") {
      const afterEntry = progress.phase === "initializers" && [")", "}"].includes(tokens.text(index - 1));
      if (afterEntry && tokens.isWord(index)) return this.macros.hide(index);
      if (progress.phase === "initializers" && this.standsForEntries(index)) return this.macros.hide(index, "_()");
      if (progress.phase === "initializers" && text === "<") return Math.max(next, tokens.afterAngles(index));
      const end = Math.max(next, tokens.isWord(index) ? this.macros.inCode(index) : next);
      if (next > index + 1) this.code(index + 1, next);
      return end;
    }
    if (text === "(" && !NOT_PARAMETERS.has(tokens.text(index - 1))) {
      this.parameters(index);
      progress.phase = "signature";
    } else if (text === "=") {
      progress.defines ||= progress.phase === "signature" && tokens.text(next) === "default";
      progress.phase = "value";
    } else if (text === "," && progress.phase === "head") progress.names = 1;
    else if (text === "try") progress.tryKeyword = index;
    else if (text === "<") return Math.max(next, tokens.afterAngles(index));
    else if (text === ":" && progress.phase === "signature") progress.phase = "initializers";
    else if (text === ":") return this.bitWidth(index, to, progress);
    else if (text === "->" || text === "requires") progress.spellsTypes = true;
    else if (progress.phase === "signature" && this.isTrailingMacro(index, progress)) return this.macros.hide(index);
    return next;
  }

  private isTrailingMacro(index: number, { spellsTypes }: Progress): boolean {
    if (!spellsTypes) return this.macros.isName(index);
    return looksLikeMacro(this.tokens.text(index)) && /^[\w>*&]/.test(this.tokens.text(index - 1));
  }

  private headWord(index: number, to: number, progress: Progress, context: Context): number {
    const { tokens } = this;
    const word = tokens.text(index);
    if (word === "template") return tokens.afterAngles(index + 1);
    if (word === "operator") {
      progress.names = 2;
      return tokens.find(tokens.text(index + 1) === "(" ? index + 3 : index + 1, to, "(", ";");
    }
    const afterType =
      word === "enum" ? this.enumeration(index, to) : this.classDefinition(index, to, progress, context);
    if (afterType !== undefined) {
      Object.assign(progress, { defines: true, names: 1 });
      return afterType;
    }
    if (BUILTIN_TYPES.has(word)) progress.names = 1;
    if (/^__int\d+$/.test(word)) this.outline.respell(index, index, "long");
    if (!this.macros.isName(index)) return index + 1;
    const isLeading =
      progress.names === 0 && (SPECIFIERS.has(tokens.text(index - 1)) || /^[>\]]$/.test(tokens.text(index - 1)));
    const afterMacro = isLeading
      ? this.macros.leading(index, context.className)
      : this.macros.inner(index, progress.names);
    if (afterMacro > index) return afterMacro;
    if (tokens.text(index - 1) !== "::" || progress.names === 0) progress.names++;
    // The grammar has no pointer to a data member: `int W::*m` becomes `int *m`.
    if (tokens.text(index + 1) === "::" && tokens.text(index + 2) === "*") {
      this.outline.blank(index, index + 1);
      progress.names = 1;
    }
    return index + 1;
  }

  /** The grammar takes a bit-field's width or its initializer, but not both, and none that has no name. */
  private bitWidth(colon: number, to: number, { names }: Progress): number {
    const end = this.tokens.find(colon, to, "{", "=", ",", ";");
    if (names < 2 || ["{", "="].includes(this.tokens.text(end))) this.outline.blank(colon, end - 1);
    return end;
  }

  private parameters(open: number): void {
    const { tokens } = this;
    const close = tokens.closing(open);
    if (tokens.text(open + 1) === "this" && tokens.isWord(open + 2)) this.outline.blank(open + 1);
    // `void (CALLBACK *handler)(int)`
    if (tokens.isWord(open + 1) && tokens.text(open + 2) === "*" && tokens.text(close + 1) === "(")
      this.macros.hide(open + 1);
    // `TEST_CASE("name") {`
    if (looksLikeMacro(tokens.text(open - 1)) && this.holdsLiteral(open)) this.outline.respell(open + 1, close - 1, "");
    for (let index = open + 1; index < close; index = tokens.after(index)) {
      const text = tokens.text(index);
      const startsParameter = ["(", ","].includes(tokens.text(index - 1));
      if (text === "=" && /^[*&]+$/.test(tokens.text(index - 1))) {
        this.outline.blank(index, tokens.find(index, close, ",") - 1);
      } else if (text === "{" && tokens.text(index - 1) === "=") this.outline.blank(index, tokens.closing(index), "0");
      else if (text === "::" && tokens.text(index + 1) === "*") this.outline.blank(index - 1, index);
      else if (looksLikeMacro(text) && (startsParameter ? this.annotatesParameter(index) : this.followsName(index))) {
        this.macros.hide(index);
      }
    }
  }

  private holdsLiteral(open: number): boolean {
    const { tokens } = this;
    for (let index = open + 1; index < tokens.closing(open); index = tokens.after(index))
      if (
        tokens.at(index).kind === "literal" &&
        /^[(,]$/.test(tokens.text(index - 1)) &&
        tokens.text(index).endsWith('"')
      )
        return true;
    return false;
  }

  private annotatesParameter(index: number): boolean {
    const next = this.macros.after(index);
    if (!this.tokens.isWord(next)) return false;
    const afterType = this.tokens.text(this.macros.afterName(next));
    return ![",", ")", "=", "["].includes(afterType) && (this.tokens.text(next) !== "const" || /^\w/.test(afterType));
  }

  private followsName(index: number): boolean {
    const before = this.tokens.text(index - 2);
    const afterType = /^[\w*&>]/.test(before) && !["const", "struct", "class", "enum", "typename"].includes(before);
    return this.macros.isName(index - 1) && afterType;
  }

  private enumeration(index: number, to: number): number | undefined {
    const { tokens } = this;
    const open = tokens.find(index, to, "{", ";", "(", "=");
    if (tokens.text(open) !== "{") return undefined;
    const colon = tokens.find(index, open, ":");
    if (colon < open) this.outline.blank(colon, open - 1);
    if (tokens.closing(open) > open + 1) this.outline.blank(open + 1, tokens.closing(open) - 1);
    return tokens.after(open);
  }

  private classDefinition(key: number, to: number, progress: Progress, context: Context): number | undefined {
    const { tokens } = this;
    const head = classHeadAt(tokens, this.macros, key, to);
    if (!head) return undefined;
    for (const macro of head.macros) this.macros.hide(macro);
    for (let at = (head.name ?? key) + 1; at < head.open; at = tokens.after(at))
      if (/^([:,]|public|protected|private|virtual)$/.test(tokens.text(at - 1))) this.macros.asType(at);
    const className = head.name === undefined ? "" : tokens.text(head.name);
    this.declarations(head.open + 1, tokens.closing(head.open), { scope: [...context.scope, className], className });
    progress.inner = this.outline.inside(head.open);
    return tokens.after(head.open);
  }
}

export function outlineCpp(text: string): Outline {
  const outline = new Outline(text, lexCpp);
  const { tokens } = outline;
  const macros = new MacroBlanker(outline, text);
  outline.survey = survey(text, tokens, outline.unclosedAt, (key) => {
    const head = classHeadAt(tokens, macros, key, tokens.length);
    return head?.name === undefined ? undefined : { name: head.name, open: head.open };
  });
  new Scanner(outline, macros).declarations(0, tokens.length, { scope: [] });
  return outline;
}
