import type { Api, PullName } from "./api.ts";
import type { OwnComment } from "./own-comments.ts";

interface Thread {
  id: string;
  isResolved: boolean;
  viewerCanResolve: boolean;
  resolvedBy: { login: string } | null;
  comments: { nodes: { id: string }[] };
}

interface ThreadPage {
  nodes: Thread[];
  pageInfo: { hasNextPage: boolean; endCursor: string | null };
}

const LIST_THREADS = `query ($owner: String!, $repo: String!, $number: Int!, $after: String) {
  repository(owner: $owner, name: $repo) {
    pullRequest(number: $number) {
      reviewThreads(first: 100, after: $after) {
        nodes { id isResolved viewerCanResolve resolvedBy { login } comments(first: 1) { nodes { id } } }
        pageInfo { hasNextPage endCursor }
      }
    }
  }
}`;
const RESOLVE = "mutation ($threadId: ID!) { resolveReviewThread(input: { threadId: $threadId }) { thread { id } } }";
const REOPEN = "mutation ($threadId: ID!) { unresolveReviewThread(input: { threadId: $threadId }) { thread { id } } }";

async function listThreads(api: Api, { owner, repo, number }: PullName, after: string | null): Promise<Thread[]> {
  type Answer = { repository: { pullRequest: { reviewThreads: ThreadPage } } };
  const answer = await api.graphql<Answer>(LIST_THREADS, { owner, repo, number, after });
  const { nodes, pageInfo } = answer.repository.pullRequest.reviewThreads;
  if (!pageInfo.hasNextPage) return nodes;
  return [...nodes, ...(await listThreads(api, { owner, repo, number }, pageInfo.endCursor))];
}

/** GraphQL names a bot without the suffix that REST gives it. */
function isSameAccount(a: string, b: string): boolean {
  return a.replace(/\[bot\]$/, "") === b.replace(/\[bot\]$/, "");
}

/** Resolves the threads of fixed findings, and reopens those of returned ones unless a person resolved them. */
export async function updateThreads(
  api: Api,
  pull: PullName,
  login: string,
  { fixed, returned }: Record<"fixed" | "returned", readonly OwnComment[]>,
): Promise<void> {
  for (const { id: threadId, isResolved, viewerCanResolve, resolvedBy, comments } of await listThreads(
    api,
    pull,
    null,
  )) {
    const startsThread = ({ nodeId }: OwnComment): boolean => nodeId === comments.nodes[0]?.id;
    if (!isResolved && viewerCanResolve && fixed.some(startsThread)) await api.graphql(RESOLVE, { threadId });
    if (resolvedBy && isSameAccount(resolvedBy.login, login) && returned.some(startsThread)) {
      await api.graphql(REOPEN, { threadId });
    }
  }
}
