/** Ways to show text from a repository so that no mention, link or markup comes out of it. */

function backticksAround(text: string, atLeast: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return "`".repeat(Math.max(atLeast, longest + 1));
}

export function codeSpan(text: string): string {
  const flat = text.replace(/[\p{Cc}\u2028\u2029]/gu, " ");
  const ticks = backticksAround(flat, 1);
  const padding = ticks.length > 1 ? " " : "";
  return `${ticks}${padding}${flat}${padding}${ticks}`;
}

export function codeBlock(language: string, lines: readonly string[]): string {
  const fence = backticksAround(lines.join("\n"), 3);
  return [fence + language, ...lines, fence].join("\n");
}

/** Ordinary words stay as they are, and anything else becomes code. */
export function plainText(text: string): string {
  return /^(?:[a-z\d ,']|[.:;](?= |$))*$/i.test(text) ? text : codeSpan(text);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function paragraphs(...parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join("\n\n");
}

/** Such as "a, b and c". */
export function listed(items: readonly string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items.join("");
}

/** Hidden until the reader opens it. `label` is HTML. */
export function folded(label: string, ...parts: (string | undefined)[]): string {
  return paragraphs(`<details><summary>${label}</summary>`, ...parts, "</details>");
}
