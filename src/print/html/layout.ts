import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { lazy } from "../../../analyzers/collections.ts";
import { escapeHtml } from "./markdown.ts";

const OWN_STYLE = `
:root { --pico-font-size: 100%; }
body > header, body > main { max-width: 58rem; padding-inline: 1rem; }
body > header { padding-block: 0; }
main { overflow-wrap: break-word; }
h2 { margin-top: 2rem; font-size: 1.35rem; }
code { padding: 0.15rem 0.3rem; }
p > code { overflow-wrap: anywhere; }
pre, code { color: var(--pico-color); }
pre > code { line-height: 1.5; }
td:nth-child(-n + 3) { white-space: nowrap; }
@media (max-width: 48rem) {
  thead { display: none; }
  tr { display: flex; flex-wrap: wrap; gap: 0.2rem 0.8rem; padding-block: 0.6rem; }
  tr { border-bottom: 1px solid var(--pico-table-border-color); }
  td { padding: 0; border: 0; }
  td:first-child, td:last-child { flex-basis: 100%; }
  td:nth-child(2), td:nth-child(3) { color: var(--pico-muted-color); font-size: 0.875rem; }
}
article > :last-child { margin-bottom: 0; }
form button[type="submit"] { width: auto; margin-right: 0.5rem; }
label > small { display: block; margin: 0 0 0.6rem 2rem; color: var(--pico-muted-color); }
[role="status"] { color: var(--pico-ins-color); }
[role="alert"] { color: var(--pico-del-color); }
`;

function packaged(file: string): string {
  return readFileSync(createRequire(import.meta.url).resolve(file), "utf8");
}

/** Follows the reader's choice of light or dark. */
export const styleSheet = lazy(() =>
  [
    packaged("@picocss/pico/css/pico.classless.min.css"),
    packaged("highlight.js/styles/github.min.css"),
    `@media (prefers-color-scheme: dark) { ${packaged("highlight.js/styles/github-dark.min.css")} }`,
    OWN_STYLE,
  ].join("\n"),
);

export function alert(text: string): string {
  return `<p role="alert">${escapeHtml(text)}</p>`;
}

/** `top` leads from the page to the App's root. Links are relative, so that a proxy may add a prefix. */
export function layout(title: string, top: string, body: string): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${escapeHtml(title)}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${top}rules/style.css">
</head>
<body>
<header><nav>
<ul><li><a href="${top}"><strong>ctorlint</strong></a></li></ul>
<ul><li><a href="${top}rules/">Rules</a></li></ul>
</nav></header>
<main>
${body}
</main>
</body>
</html>
`;
}
