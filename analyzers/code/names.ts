import { wordSet } from "../collections.ts";

const CSHARP_KEYWORDS = wordSet(`abstract as base bool break byte case catch char checked class const continue decimal
  default delegate do double else enum event explicit extern false finally fixed float for foreach goto if implicit in
  int interface internal is lock long namespace new null object operator out override params private protected public
  readonly ref return sbyte sealed short sizeof stackalloc static string struct switch this throw true try typeof uint
  ulong unchecked unsafe ushort using virtual void volatile while`);

/** One spelling for each identifier, fit to be written into a fix: `@` stays only where C# needs it. */
export function canonicalName(written: string): string {
  return written.startsWith("@") && !CSHARP_KEYWORDS.has(written.slice(1)) ? written.slice(1) : written;
}

/** A name without its decoration: `name`, `_name`, `m_name`, `name_`, `mName` and `Name` are one. */
export function plainName(name: string): string {
  return name
    .replace(/^_*[mspa]_(?=[A-Za-z])|^m(?=[A-Z])/, "")
    .replace(/[_@]/g, "")
    .toLowerCase();
}

/** The `List` of ``App.List`1`` and of `app.List<int>`. */
export function simpleName(owner: string): string {
  return (
    owner
      .replace(/[<`(].*/, "")
      .split(/\.|::/)
      .at(-1) ?? ""
  );
}

export function sameName(a: string, b: string): boolean {
  return a !== "" && plainName(a) === plainName(b);
}

/** The lower-case words of an identifier, without a member prefix. */
export function wordsOf(name: string): string[] {
  const words = name.replace(/^_*[mspa]_|^m(?=[A-Z])/, "").match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? [];
  return words.map((word) => word.toLowerCase());
}

/** One name's words are all among the other's: `path` and `_filePath`. */
export function sharesWords(a: string, b: string): boolean {
  const [shorter = [], longer = []] = [wordsOf(a), wordsOf(b)].sort((one, other) => one.length - other.length);
  return sameName(a, b) || (shorter.join("").length > 1 && shorter.every((word) => longer.includes(word)));
}

/** One of a pair that code crosses on purpose, to turn something round. */
export function isSymmetricName(name: string): boolean {
  return /^([a-z]\d?|width|height|left|right|top|bottom|rows?|col(umn)?s?|first|second|start|end|from|to|[lr]hs|min|max|(old|new).*)$/.test(
    plainName(name),
  );
}

export function identifierList(text: string): string[] {
  return text.match(/@?[A-Za-z_\u00aa-\uffff][\w\u00aa-\uffff]*/g)?.map(canonicalName) ?? [];
}

export function identifiersIn(text: string): Set<string> {
  return new Set(identifierList(text));
}

/** The name of a routine whose job is to turn something round. */
export function isReversing(name: string): boolean {
  return /revers|_inv$|swap|flip|inver[st]|transpos|rotat|mirror|opposit|negat|undo|operator/i.test(name);
}
