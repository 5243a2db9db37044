import { code } from "../../text/code-span.ts";
import { type Sign, type Signal, signal } from "../signal.ts";

export interface ListCandidate {
  /** Of the other initializer lists nearby. */
  neighbours: { ordered: number; unordered: number };
  /** A misplaced entry reads another member. */
  readsMember: boolean;
  /** A project file turns the compiler's warning about it into an error. */
  failsBuild: boolean;
  /** The entries that would have to move. */
  misplaced: number;
}

export const LIST_SIGNALS: Signal<ListCandidate>[] = [
  signal(
    "project-keeps-order",
    1,
    ({ neighbours: { ordered, unordered } }) =>
      ordered >= 3 && unordered === 0 && `The other ${ordered} lists nearby are all in order.`,
  ),
  signal(
    "entry-reads-a-member",
    1,
    ({ readsMember }) => readsMember && "One of the misplaced entries reads another member.",
  ),
  signal(
    "warnings-fail-the-build",
    1,
    ({ failsBuild }) => failsBuild && "The project's build turns warnings into errors.",
  ),
  signal(
    "project-ignores-order",
    -3.5,
    ({ neighbours: { ordered, unordered } }) =>
      unordered >= 2 && unordered * 4 >= ordered && `${unordered} other lists nearby are out of order too.`,
  ),
  signal("list-was-never-ordered", -1, ({ misplaced }) => misplaced > 2 && "Several entries are out of place."),
];

/** A part that is given another, which is destroyed before it. */
export interface OutlivingCandidate {
  /** Where the part's destructor uses what it was given. */
  use: Sign | undefined;
}

export const OUTLIVING_SIGNALS: Signal<OutlivingCandidate>[] = [
  signal("its-destructor-uses-it", 4.5, ({ use }) => use, "read"),
];

export interface StartCandidate {
  was: string;
  /** The change takes the value away, and gives it nowhere else. */
  isEmptied: boolean;
  isExplained: boolean;
  /** How many other members' starts the change moves, and leaves as they were. */
  faithful: number;
}

export const START_SIGNALS: Signal<StartCandidate>[] = [
  signal(
    "start-changed-as-it-moved",
    3,
    ({ was, isEmptied }) => !isEmptied && `This change moves its starting value, which was ${code(was)}.`,
    "change",
  ),
  signal(
    "start-was-dropped",
    4,
    ({ was, isEmptied }) => isEmptied && `Before this change, it started as ${code(was)}.`,
    "change",
  ),
  signal(
    "other-starts-only-moved",
    1,
    ({ faithful }) => faithful > 0 && "The other values that it moves stay the same.",
    "change",
  ),
  signal("comment-explains-start", -1.5, ({ isExplained }) => isExplained && "A comment speaks of the value."),
];
