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

/** GitHub gave up on a diff, and would again. */
export function isDiffTooSlow(error: unknown): boolean {
  return statusOf(error) !== undefined && /diff is taking too long/i.test(String(error));
}

/** The API of the GitHub whose pages are at the address. Only an Enterprise Server has it on the same host. */
export function apiUrlOf(pages: string): string {
  const hosted = /^https?:\/\/(?:www\.|api\.)?(github\.com|[\w-]+\.ghe\.com)$/i.exec(pages)?.[1];
  return hosted ? `https://api.${hosted}` : `${pages}/api/v3`;
}

export function enterpriseApiUrl(env: NodeJS.ProcessEnv): string | undefined {
  return env.GHE_HOST ? apiUrlOf(`${env.GHE_PROTOCOL || "https"}://${env.GHE_HOST}`) : undefined;
}
