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
  /** The commit that it was written on. */
  commit?: string;
  /** The commit whose lines `line` counts. */
  placedOn?: string;
  inReplyTo?: number;
}

export interface Annotation {
  path: string;
  start_line: number;
  end_line: number;
  annotation_level: string;
  title?: string;
  message: string;
}

export interface CheckRun {
  id: number;
  name: string;
  head_sha: string;
  external_id?: string;
  details_url?: string;
  app: { slug: string };
  status?: string;
  completed_at?: string;
  conclusion?: string;
  output?: { title: string; summary: string; annotations?: Annotation[] };
}

export interface PullOptions {
  draft?: boolean;
  fromFork?: boolean;
  /** The status with which a locked conversation refuses a comment. Both have been seen. */
  lockedWith?: 403 | 422;
  /** Its branch takes no commit but through a pull request. */
  isProtected?: boolean;
}

export interface Pull extends PullOptions {
  number: number;
  state: "open" | "closed";
  branch: string;
  baseBranch: string;
  /** Every head that it has had, the newest first. */
  heads: [string, ...string[]];
  reviews: { id: number; author: string; body: string; event: string; commit: string }[];
  comments: Comment[];
  /** Until these times the API shows the pull request, and lists its files, as they were before the last push. */
  lagsUntil?: { pull?: number; files?: number };
  /** What the list of comments shows in place of `comments`, while it lags. */
  staleComments?: Comment[];
}

/** A commit that a merge queue made to try a pull request on top of those before it. */
export interface MergeGroup {
  head_sha: string;
  head_ref: string;
  base_sha: string;
  base_ref: string;
}

const MOST_ROWS_IN_A_PATCH = 800;

/** What GitHub keeps about one repository. */
export class Repository {
  readonly owner = "example";
  readonly git = new GitStore();
  readonly branches = new Map<string, string>();
  readonly pulls: Pull[] = [];
  readonly checkRuns: CheckRun[] = [];
  readonly mergeQueue: MergeGroup[] = [];
  /** Of the commits that were made through the API. */
  readonly messages = new Map<string, string>();
  /** While this is set, new comments are refused with the 422 of the limit on new content. */
  isPostingTooQuickly = false;
  /** By login. Anyone else may read. */
  readonly permissions = new Map([["maintainer", "write"]]);
  readonly name: string;
  readonly installationId: number;
  /** The permission that the installation has for contents. A commit and a resolved thread need `write`. */
  contents: "read" | "write" = "read";
  /** How many entries a recursive tree holds before it is truncated. */
  treeLimit = 100_000;
  /** The routes that answer "this diff is taking too long". */
  readonly slowDiffs = new Set<"files" | "compare">();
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
      branch: `topic-${number}`,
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
      if (comment.line !== undefined) comment.placedOn = head;
      if (!change || comment.line === undefined) continue;
      const first = lineAfter(change.patch, comment.startLine ?? comment.line);
      const last = lineAfter(change.patch, comment.line);
      const isCurrent = change.status === "modified" && first !== undefined && last !== undefined;
      comment.line = isCurrent ? last : undefined;
      comment.startLine = isCurrent && first !== last ? first : undefined;
    }
    pull.heads.unshift(head);
  }

  /** Where two pull requests change one file, the later version wins. */
  enqueue(pull: Pull): MergeGroup {
    const base_sha = this.mergeQueue.at(-1)?.head_sha ?? this.tip(pull.baseBranch);
    const files = this.filesOf(pull).map(({ filename, status }) => [
      filename,
      status === "removed" ? null : this.read(pull, filename),
    ]);
    const group = {
      head_sha: this.git.commit(base_sha, Object.fromEntries(files)),
      head_ref: `refs/heads/gh-readonly-queue/${pull.baseBranch}/pr-${pull.number}-${base_sha}`,
      base_sha,
      base_ref: `refs/heads/${pull.baseBranch}`,
    };
    this.mergeQueue.push(group);
    return group;
  }

  /** The pull request as a read that may lag sees it. */
  seenBy(read: "pull" | "files", pull: Pull): Pull {
    const [, former, ...older] = pull.heads;
    return former && Date.now() < (pull.lagsUntil?.[read] ?? 0) ? { ...pull, heads: [former, ...older] } : pull;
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
