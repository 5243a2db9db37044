import type { IncomingMessage, ServerResponse } from "node:http";
import type { JobQueue } from "../queue/queue.ts";
import type { AppIdentity } from "./identity.ts";

/** `/ready` says whether this instance can take work. GitHub's being down is no ground: the work then waits. */
export function readinessHandler(
  queue: JobQueue,
  identity: AppIdentity,
): (request: IncomingMessage, response: ServerResponse) => Promise<boolean> {
  return async ({ method, url }, response) => {
    if ((method !== "GET" && method !== "HEAD") || url?.split("?")[0] !== "/ready") return false;
    // If GitHub was down at the start, the credentials are still to be tested.
    identity.get().catch(() => {});
    const problem = (await queue.isReachable()) ? identity.refusal : "Redis does not answer.";
    response.writeHead(problem ? 503 : 200, {
      "content-type": "text/plain; charset=utf-8",
      "cache-control": "no-store",
    });
    response.end(`${problem ?? "Ready."}\n`);
    return true;
  };
}
