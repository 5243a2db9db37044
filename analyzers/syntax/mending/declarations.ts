/** Saves what can be saved of a declaration that does not parse: its name, its body, and each part that parses. */
import { wordSet } from "../../collections.ts";
import type { Span } from "../../text/span.ts";
import type { TokenList } from "../tokens.ts";
import {
  type Dialect,
  fits,
  overwritten,
  parses,
  type StandIn,
  standIn,
  standInForCode,
  tokensOf,
  UNREAD_TYPE,
} from "./stand-ins.ts";

/** A declaration as the scanner found it. */
export interface Declared extends Span {
  /** The type that it is a member of. */
  owner: string | undefined;
  /** The body of the type that it defines, whose members are declarations of their own. */
  inner?: Span | undefined;
}

const TYPE_KEYWORDS = wordSet("class struct union interface record");
/** The words around a name that say how it is declared, and not what its type is. */
const MODIFIERS = wordSet(`public protected private internal static virtual override abstract sealed partial readonly
  required explicit inline constexpr mutable friend typedef using final ref out params`);
const NOT_PARAMETERS = wordSet("decltype alignas noexcept explicit sizeof requires");

/** The parts of one declaration that a stand-in can take the place of. */
class Parts {
  readonly found: StandIn[] = [];
  private readonly tokens: TokenList;
  private readonly owner: string | undefined;

  constructor(tokens: TokenList, { owner, inner }: Declared) {
    this.tokens = tokens;
    this.owner = owner;
    const first = this.templateHeads(0);
    if (inner) this.typeHead(first);
    else this.member(first);
  }

  /** The tokens from `first` up to `end` may give way to a text. */
  private add(first: number, end: number, text: string, make = standIn): void {
    const part = make(this.tokens.span(first, end - 1), text);
    if (first < end && fits(part)) this.found.push(part);
  }

  /** The next of some tokens outside all brackets, angle brackets too. */
  private find(from: number, limit: number, ...texts: string[]): number {
    const { tokens } = this;
    let at = from;
    while (at < limit && !texts.includes(tokens.text(at))) at = Math.max(tokens.after(at), tokens.afterAngles(at));
    return Math.min(at, limit);
  }

  private eachItem(from: number, limit: number, visit: (first: number, end: number) => void): void {
    for (let first = from; first < limit; ) {
      const end = this.find(first, limit, ",");
      visit(first, end);
      first = end + 1;
    }
  }

  private wordsIn(first: number, end: number, kept: (word: string) => boolean): string[] {
    const words: string[] = [];
    for (let at = first; at < end; at = this.tokens.after(at)) words.push(this.tokens.text(at));
    return words.filter(kept);
  }

  private templateHeads(from: number): number {
    const { tokens } = this;
    const end = tokens.text(from) === "template" ? tokens.afterAngles(from + 1) : from;
    if (end <= from + 1) return from;
    this.eachItem(from + 2, end - 1, (first, last) => {
      const name = this.find(first, last, "=") - 1;
      this.add(first, last, name > first && tokens.isWord(name) ? `class ${tokens.text(name)}` : "class");
    });
    return this.templateHeads(end);
  }

  private typeHead(first: number): void {
    const { tokens } = this;
    const open = tokens.find(first, tokens.length, "{");
    const keyword = this.find(first, open, ...TYPE_KEYWORDS);
    const constraints = this.find(keyword, open, "where");
    const colon = this.find(keyword, constraints, ":");
    const angle = tokens.find(keyword, colon, "<");
    const parameters = this.find(keyword, colon, "(");
    this.add(first, keyword, this.wordsIn(first, keyword, (word) => MODIFIERS.has(word)).join(" "));
    if (angle < parameters) this.add(angle + 1, tokens.afterAngles(angle) - 1, UNREAD_TYPE);
    if (parameters < colon) this.parameters(parameters);
    this.eachItem(colon + 1, constraints, (base, end) => this.add(base, end, UNREAD_TYPE));
    this.add(constraints, open, "");
  }

