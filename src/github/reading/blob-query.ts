/** Many blobs in one GraphQL request. */
import type { Api, RepositoryName } from "../client/api.ts";
import { hasObjectId } from "./object-id.ts";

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

/** Those of the blobs that came whole. */
export async function queryBlobs(
  api: Api,
  { owner, repo }: RepositoryName,
  ids: readonly string[],
): Promise<Map<string, Uint8Array>> {
  const variables = Object.fromEntries(ids.map((id, index) => [`b${index}`, id]));
  const { repository } = await api
    .graphql<Answer>(blobQuery(ids.length), { owner, repo, ...variables })
    .catch((error: { data?: Answer }) => {
      // A query that is too heavy gives an error beside a part of the data.
      if (error.data?.repository) return error.data;
      throw error;
    });
  const blobs = new Map<string, Uint8Array>();
  for (const [index, id] of ids.entries()) {
    const text = repository?.[`b${index}`]?.text;
    const bytes = typeof text === "string" ? bytesOf(id, text) : undefined;
    if (bytes) blobs.set(id, bytes);
  }
  return blobs;
}
