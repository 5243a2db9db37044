import type { Probot } from "probot";
import { isDefined } from "../../analyzers/collections.ts";
import type { RepositoryName } from "../github/api.ts";
import { listCheckRuns, pullNumberIn } from "../github/check-run.ts";
import type { SubmitJob } from "./job.ts";

interface Delivery {
  id: string;
  payload: { installation?: { id: number } };
  repo(): RepositoryName;
}

/** Turns webhooks into jobs. */
export function listenForReviews(probot: Probot, appId: number, submit: SubmitJob): void {
  async function review(delivery: Delivery, number: number | undefined, replacedSha?: string): Promise<void> {
    const installationId = delivery.payload.installation?.id;
    if (installationId === undefined || number === undefined) return;
    await submit({ ...delivery.repo(), number, installationId, deliveryId: delivery.id, replacedSha });
  }

  probot.on(["pull_request.opened", "pull_request.reopened", "pull_request.ready_for_review"], (context) =>
    review(context, context.payload.pull_request.number),
  );
  probot.on("pull_request.synchronize", (context) =>
    review(context, context.payload.pull_request.number, context.payload.before),
  );
  probot.on("pull_request.edited", async (context) => {
    if (context.payload.changes.base) await review(context, context.payload.pull_request.number);
  });
  probot.on("check_run.rerequested", (context) => {
    const { external_id, pull_requests } = context.payload.check_run;
    return review(context, pullNumberIn(external_id) ?? pull_requests[0]?.number);
  });
  probot.on("check_suite.rerequested", async (context) => {
    const { head_sha, pull_requests } = context.payload.check_suite;
    const runs = await listCheckRuns(context.octokit, context.repo(), head_sha, appId);
    const remembered = runs.map(({ pullNumber }) => pullNumber).filter(isDefined);
    const numbers = remembered.length > 0 ? remembered : pull_requests.map(({ number }) => number);
    await Promise.all([...new Set(numbers)].map((number) => review(context, number)));
  });
}
