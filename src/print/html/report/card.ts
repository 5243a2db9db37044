/** One finding, with its code, its fix and its type's table. */
import { isSafe, type Placed } from "../../../review/result.ts";
import { hunksOfFix } from "../../fix-diff.ts";
import { typeName } from "../../type-name.ts";
import { plain, sentence, sourceLine } from "./text.ts";

export interface Card {
  finding: Placed;
  isNote?: boolean;
  /** For a comment on a past commit. Each part is plain text. */
  past?: { commit: string; status: string; later: string };
}

const ROW_TAGS = { " ": "span", "-": "del", "+": "ins" } as const;

function figure(content: string, caption?: string): string {
  const heading = caption ? `<figcaption>${caption}</figcaption>` : "";
  return `<figure>${heading}<div class="scroll">${content}</div></figure>`;
}

/** The gutter is drawn by the style sheet, so that it is not copied with the code. */
function row(tag: string, gutter: string | number, html: string): string {
  return `<${tag} data-gutter="${gutter}">${html}\n</${tag}>`;
}

function codeHtml({ excerpt: { firstLine, lines }, path, line, endLine }: Placed): string {
  const shown = lines.slice(0, lines.findLastIndex((text) => text.trim() !== "") + 1);
  const rows = shown.map((text, index) => {
    const number = firstLine + index;
    return row(line <= number && number <= endLine ? "mark" : "span", number, sourceLine(text, path));
  });
  return figure(`<pre>${rows.join("")}</pre>`);
}

function fixHtml({ fix, path: own }: Placed): string {
  if (!fix) return "";
  const hunks = fix.parts.flatMap((part) => hunksOfFix(part).map((hunk) => ({ ...hunk, path: part.path })));
  const placeOf = ({ path, line }: { path: string; line: number }): string =>
    `at line ${line}${path === own ? "" : ` of ${plain(path)}`}`;
  const rows = hunks.flatMap((hunk, index) => [
    index === 0 ? "" : `<span class="hunk" data-gutter="…">and ${placeOf(hunk)}\n</span>`,
    ...hunk.rows.map(({ kind, text }) => row(ROW_TAGS[kind], kind, sourceLine(text, hunk.path))),
  ]);
  const lead = isSafe(fix) ? "Fix" : `${sentence(fix.condition ?? "")}:`;
  const grade = isSafe(fix) ? "" : "an unsafe fix, ";
  const caption = `<b>${lead}</b> <span class="quiet">${grade}${hunks[0] ? placeOf(hunks[0]) : ""}</span>`;
  return figure(`<pre>${rows.join("")}</pre>`, caption);
}

function cellHtml(cell: string, role: string | undefined): string {
  if (cell) return `<td>${plain(cell)}</td>`;
  return role === "construct" ? '<td class="unset">UNSET</td>' : '<td class="quiet">nothing</td>';
}

function tableHtml(finding: Placed): string {
  const { table, message } = finding;
  if (!table || table.rows.length === 0 || table.columns.length === 0) return "";
  const heads = table.columns.map(
    ({ role, label }) => `<th>${plain(role)}<small>${plain(label).replace(/[(,](?!\))/g, "$&<wbr>")}</small></th>`,
  );
  const rows = table.rows.map(({ member, cells }) => {
    const isSubject = message.includes(`\`${member}\``);
    const data = cells.map((cell, index) => cellHtml(cell, table.columns[index]?.role));
    return `<tr${isSubject ? ' class="subject"' : ""}><th scope="row">${plain(member)}</th>${data.join("")}</tr>`;
  });
  const html = `<table><thead><tr><td></td>${heads.join("")}</tr></thead><tbody>${rows.join("")}</tbody></table>`;
  return figure(html, `What <code>${plain(typeName(finding))}</code> does with its members`);
}

function relatedHtml({ related }: Placed): string {
  const items = related.map(
    ({ path, line, message }) => `<li><span class="path">${plain(path)}:${line}</span> ${sentence(message)}</li>`,
  );
  return items.length > 0 ? `<ul class="related">${items.join("")}</ul>` : "";
}

export function cardHtml({ finding, isNote, past }: Card): string {
  const { rule, path, line, message, detail } = finding;
  const severity = isNote ? "note" : finding.severity;
  const place = [
    `<span class="path">${plain(path)}:${line}</span>`,
    `<a href="#rule-${rule}">${rule}</a>`,
    ...(past ? [plain(past.commit)] : []),
  ];
  const parts = [
    `<header><h3><span class="severity ${severity}">${severity}</span> ${sentence(message)}</h3>`,
    `<p class="place">${place.join(" · ")}</p></header>`,
    past ? `<p class="later ${past.status}">${plain(past.later)}</p>` : "",
    codeHtml(finding),
    `<p>${sentence(detail)}</p>`,
    relatedHtml(finding),
    fixHtml(finding),
    tableHtml(finding),
  ];
  const data = `data-rule="${rule}" data-path="${plain(path)}" data-status="${past?.status ?? ""}"`;
  return `<article ${data}>\n${parts.filter(Boolean).join("\n")}\n</article>`;
}
