/** Decides what to say, given what was said before. Makes no request. */
import { cached } from "../../../analyzers/collections.ts";
import type { LineRange } from "../../../analyzers/finding.ts";
import type { ChangedFile } from "../../review/change.ts";
import { by, pairUp } from "../../review/pairing.ts";
import { type Hunk, hunkHolding, parsePatch } from "../../review/patch.ts";
import { type Identity, isProblem, type Placed, type Review } from "../../review/result.ts";
import type { OwnComment } from "./own-comments.ts";

/** For one rule. */
const MOST_ON_A_TYPE = 5;

export interface Anchored extends Placed {
  anchor: LineRange;
}

export interface Plan {
  toPost: Anchored[];
  /** Findings that have their comment. */
  kept: [OwnComment, Placed][];
  /** Closed comments whose findings are back. */
  returned: [OwnComment, Placed][];
  dismissed: [OwnComment, Placed][];
  /** Open comments whose findings were not made. That alone does not make them fixed. */
  absent: OwnComment[];
  /** Open comments whose findings were made but not reported: silenced, or short of evidence. */
  muted: OwnComment[];
  outsideDiff: Placed[];
  overCap: Placed[];
}

export interface Situation {
  review: Pick<Review, "findings" | "unreported">;
  earlier: readonly OwnComment[];
  files: readonly ChangedFile[];
  maxComments: number;
}

export const exactly = ({ fingerprint, context }: Identity): string => `${fingerprint} ${context}`;
export const inAnyFile = ({ key, context }: Identity): string => `${key} ${context}`;

const LIKENESSES = [by(exactly), by(inAnyFile), by<Identity>(({ key }) => key)];
const PAIRING_ORDER: OwnComment["state"][] = ["dismissed", "open", "fixed", "withdrawn"];

/** Counts the comments that stand too, or each delivery of one event would post the next batch. */
class Room {
  private readonly maxComments: number;
  private readonly onType = new Map<string, number>();
  private problems = 0;
  private advice = 0;

  constructor(maxComments: number) {
    this.maxComments = maxComments;
  }

  /** A dismissed comment keeps its place on its type, so that a dismissal does not bring the next of the same. */
  take(finding: Placed, isOpen = true): void {
    const type = `${finding.rule} ${finding.owner}`;
    this.onType.set(type, (this.onType.get(type) ?? 0) + 1);
    if (isOpen) this[isProblem(finding) ? "problems" : "advice"]++;
  }

  isLeftFor(finding: Placed): boolean {
    // Advice never takes the place of a bug.
    const taken = this.problems + (isProblem(finding) ? 0 : this.advice);
    return taken < this.maxComments && (this.onType.get(`${finding.rule} ${finding.owner}`) ?? 0) < MOST_ON_A_TYPE;
  }
}

export function planComments({ review, earlier, files, maxComments }: Situation): Plan {
  const present = [...review.findings, ...review.unreported];
  const ordered = PAIRING_ORDER.flatMap((wanted) => earlier.filter(({ state }) => state === wanted));
  const { pairs, gone } = pairUp<OwnComment, Identity>(ordered, present, LIKENESSES);
  const commentOn = new Map(pairs.map(([comment, finding]) => [finding, comment]));
  const stillThere = new Set(present.map(exactly));
  const absent = gone.filter((comment) => comment.state === "open" && !stillThere.has(exactly(comment)));
  const muted = review.unreported
    .flatMap((finding) => commentOn.get(finding) ?? [])
    .filter(({ state }) => state === "open");
  const plan: Plan = { toPost: [], kept: [], returned: [], dismissed: [], absent, muted, outsideDiff: [], overCap: [] };

  const patches = new Map(files.map(({ path, patch }) => [path, patch]));
  const hunks = new Map<string, Hunk[]>();
  const hunksOf = (path: string): Hunk[] => cached(hunks, path, () => parsePatch(patches.get(path) ?? ""));
  const isInPatch = (finding: Placed): finding is Anchored =>
    Boolean(finding.anchor && hunkHolding(hunksOf(finding.path), finding.anchor));

  const room = new Room(maxComments);
  for (const finding of review.findings) {
    const comment = commentOn.get(finding);
    if (!comment) continue;
    const { state } = comment;
    room.take(finding, state !== "dismissed");
    plan[state === "open" ? "kept" : state === "dismissed" ? "dismissed" : "returned"].push([comment, finding]);
  }
  for (const finding of review.findings.filter((each) => !commentOn.has(each))) {
    if (!isInPatch(finding)) plan.outsideDiff.push(finding);
    else if (!room.isLeftFor(finding)) plan.overCap.push(finding);
    else {
      room.take(finding);
      plan.toPost.push(finding);
    }
  }
  return plan;
}
