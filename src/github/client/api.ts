import type { Octokit } from "@octokit/rest";

/** What Probot's client and `@octokit/rest` have in common. */
export type Api = Pick<Octokit, "rest" | "paginate" | "graphql">;

export interface RepositoryName {
  owner: string;
  repo: string;
}

export interface PullName extends RepositoryName {
  number: number;
}

export const PAGE_SIZE = 100;

/** The HTTP status of a failed request. Octokit gives 500 where no answer came. */
export function statusOf(error: unknown): number | undefined {
  return error instanceof Error && "status" in error && typeof error.status === "number" ? error.status : undefined;
}

/** A failure that may pass. A write that ends so may have happened all the same. */
export function isTransient(error: unknown): boolean {
  return (statusOf(error) ?? 0) >= 500;
}

export function enterpriseApiUrl(env: NodeJS.ProcessEnv): string | undefined {
  return env.GHE_HOST ? `${env.GHE_PROTOCOL || "https"}://${env.GHE_HOST}/api/v3` : undefined;
}
