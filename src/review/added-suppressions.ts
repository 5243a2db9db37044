/** The markers that a change adds to silence findings. Whoever reviews it should hear of them. */
import { lazy } from "../../analyzers/collections.ts";
import { checksIn } from "../../analyzers/suppression/suppression.ts";
import { basePathOf } from "./base-version.ts";
import type { ChangedFile } from "./change.ts";
import { paced } from "./pace.ts";
import { by, pairUp } from "./pairing.ts";
import { parsePatch } from "./patch.ts";
import type { AddedSuppression } from "./result.ts";
import type { Texts } from "./texts.ts";

const MAX_PER_FILE = 100;
const MAX_LINES_WITH_MARKERS = 5000;
const MAX_MARKERS_IN_A_LINE = 8;
const HINT = /ctorlint-ignore|NOLINT|cppcheck-suppress|pragma\s+warning|SuppressMessage/;
/** The marker of another tool has one group, for its list of checks. */
const MARKER = new RegExp(
  [
    String.raw`\bctorlint-ignore(?:-file)?(?![\w-])(?: ?: ?[\w-]{1,60}(?: ?, ?[\w-]{1,60}){0,49})?(?:[^\w\n]{1,4}\w{1,30}[-_][\w-]{1,60}[)\]"]?)?`,
    String.raw`\bNOLINT(?:NEXTLINE|BEGIN)?\b(?:\(([^)]{1,500})\))?`,
    String.raw`\bcppcheck-suppress(?:-file|-begin)?[ \t]{0,9}(\[[^\]]{1,500}\]|(?<=\s)[\w*]{1,60})`,
    String.raw`#[ \t]{0,9}pragma\s+warning\s+disable\b([^/]{0,500})`,
    String.raw`\bSuppressMessage\w{0,9} ?\([^,]{0,200},[^"]{0,20}"(\w{1,60})[^"]{0,200}"`,
  ].join("|"),
  "g",
);

/** Other tools' checks that silence a rule here. Loaded on use: the rules otherwise live in the workers alone. */
const honouredChecks = lazy(async () => {
  const { RULES } = await import("../../analyzers/rules/index.ts");
  return RULES.flatMap(({ similar }) => Object.values(similar).flat()).map((check) => check.toLowerCase());
});

interface Line {
  line: number;
  text: string;
}

function withMarkers(lines: readonly Line[]): Line[] {
  return lines.filter(({ text }) => HINT.test(text)).slice(0, MAX_LINES_WITH_MARKERS);
}

function linesOf(text: string | undefined): Line[] {
  return text && HINT.test(text) ? text.split("\n").map((each, index) => ({ line: index + 1, text: each })) : [];
}

/** The lines with a marker that the file gained, leaving out those that only moved. */
async function gainedLines(file: ChangedFile, head: Texts, base: Texts): Promise<Line[]> {
  const text = (await head.get(file.path))?.text ?? "";
  if (!(await paced(() => HINT.test(text)))) return [];
  const rows = file.patch === undefined ? undefined : parsePatch(file.patch).flatMap((hunk) => hunk.rows);
  const now = withMarkers(rows?.filter(({ kind }) => kind === "+") ?? linesOf(text));
  const before = withMarkers(
    rows?.filter(({ kind }) => kind === "-") ??
      linesOf(file.status === "added" ? undefined : (await base.get(basePathOf(file)))?.text),
  );
  return pairUp(before, now, [by<Line>((each) => each.text.trim())]).added;
}

function silencesARule(list: string | undefined, honoured: readonly string[]): boolean {
  return checksIn(list).some((written) => {
    const check = (/^\d+$/.test(written) ? `CS${written.padStart(4, "0")}` : written).toLowerCase();
    const [start = "", end] = check.split("*");
    return honoured.some((each) => (end === undefined ? each === check : each.startsWith(start) && each.endsWith(end)));
  });
}

function endsInString(start: string): boolean {
  return start.split('"').length % 2 === 0 && !/\/[/*]/.test(start);
}

async function addedIn(file: ChangedFile, head: Texts, base: Texts): Promise<AddedSuppression[]> {
  const added: AddedSuppression[] = [];
  for (const { line, text } of await gainedLines(file, head, base)) {
    const honoured = await honouredChecks();
    const marker = await paced(() =>
      [...text.matchAll(MARKER)]
        .slice(0, MAX_MARKERS_IN_A_LINE)
        .find(
          (match) => !endsInString(text.slice(0, match.index)) && silencesARule(match.slice(1).find(Boolean), honoured),
        ),
    );
    if (marker) added.push({ path: file.path, line, text: marker[0].trim() });
    if (added.length === MAX_PER_FILE) break;
  }
  return added;
}

export async function addedSuppressions(
  files: readonly ChangedFile[],
  head: Texts,
  base: Texts,
): Promise<AddedSuppression[]> {
  return (await Promise.all(files.map((file) => addedIn(file, head, base)))).flat();
}
