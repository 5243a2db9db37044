/**
 * A rough view of types and routines, from tokens alone. The miner does without ctorlint's parser and model, so that
 * it also finds the bugs that they cannot see. All text here is tokens with one space between them.
 */
import { lexCpp } from "../../../analyzers/cpp/lexer.ts";
import { lexCSharp } from "../../../analyzers/csharp/lexer.ts";
import type { Language } from "../../../analyzers/language.ts";
import { TokenList } from "../../../analyzers/syntax/tokens.ts";

export interface Field {
  owner: string;
  name: string;
  type: string;
  value: string | undefined;
}

export interface Routine {
  owner: string;
  name: string;
  parameters: string;
  /** The initializer list and the body. */
  code: string;
}

export interface Outline {
  /** What stands between each type's name and its body. */
  bases: Map<string, string>;
  fields: Field[];
  routines: Routine[];
}

const FIELD = /^(?<type>[^(){}=]*?[\w*&>?\]]) (?<name>\w+)(?: \[[^\]]*\])*(?: : \d+)?(?: (?<value>(?:=(?!>)|\{).*))?$/;
const NO_FIELD = /\b(static|using|typedef|friend|enum|operator|delegate|abstract)\b/;
const LABELS = /^(?:(?:\w+ )*(?:public|private|protected|signals|slots|Q_SLOTS) : |\[ .*? \] )+/;

function tokensOf(text: string, language: Language): TokenList {
  const { tokens } = language === "cpp" ? lexCpp(text) : lexCSharp(text);
  return new TokenList(tokens.filter(({ kind }) => kind !== "directive"));
}

function spelt(tokens: TokenList, from: number, to: number): string {
  const words = Array.from({ length: to - from }, (_, index) => tokens.text(from + index));
  return words.map((word) => (word.endsWith('"') ? '""' : word)).join(" ");
}

function fieldsIn(declaration: string, owner: string): Field[] {
  const [first = "", ...others] = declaration.replace(LABELS, "").split(/ , (?![^<]*>|[^({]*[)}])/);
  const type = FIELD.exec(first)?.groups?.type;
  if (type === undefined || NO_FIELD.test(type)) return [];
  return [first, ...others.map((other) => `${type.replace(/ \*$/, "")} ${other}`)].flatMap((each) => {
    const { name, type: own = type, value } = FIELD.exec(each)?.groups ?? {};
    return name ? [{ owner, name, type: own, value: value?.replace(/^= /, "") }] : [];
  });
}

function typeIn(head: string): { name: string; bases: string } | undefined {
  const plain = head.replace(LABELS, "").replace(/\btemplate < .*? > (?=class|struct)/, "");
  const match = /^[^(=]*?(?<!enum )\b(?:class|struct|record|interface) ([^:(<]*)(.*)$/.exec(plain);
  const name = match?.[1]
    ?.replace(/ (final|where)\b.*/, "")
    .trim()
    .split(" ")
    .at(-1);
  return name && !/^\(/.test(match?.[2] ?? "") ? { name, bases: match?.[2] ?? "" } : undefined;
}

export function outlineOf(text: string, language: Language): Outline {
  const tokens = tokensOf(text, language);
  const outline: Outline = { bases: new Map(), fields: [], routines: [] };

  /** The `(` of a routine's parameters, passing over those of macros and attributes. */
  function parametersIn(start: number, brace: number): number {
    let open = tokens.find(start, brace, "(");
    while (open < brace && /^[A-Z\d]+_[A-Z_\d]+$/.test(tokens.text(open - 1)))
      open = tokens.find(tokens.after(open), brace, "(");
    return open;
  }

  function addRoutine(start: number, open: number, brace: number, around: string): void {
    const head = spelt(tokens, start, open);
    const [, owner = around, name = ""] =
      /(?:(\w+)(?: < [^:]* >)? :: )?(operator .*|(?:~ )?\w+)(?: < [\w ,]* >)?$/.exec(head) ?? [];
    outline.routines.push({
      owner,
      name: name.replaceAll(" ", ""),
      parameters: spelt(tokens, open + 1, tokens.closing(open)),
      code: spelt(tokens, tokens.after(open), tokens.after(brace)),
    });
  }

  /** Whether the braces end a declaration, as opposed to holding a value within it. */
  function takeBraces(start: number, brace: number, owner: string): boolean {
    const head = spelt(tokens, start, brace);
    const [type, open] = [typeIn(head), parametersIn(start, brace)];
    if (type) outline.bases.set(type.name, type.bases);
    if (type || /\bnamespace\b|extern ""$/.test(head)) {
      scan(brace + 1, tokens.closing(brace), type?.name ?? "");
      return true;
    }
    const assigned = tokens.find(start, brace, "=", "=>");
    if (assigned < open && tokens.text(assigned - 1) !== "operator") return false;
    if (open < brace) {
      const isEntry = language === "cpp" && tokens.find(open, brace, ":") < brace && /[\w>]$/.test(head);
      if (!isEntry) addRoutine(start, open, brace, owner);
      return !isEntry;
    }
    if (language === "cpp" || assigned < brace) return false;
    const after = tokens.after(brace);
    const value = tokens.text(after) === "=" ? ` ${spelt(tokens, after, tokens.find(after, tokens.length, ";"))}` : "";
    outline.fields.push(...fieldsIn(head + value, owner));
    return true;
  }

  function scan(from: number, to: number, owner: string): void {
    for (
      let start = from, at = tokens.find(from, to, ";", "{");
      at < to;
      at = tokens.find(tokens.after(at), to, ";", "{")
    ) {
      if (tokens.text(at) === ";" && owner) outline.fields.push(...fieldsIn(spelt(tokens, start, at), owner));
      if (tokens.text(at) === ";" || takeBraces(start, at, owner)) start = tokens.after(at);
    }
  }

  scan(0, tokens.length, "");
  return outline;
}

export function joined(outlines: readonly Outline[]): Outline {
  return {
    bases: new Map(outlines.flatMap(({ bases }) => [...bases])),
    fields: outlines.flatMap(({ fields }) => fields),
    routines: outlines.flatMap(({ routines }) => routines),
  };
}

export function fieldOf({ fields }: Outline, owner: string, name: string): Field | undefined {
  return fields.find((field) => field.owner === owner && field.name === name);
}

export function wordsIn(code: string): string[] {
  return code.match(/\b[A-Za-z_]\w*/g) ?? [];
}

export function parameterNames({ parameters }: Routine): string[] {
  return [...parameters.matchAll(/(?<=[\w*&>?\]] )(\w+)(?= ,| =|$)/g)].map(([name]) => name);
}
