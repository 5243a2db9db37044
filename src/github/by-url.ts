/** `ctorlint pr`: the App's review, made with a token instead of an installation. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Octokit } from "@octokit/rest";
import { lazy } from "../../analyzers/collections.ts";
import { CONFIG_PATHS, type Config } from "../config/config.ts";
import { UserError } from "../errors.ts";
import { counted } from "../print/markdown/text.ts";
import type { Review } from "../review/result.ts";
import type { AnalysisPool } from "../workers/pool.ts";
import { type Api, isTransient, statusOf } from "./client/api.ts";
import { CATCH_UP_WAITS_MS, OutOfStep, readSettleMs } from "./client/lateness.ts";
import { type PullAddress, parsePullUrl } from "./client/pull-url.ts";
import { RateLimited, RateLimits } from "./client/rate-limit.ts";
import { applyPolicy, SILENT } from "./client/request-policy.ts";
import { ahead, allEnded } from "./client/side-by-side.ts";
import { type Analysis, analyseRange } from "./reading/analyse.ts";
import { createBlobCache } from "./reading/blobs.ts";
import { commitReader } from "./reading/commits.ts";
import { listPullFiles } from "./reading/listing.ts";
import { assertUnchanged, getPullRequest, type PullRequest } from "./reading/pull-request.ts";
import { type RepositoryConfig, repositoryConfig } from "./reading/repository-config.ts";
import { type Checks, listCheckRuns } from "./writing/check-run.ts";
import { writeAccess } from "./writing/commands.ts";
import { publishComments, untilShown } from "./writing/publish.ts";
import type { Reviewer } from "./writing/reviewer.ts";
import { publishVerdict } from "./writing/shared-commit.ts";
import type { Verdict } from "./writing/verdict.ts";

export interface UrlReviewOptions {
  post: boolean;
  /** Overrides the repository's own. */
  config: Config | undefined;
  /** Lays the command line's flags over the settings. */
  adjust?(config: Config): Config;
  pool: AnalysisPool;
  env: NodeJS.ProcessEnv;
}

export interface UrlResult extends Review {
  /** With `post`. It is `forbidden` where the token may not write, and `withheld` for a draft or a closed pull request. */
  posting?: "posted" | "forbidden" | "withheld";
}

const MAX_WAIT_MS = 120_000;
const LONGEST_CATCH_UP_WAIT_MS = 15_000;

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

function isForbidden(error: unknown): boolean {
  return statusOf(error) === 403 || statusOf(error) === 404;
}

/** The rules' pages in the repository that the running Action came from. A runner unpacks it to `OWNER/REPO/REF`. */
function docsOfAction({
  GITHUB_ACTION_PATH: folder = "",
  GITHUB_SERVER_URL: server,
}: NodeJS.ProcessEnv): string | undefined {
  const [, repository, ref] =
    /\/_actions\/([\w.-]+\/[\w.-]+)\/([\w./-]+?)\/?$/.exec(folder.replaceAll("\\", "/")) ?? [];
  const isOurs = server && repository && existsSync(join(folder, "ctorlint.schema.json"));
  return isOurs ? `${server}/${repository}/blob/${ref}/docs/rules` : undefined;
}

/** Only an App, or Actions with `checks: write`, may write a check run. */
async function writeCheckRun({ api, login }: Reviewer, pull: PullRequest, verdict: Verdict): Promise<void> {
  const slug = /^(.+)\[bot\]$/.exec(await login())?.[1];
  if (!slug) return;
  const checks: Checks = { ...pull, api, app: { slug } };
  try {
    await publishVerdict(
      checks,
      { commit: pull.headSha, subject: pull, runs: await listCheckRuns(checks, pull.headSha) },
      verdict,
    );
  } catch (error) {
    if (!isForbidden(error)) throw error;
  }
}

async function postAnalysis(reviewer: Reviewer, pull: PullRequest, analysis: Analysis): Promise<UrlResult> {
  const { review, config } = analysis;
  if (!pull.isOpen || (pull.isDraft && !config.drafts)) {
    warn(`Nothing was posted, since the pull request is ${pull.isOpen ? "a draft and `drafts` is false" : "closed"}`);
    return { ...review, posting: "withheld" };
  }
  const { outcomes, verdict, barrier, receipt } = await publishComments(reviewer, pull, analysis);
  if (barrier === "forbidden") return { ...review, posting: "forbidden" };
  if (outcomes.refused.length > 0)
    warn(`GitHub refused the comments on ${counted(outcomes.refused.length, "finding")}`);
  if (outcomes.locked.length > 0) warn("The conversation is locked, so no new comment was posted");
  await allEnded([writeCheckRun(reviewer, pull, verdict), untilShown(reviewer, pull, receipt)]);
  const dismissed = new Set(outcomes.dismissed.map(({ finding }) => finding));
  return { ...review, findings: review.findings.filter((finding) => !dismissed.has(finding)), posting: "posted" };
}

