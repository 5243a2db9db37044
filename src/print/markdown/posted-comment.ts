/** Reads back what a comment says, in the wording of every release. */
import type { Severity } from "../../../analyzers/rule.ts";

/** Quoted code may look like the small print, but stands above it. */
function smallPrintOf(body: string): string {
  return body.split("\n").findLast((line) => line.startsWith("<sub>")) ?? "";
}

export function ruleNamedIn(body: string): string | undefined {
  return /ctorlint-ignore: ([\w-]+)/.exec(smallPrintOf(body))?.[1];
}

export function severityNamedIn(body: string): Severity | undefined {
  return / · (error|warning|advice) · /.exec(smallPrintOf(body))?.[1] as Severity | undefined;
}

/** Of an open comment or of a closed one. */
export function headlineOf(body: string): string | undefined {
  return (/^\*\*(.*)\*\*$/m.exec(body) ?? /^~~(.*)~~$/m.exec(body))?.[1];
}

/** The files of the places that it lists. */
export function pathsNamedIn(body: string): string[] {
  return [...body.matchAll(/^- \[?`([^`\n]+):\d+`/gm)].map(([, path = ""]) => path);
}
