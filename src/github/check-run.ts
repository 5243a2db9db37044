import type { Config } from "../config/config.ts";
import type { CheckOutput } from "../print/markdown/summary.ts";
import { isProblem, type Placed } from "../review/result.ts";
import { type Api, PAGE_SIZE, type RepositoryName } from "./api.ts";
import type { PullRequest } from "./pull-request.ts";
import { retryLookingFirst } from "./request-policy.ts";

const CHECK_NAME = "ctorlint";

export interface Verdict {
  conclusion: "success" | "neutral" | "failure";
  output: CheckOutput;
}

interface CheckRun {
  id: number;
  pullNumber: number | undefined;
  finishedAt: number | undefined;
}

export function conclusionOf(findings: readonly Placed[], failOn: Config["failOn"]): Verdict["conclusion"] {
  const problems = findings.filter(isProblem);
  if (problems.length === 0) return "success";
  const fails = failOn === "warning" || problems.some(({ severity }) => severity === failOn);
  return fails ? "failure" : "neutral";
}

/** A re-run on a fork's commit names no pull request, so the run itself remembers which it belongs to. */
function externalIdOf(number: number): string {
  return `pull/${number}`;
}

export function pullNumberIn(externalId: string | null): number | undefined {
  const digits = /^pull\/(\d+)$/.exec(externalId ?? "")?.[1];
  return digits === undefined ? undefined : Number(digits);
}

export async function listCheckRuns(
  api: Api,
  { owner, repo }: RepositoryName,
  commit: string,
  appId: number | undefined,
): Promise<CheckRun[]> {
  const { data } = await api.rest.checks.listForRef({
    owner,
    repo,
    ref: commit,
    check_name: CHECK_NAME,
    filter: "all",
    per_page: PAGE_SIZE,
    ...(appId === undefined ? {} : { app_id: appId }),
  });
  return data.check_runs.map(({ id, external_id, conclusion, completed_at }) => ({
    id,
    pullNumber: pullNumberIn(external_id),
    finishedAt: conclusion ? Date.parse(completed_at ?? "") || 0 : undefined,
  }));
}

/** A head has one run for each pull request: a later review updates it. */
export function publishCheckRun(
  api: Api,
  pull: Pick<PullRequest, "owner" | "repo" | "number" | "headSha">,
  appId: number | undefined,
  { conclusion, output }: Verdict,
): Promise<void> {
  const { owner, repo, number, headSha } = pull;
  return retryLookingFirst(async () => {
    const existing = (await listCheckRuns(api, pull, headSha, appId)).find(({ pullNumber }) => pullNumber === number);
    const completed_at = new Date().toISOString();
    const run = { owner, repo, name: CHECK_NAME, status: "completed" as const, completed_at, conclusion, output };
    if (existing) await api.rest.checks.update({ ...run, check_run_id: existing.id });
    else await api.rest.checks.create({ ...run, head_sha: headSha, external_id: externalIdOf(number) });
  });
}
