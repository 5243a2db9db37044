import type { ServerResponse } from "node:http";
import type { JobQueue } from "../queue/queue.ts";
import type { Channel } from "./channel.ts";
import type { AppIdentity } from "./identity.ts";
import { type Handler, send, targetOf } from "./pages.ts";

export function answerReadiness(response: ServerResponse, possibleProblems: (string | undefined)[]): true {
  const problems = possibleProblems.filter((problem) => problem !== undefined).join("\n");
  return send(response, problems ? 503 : 200, `${problems || "Ready."}\n`, "text/plain; charset=utf-8");
}

/** `/ready` says whether this instance can take work. GitHub's being down is no ground: the work then waits. */
export function readinessHandler(queue: JobQueue, identity: AppIdentity, channel: Channel | undefined): Handler {
  return async (request, response) => {
    if (targetOf(request).path !== "/ready") return false;
    // If GitHub was down at the start, the credentials are still to be tested.
    identity.get().catch(() => {});
    const queueProblem = (await queue.isReachable()) ? undefined : "Redis does not answer.";
    return answerReadiness(response, [queueProblem, identity.refusal, channel?.problem]);
  };
}
