import type { LineRange } from "../../../analyzers/finding.ts";
import { fixInPlace, type Identity, type Placed } from "../../review/result.ts";
import { diffBlock, suggestionBlock } from "./fix.ts";
import { type Links, placeLink, ruleLink } from "./links.ts";
import { formatMarker, type Marker } from "./marker.ts";
import { headlineOf } from "./posted-comment.ts";
import { codeSpan, counted, paragraphs, plainText } from "./text.ts";

const MAX_BODY_CHARACTERS = 65_536;
const MAX_RELATED = 10;

export const DISMISS_COMMAND = "/ctorlint dismiss";

/** Such as "`// ctorlint-ignore: virtual-call` on line 7". */
export function formatSilencer({ rule, line, ownLine = line }: Placed): string {
  return `${codeSpan(`// ctorlint-ignore: ${rule}`)} on line ${ownLine}`;
}

function smallPrint(finding: Placed, links: Links): string {
  const parts = [
    ruleLink(finding.rule, links),
    finding.severity,
    `Intended? Put ${formatSilencer(finding)}. Wrong? Reply ${codeSpan(`${DISMISS_COMMAND} [reason]`)} (needs write access).`,
  ];
  return `<sub>${parts.join(" · ")}</sub>`;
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
  const fix = fixInPlace(finding);
  const isOneClick = finding.suggestible && fix?.startLine === rows?.first && fix?.endLine === rows?.last;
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
function formatClosed(notice: string, body: string, identity: Identity, state: Marker["state"]): string {
  const headline = headlineOf(body);
  return paragraphs(notice, headline && `~~${headline}~~`, formatMarker(identity, state));
}

export function formatFixedComment(body: string, identity: Identity, headSha: string): string {
  return formatClosed(`**Fixed** in ${headSha}.`, body, identity, "fixed");
}

export function formatWithdrawnComment(body: string, identity: Identity): string {
  return formatClosed("**Withdrawn.** ctorlint no longer reports this.", body, identity, "withdrawn");
}

export function formatDismissedComment(body: string, identity: Identity, login: string, reason: string): string {
  const notice = `**Dismissed** by ${codeSpan(login)}${reason ? `: ${plainText(reason)}` : "."}`;
  return formatClosed(notice, body, identity, "dismissed");
}

export function formatReviewBody(commentCount: number): string {
  return `ctorlint has ${counted(commentCount, "new finding")} in constructors and initializers.`;
}
