/**
 * The one place that decides what is written to a pull request's conversation. It is a pure function from the findings
 * and what GitHub holds to a list of writes. After any of them the work may stop: the next plan has the rest.
 */
import { createHash } from "node:crypto";
import type { LineRange } from "../../../../analyzers/finding.ts";
import {
  formatDismissedComment,
  formatFixedComment,
  formatReviewBody,
  formatStandingComment,
  formatWithdrawnComment,
} from "../../../print/markdown/comment.ts";
import { formatSuggestion } from "../../../print/markdown/fix.ts";
import { gistOf, unticked } from "../../../print/markdown/posted-comment.ts";
import { type Commented, NO_OUTCOMES, type Outcomes } from "../../../print/markdown/summary.ts";
import type { Identity, Placed } from "../../../review/result.ts";
import { commentUrl, type OwnComment } from "../conversation.ts";
import { asGroup, clickFor, type Draft, draftComment, type Style } from "./draft.ts";
import { type Match, matchComments } from "./matching.ts";
import { dismissalsIn, planCommands, withDismissals } from "./orders.ts";
import { type Seat, type Seating, seatFindings } from "./seating.ts";
import type { Dismissal, NewComment, Situation, Write } from "./situation.ts";

/** A shared comment remembers findings that have left it, in case they return. */
const MOST_CLAIMS = 30;

export interface Plan {
  writes: Write[];
  /** Where each finding will be once they are made. */
  outcomes: Omit<Outcomes, "standing">;
  /** Open comments on code that could not be analysed. */
  standing: OwnComment[];
}

/** What a comment is to be. */
interface Goal {
  body: string;
  state: OwnComment["state"];
}

/** An earlier comment that speaks for findings at the head. */
interface HeldSeat extends Seat {
  comment: OwnComment;
  matches: Match[];
}

function styleOf({ links, bar, reviewed }: Situation): Style {
  return { links, click: bar ? "none" : reviewed?.config.fixCheckbox ? "box" : "reply" };
}

function holdSeats({ pull, threads, reviewed }: Situation, comments: readonly OwnComment[]): Map<number, HeldSeat> {
  const seats = new Map<number, HeldSeat>();
  for (const [comment, matches] of reviewed ? matchComments(comments, reviewed) : []) {
    const { id, nodeId, path, state, rowsCommit = pull.headSha } = comment;
    const findings = asGroup(matches.map(({ finding }) => finding));
    const thread = threads.get(nodeId);
    const isHidden = state === "dismissed" || (thread?.isResolved && !thread.isResolvedByUs);
    const rows = isHidden || rowsCommit !== pull.headSha ? undefined : comment.rows;
    if (findings) seats.set(id, { comment, matches, findings, path, rows, isDismissed: state === "dismissed" });
  }
  return seats;
}

/** Until GitHub has moved a comment to the head its rows say nothing, and a suggestion that is still right stays. */
function rowsAtHead({ comment, findings }: HeldSeat, headSha: string): LineRange | undefined {
  const { rows, rowsCommit = headSha, body } = comment;
  if (!rows || rowsCommit === headSha) return rows;
  return findings.find(({ fix }) => fix && body.includes(formatSuggestion(fix)))?.anchor;
}

function redraft(situation: Situation, seat: HeldSeat): Draft {
  const { comment, matches, path } = seat;
  // One that has just joined takes its place in the review's order, which is that of the code.
  const findings =
    asGroup(situation.reviewed?.review.findings.filter((each) => seat.findings.includes(each)) ?? []) ?? seat.findings;
  const former = comment.claims.filter((claim) => !matches.some((match) => match.claim === claim));
  const claims: Identity[] = [...findings, ...former].slice(0, MOST_CLAIMS);
  return draftComment({ findings, claims, path, rows: rowsAtHead(seat, situation.pull.headSha) }, styleOf(situation));
}

function goalOfDismissed(comment: OwnComment, { login, reason }: Dismissal, seat: HeldSeat | undefined): Goal {
  // It covers what the comment showed, and not a finding that had left it.
  const claims = seat?.matches.map(({ claim }) => claim) ?? comment.claims;
  return { body: formatDismissedComment({ ...comment, claims }, login, reason), state: "dismissed" };
}

/** For a comment that speaks for no finding at the head. */
function goalOfVacant({ pull, reviewed }: Situation, comment: OwnComment): Goal {
  const fate = comment.state === "open" ? reviewed?.fates.get(comment.id) : undefined;
  if (!fate) return { body: unticked(comment.body), state: comment.state };
  if (fate === "standing") return { body: formatStandingComment(comment), state: "open" };
  if (fate === "fixed") return { body: formatFixedComment(comment, pull.headSha), state: "fixed" };
  return { body: formatWithdrawnComment(comment, fate), state: "withdrawn" };
}

