/** Runs a built checkout of the release that the rules are measured against, once for each commit. */
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Finding } from "../../../analyzers/finding.ts";
import type { Review } from "../../../src/review/result.ts";
import { FILE_TIMEOUT_MS } from "../replay.ts";
import { BUGS, COMMITS, RELEASE, type RowOf, type Subject } from "../tables.ts";

type Comment = RowOf<typeof RELEASE>;

export interface Release {
  commentsOn(subject: Subject, commit: string): Promise<Comment[]>;
  close(): Promise<void>;
}

export async function openRelease(folder: string): Promise<Release> {
  const load = (path: string) => import(pathToFileURL(resolve(folder, "src", path)).href);
  const { AnalysisPool } = await load("workers/pool.ts");
  const { DEFAULT_CONFIG } = await load("config/config.ts");
  const { openLocalChange } = await load("git/local-change.ts");
  const { reviewChange } = await load("review/review.ts");
  const { identify } = await load("review/identity.ts");
  const pool = new AnalysisPool(1, FILE_TIMEOUT_MS);

  async function commentsOn({ git }: Subject, commit: string): Promise<Comment[]> {
    // The release's results name type and member only by a hash, so they are taken from what its workers found.
    const byKey = new Map<string, Finding>();
    const analyze = async (...args: unknown[]): Promise<unknown> => {
      const analysed = await pool.analyze(...args);
      for (const [finding, { key, context }] of identify(analysed.findings)) byKey.set(key + context, finding);
      return analysed;
    };
    const change = await openLocalChange({ git, isBare: true }, { base: `${commit}^`, head: commit });
    const { findings }: Review = await reviewChange(change, DEFAULT_CONFIG, { analyze }).finally(change.close);
    return findings.map(({ rule, key, context, path, line }) => {
      const { owner, subject, context: routine } = byKey.get(key + context) as Finding;
      return { commit, rule, owner, subject, routine, path, line: String(line) };
    });
  }
  return { commentsOn, close: () => pool.close() };
}

/** The commits of the tables that the release has yet to review. */
export function unreviewedByRelease(subject: Subject): string[] {
  const done = new Set(RELEASE.read(subject).map(({ commit }) => commit));
  const commits = new Set([...COMMITS.read(subject), ...BUGS.read(subject)].map(({ commit }) => commit));
  return [...commits].filter((commit) => !done.has(commit));
}

export async function recordRelease(subject: Subject, release: Release): Promise<void> {
  const rows: Comment[] = [];
  for (const commit of unreviewedByRelease(subject)) {
    const comments = await release.commentsOn(subject, commit);
    const none = { commit, rule: "", owner: "", subject: "", routine: "", path: "", line: "" };
    rows.push(...(comments.length > 0 ? comments : [none]));
  }
  RELEASE.write(subject, [...RELEASE.read(subject), ...rows]);
}
