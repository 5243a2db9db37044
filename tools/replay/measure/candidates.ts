/** Replays the yardstick's commits with the present rules, and keeps their candidates and the fates of those. */
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import pLimit from "p-limit";
import { DEFAULT_CONFIG } from "../../../src/config/config.ts";
import { assetPath } from "../../../src/files/assets.ts";
import { commitAt } from "../../../src/history/commits.ts";
import { Follower } from "../../../src/history/fate.ts";
import { Past } from "../../../src/history/past.ts";
import type { Candidate } from "../../../src/review/result.ts";
import { reviewChange } from "../../../src/review/review.ts";
import type { AnalysisPool } from "../../../src/workers/pool.ts";
import { readCache, writeCache } from "../cache.ts";
import { short, TWO_YEARS } from "../mining/ordinary.ts";
import { BUGS, COMMITS, FATES, type RowOf, type Subject } from "../tables.ts";

export interface Replayed {
  build: string;
  /** Advice is left out. */
  candidates: Candidate[];
  /** Everything that the commit touches was analysed. */
  isComplete: boolean;
}

/** `likely` are the bugs' commits and those that have had a candidate. */
export type Extent = "all" | "likely" | "bugs";

/** Changes whenever the same commit might get other candidates. */
export function buildId(): string {
  const review = readdirSync(assetPath("src", "review")).filter((name) => name.endsWith(".ts"));
  const files = [assetPath("dist", "worker.js"), ...review.map((name) => assetPath("src", "review", name))];
  return files.reduce((hash, path) => hash.update(readFileSync(path)), createHash("sha256")).digest("hex");
}

/** The latest result of each commit, whichever build gave it. */
export function latestReplays({ name }: Subject): Record<string, Replayed> {
  return readCache(`candidates/${name}`) ?? {};
}

export function fateKey(
  commit: string,
  { rule, owner, subject, routine }: Omit<RowOf<typeof FATES>, "commit" | "fate" | "in">,
): string {
  return [commit, rule, owner, subject, routine].join("|").replace(/\s+/g, " ");
}

function commitsToReplay(subject: Subject, extent: Extent): string[] {
  const latest = latestReplays(subject);
  const followed = new Set(FATES.read(subject).map(({ commit }) => commit));
  const isLikely = (commit: string): boolean => followed.has(commit) || !!latest[commit]?.candidates.length;
  const ordinary = COMMITS.read(subject).filter(
    ({ commit }) => extent === "all" || (extent === "likely" && isLikely(commit)),
  );
  // Commits that are close in time share most of their files.
  const inOrder = [...ordinary, ...BUGS.read(subject)].sort((a, b) => a.date.localeCompare(b.date));
  return [...new Set(inOrder.map(({ commit }) => commit))];
}

export class Replayer {
  private readonly subject: Subject;
  private readonly pool: AnalysisPool;
  private readonly past: Past;

  constructor(subject: Subject, pool: AnalysisPool) {
    this.subject = subject;
    this.pool = pool;
    this.past = new Past(subject.git);
  }

  /** One commit that fails must not cost the whole run. It is named, and the figures count it as not replayed. */
  private async each(commits: readonly string[], visit: (commit: string) => Promise<void>): Promise<void> {
    const limit = pLimit(this.pool.size + 1);
    const complain = (commit: string) => (error: Error) => {
      console.error(`FAILED ${this.subject.name} ${commit}: ${error.stack}`);
      process.exitCode = 1;
    };
    await Promise.all(commits.map((commit) => limit(visit, commit).catch(complain(commit))));
  }

  async replay(extent: Extent, build: string): Promise<void> {
    const replays = latestReplays(this.subject);
    const stale = commitsToReplay(this.subject, extent).filter((commit) => replays[commit]?.build !== build);
    const fresh: Record<string, Replayed> = {};
    await this.each(stale, async (commit) => {
      const { candidates, skipped, gaps } = await reviewChange(
        await this.past.change(commit),
        DEFAULT_CONFIG,
        this.pool,
      );
      const problems = candidates.filter(({ severity }) => severity !== "advice");
      fresh[commit] = { build, candidates: problems, isComplete: skipped.length + gaps.length === 0 };
    });
    if (stale.length > 0) writeCache(`candidates/${this.subject.name}`, { ...latestReplays(this.subject), ...fresh });
  }

  /** Gives a fate to each candidate of the ordinary commits that has none yet. */
  async follow(): Promise<void> {
    const { subject, past } = this;
    const [rows, replays] = [FATES.read(subject), latestReplays(subject)];
    const known = new Set(rows.map((row) => fateKey(row.commit, row)));
    const follower = new Follower(past, DEFAULT_CONFIG, this.pool);
    const commits = COMMITS.read(subject).map(({ commit }) => commit);
    await this.each(commits, async (commit) => {
      const candidates = replays[commit]?.candidates.filter((each) => !known.has(fateKey(commit, each))) ?? [];
      if (candidates.length === 0) return;
      const fates = await follower.fatesOf(candidates, commit, await this.horizonOf(commit));
      for (const [index, fate] of fates.entries()) {
        const { rule, owner, subject: name, routine } = candidates[index] as Candidate;
        rows.push({
          commit,
          rule,
          owner,
          subject: name,
          routine,
          fate: fate.kind,
          in: "in" in fate ? short(fate.in) : "",
        });
      }
    });
    if (rows.length > 0) FATES.write(subject, rows);
  }

  /** The main line as it was two years after a commit. */
  private async horizonOf(commit: string): Promise<string> {
    const { git, head } = this.subject;
    const { time } = await commitAt(git, commit);
    return (await git.tryLine("rev-list", "-1", "--first-parent", `--min-age=${time + TWO_YEARS}`, head)) || head;
  }

  close(): void {
    this.past.close();
  }
}
