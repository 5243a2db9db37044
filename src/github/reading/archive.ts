/** Streams a commit's archive. Nothing of it is written out, and it is handed on file by file. */
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { ReadableStream } from "node:stream/web";
import { createGunzip } from "node:zlib";
import type { Api, RepositoryName } from "../client/api.ts";

export interface ArchiveLimits {
  /** Once unpacked. */
  bytes: number;
  seconds: number;
}

/** Another try would end the same way. */
export class ArchiveTooLarge extends Error {}

/** Says what to do with a file's content, or nothing to pass the file over. */
export type Take = (path: string, size: number) => ((content: Buffer) => void) | undefined;

const CHUNK_BYTES = 256 * 1024;

/** GitHub answers with a link to another host. The link holds its own proof of access, so our token stays here. */
async function linkTo(api: Api, { owner, repo }: RepositoryName, ref: string): Promise<URL> {
  const request = { redirect: "manual", isSentOnce: true } as const;
  const { url, headers } = await api.rest.repos.downloadTarballArchive({ owner, repo, ref, request });
  if (!headers.location) throw new Error("GitHub gave no link to the archive");
  const link = new URL(headers.location, url);
  if (link.protocol !== "https:" && link.protocol !== new URL(url).protocol)
    throw new Error("The link to the archive is not encrypted");
  return link;
}

async function unpack(chunks: AsyncIterable<Buffer>, mostBytes: number, take: Take): Promise<void> {
  const { Parser } = await import("tar/parse");
  let failure: unknown;
  const parser = new Parser({
    strict: true,
    onReadEntry(entry) {
      // Everything lies in one folder, named after the commit.
      const use = entry.type === "File" && take(entry.path.slice(entry.path.indexOf("/") + 1), entry.size);
      if (!use) return void entry.resume();
      const parts: Buffer[] = [];
      entry.on("end", () => use(Buffer.concat(parts))).on("data", (part) => parts.push(part));
    },
  }).on("error", (error) => {
    failure ??= error;
  });
  let bytes = 0;
  for await (const chunk of chunks) {
    bytes += chunk.length;
    if (bytes > mostBytes) throw new ArchiveTooLarge();
    parser.write(chunk);
    if (failure) throw failure;
  }
}

export async function readArchive(
  api: Api,
  repository: RepositoryName,
  commit: string,
  limits: ArchiveLimits,
  take: Take,
): Promise<void> {
  const link = await linkTo(api, repository, commit);
  const signal = AbortSignal.timeout(limits.seconds * 1000);
  try {
    const { ok, status, body } = await fetch(link, { signal, headers: { "user-agent": "ctorlint" } });
    if (!ok || !body) {
      await body?.cancel();
      throw new Error(`The archive was refused with status ${status}`);
    }
    await pipeline(
      Readable.fromWeb(body as ReadableStream),
      createGunzip({ chunkSize: CHUNK_BYTES }),
      (chunks) => unpack(chunks, limits.bytes, take),
      { signal },
    );
  } catch (error) {
    throw signal.aborted ? new ArchiveTooLarge() : error;
  }
}
