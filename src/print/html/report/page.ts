/** A report as one page, which loads nothing and so can be mailed or kept as an artifact. */
import { createHash } from "node:crypto";
import { RULES } from "../../../../analyzers/rules/index.ts";
import { manifest } from "../../../files/assets.ts";
import { counted } from "../../markdown/text.ts";
import { type Card, cardHtml } from "./card.ts";
import { FILTER_SCRIPT, filtersHtml } from "./filters.ts";
import { REPORT_STYLE } from "./style.ts";
import { plain, sentence } from "./text.ts";

export interface Figure {
  value: string | number;
  label: string;
  /** A class of the style sheet, for its colour. */
  tone?: string;
}

/** All of its text is plain. */
export interface Report {
  title: string;
  lead: string;
  figures: Figure[];
  cards: Card[];
  /** What was not analysed, each as the terminal says it. */
  omissions: string[];
}

function allowed(content: string): string {
  return `'sha256-${createHash("sha256").update(content).digest("base64")}'`;
}

/** Windows PowerShell re-encodes what it redirects to a file, and only ASCII comes through whole. */
function asAscii(html: string): string {
  return html.replace(/\P{ASCII}/gu, (character) => `&#${character.codePointAt(0)};`);
}

function figuresHtml(figures: readonly Figure[]): string {
  const items = figures.map(
    ({ value, label, tone }) => `<li class="${(value && tone) || ""}"><b>${value}</b> ${label}</li>`,
  );
  return `<ul class="figures">${items.join("")}</ul>`;
}

function notesHtml(notes: readonly Card[]): string {
  if (notes.length === 0) return "";
  const summary = `<h2>${counted(notes.length, "note")}</h2> <span class="quiet">too doubtful to count</span>`;
  return `<details><summary>${summary}</summary>\n${notes.map(cardHtml).join("\n")}</details>`;
}

function omissionsHtml(omissions: readonly string[]): string {
  if (omissions.length === 0) return "";
  const items = omissions.map((text) => `<li>${plain(text.replace(/^Not analysed: /, ""))}</li>`);
  return `<h2>Not analysed</h2><ul>${items.join("\n")}</ul>`;
}

function rulesHtml(cards: readonly Card[]): string {
  const names = new Set(cards.map(({ finding }) => finding.rule));
  const entries = RULES.filter(({ name }) => names.has(name)).map(
    ({ name, summary, why }) => `<dt id="rule-${name}">${name}</dt><dd>${sentence(`${summary} ${why}`)}</dd>`,
  );
  return entries.length > 0 ? `<h2>Why these matter</h2><dl>${entries.join("\n")}</dl>` : "";
}

export function reportHtml({ title, lead, figures, cards, omissions }: Report): string {
  const policy = `default-src 'none'; img-src data:; style-src ${allowed(REPORT_STYLE)}; script-src ${allowed(FILTER_SCRIPT)}`;
  const gaps = omissions.length > 0 ? [{ value: omissions.length, label: "not analysed", tone: "warning" }] : [];
  return asAscii(`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="content-security-policy" content="${policy}">
<title>${plain(title)}</title>
<link rel="icon" href="data:,">
<style>${REPORT_STYLE}</style>
</head>
<body>
<header>
<h1>${plain(title)}</h1>
<p class="quiet">${plain(lead)}</p>
${figuresHtml([...figures, ...gaps])}
</header>
<main>
${cards.length > 0 ? filtersHtml(cards) : ""}
${cards.flatMap((card) => (card.isNote ? [] : cardHtml(card))).join("\n")}
${notesHtml(cards.filter(({ isNote }) => isNote))}
${omissionsHtml(omissions)}
${rulesHtml(cards)}
</main>
<footer>Made by ctorlint ${plain(manifest().version)}.</footer>
${cards.length > 0 ? `<script>${FILTER_SCRIPT}</script>` : ""}
</body>
</html>`);
}

/** A number with its noun. */
export function figureOf(count: number, noun: string, tone?: string): Figure {
  return { value: count, label: count === 1 ? noun : `${noun}s`, tone };
}
