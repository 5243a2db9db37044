/** The ways in which text from a repository enters the report. No markup or link comes out of any. */
import MarkdownIt from "markdown-it";
import { languageOf } from "../../../../analyzers/language.ts";
import { printable } from "../../terminal/printable.ts";
import { escapeHtml, highlight } from "../markdown.ts";

const MAX_LINE_LENGTH = 300;
const codeSpansOnly = new MarkdownIt("zero").enable("backticks");

export function plain(text: string): string {
  return escapeHtml(printable(text));
}

/** A sentence of ctorlint's own, in which source text stands between backticks. */
export function sentence(markdown: string): string {
  return codeSpansOnly.renderInline(printable(markdown));
}

export function sourceLine(line: string, path: string): string {
  const shown = printable(line.length > MAX_LINE_LENGTH ? `${line.slice(0, MAX_LINE_LENGTH)}…` : line);
  return highlight(shown, languageOf(path) ?? "cpp");
}
