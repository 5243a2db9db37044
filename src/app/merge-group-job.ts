import { ahead } from "../github/client/side-by-side.ts";
import { analyseRange } from "../github/reading/analyse.ts";
import { listCheckRuns, type Subject } from "../github/writing/check-run.ts";
import { judgeMergeGroup } from "../github/writing/merge-group.ts";
import type { Attempt, Result } from "./attempt.ts";
import { awaitOthers, isAnswered, withCheckRun } from "./checked-work.ts";

export async function reviewMergeGroup(attempt: Attempt, group: NonNullable<Subject["mergeGroup"]>): Promise<Result> {
  const { job, api, checks, commits, reviewer, services, log } = attempt;
  const { owner, repo, repositoryUrl = "", candidates: numbers = [] } = job;
  const [headSha = ""] = job.heads;
  const settings = ahead(attempt.readSettings());
  const runs = await listCheckRuns(checks, headSha);
  if (isAnswered(attempt, runs)) return "skipped";
  attempt.headSha = headSha;
  awaitOthers(attempt, new Map([[headSha, runs]]));
  const range = { owner, repo, headSha, ...group };
  await withCheckRun(attempt, headSha, runs, {
    analyse: () => analyseRange(api, range, { settings, commits, pool: services.pool }),
    conclude: (analysis) => judgeMergeGroup(reviewer, { ...range, repositoryUrl, numbers }, analysis),
  });
  log.info({ head: headSha }, "Reviewed a merge group");
  return "reviewed";
}
