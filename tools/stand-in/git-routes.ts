import { type Call, found, paged, Refusal, type Routes } from "./http.ts";

const MOST_COMPARED_FILES = 300;

/** Only ids resolve: the name of a fork's branch means nothing in the base repository. */
function lookUp<T>(ids: string[], read: () => T): T {
  if (!ids.every((id) => /^[0-9a-f]{40}$/.test(id))) throw new Refusal(404, "Not Found");
  try {
    return read();
  } catch {
    throw new Refusal(404, "Not Found");
  }
}

export function slowDiff(status: number): Refusal {
  const errors = [{ resource: "Comparison", field: "diff", code: "not_available" }];
  return new Refusal(status, "Server Error: Sorry, this diff is taking too long to generate.", errors);
}

export const gitRoutes: Routes = {
  "GET git/blobs/*": ({ repository, id }: Call) => {
    const bytes = lookUp([id], () => repository.git.blob(id));
    const content = bytes.toString("base64").replace(/.{1,60}/g, "$&\n");
    return { status: 200, body: { sha: id, size: bytes.length, encoding: "base64", content } };
  },

  "GET git/trees/*": ({ repository, id, url }: Call) => {
    const recursive = url.searchParams.has("recursive");
    const entries = lookUp([id], () => repository.git.tree(id, recursive));
    const tree = recursive ? entries.slice(0, repository.treeLimit) : entries;
    return { status: 200, body: { sha: id, tree, truncated: tree.length < entries.length } };
  },

  "GET contents/*": ({ repository, id }: Call) => {
    const entry = found(
      repository.git.tree(repository.tip("main"), true).find(({ path, type }) => path === id && type === "blob"),
    );
    const content = repository.git.blob(entry.sha).toString("base64");
    return { status: 200, body: { type: "file", path: id, sha: entry.sha, encoding: "base64", content } };
  },

  "GET tarball/*": ({ repository, archives, id }: Call) => {
    const location = archives.offer(lookUp([id], () => repository.git.archive(id)));
    return { status: 302, body: {}, headers: { location } };
  },

  "GET commits": (call: Call) => {
    const id = call.url.searchParams.get("sha") ?? "";
    return paged(
      call,
      lookUp([id], () => call.repository.git.history(id)),
    );
  },

  "GET compare/*": ({ repository, id }: Call) => {
    if (repository.slowDiffs.has("compare")) throw slowDiff(500);
    const [base = "", head = ""] = id.split("...");
    const sha = lookUp([base, head], () => repository.git.mergeBase(base, head));
    const files = repository.git.diff(sha, head).slice(0, MOST_COMPARED_FILES);
    return { status: 200, body: { merge_base_commit: { sha }, files } };
  },
};
