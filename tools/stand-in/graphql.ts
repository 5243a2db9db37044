/** Answers the operations on review threads, telling them apart by their field names. Each comment is a thread. */
import type { Account } from "./http.ts";
import type { Repository } from "./repository.ts";

export interface GraphqlRequest {
  query: string;
  variables?: { repo?: string; number?: number; after?: string | null; threadId?: string };
}

const PAGE_SIZE = 100;

function failure(type: string, message: string): object {
  return { data: null, errors: [{ type, message }] };
}

function listThreads({ variables = {} }: GraphqlRequest, repositories: readonly Repository[]): object {
  const repository = repositories.find(({ name }) => name === variables.repo);
  const pull = repository?.pulls.find(({ number }) => number === variables.number);
  if (!repository || !pull) return failure("NOT_FOUND", "Could not resolve to a PullRequest");
  const start = Number(variables.after ?? 0);
  const nodes = pull.comments.slice(start, start + PAGE_SIZE).map(({ id, resolvedBy }) => ({
    id: `PRRT_${id}`,
    isResolved: resolvedBy !== undefined,
    viewerCanResolve: repository.contents === "write" && resolvedBy === undefined,
    resolvedBy: resolvedBy ? { login: resolvedBy.replace("[bot]", "") } : null,
    comments: { nodes: [{ id: `PRRC_${id}` }] },
  }));
  const pageInfo = { hasNextPage: start + PAGE_SIZE < pull.comments.length, endCursor: String(start + PAGE_SIZE) };
  return { data: { repository: { pullRequest: { reviewThreads: { nodes, pageInfo } } } } };
}

export function answerGraphql(request: GraphqlRequest, account: Account, repositories: readonly Repository[]): object {
  if (/\breviewThreads\(/.test(request.query)) return listThreads(request, repositories);
  if (/\bviewer\b/.test(request.query)) return { data: { viewer: { login: account.login.replace("[bot]", "") } } };
  const mutation = /\b(?:un)?resolveReviewThread\b/.exec(request.query)?.[0];
  if (!mutation) return failure("UNSUPPORTED", "The stand-in does not know this query");
  for (const { pulls, contents } of repositories) {
    const id = request.variables?.threadId;
    const comment = pulls.flatMap(({ comments }) => comments).find((each) => `PRRT_${each.id}` === id);
    if (!comment) continue;
    if (contents !== "write") return failure("FORBIDDEN", "Resource not accessible by integration");
    comment.resolvedBy = mutation === "resolveReviewThread" ? account.login : undefined;
    return { data: { [mutation]: { thread: { id } } } };
  }
  return failure("NOT_FOUND", "Could not resolve to a node");
}
