import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { lazy } from "../../analyzers/collections.ts";
import { UserError } from "../errors.ts";
import { type Content, MAX_FILE_BYTES, type Snapshot, type Words } from "../review/change.ts";
import { createWordCache, indexWords, wordsIn } from "../review/words.ts";
import type { Git } from "./git.ts";

interface Waiting {
  resolve(content: Content): void;
  reject(error: Error): void;
}

/** Shared by all readers, since a replay opens one for each commit. */
const wordsByBlob = lazy(createWordCache);

function pathIn(entry: string): string {
  return entry.slice(entry.indexOf("\t") + 1);
}

/** Reads blobs through one `git cat-file` process. */
export class ObjectReader {
  private readonly git: Git;
  private readonly waiting: Waiting[] = [];
  private child: ChildProcessWithoutNullStreams | undefined;
  private chunks: Buffer[] = [];
  private buffered = 0;
  private needed = 0;

  constructor(git: Git) {
    this.git = git;
  }

  read(id: string): Promise<Content> {
    this.child ??= this.start();
    this.child.stdin.write(`${id}\n`);
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
  }

  /** The regular files of a commit. */
  snapshot(commit: string): Snapshot {
    return this.filesOf(() => this.git.list("ls-tree", "-r", "-z", "--full-tree", commit), 2);
  }

  /** The regular files that are staged. */
  index(): Snapshot {
    return this.filesOf(async () => {
      const entries = await this.git.list("ls-files", "--stage", "-z");
      const conflict = entries.find((entry) => /^\d+ \w+ [1-3]\t/.test(entry));
      if (conflict) throw new UserError(`${pathIn(conflict)} has a conflict. Resolve it, and stage the file.`);
      return entries;
    }, 1);
  }

  /** Each entry is a mode, other fields among which is the blob's id, a tab and a path. */
  private filesOf(list: () => Promise<string[]>, idField: number): Snapshot {
    const blobs = lazy(async () => {
      const files = (await list()).filter((entry) => entry.startsWith("100"));
      return new Map(files.map((entry) => [pathIn(entry), entry.split(/[ \t]/, 3)[idField]]));
    });
    return {
      paths: async () => [...(await blobs()).keys()],
      read: async (path) => {
        const id = (await blobs()).get(path);
        return id === undefined ? undefined : this.read(id);
      },
      words: async () => {
        const ids = await blobs();
        return indexWords([...ids.keys()], (path) => {
          const id = ids.get(path) ?? "";
          return wordsByBlob().get(id) ?? this.scan(id);
        });
      },
    };
  }

  private async scan(id: string): Promise<Words> {
    const words = wordsIn(await this.read(id));
    wordsByBlob().set(id, words);
    return words;
  }

  close(): void {
    this.child?.stdin.end();
  }

  private start(): ChildProcessWithoutNullStreams {
    const child = spawn("git", ["cat-file", "--batch"], { cwd: this.git.folder });
    const fail = (): void => {
      this.child = undefined;
      for (const { reject } of this.waiting.splice(0))
        reject(new UserError("git could not read the repository's objects"));
    };
    child.stdout.on("data", (chunk: Buffer) => this.receive(chunk));
    child.stderr.resume();
    child.stdin.on("error", fail);
    return child.on("error", fail).on("close", fail);
  }

  private receive(chunk: Buffer): void {
    this.chunks.push(chunk);
    this.buffered += chunk.length;
    if (this.buffered < this.needed) return;
    let data = Buffer.concat(this.chunks);
    this.needed = 0;
    for (let newline = data.indexOf("\n"); newline >= 0; newline = data.indexOf("\n")) {
      const size = /^\w+ \w+ (\d+)$/.exec(data.toString("latin1", 0, newline))?.[1];
      const end = size === undefined ? newline : newline + 1 + Number(size);
      if (data.length <= end) {
        this.needed = end + 1;
        break;
      }
      const content = Number(size) > MAX_FILE_BYTES ? "too-large" : data.subarray(newline + 1, end);
      this.waiting.shift()?.resolve(size === undefined ? undefined : content);
      data = data.subarray(end + 1);
    }
    this.chunks = [data];
    this.buffered = data.length;
  }
}
