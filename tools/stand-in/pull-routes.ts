import { slowDiff } from "./git-routes.ts";
import { type Call, found, paged, pullOf, Refusal, type Routes } from "./http.ts";
import { rangeError } from "./patch.ts";
import type { Comment } from "./repository.ts";
import { commentView, pullView } from "./views.ts";

interface NewComment {
  path: string;
  body: string;
  line?: number;
  start_line?: number;
  subject_type?: string;
}

interface NewReview {
  commit_id?: string;
  body?: string;
  event?: string;
  comments?: NewComment[];
}

const MOST_FILES = 3000;

function lengthError(body: string): string | undefined {
  return body.length > 65_536 ? "Body is too long (maximum is 65536 characters)" : undefined;
}

/** Throws where no new content is taken, whatever it is. */
function requireOpenDoor(call: Call): void {
  const { lockedWith } = pullOf(call);
  if (lockedWith === 403) throw new Refusal(403, "Unable to create comment because issue is locked.");
  if (lockedWith === 422) throw new Refusal(422, "Unprocessable Entity", ["lock prevents review"]);
  if (call.repository.isPostingTooQuickly)
    throw new Refusal(422, "Unprocessable Entity", ["was submitted too quickly"]);
}

function commentError(call: Call, commit: string, comment: NewComment): string | undefined {
  const pull = pullOf(call);
  if (!pull.heads.includes(commit)) return "The commitOID is not part of the pull request";
  const file = call.repository.filesOf(pull, commit).find(({ filename }) => filename === comment.path);
  if (!file) return "Path could not be resolved";
  if (comment.subject_type === "file") return lengthError(comment.body);
  return rangeError(file.patch, comment.start_line, comment.line ?? 0) ?? lengthError(comment.body);
}

function addComment(call: Call, commit: string, { path, body, line, start_line, subject_type }: NewComment): Comment {
  const comment: Comment = {
    id: call.nextId(),
    author: call.account.login,
    path,
    body,
    line,
    startLine: start_line,
    isOnFile: subject_type === "file",
    resolvedBy: undefined,
    commit,
    placedOn: commit,
  };
  pullOf(call).comments.push(comment);
  return comment;
}

export const pullRoutes: Routes = {
  "GET pulls": (call: Call) => {
    const newestFirst = call.repository.pulls.filter(({ state }) => state === "open").reverse();
    return paged(
      call,
      newestFirst.map((pull) => pullView(call.repository, pull, call.url.origin)),
    );
  },

  "GET pulls/*": (call: Call) => {
    const { repository, url } = call;
    return { status: 200, body: pullView(repository, repository.seenBy("pull", pullOf(call)), url.origin) };
  },

  "GET pulls/*/files": (call: Call) => {
    const { repository } = call;
    if (repository.slowDiffs.has("files")) throw slowDiff(422);
    return paged(call, repository.filesOf(repository.seenBy("files", pullOf(call))).slice(0, MOST_FILES));
  },

  "GET collaborators/*/permission": ({ repository, id }: Call) => ({
    status: 200,
    body: { permission: repository.permissions.get(id) ?? "read" },
  }),

  "GET git/matching-refs/*": ({ repository, id }: Call) => ({
    status: 200,
    body: repository.mergeQueue
      .filter(({ head_ref }) => head_ref.startsWith(`refs/${id}`))
      .map(({ head_ref, head_sha }) => ({ ref: head_ref, object: { type: "commit", sha: head_sha } })),
  }),

  "GET git/commits/*": ({ repository, id }: Call) => ({
    status: 200,
    body: { sha: id, message: repository.messages.get(id) ?? "" },
  }),

  "GET pulls/*/comments": (call: Call) => {
    const { comments, staleComments = comments } = pullOf(call);
    return paged(call, staleComments.map(commentView));
  },

  "POST pulls/*/reviews": (call: Call<NewReview>) => {
    requireOpenDoor(call);
    const pull = pullOf(call);
    const { commit_id: commit = pull.heads[0], body = "", event = "PENDING", comments = [] } = call.body;
    const errors = [
      lengthError(body),
      body === "" && comments.length === 0 ? "" : undefined,
      ...comments.map((comment) =>
        comment.subject_type ? "subjectType is not defined" : commentError(call, commit, comment),
      ),
    ].filter((error) => error !== undefined);
    if (errors.length > 0) throw new Refusal(422, "Unprocessable Entity", [[...new Set(errors)].join(" and ")]);
    const review = { id: call.nextId(), author: call.account.login, body, event, commit };
    pull.reviews.push(review);
    for (const comment of comments) addComment(call, commit, comment);
    return { status: 200, body: { id: review.id, body, commit_id: commit } };
  },

  "POST pulls/*/comments": (call: Call<NewComment & { commit_id: string }>) => {
    requireOpenDoor(call);
    const message = commentError(call, call.body.commit_id, call.body);
    if (message) throw new Refusal(422, "Validation Failed", [{ code: "custom", message }]);
    return { status: 201, body: commentView(addComment(call, call.body.commit_id, call.body)) };
  },

  "POST pulls/*/comments/*/replies": (call: Call<{ body: string }>) => {
    requireOpenDoor(call);
    const { comments } = pullOf(call);
    const first = found(comments.find(({ id }) => call.url.pathname.endsWith(`/${id}/replies`)));
    if (first.inReplyTo) throw new Refusal(422, "Validation Failed", [{ field: "in_reply_to", code: "invalid" }]);
    const reply = {
      ...first,
      id: call.nextId(),
      author: call.account.login,
      body: call.body.body,
      inReplyTo: first.id,
    };
    comments.push(reply);
    return { status: 201, body: commentView(reply) };
  },

  "PATCH pulls/comments/*": ({ repository, id, body }: Call<{ body: string }>) => {
    const comment = found(repository.pulls.flatMap((pull) => pull.comments).find((each) => String(each.id) === id));
    const message = lengthError(body.body);
    if (message) throw new Refusal(422, "Validation Failed", [{ code: "custom", message }]);
    comment.body = body.body;
    return { status: 200, body: commentView(comment) };
  },
};