  private member(first: number): void {
    const { tokens } = this;
    let [name, at] = [first, first];
    const endsName = (): boolean =>
      tokens.text(at) === "("
        ? at > first && !NOT_PARAMETERS.has(tokens.text(at - 1)) && !MODIFIERS.has(tokens.text(at - 1))
        : ["=", "=>", "{", ";", ":", ""].includes(tokens.text(at));
    for (; !endsName(); at = Math.max(tokens.after(at), tokens.afterAngles(at))) {
      if (tokens.isWord(at) && !["::", "~", "."].includes(tokens.text(at - 1))) name = at;
      if (tokens.text(at) === "operator") at = tokens.find(at + 2, tokens.length, "(") - 1;
    }
    const modifiers = this.wordsIn(first, name, (word) => MODIFIERS.has(word));
    const hasType = !this.isStructor(at) && modifiers.length < name - first;
    const isOneName = this.find(first, name, ",") === name;
    if (isOneName) this.add(first, name, [...modifiers, ...(hasType ? [UNREAD_TYPE] : [])].join(" "));
    this.value(tokens.text(at) === "(" ? this.signature(at) : at);
  }

  private isStructor(open: number): boolean {
    const { tokens } = this;
    const name = tokens.text(open - 1);
    const isRepeated = tokens.text(open - 2) === "::" && this.wordsIn(0, open - 2, (word) => word === name).length > 0;
    return tokens.text(open) === "(" && (name === this.owner || tokens.text(open - 2) === "~" || isRepeated);
  }

  private parameters(open: number): void {
    const { tokens } = this;
    this.eachItem(open + 1, tokens.closing(open), (first, end) => {
      const equals = this.find(first, end, "=");
      const isNamed = equals - 1 > first && tokens.isWord(equals - 1);
      this.add(first, isNamed ? equals - 1 : equals, `${UNREAD_TYPE} `);
      this.add(equals + 1, end, "0");
    });
  }

  /** From the parameters to the body or value, whose index it returns. */
  private signature(open: number): number {
    const { tokens } = this;
    this.parameters(open);
    const tail = tokens.after(open);
    const ends = ["{", "=", "=>", ";"];
    let at = this.find(tail, tokens.length, ...ends, ...(tokens.text(tail) === "where" ? [] : [":"]));
    this.add(
      tail,
      at,
      this.wordsIn(tail, at, (word) => /^(const|override|final)$/.test(word))
        .slice(0, 2)
        .join(" "),
    );
    while (tokens.text(at) === ":" || tokens.text(at) === ",") {
      const args = this.find(at + 1, tokens.length, "(", "{");
      this.add(args + 1, tokens.closing(args), "0", standInForCode);
      at = tokens.after(args);
    }
    return at;
  }

  private value(at: number): void {
    const { tokens } = this;
    const last = tokens.text(tokens.length - 1) === ";" ? tokens.length - 1 : tokens.length;
    const isAssigned = (index: number): boolean => tokens.text(index) === "=" || tokens.text(index) === "=>";
    if (isAssigned(at)) this.add(at + 1, last, "0", standInForCode);
    if (tokens.text(at) !== "{") return;
    const close = tokens.closing(at);
    const hasAccessors = tokens.find(at + 1, close, "get", "set", "init", "add") < close;
    if (!hasAccessors) this.add(at + 1, close, "0", standInForCode);
    for (let arrow = tokens.find(at + 1, close, "=>"); arrow < close; arrow = tokens.find(arrow + 1, close, "=>"))
      this.add(arrow + 1, tokens.find(arrow, close, ";"), "0", standInForCode);
    if (isAssigned(close + 1)) this.value(close + 1);
  }
}

/** The fewest stand-ins with which a declaration parses, or nothing where none help. `text` has its bodies emptied. */
export function mendDeclaration(text: string, declared: Declared, dialect: Dialect): StandIn[] | undefined {
  const takes = (standIns: readonly StandIn[]): boolean =>
    parses(
      dialect,
      declared.owner === undefined ? ["", ""] : dialect.type,
      overwritten(text, declared.start, standIns),
    );
  if (takes([])) return [];
  let needed = new Parts(tokensOf(text, declared.start, dialect), declared).found.sort((a, b) => a.start - b.start);
  if (!takes(needed)) return undefined;
  const restore = (parts: readonly StandIn[]): void => {
    const restored = new Set(parts);
    const rest = needed.filter((each) => !restored.has(each));
    if (rest.length > 0 && takes(rest)) needed = rest;
    else if (parts.length > 1) {
      restore(parts.slice(0, parts.length >> 1));
      restore(parts.slice(parts.length >> 1));
    }
  };
  restore(needed);
  return needed;
}
