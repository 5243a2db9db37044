/** Draws the README's picture: a comment that the real App posts on the demo's pull request. */
import MarkdownIt from "markdown-it";
import { escapeHtml } from "../src/print/html/markdown.ts";
import { launchBrowser } from "./browser.ts";
import { BEFORE, PULL_REQUEST } from "./demo-sample.ts";
import { settingsFor, startApp } from "./stand-in/app-process.ts";
import type { Comment } from "./stand-in/repository.ts";
import { StandIn } from "./stand-in/server.ts";
import { pullRequestEvent } from "./stand-in/webhooks.ts";

const PICTURE = "docs/review.png";
const LINES_ABOVE = 2;
const STYLE = `
body { margin: 0; font: 14px/1.5 "Liberation Sans", Arial, sans-serif; color: #1f2328; background: white; }
main { width: 760px; padding: 8px; }
article, figure { margin: 0; border: 1px solid #d1d9e0; border-radius: 6px; overflow: hidden; }
header, figcaption { padding: 6px 12px; background: #f6f8fa; border-bottom: 1px solid #d1d9e0; font-size: 12px; }
section { padding: 2px 14px; border-top: 1px solid #d1d9e0; }
p, ul { margin: 8px 0; }
header, code, .row { font-family: "Liberation Mono", monospace; font-size: 12px; }
code { padding: 2px 4px; border-radius: 5px; background: #eff1f3; }
a { color: #0969da; text-decoration: none; }
.row { padding: 1px 12px; white-space: pre-wrap; }
.row > span { display: inline-block; width: 3ch; margin-right: 2ch; text-align: right; color: #59636e; }
.added { background: #dafbe1; }
.removed { background: #ffebe9; }
`;

async function demoComments(): Promise<Comment[]> {
  const github = await StandIn.start();
  const app = await startApp(settingsFor(github));
  try {
    const repository = github.createRepository(BEFORE, "shop");
    const pull = repository.openPull(PULL_REQUEST);
    await github.deliveries.send(app.webhookUrl, pullRequestEvent(github.origin, repository, pull, "opened"));
    await app.idle();
    return pull.comments;
  } finally {
    await app.stop();
    await github.stop();
  }
}

function rows(lines: readonly string[], first: number, signOf: (line: string) => string): string {
  const kinds: Record<string, string> = { "+": "added", "-": "removed" };
  const row = (line: string, index: number): string =>
    `<div class="row ${kinds[signOf(line)] ?? ""}"><span>${first + index}</span>${signOf(line)} ${escapeHtml(line)}</div>`;
  return lines.map(row).join("");
}

/** Lays a comment out as GitHub does: below its lines, with a suggestion shown as a diff. */
function commentHtml({ path, line = 1, startLine = line, author, body }: Comment): string {
  const linesOf = (files: Record<string, string>): string[] => files[path]?.split("\n") ?? [];
  const [before, after] = [linesOf(BEFORE), linesOf(PULL_REQUEST)];
  const renderer = new MarkdownIt({ html: true });
  renderer.renderer.rules.fence = (tokens, index) => {
    const removed = rows(after.slice(startLine - 1, line), startLine, () => "-");
    const added = rows(tokens[index]?.content.trimEnd().split("\n") ?? [], startLine, () => "+");
    return `<figure><figcaption>Suggested change</figcaption>${removed}${added}</figure>`;
  };
  const first = Math.max(1, startLine - LINES_ABOVE);
  const code = rows(after.slice(first - 1, line), first, (text) => (before.includes(text) ? " " : "+"));
  return `<article><header>${path}</header>${code}<section><p><b>${author}</b></p>${renderer.render(body)}</section></article>`;
}

const comment = (await demoComments()).find(({ path, body }) => path.endsWith(".h") && body.includes("```suggestion"));
if (!comment) throw new Error("The demo's pull request got no suggestion in its header.");
const browser = await launchBrowser();
try {
  const page = await browser.newPage({ deviceScaleFactor: 2 });
  await page.setContent(`<!doctype html><style>${STYLE}</style><main>${commentHtml(comment)}</main>`);
  await page.locator("main").screenshot({ path: PICTURE });
  console.log(`Wrote ${PICTURE}`);
} finally {
  await browser.close();
}
