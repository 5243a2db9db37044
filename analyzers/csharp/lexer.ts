import { type Lexed, type Token, unclosedComment } from "../syntax/tokens.ts";

const COMMENT = String.raw`//[^\n\r]*|/\*[^]*?(?:\*/|$)`;
const STRING_START = '[$@]*"';
const CHARACTER = String.raw`'(?:[^'\\\n]|\\.)+'`;
const WORD = String.raw`@?[A-Za-z_\u00aa-\ufefe][\w\u00aa-\ufefe]*`;
const TOKEN = new RegExp(
  [COMMENT, "#.*", STRING_START, CHARACTER, String.raw`\d\w*`, WORD, "[=!<>]=|=>", "\\S"].join("|"),
  "g",
);
const MAX_NESTING = 32;

function kindOf(text: string): Token["kind"] {
  if (text.startsWith("#")) return "directive";
  if (/^(\d|'.)|"$/.test(text)) return "literal";
  return /^@?[A-Za-z_\u00aa-\ufefe]/.test(text) ? "word" : "symbol";
}

/** The offset after the `}` that ends an interpolation hole. */
function holeEnd(source: string, from: number, nesting: number): number {
  const part = new RegExp(`${STRING_START}|${CHARACTER}|[{}]`, "g");
  part.lastIndex = from;
  let depth = 1;
  for (let match = part.exec(source); match; match = part.exec(source)) {
    if (match[0].endsWith('"')) part.lastIndex = stringEnd(source, match[0], part.lastIndex, nesting + 1);
    else if (match[0] === "{") depth++;
    else if (match[0] === "}" && --depth === 0) return part.lastIndex;
  }
  return source.length;
}

/** The offset after a string whose prefix and first quote end at `from`. */
function stringEnd(source: string, opening: string, from: number, nesting: number): number {
  const verbatim = opening.includes("@");
  if (!verbatim && source.startsWith('""', from)) {
    let fence = '"';
    while (source[from + fence.length - 1] === '"') fence += '"';
    const close = source.indexOf(fence, from + fence.length - 1);
    return close < 0 ? source.length : close + fence.length;
  }
  const interpolated = opening.includes("$") && nesting < MAX_NESTING;
  for (let at = from; at < source.length; ) {
    const character = source[at];
    const doubled = source[at + 1] === character;
    if (character === '"' && !(verbatim && doubled)) return at + 1;
    if (character === "\n" && !verbatim) return at;
    if (character === "{" && interpolated) at = doubled ? at + 2 : holeEnd(source, at + 1, nesting);
    else at += character === (verbatim ? '"' : "\\") ? 2 : 1;
  }
  return source.length;
}

export function lexCSharp(source: string): Lexed {
  const lexed: Lexed = { tokens: [], comments: [] };
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(source); match; match = TOKEN.exec(source)) {
    const text = match[0];
    if (text.length > 1 && text.startsWith("/")) {
      lexed.comments.push({ start: match.index, end: TOKEN.lastIndex });
      continue;
    }
    const kind = kindOf(text);
    if (kind === "literal" && text.endsWith('"')) TOKEN.lastIndex = stringEnd(source, text, TOKEN.lastIndex, 0);
    lexed.tokens.push({ kind, text, start: match.index, end: TOKEN.lastIndex });
  }
  // No valid file ends in a string.
  const last = lexed.tokens.at(-1);
  lexed.unclosedAt =
    last?.kind === "literal" && last.end >= source.length ? last.start : unclosedComment(source, lexed);
  return lexed;
}
