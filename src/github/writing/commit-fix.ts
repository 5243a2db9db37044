/** Commits a fix to a pull request's branch. GitHub makes the commit as a whole or not at all, and signs it. */
import { groupBy } from "../../../analyzers/collections.ts";
import { applyFixes } from "../../files/apply-fixes.ts";
import { ANSWERS } from "../../print/markdown/answers.ts";
import type { Snapshot } from "../../review/change.ts";
import type { FixPart } from "../../review/result.ts";
import { type Api, statusOf } from "../client/api.ts";
import type { PullRequest } from "../reading/pull-request.ts";
import type { Commit } from "./plan/situation.ts";

const CREATE_COMMIT =
  "mutation ($input: CreateCommitOnBranchInput!) { createCommitOnBranch(input: $input) { commit { oid } } }";
const MOST_MESSAGE_CHARACTERS = 300;

interface GraphqlError {
  type?: string;
  message: string;
}

/** Nothing where a part cannot be written without changing other bytes. */
async function changedFiles(
  head: Snapshot,
  parts: readonly FixPart[],
): Promise<{ path: string; contents: string }[] | undefined> {
  const files = [];
  for (const [path, inFile] of groupBy(parts, (part) => part.path)) {
    const before = await head.read(path);
    const after = before instanceof Uint8Array ? applyFixes(before, inFile) : undefined;
    if (after?.applied !== inFile.length) return undefined;
    files.push({ path, contents: Buffer.from(after.content).toString("base64") });
  }
  return files;
}

/** GraphQL refuses in the `errors` of a 200. Other failures leave open whether the commit was made. */
function refusalIn(error: unknown): GraphqlError | undefined {
  if (!(error instanceof Error)) return undefined;
  if (statusOf(error) === 403 || statusOf(error) === 422) return error;
  return (error as { errors?: GraphqlError[] }).errors?.[0];
}

export async function headMessageOf(api: Api, { owner, repo, headSha }: PullRequest): Promise<string> {
  return (await api.rest.git.getCommit({ owner, repo, commit_sha: headSha })).data.message;
}

/** `answer` is for those who asked. A second try can make no second commit, as it expects the same head. */
export async function commitFix(
  api: Api,
  pull: PullRequest,
  head: Snapshot,
  { parts, message }: Commit,
): Promise<{ answer: string; isMade: boolean }> {
  const additions = await changedFiles(head, parts);
  if (!additions) return { answer: ANSWERS.notCommitted("encoding"), isMade: false };
  const input = {
    branch: { repositoryNameWithOwner: `${pull.owner}/${pull.repo}`, branchName: pull.headBranch },
    expectedHeadOid: pull.headSha,
    message,
    fileChanges: { additions },
  };
  try {
    type Answer = { createCommitOnBranch: { commit: { oid: string } } };
    const { commit } = (await api.graphql<Answer>(CREATE_COMMIT, { input })).createCommitOnBranch;
    return { answer: ANSWERS.committed(commit.oid), isMade: true };
  } catch (error) {
    const refusal = refusalIn(error);
    if (!refusal) throw error;
    const hasMoved = refusal.type === "STALE_DATA" || /^Expected branch to point to/.test(refusal.message);
    const reason = refusal.message.slice(0, MOST_MESSAGE_CHARACTERS).replace(/\.\s*$/, "");
    return { answer: hasMoved ? ANSWERS.notCommitted("moved") : ANSWERS.refused(reason), isMade: false };
  }
}
