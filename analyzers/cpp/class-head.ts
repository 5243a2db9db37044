import type { TokenList } from "../syntax/tokens.ts";
import type { MacroBlanker } from "./macros.ts";
import { CLASS_KEYS, looksLikeMacro } from "./words.ts";

const MAX_WORDS = 32;

/** Indexes of tokens. */
export interface ClassHead {
  /** The last segment of its name. Absent for an anonymous class. */
  name: number | undefined;
  macros: number[];
  open: number;
}

/** `ALIGNED(class) Vector {` */
export function isWrapped(tokens: TokenList, key: number): boolean {
  const isArgument = tokens.text(key - 1) === "(" && tokens.text(key + 1) === ")";
  return isArgument && CLASS_KEYS.has(tokens.text(key)) && looksLikeMacro(tokens.text(key - 2));
}

/** The words between a class key and its bases or body: macros, then the name. */
function wordsAfter(tokens: TokenList, macros: MacroBlanker, key: number): { words: number[]; end: number } {
  const words: number[] = [];
  let end = isWrapped(tokens, key) ? key + 2 : key + 1;
  while ((tokens.isWord(end) || tokens.text(end) === "[") && words.length < MAX_WORDS) {
    const word = tokens.text(end);
    if (word === "[" || word === "final") end = tokens.after(end);
    else {
      words.push(end);
      const takesArguments = tokens.text(end + 1) === "(" && (looksLikeMacro(word) || word === "alignas");
      end = takesArguments ? macros.after(end) : macros.afterName(end);
    }
  }
  return { words, end };
}

/** The name is the last word, unless that is a macro after a word which the body has a constructor of. */
function nameAmong(tokens: TokenList, words: readonly number[], open: number): number | undefined {
  const plain = words.filter((word) => tokens.text(word + 1) !== "(" && !/FINAL$|^sealed$/.test(tokens.text(word)));
  const [last, before] = [plain.at(-1), plain.at(-2)];
  if (last === undefined || before === undefined || !looksLikeMacro(tokens.text(last))) return last;
  const use = tokens.find(open + 1, tokens.closing(open), tokens.text(before), tokens.text(last));
  return tokens.text(use) === tokens.text(before) && tokens.text(use + 1) === "(" ? before : last;
}

/** The head of the class that is defined at `key`, if one is. */
export function classHeadAt(tokens: TokenList, macros: MacroBlanker, key: number, to: number): ClassHead | undefined {
  if (!CLASS_KEYS.has(tokens.text(key)) || tokens.text(key - 1) === "enum") return undefined;
  const { words, end } = wordsAfter(tokens, macros, key);
  const open = tokens.text(end) === ":" ? tokens.find(end, to, "{", ";", ")") : end;
  // `struct stat info {}`, with no declaration in its braces, is a variable.
  const plainWords = words.filter((word) => !looksLikeMacro(tokens.text(word)) && macros.isName(word));
  if (tokens.text(open) !== "{") return undefined;
  const close = tokens.closing(open);
  if (plainWords.length >= 2 && open === end && tokens.find(open + 1, close, ";", "public", "private") === close)
    return undefined;
  const first = nameAmong(tokens, words, open);
  let name = first;
  while (name !== undefined && tokens.text(tokens.afterAngles(name + 1)) === "::")
    name = tokens.afterAngles(name + 1) + 1;
  return { name, macros: words.filter((word) => word !== first), open };
}
