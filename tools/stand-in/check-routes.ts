import { type Call, found, paged, Refusal, type Routes } from "./http.ts";
import type { CheckRun } from "./repository.ts";

function slugOf({ account }: Call): string {
  return account.login.replace("[bot]", "");
}

function checkWrite({ account, body }: Call<Partial<CheckRun>>): void {
  if (account.kind !== "app" && !account.mayWriteChecks)
    throw new Refusal(403, "Resource not accessible by integration");
  if (Buffer.byteLength(body.output?.summary ?? "") > 65_535) {
    throw new Refusal(422, "Validation Failed", [{ message: "summary exceeds a maximum bytesize of 65535" }]);
  }
  if ((body.output?.annotations?.length ?? 0) > 50) throw new Refusal(422, "Only 50 annotations are allowed");
}

function runOf({ repository, id }: Call): CheckRun {
  return found(repository.checkRuns.find((run) => String(run.id) === id));
}

function runView({ output, ...run }: CheckRun): object {
  const { annotations = [], ...texts } = output ?? {};
  return { ...run, output: { ...texts, annotations_count: annotations.length } };
}

export const checkRoutes: Routes = {
  "GET commits/*/check-runs": (call: Call) => {
    const { repository, id, url } = call;
    const name = url.searchParams.get("check_name");
    // Only an App knows an id to ask for, which is its own.
    const runs = repository.checkRuns
      .filter((run) => run.head_sha === id && (name === null || run.name === name))
      .filter(({ app }) => !url.searchParams.has("app_id") || app.slug === slugOf(call));
    return { status: 200, body: { total_count: runs.length, check_runs: runs.map(runView) } };
  },

  "POST check-runs": (call: Call<Omit<CheckRun, "id">>) => {
    checkWrite(call);
    const { pulls, mergeQueue } = call.repository;
    const commits = [...pulls.flatMap(({ heads }) => heads), ...mergeQueue.map(({ head_sha }) => head_sha)];
    if (!commits.includes(call.body.head_sha)) {
      throw new Refusal(422, `No commit found for SHA: ${call.body.head_sha}`);
    }
    const run = { ...call.body, id: call.nextId(), app: { slug: slugOf(call) } };
    call.repository.checkRuns.push(run);
    return { status: 201, body: runView(run) };
  },

  "GET check-runs/*/annotations": (call: Call) => paged(call, runOf(call).output?.annotations ?? []),

  "PATCH check-runs/*": (call: Call<Partial<CheckRun>>) => {
    checkWrite(call);
    const run = runOf(call);
    if (run.app.slug !== slugOf(call))
      throw new Refusal(403, "Check run can only be modified by the GitHub App that created it");
    // An update can only add annotations.
    const annotations = [...(run.output?.annotations ?? []), ...(call.body.output?.annotations ?? [])];
    Object.assign(run, call.body);
    if (run.output) run.output = { ...run.output, annotations };
    return { status: 200, body: runView(run) };
  },
};