async function readSettings(api: Api, address: PullAddress, options: UrlReviewOptions): Promise<RepositoryConfig> {
  const { config, adjust } = options;
  const found = config
    ? { config, mistakes: [], missing: [], warnings: [], isFailOnAssumed: false }
    : await repositoryConfig(api, address);
  for (const problem of found.missing) warn(problem.replace(/\.$/, ""));
  return { ...found, config: adjust?.(found.config) ?? found.config };
}

/** A mistake in the settings stops every pull request but one that mends them, or the Action would hold that back too. */
function requireSoundSettings({ mistakes }: RepositoryConfig, { files, settings }: Analysis): void {
  if (mistakes.length === 0) return;
  const isMended = files.some(({ path }) => CONFIG_PATHS.includes(path)) && settings.proposedProblems.length === 0;
  if (!isMended) throw new UserError(mistakes.join("\n"));
  warn("The default branch's settings have a mistake, so this change to them is reviewed with what is valid there");
}

/** Starts over while GitHub's answers disagree, and once after a write whose fate is unknown. */
async function withPatience(
  attempt: (canWait: boolean) => Promise<UrlResult>,
  settleMs: () => number | undefined,
): Promise<UrlResult> {
  const waits = CATCH_UP_WAITS_MS.filter((wait) => wait <= LONGEST_CATCH_UP_WAIT_MS);
  let hasSettled = false;
  for (;;) {
    try {
      return await attempt(waits.length > 0);
    } catch (error) {
      const mustSettle: boolean = isTransient(error) && !hasSettled;
      const wait = mustSettle ? settleMs() : error instanceof OutOfStep ? waits.shift() : undefined;
      if (wait === undefined) throw error;
      if (mustSettle) warn(`A write got no clear answer. Waiting ${wait / 1000} s to see whether GitHub took it`);
      hasSettled ||= mustSettle;
      await sleep(wait);
    }
  }
}

function explain(error: unknown, { owner, repo, number, apiUrl }: PullAddress): unknown {
  if (error instanceof RateLimited) return new UserError(`${error.message}. Run the command again after that.`);
  if (error instanceof OutOfStep) return new UserError(`${error.message}. Run the command again.`);
  const status = statusOf(error);
  if (status === undefined || !(error instanceof Error)) return error;
  const pull = `${owner}/${repo}#${number}`;
  if (!("response" in error && error.response)) return new UserError(`Cannot reach ${apiUrl}: ${error.message}`);
  if (status === 401)
    return new UserError(`${apiUrl} did not accept GITHUB_TOKEN. It may be missing, wrong or expired.`);
  if (status === 404) return new UserError(`${pull} was not found at ${apiUrl}, or GITHUB_TOKEN may not read it.`);
  return new UserError(`GitHub answered ${status} for ${pull}: ${error.message.slice(0, 300)}`);
}

export async function reviewPullRequestUrl(url: string, options: UrlReviewOptions): Promise<UrlResult> {
  const { post, pool, env } = options;
  const address = parsePullUrl(url, env);
  const token = env.GITHUB_TOKEN?.trim() || undefined;
  if (post && !token) throw new UserError("Set GITHUB_TOKEN to a token that may write to pull requests.");
  // The error for a malformed header would quote the token.
  if (token && /[^!-~]/.test(token)) throw new UserError("GITHUB_TOKEN holds characters that no token has.");
  const api = new Octokit({ auth: token, baseUrl: address.apiUrl, userAgent: "ctorlint", log: SILENT });
  const onWait = (waitMs: number): void => warn(`Waiting ${Math.ceil(waitMs / 1000)} s for GitHub's rate limit`);
  const settleMs = readSettleMs(env);
  let hasUnsettledWrite = false;
  const onUnsettledWrite = (): void => {
    hasUnsettledWrite = true;
  };
  applyPolicy(api, { limits: new RateLimits(), maxWaitMs: MAX_WAIT_MS, onWait, onUnsettledWrite });
  const login = lazy(() => loginOf(api));
  const reviewer: Reviewer = {
    api,
    isApp: false,
    login,
    mayWrite: writeAccess(api, address),
    // A token does not tell what it may do, so threads are tried, and a refusal is no news.
    mayWriteContents: async () => true,
    warn: () => {},
    docsUrl: env.CTORLINT_DOCS_URL || docsOfAction(env),
    settleMs,
  };
  const settings = ahead(readSettings(api, address, options));
  const blobs = createBlobCache();

  async function attempt(canWait: boolean): Promise<UrlResult> {
    const listed = ahead(listPullFiles(api, address));
    const pull = await getPullRequest(api, address);
    if (post) ahead(login());
    const commits = commitReader(api, pull, blobs, "token");
    const analysis = await analyseRange(api, pull, { settings, commits, pool, listed, canWait });
    requireSoundSettings(await settings, analysis);
    for (const warning of analysis.settings.warnings ?? []) warn(warning.replace(/\.$/, ""));
    if (post) return postAnalysis(reviewer, pull, analysis);
    await assertUnchanged(api, pull);
    return analysis.review;
  }

  try {
    return await withPatience(attempt, () => (hasUnsettledWrite ? settleMs : undefined));
  } catch (error) {
    throw explain(error, address);
  }
}
