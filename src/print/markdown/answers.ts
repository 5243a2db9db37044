/** What ctorlint replies to a command. */
import { closest, distance } from "fastest-levenshtein";
import { type AnswerMarker, formatAnswerMarker } from "./marker.ts";
import { codeSpan, paragraphs } from "./text.ts";

export const VERBS = ["fix", "dismiss", "help"] as const;
export const MOST_TYPOS = 2;

const HELP = paragraphs(
  "Reply to one of ctorlint's comments with a line that starts with a command:",
  [
    "- `/ctorlint fix` commits the comment's fix to this branch.",
    "- `/ctorlint dismiss [reason]` closes the comment, and its findings no longer count on this pull request.",
    "- `/ctorlint help` shows this list.",
  ].join("\n"),
  "`fix` and `dismiss` need write access to the repository.",
);

const BY_HAND = "You can still make the change by hand.";

/** Why no fix at all can be committed to a pull request. */
const BARS = {
  closed: "This pull request is closed.",
  draft: "ctorlint does not review this pull request while it is a draft. Mark it as ready, and ask again.",
  fork: `The branch is in a fork, where ctorlint cannot write. ${BY_HAND}`,
  permission: `ctorlint needs the permission Contents: write, which this installation has not granted. ${BY_HAND}`,
  token: `Only the ctorlint App commits fixes, and this review came from \`ctorlint pr\`. ${BY_HAND}`,
  unfinished: "The review of the latest commit could not be finished. Its check says why.",
};

const NO_COMMIT = {
  ...BARS,
  gone: "ctorlint no longer reports this on the latest commit.",
  dismissed: "This finding was dismissed.",
  unanalysed: "This code could not be analysed in the latest commit, so the fix could not be worked out again.",
  fixless: "ctorlint has no fix for this that it can be sure of.",
  clash: "Another fix that was asked for changes the same lines. Ask again once that one is in.",
  moved: "The branch got a new commit meanwhile. Ask again to have the fix worked out on that one.",
  encoding: `The fix cannot be written in the file's encoding without changing other bytes. ${BY_HAND}`,
};

export type Bar = keyof typeof BARS;
export type NoCommit = keyof typeof NO_COMMIT;

export const ANSWERS = {
  help: HELP,
  dismissed: "Dismissed. This no longer counts on this pull request.",
  alreadyDismissed: "This was already dismissed.",
  elsewhere: paragraphs("Nothing was changed, since this thread is not about one of ctorlint's findings.", HELP),
  stranger:
    "Nothing was changed: `fix` and `dismiss` need write access to this repository. " +
    "You can change the code yourself, or ask a maintainer to give the command.",
  unknown(word: string): string {
    if (word === "") return paragraphs("Nothing was changed, since no line of your reply starts with a command.", HELP);
    const typed = word.toLowerCase();
    const nearest = closest(typed, VERBS);
    const guess = distance(typed, nearest) <= MOST_TYPOS ? ` Did you mean ${codeSpan(`/ctorlint ${nearest}`)}?` : "";
    return paragraphs(`${codeSpan(word)} is not a command.${guess}`, HELP);
  },
  committed: (sha: string): string => `Committed the fix as ${sha}.`,
  notCommitted: (why: NoCommit): string => `Nothing was committed. ${NO_COMMIT[why]}`,
  refused: (message: string): string => `Nothing was committed. GitHub refused: ${codeSpan(message)}. ${BY_HAND}`,
};

export function formatAnswer(text: string, marker: AnswerMarker): string {
  return paragraphs(text, formatAnswerMarker(marker));
}
