/** The GraphQL mutations. Each is checked against GitHub's schema first, and needs Contents: write. */
import { type GraphqlRequest, graphqlViolations } from "./graphql-schema.ts";
import type { Account } from "./http.ts";
import type { Repository } from "./repository.ts";

interface CommitInput {
  branch: { repositoryNameWithOwner: string; branchName: string };
  expectedHeadOid: string;
  message: { headline: string; body?: string };
  fileChanges?: { additions?: { path: string; contents: string }[] };
}

export function failure(type: string, message: string): object {
  return { data: null, errors: [{ type, message }] };
}

const FORBIDDEN = failure("FORBIDDEN", "Resource not accessible by integration");

function createCommit(
  { branch, expectedHeadOid, message, fileChanges }: CommitInput,
  repositories: readonly Repository[],
): object {
  const repository = repositories.find(({ owner, name }) => `${owner}/${name}` === branch.repositoryNameWithOwner);
  const pull = repository?.pulls.find(({ branch: name, fromFork }) => name === branch.branchName && !fromFork);
  if (!repository || !pull) return failure("NOT_FOUND", "Could not resolve to a Ref");
  if (repository.contents !== "write") return FORBIDDEN;
  if (pull.isProtected)
    return failure("BRANCH_PROTECTION_RULE_VIOLATION", "Changes must be made through a pull request.");
  if (expectedHeadOid !== pull.heads[0]) {
    return failure(
      "STALE_DATA",
      `Expected branch to point to "${expectedHeadOid}" but it did not. Pull and try again.`,
    );
  }
  const files = (fileChanges?.additions ?? []).map(({ path, contents }) => [path, Buffer.from(contents, "base64")]);
  repository.push(pull, Object.fromEntries(files));
  repository.messages.set(pull.heads[0], [message.headline, message.body].filter(Boolean).join("\n\n"));
  return { data: { createCommitOnBranch: { commit: { oid: pull.heads[0] } } } };
}

function setResolved(
  name: string,
  id: string | undefined,
  account: Account,
  repositories: readonly Repository[],
): object {
  for (const { pulls, contents } of repositories) {
    const comment = pulls.flatMap(({ comments }) => comments).find((each) => `PRRT_${each.id}` === id);
    if (!comment) continue;
    if (contents !== "write") return FORBIDDEN;
    comment.resolvedBy = name === "resolveReviewThread" ? account.login : undefined;
    return { data: { [name]: { thread: { id } } } };
  }
  return failure("NOT_FOUND", "Could not resolve to a node");
}

export function answerMutation(request: GraphqlRequest, account: Account, repositories: readonly Repository[]): object {
  const [violation] = graphqlViolations(request);
  if (violation) return failure("INVALID", violation);
  const { query, variables = {} } = request;
  if (/\bcreateCommitOnBranch\b/.test(query)) return createCommit(variables.input as CommitInput, repositories);
  const name = /\b(?:un)?resolveReviewThread\b/.exec(query)?.[0];
  return name
    ? setResolved(name, variables.threadId, account, repositories)
    : failure("UNSUPPORTED", "The stand-in does not know this mutation");
}
