import type { Api, PullName } from "../client/api.ts";
import { OutOfStep } from "../client/lateness.ts";

/** A pull request as it stood when it was read. `owner` and `repo` name the base repository, never a fork. */
export interface PullRequest extends PullName {
  headSha: string;
  /** Nothing where the branch lies in a fork. */
  headBranch: string | undefined;
  baseSha: string;
  baseBranch: string;
  isOpen: boolean;
  isDraft: boolean;
  isLocked: boolean;
  updatedAt: number;
  repositoryUrl: string;
}

const DECISIVE = ["headSha", "baseBranch", "isOpen", "isDraft"] as const;

/** What the API's answer and a webhook's payload have in common. */
interface PullData {
  state: string;
  draft?: boolean;
  locked?: boolean;
  updated_at?: string;
  head: { sha: string; ref: string; repo: { full_name: string } | null };
  base: { sha: string; ref: string; repo: { full_name: string; html_url: string } };
}

export function toPullRequest({ owner, repo, number }: PullName, data: PullData): PullRequest {
  return {
    owner,
    repo,
    number,
    headSha: data.head.sha,
    headBranch: data.head.repo?.full_name === data.base.repo.full_name ? data.head.ref : undefined,
    baseSha: data.base.sha,
    baseBranch: data.base.ref,
    isOpen: data.state === "open",
    isDraft: data.draft === true,
    isLocked: data.locked === true,
    updatedAt: Date.parse(data.updated_at ?? "") || 0,
    repositoryUrl: data.base.repo.html_url,
  };
}

export async function getPullRequest(api: Api, name: PullName): Promise<PullRequest> {
  const { data } = await api.rest.pulls.get({ owner: name.owner, repo: name.repo, pull_number: name.number });
  return toPullRequest(name, data);
}

export function needsSameReview(a: PullRequest, b: PullRequest): boolean {
  return DECISIVE.every((field) => a[field] === b[field]);
}

/** GitHub may accept a review of a commit that is no longer the head, so only asking again tells. */
export async function assertUnchanged(api: Api, pull: PullRequest): Promise<void> {
  if (needsSameReview(await getPullRequest(api, pull), pull)) return;
  throw new OutOfStep("The pull request changed during the review");
}
