/** `ctorlint pr`: the App's review, made with a token instead of an installation. */
import { Octokit } from "@octokit/rest";
import { lazy } from "../../analyzers/collections.ts";
import type { Config } from "../config/config.ts";
import { UserError } from "../errors.ts";
import type { Result } from "../review/result.ts";
import type { AnalysisPool } from "../workers/pool.ts";
import { type Analysis, analysePullRequest } from "./analyse.ts";
import { type Api, statusOf } from "./api.ts";
import { blobReader, createBlobCache } from "./blobs.ts";
import { publishCheckRun } from "./check-run.ts";
import { publishComments } from "./publish.ts";
import { getPullRequest, hasMovedOn } from "./pull-request.ts";
import { type PullAddress, parsePullUrl } from "./pull-url.ts";
import { RateLimited, RateLimits } from "./rate-limit.ts";
import { repositoryConfig } from "./repository-config.ts";
import { applyPolicy, retryLookingFirst, SILENT } from "./request-policy.ts";

export interface UrlReviewOptions {
  post: boolean;
  /** Overrides the repository's own. */
  config: Config | undefined;
  preset?: Config["preset"];
  pool: AnalysisPool;
  env: NodeJS.ProcessEnv;
}

const OVERTAKEN = "The pull request changed during the review. Run the command again.";

const MAX_WAIT_MS = 120_000;

function warn(message: string): void {
  process.stderr.write(`ctorlint: ${message}.\n`);
}

async function loginOf(api: Api): Promise<string> {
  try {
    return (await api.rest.users.getAuthenticated()).data.login;
  } catch (error) {
    if (statusOf(error) !== 403) throw error;
  }
  // An installation's token, such as that of Actions, has no user.
  const { viewer } = await api
    .graphql<{ viewer: { login: string } }>("query { viewer { login } }")
    .catch(() => ({ viewer: { login: "github-actions" } }));
  return viewer.login.replace(/(\[bot\])?$/, "[bot]");
}

async function postAnalysis(api: Api, analysis: Analysis, docsUrl: string | undefined): Promise<void> {
  const published = await retryLookingFirst(() =>
    publishComments({ api, login: lazy(() => loginOf(api)), docsUrl, warn }, analysis),
  );
  if (!published) throw new UserError(OVERTAKEN);
  if (published.refused.length > 0) warn(`GitHub refused ${published.refused.length} of the comments`);
  try {
    await publishCheckRun(api, analysis.pull, undefined, published.verdict);
  } catch (error) {
    // Only an App, or Actions with `checks: write`, may write a check run.
    if (statusOf(error) !== 403 && statusOf(error) !== 404) throw error;
  }
}

function explain(error: unknown, { owner, repo, number, apiUrl }: PullAddress): unknown {
  if (error instanceof RateLimited) return new UserError(`${error.message}. Run the command again after that.`);
  const status = statusOf(error);
  if (status === undefined || !(error instanceof Error)) return error;
  const pull = `${owner}/${repo}#${number}`;
  if (!("response" in error && error.response)) return new UserError(`Cannot reach ${apiUrl}: ${error.message}`);
  if (status === 401)
    return new UserError(`${apiUrl} did not accept GITHUB_TOKEN. It may be missing, wrong or expired.`);
  if (status === 404) return new UserError(`${pull} was not found at ${apiUrl}, or GITHUB_TOKEN may not read it.`);
  return new UserError(`GitHub answered ${status} for ${pull}: ${error.message.slice(0, 300)}`);
}

export async function reviewPullRequestUrl(url: string, options: UrlReviewOptions): Promise<Result> {
  const { post, pool, env } = options;
  const address = parsePullUrl(url, env);
  const token = env.GITHUB_TOKEN?.trim() || undefined;
  if (post && !token) throw new UserError("Set GITHUB_TOKEN to a token that may write to pull requests.");
  // The error for a malformed header would quote the token.
  if (token && /[^!-~]/.test(token)) throw new UserError("GITHUB_TOKEN holds characters that no token has.");
  const api = new Octokit({ auth: token, baseUrl: address.apiUrl, userAgent: "ctorlint", log: SILENT });
  const onWait = (waitMs: number): void => warn(`Waiting ${Math.ceil(waitMs / 1000)} s for GitHub's rate limit`);
  applyPolicy(api, { limits: new RateLimits(), maxWaitMs: MAX_WAIT_MS, onWait });
  try {
    const pull = await getPullRequest(api, address);
    const found = options.config ? { config: options.config } : await repositoryConfig(api, pull);
    if ("problem" in found) throw new UserError(found.problem);
    const config = { ...found.config, preset: options.preset ?? found.config.preset };
    const readBlob = blobReader(api, pull, createBlobCache(), "token");
    const analysis = await analysePullRequest(api, pull, { config, pool, readBlob });
    if (post) await postAnalysis(api, analysis, env.CTORLINT_DOCS_URL);
    else if (await hasMovedOn(api, pull)) throw new UserError(OVERTAKEN);
    return analysis.review;
  } catch (error) {
    throw explain(error, address);
  }
}
