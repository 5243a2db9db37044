import { formatComment, formatFixedComment } from "../print/markdown/comment.ts";
import type { Links } from "../print/markdown/links.ts";
import { formatCheckOutput } from "../print/markdown/summary.ts";
import type { Analysis } from "./analyse.ts";
import { type Api, isTransient, statusOf } from "./api.ts";
import { conclusionOf, type Verdict } from "./check-run.ts";
import { listOwnComments, type OwnComment } from "./own-comments.ts";
import { type Anchored, type Plan, planComments } from "./plan.ts";
import { postReview, postSingly } from "./post-review.ts";
import { hasMovedOn, type PullRequest } from "./pull-request.ts";
import { letWriteSettle } from "./request-policy.ts";
import { updateThreads } from "./threads.ts";

/** The account that speaks: the App, or the owner of a token. */
export interface Reviewer {
  api: Api;
  login(): Promise<string>;
  docsUrl: string | undefined;
  /** Hears of a failure that the review can do without. */
  warn(message: string, error: unknown): void;
}

export interface Published {
  plan: Plan;
  refused: Anchored[];
  verdict: Verdict;
}

async function reviseComments(reviewer: Reviewer, pull: PullRequest, plan: Plan, links: Links): Promise<void> {
  const { api } = reviewer;
  const { fixed, returned } = plan;
  if (fixed.length + returned.length === 0) return;

  async function edit({ id }: OwnComment, body: string): Promise<void> {
    try {
      await api.rest.pulls.updateReviewComment({ owner: pull.owner, repo: pull.repo, comment_id: id, body });
    } catch (error) {
      const wasDeleted = statusOf(error) === 404;
      if (!wasDeleted) throw error;
    }
  }

  for (const comment of fixed) await edit(comment, formatFixedComment(comment.body, comment, pull.headSha));
  for (const [comment, finding] of returned) {
    await edit(comment, formatComment(finding, comment.path === finding.path ? comment.rows : undefined, links));
  }
  await updateThreads(api, pull, await reviewer.login(), {
    fixed,
    returned: returned.map(([comment]) => comment),
  }).catch((error: unknown) => reviewer.warn("Review threads could not be resolved or reopened", error));
}

/** Brings the comments in line with an analysis. Gives nothing where the pull request has changed since. */
export async function publishComments(reviewer: Reviewer, analysis: Analysis): Promise<Published | undefined> {
  const { api } = reviewer;
  const { pull, config, review } = analysis;
  const links: Links = { files: `${pull.repositoryUrl}/blob/${pull.headSha}`, docs: reviewer.docsUrl };
  const currentPlan = async (): Promise<Plan> => {
    const earlier = await listOwnComments(api, pull, reviewer.login);
    return planComments({ ...analysis, earlier, maxComments: config.maxComments, config });
  };
  // GitHub can answer 502 to a review that it did create.
  const hasArrivedDespite = async (error: unknown): Promise<boolean> => {
    if (!isTransient(error)) throw error;
    await letWriteSettle();
    if ((await currentPlan()).toPost.length === 0) return true;
    throw error;
  };

  const plan = await currentPlan();
  if (await hasMovedOn(api, pull)) return undefined;
  let refused: Anchored[] = [];
  if (plan.toPost.length > 0 && !(await postReview(api, pull, plan.toPost, links).catch(hasArrivedDespite))) {
    if (await hasMovedOn(api, pull)) return undefined;
    refused = await postSingly(api, pull, plan.toPost, links);
  }
  await reviseComments(reviewer, pull, plan, links);

  const output = formatCheckOutput(review, { ...plan, refused }, links, analysis.configProblem);
  const conclusion = conclusionOf(review.findings, config.failOn);
  return {
    plan,
    refused,
    verdict: { conclusion: conclusion === "success" && analysis.configProblem ? "neutral" : conclusion, output },
  };
}
