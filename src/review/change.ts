/** What a review needs from GitHub or from git. */

export const MAX_FILE_BYTES = 2 * 1024 * 1024;

/** A file's bytes. `too-large` is over `MAX_FILE_BYTES`; nothing is a missing file, a symlink or a submodule. */
export type Content = Uint8Array | "too-large" | undefined;

/** Thrown by `Snapshot.read` for one file. The review goes on, and gives the message as the reason. */
export class Unreadable extends Error {}

/** Unlike other reasons, this one leaves a review incomplete even where the file was wanted only as context. */
export class OverBudget extends Unreadable {
  constructor() {
    super("over the budget of one review");
  }
}

/** The hashes of a file's distinct words, in order. */
export type Words = Int32Array;
/** The words of every source file, by its path. */
export type WordIndex = ReadonlyMap<string, Words>;

/** One version of a repository. */
export interface Snapshot {
  /** Whose credentials read it. Nothing that was worked out for one tenant serves another. */
  readonly tenant?: string;
  /** Every regular file. */
  paths(): Promise<readonly string[]>;
  read(path: string): Promise<Content>;
  /** Whether reading the file now would cost a request. Such files are read many at a time. */
  isRemote?(path: string): Promise<boolean>;
  /** For the second look, where there is a better way than to read every file. Nothing if they are out of sight. */
  words?(): Promise<WordIndex | undefined>;
}

export interface ChangedFile {
  path: string;
  status: "added" | "removed" | "modified";
  /** The old path of a renamed file. */
  previousPath?: string;
  /** Unified hunks from the first `@@` on. Absent for a binary file, a huge diff or a pure rename. */
  patch?: string;
}

export interface Change {
  files: readonly ChangedFile[];
  head: Snapshot;
  /** The merge base's id. It is given only where `files` is all that changed since, and lets a later review reuse work. */
  baseCommit?: string;
  /** A file at the merge base. Asked for only where no patch can be reversed. */
  readBase(path: string): Promise<Content>;
}