/** The thread comes first, since it is the edit that tells the next plan that nothing is left to do. */
function writesTowards({ threads, isBot, reviewed }: Situation, comment: OwnComment, goal: Goal): Write[] {
  const writes: Write[] = [];
  const thread = threads.get(comment.nodeId);
  const [wasOpen, isOpen] = [comment.state === "open", goal.state === "open"];
  if (thread && !thread.isResolved && wasOpen && !isOpen) writes.push({ kind: "resolve", threadId: thread.id });
  if (thread?.isResolvedByUs && isOpen && (!wasOpen || (isBot && reviewed)))
    writes.push({ kind: "reopen", threadId: thread.id });
  if (gistOf(goal.body) !== gistOf(comment.body)) writes.push({ kind: "edit", comment, ...goal });
  return writes;
}

/** GitHub's answer to a review does not name its comments, so a link goes to the row on the page of changed files. */
function rowUrl({ repositoryUrl, number }: Situation["pull"], path: string, rows: LineRange): string {
  return `${repositoryUrl}/pull/${number}/files#diff-${createHash("sha256").update(path).digest("hex")}R${rows.last}`;
}

function entriesFor(findings: readonly Placed[], url: string, draft?: Draft): Commented[] {
  return findings.map((finding) => ({ finding, url, click: draft && clickFor(finding, draft) }));
}

function planReview(
  situation: Situation,
  seating: Seating,
  earlier: number,
): { writes: Write[]; entries: Commented[] } {
  const entries: Commented[] = [];
  const comments = seating.added.map(({ findings, path, rows }): NewComment => {
    const draftOn = (on: LineRange | undefined): Draft =>
      draftComment({ findings, claims: findings, path, rows: on }, styleOf(situation));
    const draft = draftOn(rows);
    entries.push(...entriesFor(findings, rowUrl(situation.pull, path, rows), draft));
    return { findings, path, rows, body: draft.body, bodyOnFile: draftOn(undefined).body };
  });
  // A batch of neighbouring suggestions is applied safely only from the bottom up.
  comments.sort((a, b) => a.path.localeCompare(b.path) || b.rows.last - a.rows.last);
  const uncommented = seating.outsideDiff.length + seating.overCap.length;
  const body = formatReviewBody({ below: entries.length, earlier, uncommented }, situation.bar !== "token");
  return { writes: comments.length > 0 ? [{ kind: "review", body, comments }] : [], entries };
}

export function planWrites(situation: Situation): Plan {
  const { pull, conversation, commands, access, reviewed } = situation;
  const dismissals = dismissalsIn(conversation, commands, access);
  const seats = holdSeats(situation, withDismissals(conversation.own, dismissals));
  // Before new findings join the seats, so that a commit holds only what its comment showed.
  const writes = planCommands(situation, (commentId) => seats.get(commentId)?.findings ?? []);

  const seated = new Set([...seats.values()].flatMap(({ findings }) => findings));
  const unseated = reviewed?.review.findings.filter((finding) => !seated.has(finding)) ?? [];
  // Where some comments are out of sight, a new one might be a duplicate.
  const maxComments = reviewed && conversation.isComplete ? reviewed.config.maxComments : 0;
  const seating = seatFindings(unseated, [...seats.values()], reviewed?.files ?? [], maxComments);

  const [commented, dismissed]: [Commented[], Commented[]] = [[], []];
  for (const comment of conversation.own) {
    const [seat, dismissal] = [seats.get(comment.id), dismissals.get(comment.id)];
    const draft = seat && !seat.isDismissed ? redraft(situation, seat) : undefined;
    const url = commentUrl(pull.repositoryUrl, pull.number, comment);
    (draft ? commented : dismissed).push(...entriesFor(seat?.findings ?? [], url, draft));
    const undismissed = (): Goal => (draft ? { body: draft.body, state: "open" } : goalOfVacant(situation, comment));
    writes.push(
      ...writesTowards(situation, comment, dismissal ? goalOfDismissed(comment, dismissal, seat) : undismissed()),
    );
  }

  const standing = conversation.own.filter(({ id }) => reviewed?.fates.get(id) === "standing");
  const review = planReview(situation, seating, commented.length + standing.length);
  const { outsideDiff, overCap } = seating;
  return {
    writes: [...review.writes, ...writes],
    outcomes: { ...NO_OUTCOMES, commented: [...review.entries, ...commented], dismissed, outsideDiff, overCap },
    standing,
  };
}
