import { type Lexed, type Token, unclosedComment } from "../syntax/tokens.ts";

const LINE_COMMENT = String.raw`//(?:\\\n|[^\n\r])*`;
const BLOCK_COMMENT = String.raw`/\*[^]*?(?:\*/|$)`;
/** A header may declare Objective-C beside its C++. That is passed over like a comment. */
const OBJECTIVE_C = String.raw`@(?:class|protocol)\s[\w, ]+;|@(?:interface|protocol|implementation)\s[^]*?(?:@end\b|$)`;
const RAW_STRING = String.raw`(?:u8|[uUL])?R"([^()\s\\]{0,16})\([^]*?(?:\)\1"|$)`;
const QUOTED = String.raw`(?:u8|[uUL])?(?:"(?:[^"\\\n]|\\[^])*"?|'(?:[^'\\\n]|\\.)+')`;
const NUMBER = String.raw`\.?\d(?:[eEpP][+-]|'?\w|\.)*`;
const DIRECTIVE = String.raw`#(?:\\[ \t]*\n|"(?:[^"\\\n]|\\.)*"|//.*|${BLOCK_COMMENT}|[^\n\r])*`;
const WORD = String.raw`[A-Za-z_$\u00aa-\ufefe][\w$\u00aa-\ufefe]*`;
const SYMBOL = String.raw`::|->|&&|\|\||[=!]=|\.\.\.|\S`;

const TOKEN = new RegExp(
  [LINE_COMMENT, BLOCK_COMMENT, OBJECTIVE_C, RAW_STRING, QUOTED, NUMBER, DIRECTIVE, WORD, SYMBOL].join("|"),
  "g",
);

function kindOf(text: string): Token["kind"] | "comment" {
  const first = text.charAt(0);
  if (first === "#") return "directive";
  if (first === "/" || first === "@") return text.length > 1 ? "comment" : "symbol";
  if ((first >= "a" && first <= "z") || (first >= "A" && first <= "Z") || first === "_" || first > "~") {
    return text.endsWith('"') || text.endsWith("'") ? "literal" : "word";
  }
  return /^(\.?\d|["'].)/.test(text) ? "literal" : "symbol";
}

export function lexCpp(source: string): Lexed {
  const lexed: Lexed = { tokens: [], comments: [] };
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(source); match; match = TOKEN.exec(source)) {
    const text = match[0];
    const kind = kindOf(text);
    if (kind === "comment") lexed.comments.push({ start: match.index, end: TOKEN.lastIndex });
    else lexed.tokens.push({ kind, text, start: match.index, end: TOKEN.lastIndex });
  }
  const last = lexed.tokens.at(-1);
  const isOpenRawString = last?.end === source.length && /^\w*R"/.test(last.text) && !last.text.endsWith('"');
  lexed.unclosedAt = isOpenRawString ? last.start : unclosedComment(source, lexed);
  return lexed;
}
