/** Source text as a Markdown code span, from which no mention, link or markup can come. */
export function code(text: string): string {
  const flat = text.replaceAll("`", "'").replace(/\s+/g, " ").trim();
  return `\`${flat.length > 80 ? `${flat.slice(0, 79)}…` : flat}\``;
}
