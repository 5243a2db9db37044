import type { Config } from "../config/config.ts";
import type { ChangedFile } from "../review/change.ts";
import type { Review } from "../review/result.ts";
import { reviewChange } from "../review/review.ts";
import type { AnalysisPool } from "../workers/pool.ts";
import type { Api } from "./api.ts";
import type { ReadBlob } from "./blobs.ts";
import { readChange } from "./change.ts";
import type { PullRequest } from "./pull-request.ts";

export interface Analysis {
  pull: PullRequest;
  config: Config;
  /** Why `config` is the defaults, and not the repository's own. */
  configProblem?: string;
  files: readonly ChangedFile[];
  /** False where GitHub cut the list of files short, as it does at 3,000. */
  hasAllFiles: boolean;
  review: Review;
}

/** Reviews a pull request without writing to it. */
export async function analysePullRequest(
  api: Api,
  pull: PullRequest,
  { config, pool, readBlob }: { config: Config; pool: AnalysisPool; readBlob: ReadBlob },
): Promise<Analysis> {
  const change = await readChange(api, pull, readBlob);
  const { files } = change;
  const review = await reviewChange(change, config, pool);
  const unlisted = pull.changedFileCount - files.length;
  const cutOff =
    unlisted > 0 ? [{ path: "…", reason: `${unlisted} more changed files, which GitHub does not list` }] : [];
  return {
    pull,
    config,
    files,
    hasAllFiles: unlisted <= 0,
    review: { ...review, skipped: [...review.skipped, ...cutOff] },
  };
}
