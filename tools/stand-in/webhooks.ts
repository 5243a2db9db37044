import { createHmac, randomUUID } from "node:crypto";
import type { Comment, MergeGroup, Pull, Repository } from "./repository.ts";
import { commentView, pullView, repositoryView, userView } from "./views.ts";

/** The App closes an idle connection, which a caller that is kept busy learns only by a failed request. */
export const ONE_REQUEST = { connection: "close" };

export interface Webhook {
  id: string;
  event: string;
  payload: object;
}

function webhook(event: string, repository: Repository, origin: string, fields: object): Webhook {
  const common = { repository: repositoryView(repository, origin), installation: { id: repository.installationId } };
  return { id: randomUUID(), event, payload: { ...common, ...fields } };
}

export function pullRequestEvent(
  origin: string,
  repository: Repository,
  pull: Pull,
  action: string,
  fields: object = {},
): Webhook {
  const push = action === "synchronize" ? { before: pull.heads[1], after: pull.heads[0] } : {};
  const pull_request = pullView(repository, pull, origin);
  return webhook("pull_request", repository, origin, { action, number: pull.number, pull_request, ...push, ...fields });
}

function commentEvent(origin: string, repository: Repository, pull: Pull, comment: Comment, fields: object): Webhook {
  const shown = { comment: commentView(comment), pull_request: pullView(repository, pull, origin) };
  return webhook("pull_request_review_comment", repository, origin, { ...fields, ...shown });
}

let lastReplyId = 1_000_000;

/** Adds a reply to a comment's thread, and gives the event that tells of it. */
export function reply(
  origin: string,
  repository: Repository,
  pull: Pull,
  to: Comment,
  { author, body }: Pick<Comment, "author" | "body">,
): Webhook {
  const comment = { ...to, id: ++lastReplyId, author, body, inReplyTo: to.id };
  pull.comments.push(comment);
  return commentEvent(origin, repository, pull, comment, { action: "created", sender: userView(author) });
}

/** Edits a comment in the name of `editor`, and gives the event that tells of it. */
export function edit(
  origin: string,
  repository: Repository,
  pull: Pull,
  comment: Comment,
  editor: string,
  body: string,
): Webhook {
  const changes = { body: { from: comment.body } };
  comment.body = body;
  return commentEvent(origin, repository, pull, comment, { action: "edited", changes, sender: userView(editor) });
}

/** A tick in a task-list box is an edit of its comment. */
export function tick(origin: string, repository: Repository, pull: Pull, comment: Comment, editor: string): Webhook {
  if (!/^- \[ \] /m.test(comment.body)) throw new Error(`There is no box to tick in: ${comment.body}`);
  return edit(origin, repository, pull, comment, editor, comment.body.replace(/^- \[ \] /m, "- [x] "));
}

export function mergeGroupEvent(origin: string, repository: Repository, merge_group: MergeGroup): Webhook {
  return webhook("merge_group", repository, origin, { action: "checks_requested", merge_group });
}

/** The repositories belong to one installation. */
export function installationEvent(
  event: "installation" | "installation_repositories",
  repositories: readonly [Repository, ...Repository[]],
): Webhook {
  const [{ installationId: id, owner: login }] = repositories;
  const named = repositories.map(({ owner, name }) => ({ name, full_name: `${owner}/${name}` }));
  const fields =
    event === "installation"
      ? { action: "created", repositories: named }
      : { action: "added", repositories_added: named };
  return { id: randomUUID(), event, payload: { installation: { id, account: { login } }, ...fields } };
}

/** GitHub names no pull request in these events where the commit is a fork's. */
export function rerunEvent(
  origin: string,
  repository: Repository,
  pull: Pull,
  event: "check_run" | "check_suite",
): Webhook {
  const subject = {
    ...(event === "check_run" ? repository.checksOn(pull).at(-1) : {}),
    head_sha: pull.heads[0],
    pull_requests: pull.fromFork ? [] : [{ number: pull.number }],
  };
  return webhook(event, repository, origin, { action: "rerequested", [event]: subject });
}

/** Gives the status of the answer. */
export async function deliver(
  url: string,
  secret: string,
  { id, event, payload }: Webhook,
  proxyHeaders: Record<string, string> = {},
): Promise<number> {
  const body = JSON.stringify(payload);
  const headers = {
    ...ONE_REQUEST,
    ...proxyHeaders,
    "content-type": "application/json",
    "user-agent": "GitHub-Hookshot/stand-in",
    "x-github-event": event,
    "x-github-delivery": id,
    "x-hub-signature-256": `sha256=${createHmac("sha256", secret).update(body).digest("hex")}`,
  };
  const response = await fetch(url, { method: "POST", headers, body });
  await response.arrayBuffer();
  return response.status;
}
