/** Which comment speaks for which finding. No line number takes part. */
import { append, groupBy } from "../../../../analyzers/collections.ts";
import { pathsNamedIn } from "../../../print/markdown/posted-comment.ts";
import type { ChangedFile } from "../../../review/change.ts";
import type { Identity, Placed } from "../../../review/result.ts";
import type { OwnComment } from "../conversation.ts";
import { exactly, type Findings } from "./situation.ts";

const FIRST_CLAIM: OwnComment["state"][] = ["dismissed", "open", "fixed", "withdrawn"];

export interface Match {
  claim: Identity;
  finding: Placed;
}

interface Claimant {
  comment: OwnComment;
  claim: Identity;
}

/** The files that a comment speaks of, its own first. */
export function pathsOf({ path, body }: OwnComment): string[] {
  return [...new Set([path, ...pathsNamedIn(body)])];
}

/** The same, by their names at the head. */
export function pathsAtHead(files: readonly ChangedFile[]): (comment: OwnComment) => string[] {
  const renamed = new Map(files.map(({ path, previousPath = path }) => [previousPath, path]));
  return (comment) => pathsOf(comment).map((path) => renamed.get(path) ?? path);
}

/** Has no entry for a comment that speaks for no finding. */
export function matchComments(
  comments: readonly OwnComment[],
  { review, files, displaced }: Findings,
): Map<OwnComment, Match[]> {
  const pathsNow = pathsAtHead(files);
  const unreported = new Set(review.unreported.map(exactly));
  const claimants = FIRST_CLAIM.flatMap((wanted) => comments.filter(({ state }) => state === wanted))
    .flatMap((comment) => comment.claims.map((claim) => ({ comment, claim })))
    // Its own finding is still in the code, so it cannot stand for another.
    .filter(({ claim }) => !unreported.has(exactly(claim)));
  const waiting = groupBy(claimants, ({ claim }) => claim.key);

  const isClosed = ({ comment: { state } }: Claimant): boolean => state === "fixed" || state === "withdrawn";
  const sameRoutine = ({ claim }: Claimant, finding: Placed): boolean => claim.context === finding.context;
  // Two folders can each hold a type of one name.
  const sameType = ({ comment }: Claimant, finding: Placed): boolean =>
    displaced.has(comment.id) ||
    pathsNow(comment).some((path) => [finding, ...finding.related].some((place) => place.path === path));
  const likenesses: (typeof sameType)[] = [
    ({ claim }, finding) => exactly(claim) === exactly(finding),
    (claimant, finding) => sameRoutine(claimant, finding) && sameType(claimant, finding),
    (claimant, finding) => !isClosed(claimant) && sameType(claimant, finding),
  ];

  const found = new Map<Placed, Claimant>();
  for (const isLike of likenesses) {
    for (const finding of review.findings.filter((each) => !found.has(each))) {
      const rivals = waiting.get(finding.key) ?? [];
      const index = rivals.findIndex((claimant) => isLike(claimant, finding));
      for (const claimant of index < 0 ? [] : rivals.splice(index, 1)) found.set(finding, claimant);
    }
  }
  const matches = new Map<OwnComment, Match[]>();
  for (const finding of review.findings) {
    const claimant = found.get(finding);
    if (claimant) append(matches, claimant.comment, { claim: claimant.claim, finding });
  }
  return matches;
}
