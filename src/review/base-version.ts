import type { Change, ChangedFile, Content, Snapshot, WordIndex } from "./change.ts";
import { parsePatch, reversePatch } from "./patch.ts";
import type { Texts } from "./texts.ts";
import { indexWords, readWords } from "./words.ts";

export function basePathOf(file: ChangedFile): string {
  return file.previousPath ?? file.path;
}

/** The merge base, made from the head by reversing each patch, so that it costs no further reads. */
export function baseSnapshot(change: Change, head: Texts): Snapshot {
  const byBasePath = new Map(
    change.files.filter(({ status }) => status !== "added").map((file) => [basePathOf(file), file]),
  );
  const changed = new Set(change.files.map(({ path }) => path));

  async function read(path: string): Promise<Content> {
    const file = byBasePath.get(path);
    if (!file) {
      const same = changed.has(path) ? undefined : await head.get(path);
      return same && Buffer.from(same.text);
    }
    const text = file.status === "removed" ? "" : (await head.get(file.path))?.text;
    const reversed =
      file.patch === undefined || text === undefined ? undefined : reversePatch(text, parsePatch(file.patch));
    return reversed === undefined ? change.readBase(path) : Buffer.from(reversed);
  }

  const paths = async (): Promise<string[]> => [
    ...(await head.paths()).filter((path) => !changed.has(path)),
    ...byBasePath.keys(),
  ];

  async function words(): Promise<WordIndex | undefined> {
    const atHead = await head.words();
    return (
      atHead && indexWords(await paths(), (path) => (byBasePath.has(path) ? readWords(read, path) : atHead.get(path)))
    );
  }

  return {
    tenant: head.tenant,
    read,
    paths,
    words,
    isRemote: async (path) =>
      byBasePath.has(path)
        ? change.head.isRemote !== undefined && byBasePath.get(path)?.patch === undefined
        : head.isRemote(path),
  };
}
