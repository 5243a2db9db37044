import { chunks } from "../../analyzers/collections.ts";
import { decode, normalize } from "../files/encoding.ts";
import { changedFiles } from "../git/diff.ts";
import type { Git } from "../git/git.ts";
import { mendPatches } from "../git/local-change.ts";
import { ObjectReader } from "../git/objects.ts";
import type { Change, Snapshot } from "../review/change.ts";

/** The commits of a repository, read through one git process that stays open. */
export class Past {
  readonly git: Git;
  private readonly objects: ObjectReader;

  constructor(git: Git) {
    this.git = git;
    this.objects = new ObjectReader(git);
  }

  snapshot(commit: string): Snapshot {
    return this.objects.snapshot(commit);
  }

  /** A commit as a pull request. */
  async change(commit: string, parent = `${commit}^`): Promise<Change> {
    const [base, head] = [this.snapshot(parent), this.snapshot(commit)];
    const files = await changedFiles(this.git, parent, commit);
    await mendPatches(files, base, head);
    return { files, head, readBase: base.read };
  }

  /** Empty for a file that is missing or is not text. It needs no listing of the commit's files. */
  async text(commit: string, path: string): Promise<string> {
    // The reader takes one name on each line.
    const content = path.includes("\n") ? undefined : await this.objects.read(`${commit}:${path}`);
    return content && content !== "too-large" ? normalize(decode(content)?.text ?? "") : "";
  }

  /** The paths that files have in another commit, which may be earlier or later. */
  async pathsIn(other: string, commit: string, paths: readonly string[]): Promise<string[]> {
    const texts = await Promise.all(paths.map((path) => this.text(other, path)));
    if (!texts.includes("")) return [...paths];
    const options = ["-r", "-z", "--find-renames", "--name-status", "--diff-filter=R"];
    const records = await this.git.list("diff-tree", ...options, commit, other);
    const renamed = new Map(chunks(records, 3).map(([, from, to]) => [from, to]));
    return paths.map((path) => renamed.get(path) ?? path);
  }

  close(): void {
    this.objects.close();
  }
}
