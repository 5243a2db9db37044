/** Reviews some of the pull requests that are already open, so that a team sees the App work at once. */
import pLimit from "p-limit";
import { type Api, statusOf } from "../github/client/api.ts";
import type { Attempt, Result } from "./attempt.ts";

export const MOST_REPOSITORIES = 100;
const MOST_IN_A_REPOSITORY = 20;
/** About a fifth of the smallest hourly limits on requests and on new content. */
const MOST_PULLS = 50;
const PARALLEL_READS = 8;

interface OpenPull {
  owner: string;
  repo: string;
  number: number;
  head: string;
  repositoryUrl: string;
  isDraft: boolean;
  updatedAt: number;
}

/** Drafts last, since most repositories have them skipped. */
function liveliest(pulls: readonly OpenPull[], count: number): OpenPull[] {
  return pulls.toSorted((a, b) => Number(a.isDraft) - Number(b.isDraft) || b.updatedAt - a.updatedAt).slice(0, count);
}

async function listOpenPulls(api: Api, fullName: string): Promise<OpenPull[]> {
  const [owner = "", repo = ""] = fullName.split("/");
  try {
    const { data } = await api.rest.pulls.list({
      owner,
      repo,
      state: "open",
      sort: "updated",
      direction: "desc",
      per_page: 2 * MOST_IN_A_REPOSITORY,
    });
    const pulls = data.map(({ number, head, base, draft, updated_at }) => ({
      owner,
      repo,
      number,
      head: head.sha,
      repositoryUrl: base.repo.html_url,
      isDraft: draft === true,
      updatedAt: Date.parse(updated_at) || 0,
    }));
    return liveliest(pulls, MOST_IN_A_REPOSITORY);
  } catch (error) {
    // One repository that is gone or blocked must not keep the others from their reviews.
    if ([403, 404, 410, 451].includes(statusOf(error) ?? 0)) return [];
    throw error;
  }
}

async function reachableRepositories(api: Api): Promise<string[]> {
  const { data } = await api.rest.apps.listReposAccessibleToInstallation({ per_page: MOST_REPOSITORIES });
  return data.repositories.filter(({ archived }) => !archived).map(({ full_name }) => full_name);
}

export async function reviewOpenPulls(
  { job, api, services }: Attempt,
  installedOn: readonly string[],
): Promise<Result> {
  const { installationId, deliveries, docsUrl } = job;
  const names = installedOn.length > 0 ? installedOn : await reachableRepositories(api);
  const limit = pLimit(PARALLEL_READS);
  const open = await Promise.all(names.map((name) => limit(listOpenPulls, api, name))).finally(limit.clearQueue);
  for (const { owner, repo, number, head, repositoryUrl } of liveliest(open.flat(), MOST_PULLS)) {
    await services.submit({
      installationId,
      owner,
      repo,
      number,
      repositoryUrl,
      heads: [head],
      deliveries,
      docsUrl,
      unlessCheckedSince: 0,
    });
  }
  return "skipped";
}
