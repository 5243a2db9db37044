/** Brings a pull request's comments in line with an analysis. It says only what they do not yet say. */
import { createHash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Config } from "../../config/config.ts";
import type { Links } from "../../print/markdown/links.ts";
import { headlineOf, ruleNamedIn, severityNamedIn } from "../../print/markdown/posted-comment.ts";
import type { Commented, Outcomes, Standing } from "../../print/markdown/summary.ts";
import { codeSpan } from "../../print/markdown/text.ts";
import type { Placed } from "../../review/result.ts";
import { isTransient, type PullName } from "../client/api.ts";
import { allEnded } from "../client/side-by-side.ts";
import type { Analysis } from "../reading/analyse.ts";
import { assertUnchanged, type PullRequest } from "../reading/pull-request.ts";
import { explainAbsences } from "./absent-findings.ts";
import { confirmDismissals, type Dismissal } from "./dismissals.ts";
import { type OwnComment, readConversation } from "./own-comments.ts";
import { type Anchored, type Plan, planComments } from "./plan.ts";
import { postReview, postSingly } from "./post-review.ts";
import { linksFor, type Reviewer } from "./reviewer.ts";
import { type Revisions, reviseComments } from "./revise-comments.ts";
import { NO_OUTCOMES, type Verdict, verdictOf } from "./verdict.ts";

const LOOK_AFTER_MS = 1000;

export interface Published {
  outcomes: Outcomes;
  verdict: Verdict;
}

interface Earlier {
  /** With the dismissals that are yet to be written counted in. */
  comments: OwnComment[];
  toDismiss: Revisions["dismissed"];
  isComplete: boolean;
}

/** `heard` are dismissals from webhooks, which the list of comments may not show yet. */
export async function readEarlier(
  reviewer: Reviewer,
  pull: PullName,
  heard: readonly Dismissal[] = [],
): Promise<Earlier> {
  const { own, dismissals, isComplete } = await readConversation(reviewer.api, pull, reviewer.login);
  const dismissible = new Set(own.filter(({ state }) => state !== "dismissed").map(({ id }) => id));
  const asked = [...dismissals, ...heard].filter(({ commentId }) => dismissible.has(commentId));
  const confirmed = await confirmDismissals(asked, reviewer.mayWrite);
  const toDismiss: Earlier["toDismiss"] = [];
  const comments = own.map((comment): OwnComment => {
    const dismissal = confirmed.get(comment.id);
    if (!dismissal) return comment;
    toDismiss.push([comment, dismissal]);
    return { ...comment, state: "dismissed" };
  });
  return { comments, toDismiss, isComplete };
}

export function commentUrl(repositoryUrl: string, number: number, { id }: OwnComment): string {
  return `${repositoryUrl}/pull/${number}#discussion_r${id}`;
}

/** How GitHub's page of changed files names a row. */
function rowAnchor({ path, anchor }: Anchored): string {
  return `diff-${createHash("sha256").update(path).digest("hex")}R${anchor.last}`;
}

function planFor({ review, files, config }: Analysis, { comments, isComplete }: Earlier): Plan {
  // Where some comments are out of sight, a new one might be a duplicate.
  return planComments({ review, files, earlier: comments, maxComments: isComplete ? config.maxComments : 0 });
}

/** Gives those that GitHub refused. */
async function post(
  reviewer: Reviewer,
  pull: PullRequest,
  analysis: Analysis,
  toPost: Anchored[],
  links: Links,
): Promise<Anchored[]> {
  if (toPost.length === 0) return [];
  const { api } = reviewer;
  // GitHub can answer 502 to a review that it did create. If that does not show soon, it may still come.
  const hasArrivedDespite = async (error: unknown): Promise<boolean> => {
    if (!isTransient(error)) throw error;
    await sleep(LOOK_AFTER_MS);
    if (planFor(analysis, await readEarlier(reviewer, pull)).toPost.length === 0) return true;
    throw error;
  };
  let refused: Anchored[] = [];
  if (!(await postReview(api, pull, toPost, links).catch(hasArrivedDespite))) {
    await assertUnchanged(api, pull);
    refused = await postSingly(api, pull, toPost, links);
  }
  for (const finding of toPost) if (!refused.includes(finding)) reviewer.count?.("posted", finding.rule);
  return refused;
}

function standingOf({ body, path }: OwnComment, url: string, { rules }: Config): Standing {
  const level = rules[ruleNamedIn(body) ?? ""];
  const severity = (level === "off" ? "advice" : level) ?? severityNamedIn(body) ?? "warning";
  return { headline: headlineOf(body) ?? codeSpan(path), severity, url };
}

/** Throws `OutOfStep`, and writes nothing, where the pull request has changed since it was read. */
export async function publishComments(
  reviewer: Reviewer,
  pull: PullRequest,
  analysis: Analysis,
  heard: readonly Dismissal[] = [],
): Promise<Published> {
  const { repositoryUrl, number, headSha } = pull;
  const links = linksFor(reviewer, repositoryUrl, headSha);
  const [earlier] = await Promise.all([readEarlier(reviewer, pull, heard), assertUnchanged(reviewer.api, pull)]);
  const plan = planFor(analysis, earlier);
  const [refused, absences] = await allEnded([
    post(reviewer, pull, analysis, plan.toPost, links),
    explainAbsences(plan, analysis, headSha),
  ]);
  await reviseComments(reviewer, pull, { ...absences, returned: plan.returned, dismissed: earlier.toDismiss }, links);

  const urlOf = (comment: OwnComment): string => commentUrl(repositoryUrl, number, comment);
  const linked = ([comment, finding]: [OwnComment, Placed]): Commented => ({ finding, url: urlOf(comment) });
  // GitHub's answer to a review does not name its comments.
  const posted = plan.toPost
    .filter((finding) => !refused.includes(finding))
    .map((finding) => ({ finding, url: `${repositoryUrl}/pull/${number}/files#${rowAnchor(finding)}` }));
  const outcomes: Outcomes = {
    ...NO_OUTCOMES,
    commented: [...posted, ...[...plan.kept, ...plan.returned].map(linked)],
    dismissed: plan.dismissed.map(linked),
    standing: absences.standing.map((comment) => standingOf(comment, urlOf(comment), analysis.config)),
    outsideDiff: plan.outsideDiff,
    overCap: plan.overCap,
    refused,
  };
  return { outcomes, verdict: verdictOf(analysis, outcomes, links) };
}
