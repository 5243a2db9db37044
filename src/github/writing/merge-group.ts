/** A merge queue's commit is reviewed afresh, since changes that are sound apart may not be so together. */
import pLimit from "p-limit";
import { NO_OUTCOMES } from "../../print/markdown/summary.ts";
import { type RepositoryName, statusOf } from "../client/api.ts";
import type { Analysis } from "../reading/analyse.ts";
import { commentUrl, type OwnComment } from "./conversation.ts";
import { locateFindings } from "./fates.ts";
import { matchComments } from "./plan/matching.ts";
import { readEarlier } from "./publish.ts";
import { linksFor, type Reviewer } from "./reviewer.ts";
import { type Verdict, verdictOf } from "./verdict.ts";

/** As many as GitHub puts in a group. */
const MOST_PULLS = 100;
const PARALLEL_READS = 8;

export interface MergeGroup extends RepositoryName {
  headSha: string;
  baseBranch: string;
  repositoryUrl: string;
  /** The pull requests that are known to be in it. */
  numbers: readonly number[];
}

/** Of a branch such as `gh-readonly-queue/main/pr-7-<sha>`. */
export function pullNumbersIn(ref: string): number[] {
  const digits = /\/pr-(\d+)-\w+$/.exec(ref)?.[1];
  return digits ? [Number(digits)] : [];
}

/** A group's own branch names only the last of its pull requests, but each has a branch while it is in the queue. */
async function queuedPulls({ api }: Reviewer, { owner, repo, baseBranch, numbers }: MergeGroup): Promise<number[]> {
  const ref = `heads/gh-readonly-queue/${baseBranch}/pr-`;
  const { data } = await api.rest.git.listMatchingRefs({ owner, repo, ref }).catch((error: unknown) => {
    if (statusOf(error) !== 404) throw error;
    return { data: [] };
  });
  return [...new Set([...numbers, ...data.flatMap((branch) => pullNumbersIn(branch.ref))])].slice(0, MOST_PULLS);
}

/** The dismissed comments of the queue's pull requests, with their addresses. */
async function dismissedInQueue(reviewer: Reviewer, group: MergeGroup): Promise<Map<OwnComment, string>> {
  const urls = new Map<OwnComment, string>();
  async function collect(number: number): Promise<void> {
    for (const comment of (await readEarlier(reviewer, { ...group, number })).comments) {
      if (comment.state === "dismissed") urls.set(comment, commentUrl(group.repositoryUrl, number, comment));
    }
  }
  const limit = pLimit(PARALLEL_READS);
  await Promise.all((await queuedPulls(reviewer, group)).map((number) => limit(collect, number)));
  return urls;
}

export async function judgeMergeGroup(reviewer: Reviewer, group: MergeGroup, analysis: Analysis): Promise<Verdict> {
  const { review } = analysis;
  const urls = review.findings.length > 0 ? await dismissedInQueue(reviewer, group) : new Map<OwnComment, string>();
  const comments = [...urls.keys()];
  const dismissed = [...matchComments(comments, await locateFindings(comments, analysis))].flatMap(
    ([comment, matches]) => matches.map(({ finding }) => ({ finding, url: urls.get(comment) ?? "" })),
  );
  const excused = new Set(dismissed.map(({ finding }) => finding));
  const queued = review.findings.filter((finding) => !excused.has(finding));
  const links = linksFor(reviewer, group.repositoryUrl, group.headSha);
  return verdictOf(analysis, { ...NO_OUTCOMES, dismissed, queued }, links);
}
