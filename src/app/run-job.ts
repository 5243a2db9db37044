import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "pino";
import type { AnalysisPool } from "../analysis/pool.ts";
import { analysePullRequest } from "../github/analyse.ts";
import type { Api } from "../github/api.ts";
import { type BlobCache, blobReader } from "../github/blobs.ts";
import { publishCheckRun } from "../github/check-run.ts";
import { publishComments } from "../github/publish.ts";
import { getPullRequest, type PullRequest } from "../github/pull-request.ts";
import { repositoryConfig } from "../github/repository-config.ts";
import { FAILURE_OUTPUT } from "../markdown/summary.ts";
import type { ReviewJob } from "./job.ts";

/** What all jobs share. */
export interface Services {
  appId: number;
  appLogin(): Promise<string>;
  apiFor(installationId: number): Promise<Api>;
  pool: AnalysisPool;
  blobs: BlobCache;
  docsUrl: string | undefined;
  log: Logger;
}

const WAITS_FOR_PUSH_MS = [250, 1000, 3000];

async function getPushedPullRequest(api: Api, job: ReviewJob): Promise<PullRequest> {
  let pull = await getPullRequest(api, job);
  for (const wait of WAITS_FOR_PUSH_MS) {
    if (pull.headSha !== job.replacedSha) break;
    await sleep(wait);
    pull = await getPullRequest(api, job);
  }
  return pull;
}

/** Safe to run again at any time: it says only what the pull request does not yet say. */
export async function runJob(job: ReviewJob, services: Services): Promise<void> {
  const { appId, pool, docsUrl } = services;
  const log = services.log.child({ delivery: job.deliveryId, pull: `${job.owner}/${job.repo}#${job.number}` });
  const warn = (message: string, err: unknown): void => log.warn({ err }, message);
  const api = await services.apiFor(job.installationId);
  const pull = await getPushedPullRequest(api, job);
  if (!pull.isOpen) return;
  const { config, problem: configProblem } = await repositoryConfig(api, pull);
  if (pull.isDraft && !config.drafts) return;

  try {
    const readBlob = blobReader(api, pull, services.blobs, String(job.installationId));
    const analysis = await analysePullRequest(api, pull, { config, pool, readBlob });
    const published = await publishComments(
      { api, login: services.appLogin, docsUrl, warn },
      { ...analysis, configProblem },
    );
    if (!published) return log.info("Left to the event that overtook this review");
    await publishCheckRun(api, pull, appId, published.verdict);
    const { plan, refused } = published;
    log.info({ head: pull.headSha, posted: plan.toPost.length - refused.length, fixed: plan.fixed.length }, "Reviewed");
  } catch (error) {
    const conclusion = config.failOn === "never" ? "neutral" : "failure";
    await publishCheckRun(api, pull, appId, { conclusion, output: FAILURE_OUTPUT }).catch((checkError: unknown) =>
      warn("The failure could not be shown in a check run", checkError),
    );
    throw error;
  }
}
