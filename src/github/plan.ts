/** Decides what to say, given what was said before. Makes no request. */
import type { LineRange } from "../../analyzers/finding.ts";
import { RULES } from "../../analyzers/rules/index.ts";
import { type Config, isEnabled } from "../config/config.ts";
import { ruleNamedIn } from "../print/markdown/comment.ts";
import type { ChangedFile } from "../review/change.ts";
import { by, pairUp } from "../review/pairing.ts";
import { hunkHolding, parsePatch } from "../review/patch.ts";
import { type Identity, isProblem, type Placed, type Review } from "../review/result.ts";
import type { OwnComment } from "./own-comments.ts";

export interface Anchored extends Placed {
  anchor: LineRange;
}

export interface Plan {
  toPost: Anchored[];
  fixed: OwnComment[];
  /** Comments that say "fixed" of a finding that is back. */
  returned: [OwnComment, Placed][];
  outsideDiff: Placed[];
  overCap: Placed[];
}

export interface Situation {
  review: Review;
  earlier: readonly OwnComment[];
  files: readonly ChangedFile[];
  /** False where GitHub cut the list of files short. */
  hasAllFiles: boolean;
  maxComments: number;
  config?: Config;
}

const exactly = ({ fingerprint, context }: Identity): string => `${fingerprint} ${context}`;

const LIKENESSES = [
  by(exactly),
  by<Identity>(({ key, context }) => `${key} ${context}`),
  by<Identity>(({ key }) => key),
];

/** A finding's absence proves nothing about a file that was not analysed. */
function wasAnalysed(path: string, { review, files, hasAllFiles }: Situation): boolean {
  const file = files.find((changed) => changed.path === path || changed.previousPath === path);
  if (!file && !hasAllFiles) return false;
  return ![...review.skipped, ...(review.ignored ?? [])].some((skipped) => skipped.path === (file?.path ?? path));
}

/** Advice that is switched off is no longer looked for, so its absence proves nothing either. */
function wasLookedFor({ body }: OwnComment, { config }: Situation): boolean {
  const rule = RULES.find(({ name }) => name === ruleNamedIn(body));
  return !rule || !config || rule.severity !== "advice" || isEnabled(rule, config);
}

export function planComments(situation: Situation): Plan {
  const { review, earlier, files, maxComments } = situation;
  const present = [...review.findings, ...review.unreported];
  const open = earlier.filter(({ state }) => state === "open");
  const closed = earlier.filter(({ state }) => state === "fixed");
  const { pairs, gone } = pairUp<OwnComment, Identity>([...open, ...closed], present, LIKENESSES);
  const commentOn = new Map(pairs.map(([comment, finding]) => [finding, comment]));
  const stillThere = new Set(present.map(exactly));
  const patches = new Map(files.map(({ path, patch }) => [path, patch]));

  const isInPatch = (finding: Placed): finding is Anchored => {
    const patch = patches.get(finding.path);
    return Boolean(finding.anchor && patch && hunkHolding(parsePatch(patch), finding.anchor));
  };
  const isFixed = (comment: OwnComment): boolean =>
    comment.state === "open" &&
    !stillThere.has(exactly(comment)) &&
    wasAnalysed(comment.path, situation) &&
    wasLookedFor(comment, situation);

  const plan: Plan = { toPost: [], fixed: gone.filter(isFixed), returned: [], outsideDiff: [], overCap: [] };
  // Standing comments count, or each delivery of one event would post the next batch.
  const standing = review.findings.filter((finding) => commentOn.has(finding));
  // Advice that already stands never takes the place of a bug.
  const roomFor = (finding: Placed): number =>
    maxComments - (isProblem(finding) ? standing.filter(isProblem) : standing).length;
  for (const finding of review.findings) {
    const comment = commentOn.get(finding);
    if (comment) {
      if (comment.state === "fixed") plan.returned.push([comment, finding]);
    } else if (!isInPatch(finding)) plan.outsideDiff.push(finding);
    else if (plan.toPost.length < roomFor(finding)) plan.toPost.push(finding);
    else plan.overCap.push(finding);
  }
  return plan;
}
