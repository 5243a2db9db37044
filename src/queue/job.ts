import type { RepositoryName } from "../github/api.ts";
import type { PullRequest } from "../github/pull-request.ts";

/** A wish to have a pull request reviewed as it stands when the job runs. Plain data, so that Redis can hold it. */
export interface Job extends RepositoryName {
  installationId: number;
  /** Nothing for the re-run of a check suite, whose pull requests are yet to be looked up. */
  number?: number;
  /** The pull requests that such a re-run names itself. */
  candidates?: number[];
  /** The deliveries that it answers, and the heads that they named, in order of arrival. */
  deliveries: string[];
  heads: string[];
  /** The pull request as the webhook showed it, which saves a request. */
  pull?: PullRequest;
  /** The head that a push replaced, which the API may go on showing for a moment. */
  replacedSha?: string;
  /** For a recovered delivery: a check run finished at this time or later shows that it was answered. */
  unlessCheckedSince?: number;
  docsUrl?: string;
  failures?: number;
}

/** Jobs with one key never run together: both would post the same comments. */
export function keyOf({ installationId, owner, repo, number, heads }: Job): string {
  return `${installationId}/${owner}/${repo}#${number ?? heads[0]}`;
}

/** One job that does for both. Events come out of order, so where they disagree GitHub is asked. */
export function mergeJobs(earlier: Job, later: Job): Job {
  const [first, second] = [earlier.unlessCheckedSince, later.unlessCheckedSince];
  return {
    ...later,
    deliveries: [...new Set([...earlier.deliveries, ...later.deliveries])],
    heads: [...new Set([...earlier.heads, ...later.heads])],
    pull: JSON.stringify(earlier.pull) === JSON.stringify(later.pull) ? later.pull : undefined,
    replacedSha: later.replacedSha ?? earlier.replacedSha,
    unlessCheckedSince: first === undefined || second === undefined ? undefined : Math.max(first, second),
    docsUrl: later.docsUrl ?? earlier.docsUrl,
  };
}
