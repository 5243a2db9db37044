import { execFileSync } from "node:child_process";
import { appendFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { devNull, tmpdir } from "node:os";
import { join } from "node:path";
import { cached } from "../../analyzers/collections.ts";

/** The new content of each path. `null` deletes the file. */
export type Files = Record<string, string | Uint8Array | { symlinkTo: string } | null>;

export interface TreeEntry {
  path: string;
  mode: string;
  type: string;
  sha: string;
  size?: number;
}

export interface DiffEntry {
  filename: string;
  previous_filename?: string;
  status: string;
  sha: string;
  patch?: string;
}

const STATUSES: Record<string, string> = { A: "added", D: "removed", M: "modified", R: "renamed", T: "changed" };

function importCommands(path: string, content: Files[string]): Uint8Array[] {
  if (content === null) return [Buffer.from(`D ${path}\n`)];
  const isLink = typeof content === "object" && "symlinkTo" in content;
  const bytes = Buffer.from(isLink ? content.symlinkTo : content);
  return [Buffer.from(`M ${isLink ? 120000 : 100644} inline ${path}\ndata ${bytes.length}\n`), bytes];
}

/** A bare repository in a temporary folder. */
export class GitStore {
  private readonly folder = mkdtempSync(join(tmpdir(), "ctorlint-stand-in-"));
  private readonly answers = new Map<string, Buffer>();
  private commitCount = 0;

  constructor() {
    this.run(["init", "--bare", "--quiet", "--template="]);
  }

  private run(args: string[], input?: Uint8Array): Buffer {
    const env = { PATH: process.env.PATH, GIT_DIR: this.folder, GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_NOSYSTEM: "1" };
    return execFileSync("git", ["--literal-pathspecs", ...args], { env, input, maxBuffer: 1 << 28, stdio: "pipe" });
  }

  /** Every question names objects by id, so its answer never changes. */
  private ask(args: string[]): Buffer {
    return cached(this.answers, args.join("\0"), () => this.run(args));
  }

  private text(...args: string[]): string {
    return this.ask(args).toString();
  }

  commit(parent: string | undefined, files: Files): string {
    const serial = ++this.commitCount;
    const header = `commit refs/heads/c${serial}\nmark :1\ncommitter stand-in <> ${serial} +0000\ndata 0\n`;
    const script = Buffer.concat([
      Buffer.from(header + (parent ? `from ${parent}\n` : "")),
      ...Object.entries(files).flatMap(([path, content]) => importCommands(path, content)),
      Buffer.from("\nget-mark :1\n"),
    ]);
    return this.run(["fast-import", "--quiet"], script).toString().trim();
  }

  mergeBase(a: string, b: string): string {
    return this.text("merge-base", a, b).trim();
  }

  /** A commit and its ancestors, the newest first. */
  history(id: string): { sha: string; parents: { sha: string }[] }[] {
    const rows = this.text("rev-list", "--parents", id).trim().split("\n");
    return rows
      .map((row) => row.split(" "))
      .map(([sha = "", ...parents]) => ({ sha, parents: parents.map((sha) => ({ sha })) }));
  }

  /** Without the blobs that a borrowed partial clone lacks. */
  archive(commit: string): Buffer {
    const absent = this.tree(commit, true).filter(({ size }) => Number.isNaN(size));
    mkdirSync(join(this.folder, "info"), { recursive: true });
    writeFileSync(
      join(this.folder, "info", "attributes"),
      absent.map(({ path }) => `"/${path}" export-ignore\n`).join(""),
    );
    return this.ask(["archive", "--format=tar.gz", "-1", `--prefix=example-${commit.slice(0, 7)}/`, commit]);
  }

  /** By its id, or as `<commit>:<path>`. */
  blob(name: string): Buffer {
    return this.ask(["cat-file", "blob", name]);
  }

  /** Many at the cost of one. Those that do not exist are left out. */
  blobs(ids: readonly string[]): Map<string, Buffer> {
    const output = this.run(["cat-file", "--batch"], Buffer.from(ids.map((id) => `${id}\n`).join("")));
    const blobs = new Map<string, Buffer>();
    for (let at = 0; at < output.length; ) {
      const start = output.indexOf("\n", at) + 1;
      const [id = "", type, size] = output.toString("latin1", at, start).split(" ");
      if (type === "blob") blobs.set(id, output.subarray(start, start + Number(size)));
      at = size === undefined ? start : start + Number(size) + 1;
    }
    return blobs;
  }

  /** Makes the commits of another repository visible here, without copying them. */
  borrowObjects(objectsFolder: string): void {
    appendFileSync(join(this.folder, "objects", "info", "alternates"), `${objectsFolder}\n`);
  }

  tree(id: string, recursive: boolean): TreeEntry[] {
    const rows = this.text("ls-tree", "-z", "--long", ...(recursive ? ["-r", "-t"] : []), id).split("\0");
    return rows.filter(Boolean).map((row) => {
      const tab = row.indexOf("\t");
      const [mode = "", type = "", sha = "", size] = row.slice(0, tab).split(/ +/);
      return { path: row.slice(tab + 1), mode, type, sha, ...(type === "blob" ? { size: Number(size) } : {}) };
    });
  }

  diff(from: string, to: string): DiffEntry[] {
    const fields = this.text("diff", "--raw", "-z", "--no-abbrev", "-M", from, to).split("\0");
    // GitHub joins hunks that git keeps apart.
    const patches = this.text("diff", "-M", "--inter-hunk-context=1", from, to).split(/(?<=\n)(?=diff --git )/);
    const entries: DiffEntry[] = [];
    while (fields.length > 1) {
      const [, , oldId = "", newId = "", letters = ""] = (fields.shift() ?? "").split(" ");
      const status = STATUSES[letters.charAt(0)] ?? "changed";
      const paths = fields.splice(0, status === "renamed" ? 2 : 1);
      // Git shows a change of type as a removal and an addition.
      const text = patches.splice(0, letters === "T" ? 2 : 1).join("");
      entries.push({
        filename: paths.at(-1) ?? "",
        previous_filename: status === "renamed" ? paths[0] : undefined,
        status,
        sha: status === "removed" ? oldId : newId,
        patch: /^@@ .*/ms.exec(text)?.[0].replace(/\n$/, ""),
      });
    }
    return entries;
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
