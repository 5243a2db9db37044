import type { Api, PullName } from "../client/api.ts";
import { MOST_COMMENTS } from "./conversation.ts";

export interface Thread {
  id: string;
  isResolved: boolean;
  /** The account that reviews resolved it. */
  isResolvedByUs: boolean;
}

/** By the node id of the comment that starts each. */
export type Threads = ReadonlyMap<string, Thread>;

interface ThreadPage {
  nodes: {
    id: string;
    isResolved: boolean;
    resolvedBy: { login: string } | null;
    comments: { nodes: { id: string }[] };
  }[];
  pageInfo: { hasNextPage: boolean; endCursor: string | null };
}

// `viewerCanResolve` is not asked for: it can be false for an App that may.
const LIST_THREADS = `query ($owner: String!, $repo: String!, $number: Int!, $after: String) {
  repository(owner: $owner, name: $repo) {
    pullRequest(number: $number) {
      reviewThreads(first: 100, after: $after) {
        nodes { id isResolved resolvedBy { login } comments(first: 1) { nodes { id } } }
        pageInfo { hasNextPage endCursor }
      }
    }
  }
}`;

export const THREAD_MUTATIONS = {
  resolve: "mutation ($threadId: ID!) { resolveReviewThread(input: { threadId: $threadId }) { thread { id } } }",
  reopen: "mutation ($threadId: ID!) { unresolveReviewThread(input: { threadId: $threadId }) { thread { id } } }",
};

/** GraphQL names a bot without the suffix that REST gives it. */
function accountOf(login: string): string {
  return login.replace(/\[bot\]$/, "");
}

export async function readThreads(api: Api, { owner, repo, number }: PullName, login: string): Promise<Threads> {
  type Answer = { repository: { pullRequest: { reviewThreads: ThreadPage } } };
  const threads = new Map<string, Thread>();
  for (let after: string | null = null, count = 0; count < MOST_COMMENTS; ) {
    const answer: Answer = await api.graphql(LIST_THREADS, { owner, repo, number, after });
    const { nodes, pageInfo } = answer.repository.pullRequest.reviewThreads;
    for (const { id, isResolved, resolvedBy, comments } of nodes) {
      const isResolvedByUs = accountOf(resolvedBy?.login ?? "") === accountOf(login);
      threads.set(comments.nodes[0]?.id ?? "", { id, isResolved, isResolvedByUs });
    }
    if (!pageInfo.hasNextPage) break;
    count += nodes.length;
    after = pageInfo.endCursor;
  }
  return threads;
}
