/** Finds each new finding a comment: one of its rule on the same line, or a new one if there is room. */
import { cached } from "../../../../analyzers/collections.ts";
import type { LineRange } from "../../../../analyzers/finding.ts";
import type { Group } from "../../../print/markdown/comment.ts";
import type { ChangedFile } from "../../../review/change.ts";
import { type Hunk, hunkHolding, parsePatch } from "../../../review/patch.ts";
import { isProblem, type Placed } from "../../../review/result.ts";

/** Comments of one rule. */
const MOST_ON_A_TYPE = 5;
const MOST_IN_A_COMMENT = 10;

/** A comment, old or new, and the findings that it is to speak for. */
export interface Seat {
  findings: Group;
  path: string;
  /** Nothing where it takes no further finding, as when it is outdated. */
  rows: LineRange | undefined;
  isDismissed?: boolean;
}

export interface Seating {
  added: (Seat & { rows: LineRange })[];
  outsideDiff: Placed[];
  overCap: Placed[];
}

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
  take({ findings: [finding], isDismissed }: Seat): void {
    const type = `${finding.rule} ${finding.owner}`;
    this.onType.set(type, (this.onType.get(type) ?? 0) + 1);
    if (!isDismissed) this[isProblem(finding) ? "problems" : "advice"]++;
  }

  isLeftFor(finding: Placed): boolean {
    // Advice never takes the place of a bug.
    const taken = this.problems + (isProblem(finding) ? 0 : this.advice);
    return taken < this.maxComments && (this.onType.get(`${finding.rule} ${finding.owner}`) ?? 0) < MOST_ON_A_TYPE;
  }
}

function isOnLineOf({ findings, path, rows }: Seat, finding: Placed, anchor: LineRange): boolean {
  if (!rows || path !== finding.path || findings[0].rule !== finding.rule) return false;
  if (rows.first <= anchor.last && anchor.first <= rows.last) return true;
  // It lost its suggestion's lines to a neighbour, and would stand where both were found.
  return !finding.suggestible && findings.some(({ line }) => line === finding.line);
}

/** Adds findings to the seats in `taken` where they belong there. */
export function seatFindings(
  findings: readonly Placed[],
  taken: readonly Seat[],
  files: readonly ChangedFile[],
  maxComments: number,
): Seating {
  const patches = new Map(files.map(({ path, patch }) => [path, patch]));
  const hunks = new Map<string, Hunk[]>();
  const hunksOf = (path: string): Hunk[] => cached(hunks, path, () => parsePatch(patches.get(path) ?? ""));
  const seating: Seating = { added: [], outsideDiff: [], overCap: [] };
  const room = new Room(maxComments);
  for (const seat of taken) room.take(seat);

  for (const finding of findings) {
    const { path, anchor } = finding;
    if (!anchor || !hunkHolding(hunksOf(path), anchor)) {
      seating.outsideDiff.push(finding);
      continue;
    }
    const isShared = (seat: Seat): boolean => isOnLineOf(seat, finding, anchor);
    const [old, added] = [taken.find(isShared), seating.added.find(isShared)];
    const shared = old ?? added;
    if (shared ? shared.findings.length >= MOST_IN_A_COMMENT : !room.isLeftFor(finding)) seating.overCap.push(finding);
    else if (shared) {
      // A new comment stands where its first suggestion needs it.
      if (!old && finding.suggestible && !shared.findings.some(({ suggestible }) => suggestible)) shared.rows = anchor;
      shared.findings.push(finding);
    } else {
      const seat: Seating["added"][number] = { findings: [finding], path, rows: anchor };
      room.take(seat);
      seating.added.push(seat);
    }
  }
  return seating;
}
