/** Answers for blobs and review threads, telling the operations apart by their field names. */

import type { GraphqlRequest } from "./graphql-schema.ts";
import type { Account } from "./http.ts";
import { answerMutation, failure } from "./mutations.ts";
import type { Repository } from "./repository.ts";

const PAGE_SIZE = 100;
const MOST_TEXT_BYTES = 512_000;

function listThreads({ variables = {} }: GraphqlRequest, repositories: readonly Repository[]): object {
  const repository = repositories.find(({ name }) => name === variables.repo);
  const pull = repository?.pulls.find(({ number }) => number === variables.number);
  if (!repository || !pull) return failure("NOT_FOUND", "Could not resolve to a PullRequest");
  const start = Number(variables.after ?? 0);
  const firsts = pull.comments.filter(({ inReplyTo }) => !inReplyTo);
  const nodes = firsts.slice(start, start + PAGE_SIZE).map(({ id, resolvedBy }) => ({
    id: `PRRT_${id}`,
    isResolved: resolvedBy !== undefined,
    // It has been seen to stay false for an App that may.
    viewerCanResolve: false,
    resolvedBy: resolvedBy ? { login: resolvedBy.replace("[bot]", "") } : null,
    comments: { nodes: [{ id: `PRRC_${id}` }] },
  }));
  const pageInfo = { hasNextPage: start + PAGE_SIZE < firsts.length, endCursor: String(start + PAGE_SIZE) };
  return { data: { repository: { pullRequest: { reviewThreads: { nodes, pageInfo } } } } };
}

/** A blob's text is UTF-8, may be cut, and is null for a binary file. */
function readBlobs({ query, variables = {} }: GraphqlRequest, repositories: readonly Repository[]): object {
  const repository = repositories.find(({ name }) => name === variables.repo);
  if (!repository) return failure("NOT_FOUND", "Could not resolve to a Repository");
  const fields = [...query.matchAll(/(\w+): object\(oid: \$(\w+)\)/g)].map(([, alias, name = ""]) => ({
    alias,
    id: String(variables[name]),
  }));
  const blobs = repository.git.blobs(fields.map(({ id }) => id));
  const objects = fields.map(({ alias, id }) => {
    const bytes = blobs.get(id);
    return [alias, bytes ? { text: bytes.includes(0) ? null : bytes.toString("utf8", 0, MOST_TEXT_BYTES) } : null];
  });
  return { data: { repository: Object.fromEntries(objects) } };
}

export function answerGraphql(request: GraphqlRequest, account: Account, repositories: readonly Repository[]): object {
  if (/^mutation\b/.test(request.query)) return answerMutation(request, account, repositories);
  if (/\bobject\(oid:/.test(request.query)) return readBlobs(request, repositories);
  if (/\breviewThreads\(/.test(request.query)) return listThreads(request, repositories);
  if (/\bviewer\b/.test(request.query)) return { data: { viewer: { login: account.login.replace("[bot]", "") } } };
  return failure("UNSUPPORTED", "The stand-in does not know this query");
}
