import type { Api, PullName } from "../client/api.ts";
import { MOST_COMMENTS, type OwnComment } from "./own-comments.ts";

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

async function listThreads(api: Api, { owner, repo, number }: PullName): Promise<Thread[]> {
  type Answer = { repository: { pullRequest: { reviewThreads: ThreadPage } } };
  const threads: Thread[] = [];
  for (let after: string | null = null; threads.length < MOST_COMMENTS; ) {
    const answer: Answer = await api.graphql(LIST_THREADS, { owner, repo, number, after });
    const { nodes, pageInfo } = answer.repository.pullRequest.reviewThreads;
    threads.push(...nodes);
    if (!pageInfo.hasNextPage) break;
    after = pageInfo.endCursor;
  }
  return threads;
}

/** GraphQL names a bot without the suffix that REST gives it. */
function isSameAccount(a: string, b: string): boolean {
  return a.replace(/\[bot\]$/, "") === b.replace(/\[bot\]$/, "");
}

/** Resolves the threads of closed comments, and reopens those of returned ones unless a person resolved them. */
export async function updateThreads(
  api: Api,
  pull: PullName,
  login: string,
  { closed, returned }: Record<"closed" | "returned", readonly OwnComment[]>,
): Promise<void> {
  for (const { id: threadId, isResolved, viewerCanResolve, resolvedBy, comments } of await listThreads(api, pull)) {
    const startsThread = ({ nodeId }: OwnComment): boolean => nodeId === comments.nodes[0]?.id;
    if (!isResolved && viewerCanResolve && closed.some(startsThread)) await api.graphql(RESOLVE, { threadId });
    if (resolvedBy && isSameAccount(resolvedBy.login, login) && returned.some(startsThread)) {
      await api.graphql(REOPEN, { threadId });
    }
  }
}
