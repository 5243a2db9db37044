import type { JobQueue } from "../queue/queue.ts";
import type { AppIdentity } from "./identity.ts";
import { type Handler, send, targetOf } from "./pages.ts";

/** `/ready` says whether this instance can take work. GitHub's being down is no ground: the work then waits. */
export function readinessHandler(queue: JobQueue, identity: AppIdentity): Handler {
  return async (request, response) => {
    if (targetOf(request).path !== "/ready") return false;
    // If GitHub was down at the start, the credentials are still to be tested.
    identity.get().catch(() => {});
    const problem = (await queue.isReachable()) ? identity.refusal : "Redis does not answer.";
    return send(response, problem ? 503 : 200, `${problem ?? "Ready."}\n`, "text/plain; charset=utf-8");
  };
}
