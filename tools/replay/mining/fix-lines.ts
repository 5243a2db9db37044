/** What the lines and the message of a small fix say, with no file read. */
import { plainName } from "../../../analyzers/code/names.ts";
import type { Mended } from "./mended.ts";
import { wordsIn } from "./outline.ts";
import type { SmallFix } from "./small-fixes.ts";

/** With more lines that have nothing to do with the bug, the title must say what kind of bug it mends. */
const MAX_OTHER_LINES = 2;
const TITLES: Record<string, RegExp> = {
  unset: /initiali[sz]|uninit|\binit\b|valgrind|coverity/i,
  copy: /\bcop(y|ie)|\bclon(e|ing)|\bswap|assignment|operator ?=/i,
  base: /\bcopy|\bbase\b/i,
  "self-assignment": /self.?assign/i,
  reset: /\breset|\bclear/i,
  release: /leak|dispos|destructor|dtor|unsubscri/i,
};
const OMISSIONS = ["unset", "store", "copy", "reset", "release", "mapping"];
const HANDLES_A_MEMBER =
  /^[\w.>*<:\s-]+ ?[-+]?=[^=]|(^|[:,] ?)(?!if\b|for\b|while\b)\w+ ?[({][^;]*$|\w ?\{.*\};|\}\s*= new|delete|free|dispose|clear|reset|close|swap|memset|operator ?=|this ?[!=]=|[!=]= ?this|new |throw|base ?\(/i;

const isCode = (line: string): boolean => /\w/.test(line) && !/^(\/[/*]|\*|#)/.test(line);
const bare = (line: string): string => line.replace(/[\s,:{}]/g, "");

/** Without the lines that only moved, or gained a comma. */
function linesOf({ edits }: SmallFix): { added: string[]; removed: string[] } {
  const [added, removed] = [edits.flatMap((edit) => edit.added), edits.flatMap((edit) => edit.removed)];
  const without = (lines: string[], others: string[]): string[] =>
    lines.filter((line) => isCode(line) && !others.some((other) => bare(other) === bare(line)));
  return { added: without(added, removed), removed: without(removed, added) };
}

const titleOf = ({ message }: SmallFix): string => message.split("\n")[0] ?? "";

/** A cheap test that most fixes of other things fail. */
export function mayMendMember(fix: SmallFix): boolean {
  const { added, removed } = linesOf(fix);
  const handling = added.filter((line) => HANDLES_A_MEMBER.test(line));
  const isKept = (old: string): boolean =>
    added.some((line) => wordsIn(old).filter((word) => !wordsIn(line).includes(word)).length <= 1);
  const others = added.length - handling.length + removed.filter((old) => !isKept(old)).length;
  const saysSo = Object.values(TITLES).some((pattern) => pattern.test(titleOf(fix)));
  return handling.length > 0 && (saysSo || (others <= MAX_OTHER_LINES && added.length <= 6));
}

/** The commit is about this bug, and does not merely move a line or touch the routine on its way. */
export function isAbout(fix: SmallFix, { kind, names: [name = ""] }: Mended, all: readonly Mended[]): boolean {
  const { added, removed } = linesOf(fix);
  const handles = new RegExp(`\\b${name}\\s*(=[^=]|\\(|\\??(\\.|->)(Dispose|[cC]lear))|delete\\W+${name}\\b`);
  const isMoved = fix.edits.some((edit) => edit.removed.some((line) => handles.test(line)));
  if (isMoved && OMISSIONS.includes(kind)) return false;
  const known = new Set(all.flatMap(({ names }) => names));
  const others = [...added, ...removed].filter((line) => !wordsIn(line).some((word) => known.has(word)));
  const isNamed = wordsIn(fix.message).some((word) => word.length > 3 && plainName(word) === plainName(name));
  return others.length <= (isNamed ? MAX_OTHER_LINES : 0) || (TITLES[kind]?.test(titleOf(fix)) ?? false);
}
