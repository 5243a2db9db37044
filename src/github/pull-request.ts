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

export async function getPullRequest(api: Api, { owner, repo, number }: PullName): Promise<PullRequest> {
  const { data } = await api.rest.pulls.get({ owner, repo, pull_number: number });
  return {
    owner,
    repo,
    number,
    headSha: data.head.sha,
    baseSha: data.base.sha,
    baseBranch: data.base.ref,
    isOpen: data.state === "open",
    isDraft: data.draft === true,
    changedFileCount: data.changed_files,
    repositoryUrl: data.base.repo.html_url,
  };
}

/** The list of files names no commit, and GitHub may accept a review of a stale one, so only asking again tells. */
export async function hasMovedOn(api: Api, pull: PullRequest): Promise<boolean> {
  const now = await getPullRequest(api, pull);
  return now.headSha !== pull.headSha || now.baseBranch !== pull.baseBranch;
}
