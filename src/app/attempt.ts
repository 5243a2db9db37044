/** One attempt at a job. Safe to make again at any time: it says only what GitHub does not yet show. */
import type { LRUCache } from "lru-cache";
import type { Logger } from "pino";
import type { Config } from "../config/config.ts";
import type { Api } from "../github/client/api.ts";
import type { BlobCache } from "../github/reading/blobs.ts";
import { type Commits, commitReader } from "../github/reading/commits.ts";
import { type RepositoryConfig, repositoryConfig } from "../github/reading/repository-config.ts";
import type { Checks } from "../github/writing/check-run.ts";
import { writeAccess } from "../github/writing/commands.ts";
import type { Reviewer } from "../github/writing/reviewer.ts";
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
  /** The pull requests, by their jobs' key, that have been seen to change source files. */
  withSource: LRUCache<string, true>;
  metrics: Metrics;
  settleMs: number;
  log: Logger;
}

export type Result = "reviewed" | "skipped";

export class Attempt {
  readonly job: Job;
  readonly services: Services;
  readonly log: Logger;
  readonly api: Api;
  readonly checks: Checks;
  readonly reviewer: Reviewer;
  readonly commits: Commits;
  // These are learnt on the way, for the next attempt or for the report of a failure.
  readonly begun: Set<string>;
  headSha: string | undefined;
  config: Config | undefined;
  /** When a write may last have been under way whose fate is unknown. */
  unsettledAt: number | undefined;
  /** When it last wrote a comment, which the list of comments may not show yet. */
  wroteAt: number | undefined;

  constructor(job: Job, assertTurn: () => void, services: Services) {
    const { installationId: installation, owner, repo, number, deliveries, docsUrl } = job;
    this.job = job;
    this.services = services;
    this.begun = new Set(job.begun);
    this.log = services.log.child({
      delivery: deliveries.at(-1),
      ...(deliveries.length > 1 && { mergedDeliveries: deliveries.slice(0, -1) }),
      installation,
      pull: `${owner}/${repo}#${number ?? ""}`,
    });
    const onUnsettledWrite = (): void => {
      this.unsettledAt = Date.now();
    };
    const { api, mayWriteContents } = services.apiFor(installation, { beforeWrite: assertTurn, onUnsettledWrite });
    this.api = api;
    this.checks = { api, owner, repo, app: { id: services.appId }, repositoryUrl: job.repositoryUrl };
    this.commits = commitReader(api, job, services.blobs, String(installation));
    this.reviewer = {
      api,
      isApp: true,
      login: services.appLogin,
      mayWrite: writeAccess(api, job),
      mayWriteContents,
      docsUrl,
      settleMs: services.settleMs,
      onWritten: () => {
        this.wroteAt = Date.now();
      },
      warn: (message, err) => this.log.warn({ err }, message),
      count: services.metrics.countFinding,
    };
  }

  async readSettings(isUrgent = false): Promise<RepositoryConfig> {
    const settings = await repositoryConfig(this.api, this.job, isUrgent);
    this.config = settings.config;
    return settings;
  }
}
