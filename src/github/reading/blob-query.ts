/** Many blobs in one GraphQL request. */
import { type Api, isTransient, type RepositoryName } from "../client/api.ts";
import { hasObjectId } from "./object-id.ts";

const REFUSALS = new Set(["FORBIDDEN", "NOT_FOUND", "INSUFFICIENT_SCOPES"]);

interface Answer {
  repository: Record<string, { text?: string | null } | null> | null;
}

export function blobQuery(count: number): string {
  const names = Array.from({ length: count }, (_, index) => `b${index}`);
  return `query ($owner: String!, $repo: String!, ${names.map((name) => `$${name}: GitObjectID!`).join(", ")}) {
  repository(owner: $owner, name: $repo) {
    ${names.map((name) => `${name}: object(oid: $${name}) { ... on Blob { text } }`).join("\n    ")}
  }
}`;
}

/** The text may be cut, or converted from another encoding. Only bytes that have the blob's id are the file. */
function bytesOf(id: string, text: string): Uint8Array | undefined {
  for (const [prefix, encoding] of [
    ["", "utf8"],
    ["\uFEFF", "utf8"],
    ["", "latin1"],
  ] as const) {
    const bytes = Buffer.from(prefix + text, encoding);
    if (hasObjectId(id, "blob", bytes)) return new Uint8Array(bytes);
  }
  return undefined;
}

export interface Queried {
  /** Those that came whole. */
  blobs: Map<string, Uint8Array>;
  /** Those that a failure left out. A smaller query may get them. */
  failed: string[];
}

/** Throws where GraphQL refuses to serve at all. */
export async function queryBlobs(api: Api, { owner, repo }: RepositoryName, ids: readonly string[]): Promise<Queried> {
  const variables = Object.fromEntries(ids.map((id, index) => [`b${index}`, id]));
  let hasFailed = false;
  const answer = await api
    .graphql<Answer | undefined>(blobQuery(ids.length), { owner, repo, ...variables, request: { isSentOnce: true } })
    .catch((error: { data?: Answer; errors?: { type?: string }[] }) => {
      // A query that is too heavy gives a 5xx, or an error beside some or none of the data.
      hasFailed = isTransient(error) || (error.errors?.some(({ type = "" }) => !REFUSALS.has(type)) ?? false);
      if (hasFailed || error.data?.repository) return error.data;
      throw error;
    });
  const queried: Queried = { blobs: new Map(), failed: [] };
  for (const [index, id] of ids.entries()) {
    const blob = answer?.repository?.[`b${index}`];
    const bytes = typeof blob?.text === "string" ? bytesOf(id, blob.text) : undefined;
    if (bytes) queried.blobs.set(id, bytes);
    else if (hasFailed && !blob) queried.failed.push(id);
  }
  return queried;
}
