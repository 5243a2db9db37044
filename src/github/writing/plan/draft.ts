/** The text of an open comment, with the easiest click that its place allows. */
import type { LineRange } from "../../../../analyzers/finding.ts";
import {
  type Click,
  type CommentContent,
  formatComment,
  type Group,
  type Offer,
} from "../../../print/markdown/comment.ts";
import type { Links } from "../../../print/markdown/links.ts";
import type { Placed, PlacedFix } from "../../../review/result.ts";
import { combineFixes } from "./combine-fixes.ts";

const MAX_BODY_CHARACTERS = 65_536;
const NOT_ASCII = /[\u0080-\uffff]/;

export interface Style {
  links: Links;
  /** For a fix that cannot be a suggestion. */
  click: Exclude<Click, "suggestion">;
}

export interface Draft {
  body: string;
  offer: Offer | undefined;
}

type Spot = Omit<CommentContent, "offer">;

/** A suggestion replaces just the lines that its comment stands on. */
function replaces({ parts: [part, other] }: PlacedFix, path: string, rows: LineRange | undefined): boolean {
  return !other && part?.path === path && part.startLine === rows?.first && part.endLine === rows.last;
}

function isAscii(fix: PlacedFix | undefined): boolean {
  return !fix?.parts.some(({ replacement }) => NOT_ASCII.test(replacement));
}

function offerAt({ findings, path, rows }: Spot, { click }: Style): Offer | undefined {
  const lead = findings.find(({ suggestible, fix }) => suggestible && fix && replaces(fix, path, rows));
  // Only the lead's text is known to survive GitHub's encoding.
  const canBeSuggested = (fix: PlacedFix): boolean =>
    replaces(fix, path, rows) && (isAscii(fix) || !isAscii(lead?.fix));
  const whole = combineFixes(findings);
  const isSuggestion =
    lead !== undefined && (click === "none" || (whole.fix !== undefined && canBeSuggested(whole.fix)));
  const { fix, leftOver } = isSuggestion ? combineFixes(findings, canBeSuggested) : whole;
  return fix && { fix, leftOver, click: isSuggestion ? "suggestion" : click };
}

export function draftComment(spot: Spot, style: Style): Draft {
  const offer = offerAt(spot, style);
  const body = formatComment({ ...spot, offer }, style.links);
  if (body.length <= MAX_BODY_CHARACTERS) return { body, offer };
  return { body: formatComment({ ...spot, offer: undefined }, style.links), offer: undefined };
}

export function clickFor(finding: Placed, { offer }: Draft): Click | undefined {
  if (!offer || !finding.fix) return undefined;
  return offer.leftOver.includes(finding) ? "none" : offer.click;
}

export function asGroup(findings: readonly Placed[]): Group | undefined {
  const [first, ...rest] = findings;
  return first && [first, ...rest];
}
