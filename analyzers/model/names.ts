/** A name without its decoration: `name`, `_name`, `m_name`, `name_`, `mName` and `Name` are one. */
export function plainName(name: string): string {
  return name
    .replace(/^_*[msp]_(?=[A-Za-z])|^m(?=[A-Z])/, "")
    .replaceAll("_", "")
    .toLowerCase();
}

export function sameName(a: string, b: string): boolean {
  return a !== "" && plainName(a) === plainName(b);
}

/** The lower-case words of an identifier, without a member prefix. */
export function wordsOf(name: string): string[] {
  const words = name.replace(/^_*[ms]_|^m(?=[A-Z])/, "").match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? [];
  return words.map((word) => word.toLowerCase());
}

export function identifiersIn(text: string): Set<string> {
  return new Set(text.match(/[A-Za-z_\u00aa-\uffff][\w\u00aa-\uffff]*/g));
}
