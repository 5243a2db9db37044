/** One attempt at a job. Safe to make again at any time: it says only what the pull request does not yet say. */
import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "pino";
import { isDefined } from "../../analyzers/collections.ts";
import type { Config } from "../config/config.ts";
import { analysePullRequest } from "../github/analyse.ts";
import type { Api, PullName } from "../github/api.ts";
import { type BlobCache, blobReader } from "../github/blobs.ts";
import { listCheckRuns, publishCheckRun } from "../github/check-run.ts";
import { publishComments } from "../github/publish.ts";
import { getPullRequest, type PullRequest } from "../github/pull-request.ts";
import { repositoryConfig } from "../github/repository-config.ts";
import { retryLookingFirst } from "../github/request-policy.ts";
import type { Job } from "../queue/job.ts";
import type { AnalysisPool } from "../workers/pool.ts";
import type { ApiFor } from "./installations.ts";
import type { Metrics } from "./metrics.ts";

/** What all jobs share. */
export interface Services {
  appId: number;
  appLogin(): Promise<string>;
  apiFor: ApiFor;
  submit(job: Job): Promise<void>;
  pool: AnalysisPool;
  blobs: BlobCache;
  metrics: Metrics;
  log: Logger;
}

export interface Attempt {
  job: Job;
  api: Api;
  log: Logger;
  /** Filled in on the way, for the report of a failure. */
  learnt: { headSha?: string; config?: Config };
}

export type Result = "reviewed" | "skipped" | "overtaken";

const WAITS_FOR_PUSH_MS = [250, 1000, 3000];

async function getPushedPullRequest({ api, job }: Attempt, name: PullName): Promise<PullRequest> {
  let pull = await getPullRequest(api, name);
  for (const wait of WAITS_FOR_PUSH_MS) {
    if (pull.headSha !== job.replacedSha) break;
    await sleep(wait);
    pull = await getPullRequest(api, name);
  }
  return pull;
}

async function wasAnswered({ api, job }: Attempt, head: string, appId: number): Promise<boolean> {
  const since = job.unlessCheckedSince;
  if (since === undefined) return false;
  const runs = await listCheckRuns(api, job, head, appId);
  return runs.some(({ pullNumber, finishedAt = -1 }) => pullNumber === job.number && finishedAt >= since);
}

/** The re-run of a suite becomes a job for each of its pull requests. */
async function splitSuite({ api, job }: Attempt, { appId, submit }: Services): Promise<Result> {
  const runs = await listCheckRuns(api, job, job.heads[0] ?? "", appId);
  const remembered = runs.map(({ pullNumber }) => pullNumber).filter(isDefined);
  for (const number of new Set(remembered.length > 0 ? remembered : job.candidates)) {
    await submit({ ...job, number, failures: 0 });
  }
  return "skipped";
}

/** The pull request, unless there is nothing to do for it. */
async function findPull(attempt: Attempt, name: PullName, appId: number): Promise<PullRequest | undefined> {
  const { pull: shown, heads } = attempt.job;
  // The webhook's word is checked before any write. It may be stale, so it is no ground for doing nothing.
  if (shown?.isOpen && !shown.isDraft) return shown;
  const onlyHead = heads.length === 1 ? heads[0] : undefined;
  if (onlyHead && (await wasAnswered(attempt, onlyHead, appId))) return undefined;
  const pull = await getPushedPullRequest(attempt, name);
  if (!pull.isOpen) return undefined;
  return pull.headSha !== onlyHead && (await wasAnswered(attempt, pull.headSha, appId)) ? undefined : pull;
}

export async function reviewJob(attempt: Attempt, services: Services): Promise<Result> {
  const { job, api, log, learnt } = attempt;
  const { owner, repo, number, docsUrl } = job;
  const { appId, pool } = services;
  if (number === undefined) return splitSuite(attempt, services);
  const pull = await findPull(attempt, { owner, repo, number }, appId);
  if (!pull) return "skipped";
  learnt.headSha = pull.headSha;
  const { config, problem: configProblem } = await repositoryConfig(api, pull);
  learnt.config = config;
  if (pull.isDraft && !config.drafts) return "skipped";

  const readBlob = blobReader(api, pull, services.blobs, String(job.installationId));
  const analysis = await analysePullRequest(api, pull, { config, pool, readBlob });
  const warn = (message: string, err: unknown): void => log.warn({ err }, message);
  const published = await retryLookingFirst(() =>
    publishComments({ api, login: services.appLogin, docsUrl, warn }, { ...analysis, configProblem }),
  );
  if (!published) return "overtaken";
  services.metrics.countFindings(published);
  await publishCheckRun(api, pull, appId, published.verdict);
  const { plan, refused } = published;
  log.info({ head: pull.headSha, posted: plan.toPost.length - refused.length, fixed: plan.fixed.length }, "Reviewed");
  return "reviewed";
}
