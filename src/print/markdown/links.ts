import { codeSpan } from "./text.ts";

/** Where links lead. Without an address, the same text is shown with no link. */
export interface Links {
  /** The files of the reviewed commit: `<repository>/blob/<sha>`. */
  files?: string;
  /** The folder with a page for each rule. */
  docs?: string;
}

function encodeSegment(segment: string): string {
  return encodeURIComponent(segment).replace(/[()]/g, (bracket) => (bracket === "(" ? "%28" : "%29"));
}

export function placeLink({ path, line }: { path: string; line: number }, { files }: Links): string {
  const label = codeSpan(`${path}:${line}`);
  return files ? `[${label}](${files}/${path.split("/").map(encodeSegment).join("/")}#L${line})` : label;
}

export function ruleLink(rule: string, { docs }: Links): string {
  return docs ? `[${codeSpan(rule)}](${docs.replace(/\/+$/, "")}/${rule}.md)` : codeSpan(rule);
}
