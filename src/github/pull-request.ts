import type { Api, PullName } from "./api.ts";

/** A pull request as it stood when it was read. `owner` and `repo` name the base repository, never a fork. */
export interface PullRequest extends PullName {
  headSha: string;
  baseSha: string;
  baseBranch: string;
  isOpen: boolean;
  isDraft: boolean;
  changedFileCount: number;
  repositoryUrl: string;
}

const DECISIVE = ["headSha", "baseBranch", "isOpen", "isDraft"] as const;

/** What the API's answer and a webhook's payload have in common. */
interface PullData {
  state: string;
  draft?: boolean;
  changed_files?: number;
  head: { sha: string };
  base: { sha: string; ref: string; repo: { html_url: string } };
}

export function toPullRequest({ owner, repo, number }: PullName, data: PullData): PullRequest {
  return {
    owner,
    repo,
    number,
    headSha: data.head.sha,
    baseSha: data.base.sha,
    baseBranch: data.base.ref,
    isOpen: data.state === "open",
    isDraft: data.draft === true,
    changedFileCount: data.changed_files ?? 0,
    repositoryUrl: data.base.repo.html_url,
  };
}

export async function getPullRequest(api: Api, name: PullName): Promise<PullRequest> {
  const { data } = await api.rest.pulls.get({ owner: name.owner, repo: name.repo, pull_number: name.number });
  return toPullRequest(name, data);
}

/** The list of files names no commit, and GitHub may accept a review of a stale one, so only asking again tells. */
export async function hasMovedOn(api: Api, pull: PullRequest): Promise<boolean> {
  const now = await getPullRequest(api, pull);
  return DECISIVE.some((field) => now[field] !== pull[field]);
}
