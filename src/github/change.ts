import type { RestEndpointMethodTypes } from "@octokit/rest";
import { lazy } from "../../analyzers/collections.ts";
import type { Change, ChangedFile } from "../review/change.ts";
import { type Api, PAGE_SIZE } from "./api.ts";
import type { ReadBlob } from "./blobs.ts";
import type { PullRequest } from "./pull-request.ts";
import { commitSnapshot } from "./tree.ts";

type DiffEntry = RestEndpointMethodTypes["pulls"]["listFiles"]["response"]["data"][number];

function toChangedFile({ filename: path, status, patch, previous_filename }: DiffEntry): ChangedFile {
  if (status === "added" || status === "copied") return { path, status: "added", patch };
  if (status === "removed") return { path, status, patch };
  return { path, status: "modified", patch, previousPath: previous_filename };
}

export async function readChange(api: Api, pull: PullRequest, readBlob: ReadBlob): Promise<Change> {
  const { owner, repo, number, baseSha, headSha } = pull;
  const files = await api.paginate(
    api.rest.pulls.listFiles,
    { owner, repo, pull_number: number, per_page: PAGE_SIZE },
    ({ data }) => data.map(toChangedFile),
  );
  const mergeBase = lazy(async () => {
    const basehead = `${baseSha}...${headSha}`;
    const { data } = await api.rest.repos.compareCommitsWithBasehead({ owner, repo, basehead, per_page: 1 });
    return commitSnapshot(api, pull, data.merge_base_commit.sha, readBlob);
  });
  return {
    files,
    head: commitSnapshot(api, pull, headSha, readBlob),
    readBase: async (path) => (await mergeBase()).read(path),
  };
}
