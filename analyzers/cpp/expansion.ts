/** Expands macros as the preprocessor does, within bounds. */
import { memoize } from "../collections.ts";
import type { Macro } from "./definitions.ts";
import { lexCpp } from "./lexer.ts";

const MAX_DEPTH = 16;
/** Counted over every step, so that time is bounded too. */
const MAX_TOKENS = 20_000;
const CHARACTERS_PER_TOKEN = 8;

/** A token, and whether a blank stands before it. */
interface Piece {
  text: string;
  spaced: boolean;
}

export type Definitions = (name: string) => Macro | undefined;

class OutOfBounds extends Error {}

/** The lexer would take the `#` of a macro's body for a directive. */
const HASH = "`";

function piecesOf(text: string): Piece[] {
  const { tokens } = lexCpp(text.replaceAll("#", HASH));
  return tokens.map(({ kind, text: written, start }, index) => ({
    text: kind === "literal" ? written.replaceAll(HASH, "#") : written,
    spaced: start > (tokens[index - 1]?.end ?? -1),
  }));
}

/** A token of a macro's body, with the `#` or `##` that bears on it. */
interface Operand extends Piece {
  isQuoted: boolean;
  isPasted: boolean;
  /** It is pasted to the one before. */
  joins: boolean;
}

const operandsOf = memoize(({ body }: Macro): Operand[] => {
  const pieces = piecesOf(body);
  const isHash = (at: number): boolean => pieces[at]?.text === HASH;
  return pieces.flatMap((piece, at) => {
    const joins = isHash(at - 1) && isHash(at - 2);
    const isPasted = joins || (isHash(at + 1) && isHash(at + 2));
    return isHash(at) ? [] : [{ ...piece, isQuoted: isHash(at - 1) && !joins, isPasted, joins }];
  });
});

/** Two words never run together, even where no blank stood between a macro and what follows it. */
function textOf(pieces: readonly Piece[]): string {
  const touches = (text: string, at: number): boolean => /^\w/.test(text) && /\w$/.test(pieces[at - 1]?.text ?? "");
  return pieces.map(({ text, spaced }, at) => (spaced || touches(text, at) ? ` ${text}` : text)).join("");
}

/** The arguments in the parentheses that open at an index, and the index after them. */
function argumentsAt(
  pieces: readonly Piece[],
  open: number,
  { parameters = [] }: Macro,
): [Piece[][], number] | undefined {
  const most = parameters.at(-1)?.endsWith("...") ? parameters.length : Number.POSITIVE_INFINITY;
  const args: Piece[][] = [[]];
  for (let [at, depth] = [open + 1, 0]; at < pieces.length; at++) {
    const piece = pieces[at] as Piece;
    if (piece.text === ")" && depth-- === 0) return [args, at + 1];
    if (piece.text === "(") depth++;
    if (piece.text === "," && depth === 0 && args.length < most) args.push([]);
    else args.at(-1)?.push(piece);
  }
  return undefined;
}

class Expander {
  private readonly definitions: Definitions;
  private tokens = 0;

  constructor(definitions: Definitions) {
    this.definitions = definitions;
  }

  /** `open` holds the macros that are being expanded, none of which is expanded again. */
  expand(pieces: readonly Piece[], open: readonly string[], depth: number): Piece[] {
    this.spend(pieces.length, depth);
    const result: Piece[] = [];
    for (let at = 0; at < pieces.length; ) {
      const piece = pieces[at++] as Piece;
      const isCalled = pieces[at]?.text === "(";
      const macro =
        /^[A-Za-z_]/.test(piece.text) && !open.includes(piece.text) ? this.definitions(piece.text) : undefined;
      const call = macro?.parameters && isCalled ? argumentsAt(pieces, at, macro) : undefined;
      if (!macro || (macro.parameters && !call)) {
        if (macro && isCalled) this.spend(pieces.length, depth);
        result.push(piece);
        continue;
      }
      const body = this.substitute(macro, call?.[0] ?? [], (argument) => this.expand(argument, open, depth + 1));
      const expanded = this.expand(body, [...open, macro.name], depth + 1);
      result.push(...expanded.map((each, index) => (index === 0 ? { ...each, spaced: true } : each)));
      at = call?.[1] ?? at;
    }
    return result;
  }

  private spend(tokens: number, depth = 0): void {
    this.tokens += tokens + 1;
    if (this.tokens > MAX_TOKENS || depth > MAX_DEPTH) throw new OutOfBounds();
  }

  private substitute(macro: Macro, args: readonly Piece[][], expand: (argument: Piece[]) => Piece[]): Piece[] {
    const names = macro.parameters?.map((name) => (name === "..." ? "__VA_ARGS__" : name.replace("...", ""))) ?? [];
    const piecesFor = ({ text, spaced, isQuoted, isPasted }: Operand): Piece[] => {
      const argument = names.includes(text) ? (args[names.indexOf(text)] ?? []) : undefined;
      if (isQuoted) return [{ text: JSON.stringify(textOf(argument ?? []).trim()), spaced }];
      return argument && !isPasted ? expand(argument) : (argument ?? [{ text, spaced }]);
    };
    const result: Piece[] = [];
    let start = 0;
    for (const operand of operandsOf(macro)) {
      const [first, ...rest] = piecesFor(operand);
      if (!operand.joins) start = result.length;
      const left = result.length > start && result.at(-1)?.text !== "," ? result.pop() : undefined;
      const text = (left?.text ?? "") + (first?.text ?? "");
      this.spend(rest.length + text.length / CHARACTERS_PER_TOKEN);
      if (text !== "") result.push({ text, spaced: (left ?? operand).spaced }, ...rest);
    }
    return result;
  }
}

/** The text on one line with its macros expanded. Nothing where that would pass the bounds. */
export function expandMacros(text: string, definitions: Definitions): string | undefined {
  try {
    const expanded = textOf(new Expander(definitions).expand(piecesOf(text), [], 0)).trim();
    return expanded.includes("\n") ? undefined : expanded;
  } catch (error) {
    if (error instanceof OutOfBounds) return undefined;
    throw error;
  }
}
