import { type Call, found, Refusal, type Routes } from "./http.ts";
import type { CheckRun } from "./repository.ts";

function checkWrite({ account, body }: Call<Partial<CheckRun>>): void {
  if (account.kind !== "app") throw new Refusal(403, "Resource not accessible by integration");
  if (Buffer.byteLength(body.output?.summary ?? "") > 65_535) {
    throw new Refusal(422, "Validation Failed", [{ message: "summary exceeds a maximum bytesize of 65535" }]);
  }
}

export const checkRoutes: Routes = {
  "GET commits/*/check-runs": ({ repository, id, url }: Call) => {
    const name = url.searchParams.get("check_name");
    const runs = repository.checkRuns.filter((run) => run.head_sha === id && (name === null || run.name === name));
    return { status: 200, body: { total_count: runs.length, check_runs: runs } };
  },

  "POST check-runs": (call: Call<Omit<CheckRun, "id">>) => {
    checkWrite(call);
    if (!call.repository.pulls.some(({ heads }) => heads.includes(call.body.head_sha))) {
      throw new Refusal(422, `No commit found for SHA: ${call.body.head_sha}`);
    }
    const run = { ...call.body, id: call.nextId() };
    call.repository.checkRuns.push(run);
    return { status: 201, body: run };
  },

  "PATCH check-runs/*": (call: Call<Partial<CheckRun>>) => {
    checkWrite(call);
    const run = found(call.repository.checkRuns.find(({ id }) => String(id) === call.id));
    return { status: 200, body: Object.assign(run, call.body) };
  },
};
