/** Reads back what a comment says, in the wording of every release. */
import type { Severity } from "../../../analyzers/rule.ts";

const PLACE = /^- \[?`([^`\n]+):\d+`.*/gm;
const TICKED_BOX = /^- \[x\]( .*<!-- ctorlint:fix -->)/im;
/** A link names a commit, so it still leads to the right code after a push has moved that. */
const LINK_TO_LINE = /:\d+( ?`+\])\(\S+#L\d+\)/g;

/** Quoted code may look like the small print, but stands above it. */
export function smallPrintOf(body: string): string {
  return body.split(/\r?\n/).findLast((line) => line.startsWith("<sub>")) ?? "";
}

/** What stands above the first quoted code. */
function proseOf(body: string): string {
  return body.split(/^```/m, 1)[0] ?? "";
}

export function ruleNamedIn(body: string): string | undefined {
  return /ctorlint-ignore: ([\w-]+)/.exec(smallPrintOf(body))?.[1];
}

export function severityNamedIn(body: string): Severity | undefined {
  return / · (error|warning|advice) · /.exec(smallPrintOf(body))?.[1] as Severity | undefined;
}

/** One for each finding, of an open comment or of a closed one. */
export function headlinesOf(body: string): string[] {
  return [...proseOf(body).matchAll(/^(\*\*|~~)(.*)\1$/gm)].map(([, , headline = ""]) => headline);
}

/** The rows of its list of places. */
export function placesIn(body: string): string[] {
  return [...proseOf(body).matchAll(PLACE)].map(([row]) => row);
}

/** The files of the places that it lists. */
export function pathsNamedIn(body: string): string[] {
  return [...proseOf(body).matchAll(PLACE)].map(([, path = ""]) => path);
}

export function isTicked(body: string): boolean {
  return TICKED_BOX.test(body);
}

export function unticked(body: string): string {
  return body.replace(TICKED_BOX, "- [ ]$1");
}

/** Without what differs between two bodies that say the same. An edit in a browser changes the line ends. */
export function gistOf(body: string): string {
  return body.replaceAll("\r\n", "\n").replace(LINK_TO_LINE, "$1").trim();
}
