/** Turns webhooks into jobs. Makes no request, so that a webhook is answered at once. */
import type { Context } from "probot";
import { pullNumberIn } from "../github/check-run.ts";
import { toPullRequest } from "../github/pull-request.ts";
import type { Job } from "../queue/job.ts";

export const EVENTS = [
  "pull_request.opened",
  "pull_request.reopened",
  "pull_request.ready_for_review",
  "pull_request.synchronize",
  "pull_request.edited",
  "check_run.rerequested",
  "check_suite.rerequested",
] as const;

export type Payload = Context<(typeof EVENTS)[number]>["payload"];

function subjectOf(payload: Payload): Omit<Job, "owner" | "repo" | "installationId" | "deliveries"> | undefined {
  if ("check_run" in payload) {
    const { external_id, pull_requests, head_sha } = payload.check_run;
    const number = pullNumberIn(external_id) ?? pull_requests[0]?.number;
    return number === undefined ? undefined : { number, heads: [head_sha] };
  }
  if ("check_suite" in payload) {
    const { pull_requests, head_sha } = payload.check_suite;
    return { candidates: pull_requests.map(({ number }) => number), heads: [head_sha] };
  }
  const { pull_request: shown, repository } = payload;
  const subject = { number: shown.number, heads: [shown.head.sha] };
  // After a push or a new base the list of files may trail the webhook, so these start from what the API shows.
  if (payload.action === "synchronize") return { ...subject, replacedSha: payload.before };
  if (payload.action === "edited") return payload.changes?.base ? subject : undefined;
  const name = { owner: repository.owner.login, repo: repository.name, number: shown.number };
  return { ...subject, pull: toPullRequest(name, payload.pull_request) };
}

export function jobFor(delivery: string, payload: Payload, docsUrl: string | undefined): Job | undefined {
  const { installation, repository } = payload;
  const subject = subjectOf(payload);
  if (!installation || !subject) return undefined;
  const name = { owner: repository.owner.login, repo: repository.name };
  return { ...name, ...subject, installationId: installation.id, deliveries: [delivery], docsUrl };
}
