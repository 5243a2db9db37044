import { type DiffEntry, type Files, GitStore } from "./git.ts";
import { lineAfter } from "./patch.ts";

export interface Comment {
  id: number;
  author: string;
  path: string;
  body: string;
  startLine: number | undefined;
  /** Nothing once it is outdated, or where it is on a whole file. */
  line: number | undefined;
  isOnFile: boolean;
  resolvedBy: string | undefined;
}

export interface CheckRun {
  id: number;
  name: string;
  head_sha: string;
  external_id?: string;
  status?: string;
  completed_at?: string;
  conclusion?: string;
  output?: { title: string; summary: string };
}

export interface PullOptions {
  draft?: boolean;
  fromFork?: boolean;
}

export interface Pull extends PullOptions {
  number: number;
  state: "open" | "closed";
  baseBranch: string;
  /** Every head that it has had, the newest first. */
  heads: [string, ...string[]];
  reviews: { id: number; author: string; body: string; event: string; commit: string }[];
  comments: Comment[];
}

const MOST_ROWS_IN_A_PATCH = 800;

/** What GitHub keeps about one repository. */
export class Repository {
  readonly owner = "example";
  readonly git = new GitStore();
  readonly branches = new Map<string, string>();
  readonly pulls: Pull[] = [];
  readonly checkRuns: CheckRun[] = [];
  readonly name: string;
  readonly installationId: number;
  /** The permission that the installation has for contents. Resolving a thread needs `write`. */
  contents: "read" | "write" = "read";
  /** How many entries a recursive tree holds before it is truncated. */
  treeLimit = 100_000;
  private readonly diffs = new Map<string, DiffEntry[]>();

  constructor(name: string, installationId: number, files: Files) {
    this.name = name;
    this.installationId = installationId;
    this.commitTo("main", files);
  }

  tip(branch: string): string {
    const sha = this.branches.get(branch);
    if (!sha) throw new Error(`No branch ${branch}`);
    return sha;
  }

  /** A new branch starts from `main`. */
  commitTo(branch: string, files: Files): void {
    this.branches.set(branch, this.git.commit(this.branches.get(branch) ?? this.branches.get("main"), files));
  }

  openPull(files: Files, options: PullOptions = {}): Pull {
    const head = this.git.commit(this.tip("main"), files);
    const number = this.pulls.length + 1;
    const pull: Pull = {
      ...options,
      number,
      state: "open",
      baseBranch: "main",
      heads: [head],
      reviews: [],
      comments: [],
    };
    this.pulls.push(pull);
    return pull;
  }

  /** Adds a commit, or with another `parent` forces one. Comments follow their lines or become outdated. */
  push(pull: Pull, files: Files, parent = pull.heads[0]): void {
    const head = this.git.commit(parent, files);
    const changes = this.git.diff(pull.heads[0], head);
    for (const comment of pull.comments) {
      const change = changes.find((entry) => (entry.previous_filename ?? entry.filename) === comment.path);
      if (!change || comment.line === undefined) continue;
      const first = lineAfter(change.patch, comment.startLine ?? comment.line);
      const last = lineAfter(change.patch, comment.line);
      const isCurrent = change.status === "modified" && first !== undefined && last !== undefined;
      comment.line = isCurrent ? last : undefined;
      comment.startLine = isCurrent && first !== last ? first : undefined;
    }
    pull.heads.unshift(head);
  }

  filesOf(pull: Pull, head = pull.heads[0]): DiffEntry[] {
    const base = this.tip(pull.baseBranch);
    const key = `${base}...${head}`;
    const entries = this.diffs.get(key) ?? this.git.diff(this.git.mergeBase(base, head), head);
    this.diffs.set(key, entries);
    const isHuge = (patch = ""): boolean => patch.split("\n").length > MOST_ROWS_IN_A_PATCH;
    return entries.map((entry) => (isHuge(entry.patch) ? { ...entry, patch: undefined } : entry));
  }

  read(pull: Pull, path: string): Buffer {
    return this.git.blob(`${pull.heads[0]}:${path}`);
  }

  checksOn(pull: Pull): CheckRun[] {
    return this.checkRuns.filter((run) => run.head_sha === pull.heads[0]);
  }
}
