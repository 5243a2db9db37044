import highlighter from "highlight.js/lib/core";
import cpp from "highlight.js/lib/languages/cpp";
import csharp from "highlight.js/lib/languages/csharp";
import MarkdownIt from "markdown-it";

highlighter.registerLanguage("cpp", cpp);
highlighter.registerLanguage("csharp", csharp);

/** Nothing for a language that is not known, which the renderer then escapes itself. */
export function highlight(code: string, language: string): string {
  return highlighter.getLanguage(language) ? highlighter.highlight(code, { language }).value : "";
}

const renderer = new MarkdownIt({ highlight });

export function escapeHtml(text: string): string {
  return renderer.utils.escapeHtml(text).replaceAll("'", "&#39;");
}

/** HTML in the text is shown, not obeyed. */
export function renderMarkdown(markdown: string): string {
  return renderer.render(markdown);
}
