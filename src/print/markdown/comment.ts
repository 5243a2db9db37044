import type { LineRange } from "../../../analyzers/finding.ts";
import type { Identity, Placed } from "../../review/result.ts";
import { diffBlock, suggestionBlock } from "./fix.ts";
import { type Links, placeLink, ruleLink } from "./links.ts";
import { formatMarker } from "./marker.ts";
import { codeSpan, counted, paragraphs } from "./text.ts";

const MAX_BODY_CHARACTERS = 65_536;
const MAX_RELATED = 10;

function smallPrint({ rule, severity, line, ownLine = line }: Placed, links: Links): string {
  const silencer = codeSpan(`// ctorlint-ignore: ${rule}`);
  return `<sub>${ruleLink(rule, links)} · ${severity} · Intended? Put ${silencer} on line ${ownLine}.</sub>`;
}

export function ruleNamedIn(body: string): string | undefined {
  return /^<sub>.*ctorlint-ignore: ([\w-]+)/m.exec(body)?.[1];
}

function places(finding: Placed, rows: LineRange | undefined, links: Links): string {
  const isInSight = rows && rows.first <= finding.line && finding.line <= rows.last;
  const own = isInSight ? [] : [{ path: finding.path, line: finding.line, message: "found here" }];
  return [...own, ...finding.related.slice(0, MAX_RELATED)]
    .map((place) => `- ${placeLink(place, links)}: ${place.message}`)
    .join("\n");
}

/** `rows` are the lines of the finding's file that the comment stands on, if any. A suggestion replaces just those. */
export function formatComment(finding: Placed, rows: LineRange | undefined, links: Links): string {
  const { fix, suggestible } = finding;
  const isOneClick = suggestible && fix?.startLine === rows?.first && fix?.endLine === rows?.last;
  const withFix = (block: string | undefined): string =>
    paragraphs(
      `**${finding.message}**`,
      finding.detail,
      places(finding, rows, links),
      block,
      smallPrint(finding, links),
      formatMarker(finding, "open"),
    );
  const body = withFix(isOneClick ? suggestionBlock(finding) : diffBlock(finding));
  return body.length <= MAX_BODY_CHARACTERS ? body : withFix(undefined);
}

/** Keeps only the headline, so that the old suggestion can no longer be committed. */
export function formatFixedComment(body: string, identity: Identity, headSha: string): string {
  const headline = /^\*\*(.*)\*\*/.exec(body)?.[1];
  return paragraphs(`**Fixed** in ${headSha}.`, headline && `~~${headline}~~`, formatMarker(identity, "fixed"));
}

export function formatReviewBody(commentCount: number): string {
  return `ctorlint has ${counted(commentCount, "new finding")} in constructors and initializers.`;
}
