import type { LineRange } from "../../../analyzers/finding.ts";
import { RULES } from "../../../analyzers/rules/index.ts";
import type { Identity, Placed, PlacedFix } from "../../review/result.ts";
import { formatDiff, formatSuggestion } from "./fix.ts";
import { type Links, placeLink, ruleLink } from "./links.ts";
import { formatMarker, type Marker } from "./marker.ts";
import { headlinesOf, placesIn, smallPrintOf } from "./posted-comment.ts";
import { codeSpan, counted, folded, listed, paragraphs, plainText } from "./text.ts";

const MAX_RELATED = 10;

export const DISMISS_COMMAND = "/ctorlint dismiss";
export const FIX_COMMAND = "/ctorlint fix";

/** The findings of one rule that share a comment, the gravest first. */
export type Group = [Placed, ...Placed[]];

/** How a reader takes a fix: by GitHub's own button, by a tick, by a reply, or by hand. */
export type Click = "suggestion" | "box" | "reply" | "none";

export interface Offer {
  fix: PlacedFix;
  click: Click;
  /** The findings whose fixes clash with it. */
  leftOver: Placed[];
}

export interface CommentContent {
  findings: Group;
  claims: Identity[];
  path: string;
  /** The lines that it stands on. Nothing for an outdated comment, or one on a whole file. */
  rows: LineRange | undefined;
  offer: Offer | undefined;
}

const INVITATIONS: Partial<Record<Click, string>> = {
  box: `- [ ] Commit this change to the branch (or reply ${codeSpan(FIX_COMMAND)}) <!-- ctorlint:fix -->`,
  reply: `Reply ${codeSpan(FIX_COMMAND)} to commit this change to the branch.`,
};

const WITHDRAWALS = {
  unreported: "ctorlint no longer reports this.",
  duplicate: "Another comment reports the same.",
};

export type Withdrawal = keyof typeof WITHDRAWALS;

function silencingLine({ line, ownLine = line }: Placed): number {
  return ownLine;
}

/** Such as "`// ctorlint-ignore: virtual-call` on line 7". `here` is the line that the reader is looking at. */
export function formatSilencer(findings: Group, here?: number): string {
  const lines = [...new Set(findings.map(silencingLine))];
  const numbered = `${lines.length > 1 ? "lines" : "line"} ${listed(lines.map(String))}`;
  const isHere = lines.length === 1 && lines[0] === here;
  return `${codeSpan(`// ctorlint-ignore: ${findings[0].rule}`)} on ${isHere ? "this line" : numbered}`;
}

function smallPrint({ findings, path, rows }: CommentContent, links: Links): string {
  const [{ rule, severity, path: ownPath }] = findings;
  const here = path === ownPath && rows?.first === rows?.last ? rows?.last : undefined;
  const dismiss = codeSpan(`${DISMISS_COMMAND} [reason]`);
  const ways = `Intended? Put ${formatSilencer(findings, here)}. Wrong? Reply ${dismiss} (needs write access).`;
  return `<sub>${[ruleLink(rule, links), severity, ways].join(" · ")}</sub>`;
}

function describe(finding: Placed, { path, rows }: CommentContent, links: Links): string {
  const isInSight = rows && path === finding.path && rows.first <= finding.line && finding.line <= rows.last;
  const own = isInSight ? [] : [{ path: finding.path, line: finding.line, message: "found here" }];
  const places = [...own, ...finding.related.slice(0, MAX_RELATED)];
  const list = places.map((place) => `- ${placeLink(place, links)}: ${place.message}`).join("\n");
  return paragraphs(`**${finding.message}**`, finding.detail, list);
}

function formatOffer({ fix, click, leftOver }: Offer, { path, rows }: CommentContent): string {
  const here = { path, line: rows?.first ?? 0 };
  const apart = ({ message, fix: own }: Placed): string =>
    paragraphs(
      `${message}: its fix cannot go in with the change above, so make it afterwards.`,
      own && formatDiff(own, here),
    );
  const block = click === "suggestion" ? formatSuggestion(fix) : formatDiff(fix, here);
  return paragraphs(block, INVITATIONS[click], ...leftOver.map(apart));
}

/** Stands in for the rule's page where that has no address. */
function aboutRule(name: string): string | undefined {
  const rule = RULES.find((each) => each.name === name);
  return rule && folded("Why this matters", rule.why);
}

export function formatComment(content: CommentContent, links: Links): string {
  const { findings, claims, offer } = content;
  return paragraphs(
    ...findings.map((finding) => describe(finding, content, links)),
    offer && formatOffer(offer, content),
    links.docs ? undefined : aboutRule(findings[0].rule),
    smallPrint(content, links),
    formatMarker({ claims, state: "open" }),
  );
}

/** A comment that is on GitHub. */
type Posted = Pick<Marker, "claims"> & { body: string };

/** It stays open but loses its fix, which may no longer fit the code. */
export function formatStandingComment({ body, claims }: Posted): string {
  return paragraphs(
    ...headlinesOf(body).map((headline) => `**${headline}**`),
    "This was found in an earlier commit. Its code could not be analysed in the latest one, so it still counts.",
    placesIn(body).join("\n"),
    smallPrintOf(body),
    formatMarker({ claims, state: "open" }),
  );
}

/** Keeps only the headlines, so that the old fix can no longer be committed. */
function formatClosed(notice: string, { body, claims }: Posted, state: Marker["state"]): string {
  return paragraphs(notice, ...headlinesOf(body).map((headline) => `~~${headline}~~`), formatMarker({ claims, state }));
}

export function formatFixedComment(comment: Posted, headSha: string): string {
  return formatClosed(`**Fixed** in ${headSha}.`, comment, "fixed");
}

export function formatWithdrawnComment(comment: Posted, why: Withdrawal): string {
  return formatClosed(`**Withdrawn.** ${WITHDRAWALS[why]}`, comment, "withdrawn");
}

export function formatDismissedComment(comment: Posted, login: string, reason: string): string {
  return formatClosed(
    `**Dismissed** by ${codeSpan(login)}${reason ? `: ${plainText(reason)}` : "."}`,
    comment,
    "dismissed",
  );
}

/** How many of a pull request's open findings are in which place. */
export interface Spread {
  below: number;
  earlier: number;
  uncommented: number;
}

export function formatReviewBody({ below, earlier, uncommented }: Spread, hasCheckRun: boolean): string {
  const total = `ctorlint has ${counted(below + earlier + uncommented, "finding")} on this pull request`;
  if (earlier + uncommented === 0) return `${total}.`;
  const shares = [
    `${below} in this review`,
    ...(earlier > 0 ? [`${earlier} in earlier comments`] : []),
    ...(uncommented > 0 ? [`${uncommented} ${hasCheckRun ? "only in the check run" : "with no comment"}`] : []),
  ];
  return `${total}: ${listed(shares)}.`;
}
