/** Turns webhooks into jobs. Makes no request, so that a webhook is answered at once. */
import type { Context } from "probot";
import { toPullRequest } from "../github/reading/pull-request.ts";
import { subjectIn } from "../github/writing/check-run.ts";
import { type Command, commandIn, tickIn } from "../github/writing/commands.ts";
import { pullNumbersIn } from "../github/writing/merge-group.ts";
import type { Job } from "../queue/job.ts";
import { MOST_REPOSITORIES } from "./installation-job.ts";

const PULL_EVENTS = [
  "pull_request.opened",
  "pull_request.reopened",
  "pull_request.ready_for_review",
  "pull_request.synchronize",
  "pull_request.edited",
  "pull_request.closed",
  "pull_request.unlocked",
] as const;
const COMMENT_EVENTS = ["pull_request_review_comment.created", "pull_request_review_comment.edited"] as const;
const REPOSITORY_EVENTS = [
  ...PULL_EVENTS,
  ...COMMENT_EVENTS,
  "merge_group.checks_requested",
  "check_run.rerequested",
  "check_suite.rerequested",
] as const;
const INSTALLATION_EVENTS = ["installation.created", "installation_repositories.added"] as const;

export const EVENTS = [...REPOSITORY_EVENTS, ...INSTALLATION_EVENTS] as const;

type PayloadOf<Names extends readonly (typeof EVENTS)[number][]> = Context<Names[number]>["payload"];
export type Payload = PayloadOf<typeof EVENTS>;

type Wish = Omit<Job, "owner" | "repo" | "installationId" | "deliveries">;

function wishForPull(payload: PayloadOf<typeof PULL_EVENTS>): Wish | undefined {
  if (payload.action === "edited" && !payload.changes?.base) return undefined;
  const { pull_request: shown, repository } = payload;
  const { number } = shown;
  const pull = toPullRequest({ owner: repository.owner.login, repo: repository.name, number }, shown);
  return { number, heads: [pull.headSha], pull, replaced: payload.action === "synchronize" ? [payload.before] : [] };
}

function commandOf(delivery: string, payload: PayloadOf<typeof COMMENT_EVENTS>): Command | undefined {
  const { comment, sender } = payload;
  if (payload.action === "created") return commandIn(comment);
  const tick = tickIn(delivery, comment, payload.changes?.body?.from ?? comment.body, sender);
  // A command speaks for its author, so an edit by someone else gives none.
  return tick ?? (sender?.login === comment.user?.login ? commandIn(comment) : undefined);
}

function wishIn(delivery: string, payload: PayloadOf<typeof REPOSITORY_EVENTS>): Wish | undefined {
  if ("check_run" in payload) {
    const { external_id, pull_requests, head_sha } = payload.check_run;
    const { mergeGroup, number = pull_requests[0]?.number } = subjectIn(external_id);
    if (mergeGroup) return { mergeGroup, heads: [head_sha] };
    return number === undefined ? undefined : { number, heads: [head_sha] };
  }
  if ("check_suite" in payload) {
    const { pull_requests, head_sha } = payload.check_suite;
    return { candidates: pull_requests.map(({ number }) => number), heads: [head_sha] };
  }
  if ("merge_group" in payload) {
    const { head_sha, head_ref, base_sha, base_ref } = payload.merge_group;
    const mergeGroup = { baseSha: base_sha, baseBranch: base_ref.replace(/^refs\/heads\//, "") };
    return { mergeGroup, heads: [head_sha], candidates: pullNumbersIn(head_ref) };
  }
  if ("comment" in payload) {
    const command = commandOf(delivery, payload);
    const { number, head } = payload.pull_request;
    return command && { number, heads: [head.sha], commands: [command], isOnlyCommands: true };
  }
  return wishForPull(payload);
}

function wishForInstallation(payload: PayloadOf<typeof INSTALLATION_EVENTS>): Wish & Pick<Job, "owner" | "repo"> {
  const named = ("repositories_added" in payload ? payload.repositories_added : payload.repositories) ?? [];
  const installedOn = named.slice(0, MOST_REPOSITORIES).flatMap(({ full_name }) => full_name ?? []);
  return { owner: "*", repo: "*", heads: [], installedOn };
}

function isAboutRepository(payload: Payload): payload is PayloadOf<typeof REPOSITORY_EVENTS> {
  return ["pull_request", "merge_group", "check_run", "check_suite"].some((field) => field in payload);
}

export function jobFor(delivery: string, payload: Payload, docsUrl: string | undefined): Job | undefined {
  if (!payload.installation) return undefined;
  const common = { installationId: payload.installation.id, deliveries: [delivery], docsUrl };
  if (!isAboutRepository(payload)) return { ...common, ...wishForInstallation(payload) };
  const { repository } = payload;
  const wish = wishIn(delivery, payload);
  if (!repository || !wish) return undefined;
  return {
    ...common,
    ...wish,
    owner: repository.owner.login,
    repo: repository.name,
    repositoryUrl: repository.html_url,
  };
}
