export const REPORT_STYLE = `
:root {
  color-scheme: light dark;
  --page: #f6f7f9; --card: #fff; --well: #f8f9fb; --edge: #dde1e7; --text: #1c2128; --quiet: #59636e; --link: #0b62c4;
  --error: #c1272d; --warning: #8f5f00; --advice: #0b62c4; --note: #59636e; --fixed: #17753a;
  --marked: #fff5d6; --added: #e0f8e6; --removed: #ffebe9; --chip: #eceff3;
  --keyword: #b0287a; --type: #6639ba; --literal: #0550ae; --string: #0a6640;
  --mono: ui-monospace, "Cascadia Mono", Menlo, Consolas, "Liberation Mono", monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #0e1116; --card: #171b22; --well: #12151b; --edge: #2e353f; --text: #e3e8ee; --quiet: #9aa5b1; --link: #6cb1ff;
    --error: #ff8582; --warning: #e8b949; --advice: #6cb1ff; --note: #9aa5b1; --fixed: #5fd47f;
    --marked: #352d14; --added: #13301d; --removed: #3a1a1d; --chip: #262c36;
    --keyword: #ff8cc6; --type: #c8a8ff; --literal: #82bfff; --string: #8ddba4;
  }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body {
  max-width: 62rem; margin: 0 auto; padding: 2rem 1.25rem; background: var(--page); color: var(--text);
  font: 15px/1.5 system-ui, -apple-system, "Segoe UI", "Liberation Sans", sans-serif; overflow-wrap: anywhere;
}
h1 { margin: 0.1rem 0 0.25rem; font-size: 1.7rem; line-height: 1.2; letter-spacing: -0.01em; }
h2 { margin: 2rem 0 0.5rem; font-size: 1.15rem; }
h3 { margin: 0; font-size: 1.05rem; line-height: 1.4; }
p, ul { margin: 0; }
ul { padding-left: 1.2rem; }
a { color: var(--link); text-decoration: none; }
a:hover { text-decoration: underline; }
code { padding: 0.1em 0.3em; border-radius: 4px; background: var(--chip); font: 0.9em var(--mono); }
summary { cursor: pointer; }
summary > h2 { display: inline; }
main > details { margin-top: 2rem; }
footer { margin-top: 2.5rem; font-size: 0.85rem; }
.quiet, footer { color: var(--quiet); }

.error { --tone: var(--error); }
.warning, .open { --tone: var(--warning); }
.advice { --tone: var(--advice); }
.note, .removed, .unknown { --tone: var(--note); }
.fixed { --tone: var(--fixed); }

.figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(8.5rem, 1fr)); gap: 0.75rem; margin-top: 1.25rem; }
.figures, .figures > li { padding: 0; list-style: none; }
.figures > li, article { border: 1px solid var(--edge); border-radius: 10px; background: var(--card); }
.figures > li { padding: 0.7rem 1rem; color: var(--quiet); font-size: 0.9rem; }
.figures b { display: block; color: var(--tone, var(--text)); font-size: 1.6rem; line-height: 1.25; }

form { display: flex; flex-wrap: wrap; gap: 0.5rem; align-items: center; margin-top: 1.25rem; }
select {
  max-width: min(100%, 17rem); padding: 0.4rem 0.6rem; border: 1px solid var(--edge); border-radius: 8px;
  background: var(--card); color: inherit; font: inherit;
}
output { margin-left: auto; color: var(--quiet); font-size: 0.9rem; }

article { display: grid; gap: 0.75rem; margin-top: 1rem; padding: 1rem 1.15rem; }
article { content-visibility: auto; contain-intrinsic-size: auto 24rem; }
article > * { min-width: 0; }
.severity {
  margin-right: 0.35rem; padding: 0.12rem 0.5rem; border-radius: 1rem; vertical-align: 0.1em; white-space: nowrap;
  background: color-mix(in srgb, var(--tone) 14%, transparent); color: var(--tone); font-size: 0.75rem;
}
.place { margin-top: 0.25rem; color: var(--quiet); font-size: 0.85rem; }
.path { font-family: var(--mono); font-size: 0.95em; }
.later {
  padding: 0.45rem 0.75rem; border-left: 3px solid var(--tone); border-radius: 0 6px 6px 0;
  background: color-mix(in srgb, var(--tone) 10%, transparent);
}
.related { color: var(--quiet); font-size: 0.9rem; }

figure { margin: 0; overflow: hidden; border: 1px solid var(--edge); border-radius: 8px; background: var(--well); }
figcaption { padding: 0.35rem 0.75rem; border-bottom: 1px solid var(--edge); font-size: 0.85rem; }
.scroll { overflow-x: auto; }
pre { width: max-content; min-width: 100%; margin: 0; padding: 0.35rem 0; font: 0.84rem/1.55 var(--mono); tab-size: 4; }
pre > * { display: block; padding-right: 0.75rem; color: inherit; text-decoration: none; }
pre > *::before {
  content: attr(data-gutter); display: inline-block; width: 6ch; margin-right: 1.5ch; color: var(--quiet); text-align: right;
}
pre > mark { background: var(--marked); }
pre > ins { background: var(--added); }
pre > del { background: var(--removed); }
pre > .hunk { color: var(--quiet); }
.hljs-keyword, .hljs-meta { color: var(--keyword); }
.hljs-type, .hljs-built_in, .hljs-title { color: var(--type); }
.hljs-number, .hljs-literal { color: var(--literal); }
.hljs-string { color: var(--string); }
.hljs-comment { color: var(--quiet); font-style: italic; }

table { width: 100%; border-collapse: collapse; font-size: 0.85rem; overflow-wrap: normal; }
th, td { padding: 0.3rem 0.75rem; text-align: left; white-space: nowrap; }
thead th { vertical-align: top; }
thead small { display: block; color: var(--quiet); font: 0.75rem var(--mono); }
tbody tr { border-top: 1px solid var(--edge); }
tbody th { position: sticky; left: 0; background: var(--well); font: 1em var(--mono); }
td.unset { color: var(--error); }
tr.subject > * { background: var(--marked); }

dt { margin-top: 0.75rem; font: 700 0.9rem var(--mono); }
dd { margin: 0; color: var(--quiet); }

@media (max-width: 36rem) {
  body { padding: 1.25rem 0.6rem; }
  h1 { font-size: 1.35rem; }
  article { padding: 0.85rem 0.75rem; }
  select { flex: 1 1 40%; min-width: 0; max-width: 100%; }
  pre { width: auto; font-size: 0.75rem; white-space: pre-wrap; }
  pre > * { padding-left: 5.5ch; text-indent: -5.5ch; }
  pre > *::before { width: 4.5ch; margin-right: 1ch; text-indent: 0; white-space: pre; }
  table { font-size: 0.75rem; }
  th, td { padding: 0.3rem 0.35rem; white-space: normal; }
  thead small { font-size: 0.62rem; }
}
@media print {
  form { display: none; }
  article { break-inside: avoid; content-visibility: visible; }
}
`;
