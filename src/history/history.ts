/** What ctorlint would have said about a repository's latest commits, and what became of each comment. */
import pLimit from "p-limit";
import type { Config } from "../config/config.ts";
import { UserError } from "../errors.ts";
import { type Git, GitError } from "../git/git.ts";
import { emptyTree } from "../git/repository.ts";
import type { Candidate, Placed, Result } from "../review/result.ts";
import { reviewChange } from "../review/review.ts";
import type { AnalysisPool, Progress } from "../workers/pool.ts";
import { type Commit, commitAt, isCutOff, latestCommits } from "./commits.ts";
import { type Fate, Follower } from "./fate.ts";
import { Past } from "./past.ts";

/** `removed` says that the code went, and nothing about whether the comment was right. */
export type Later = { status: "open" | "unknown" } | { status: "fixed" | "removed"; commit: Commit; seconds: number };

export interface PastComment {
  commit: Commit;
  finding: Placed;
  later: Later;
}

/** A commit that was reviewed, but not in all of its parts. */
export interface Incomplete extends Pick<Result, "skipped" | "gaps" | "unreadContext"> {
  commit: Commit;
}

export interface History {
  /** Newest first, as are the other lists. */
  reviewed: Commit[];
  comments: PastComment[];
  incomplete: Incomplete[];
  /** Commits that could not be reviewed at all. */
  unread: { commit: Commit; reason: string }[];
}

export interface HistoryRequest {
  git: Git;
  count: number;
  config: Config;
  pool: AnalysisPool;
  onProgress?: Progress;
}

const STATUS = { stands: "open", unknown: "unknown", mended: "fixed", swept: "fixed", gone: "removed" } as const;
const NOTHING: History = { reviewed: [], comments: [], incomplete: [], unread: [] };

class HistoryReview {
  private readonly request: HistoryRequest;
  private readonly past: Past;
  private readonly follower: Follower;
  private readonly head: string;

  constructor(request: HistoryRequest, past: Past, head: string) {
    this.request = request;
    this.past = past;
    this.follower = new Follower(past, request.config, request.pool);
    this.head = head;
  }

  async of(commit: Commit): Promise<History> {
    const unread = (reason: string): History => ({ ...NOTHING, unread: [{ commit, reason }] });
    if (await isCutOff(this.past.git, commit))
      return unread("its parent is not in this shallow clone; `git fetch --unshallow` gets it");
    try {
      return await this.review(commit);
    } catch (error) {
      // A partial clone may lack a file, and a damaged one anything.
      if (error instanceof GitError) return unread(error.message.split("\n")[0] ?? "");
      throw error;
    }
  }

  private async review(commit: Commit): Promise<History> {
    const { git, config, pool } = this.request;
    const change = await this.past.change(commit.id, commit.parent ?? (await emptyTree(git)));
    const { findings, candidates, skipped, gaps, unreadContext } = await reviewChange(change, config, pool);
    const byFingerprint = new Map(candidates.map((candidate) => [candidate.fingerprint, candidate]));
    const followed = findings.map(({ fingerprint }) => byFingerprint.get(fingerprint) as Candidate);
    const fates = await this.follower.fatesOf(followed, commit.id, this.head).catch((error: unknown): Fate[] => {
      if (error instanceof GitError) return [];
      throw error;
    });
    const comments: PastComment[] = [];
    for (const [index, finding] of findings.entries())
      comments.push({ commit, finding, later: await this.later(commit, fates[index] ?? { kind: "unknown" }) });
    const isComplete = skipped.length + gaps.length + unreadContext.length === 0;
    const incomplete = isComplete ? [] : [{ commit, skipped, gaps, unreadContext }];
    return { reviewed: [commit], comments, incomplete, unread: [] };
  }

  private async later({ time }: Commit, fate: Fate): Promise<Later> {
    if (!("in" in fate)) return { status: STATUS[fate.kind] };
    const commit = await commitAt(this.past.git, fate.in);
    return { status: STATUS[fate.kind], commit, seconds: Math.max(0, commit.time - time) };
  }
}

export async function reviewHistory(request: HistoryRequest): Promise<History> {
  const { git, count, pool, onProgress } = request;
  const head = await git.commit("HEAD");
  if (!head) throw new UserError("This repository has no commits yet.");
  const commits = await latestCommits(git, head, count);
  const past = new Past(git);
  const review = new HistoryReview(request, past, head);
  // One more than there are threads, so that none of them waits for git.
  const limit = pLimit(pool.size + 1);
  let done = 0;
  const reviewOne = async (commit: Commit): Promise<History> => {
    const part = await review.of(commit);
    onProgress?.(++done, commits.length);
    return part;
  };
  try {
    const parts = await Promise.all(commits.map((commit) => limit(reviewOne, commit)));
    return {
      reviewed: parts.flatMap(({ reviewed }) => reviewed),
      comments: parts.flatMap(({ comments }) => comments),
      incomplete: parts.flatMap(({ incomplete }) => incomplete),
      unread: parts.flatMap(({ unread }) => unread),
    };
  } finally {
    limit.clearQueue();
    past.close();
  }
}
