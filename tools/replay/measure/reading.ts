/** Comments with enough of their code to judge them. */
import { DEFAULT_CONFIG } from "../../../src/config/config.ts";
import { GitError } from "../../../src/git/git.ts";
import { Past } from "../../../src/history/past.ts";
import { formatFinding } from "../../../src/print/terminal/text.ts";
import type { Placed } from "../../../src/review/result.ts";
import { reviewChange } from "../../../src/review/review.ts";
import type { AnalysisPool } from "../../../src/workers/pool.ts";
import { ordinaryCommits } from "../mining/ordinary.ts";
import { drawn } from "../run.ts";
import { BUGS, COMMITS, type Subject } from "../tables.ts";

const LINES_AROUND = 8;
const MAX_RELATED = 3;
/** So that one commit with many comments does not fill a sample. */
const MAX_FROM_A_COMMIT = 2;
/** The commits that are tried in one repository before the next has its turn. */
const TURN = 10;

async function withCode(past: Past, commit: string, finding: Placed): Promise<string> {
  const excerpts = [finding, ...finding.related.slice(0, MAX_RELATED)].map(async ({ path, line }) => {
    const numbered = (await past.text(commit, path))
      .split("\n")
      .map((text, index) => `${index + 1}\t${text.slice(0, 160)}`);
    return [`--- ${path}`, ...numbered.slice(Math.max(0, line - 1 - LINES_AROUND), line + LINES_AROUND)].join("\n");
  });
  return [formatFinding(finding), ...(await Promise.all(excerpts))].join("\n");
}

export async function commentsToRead(
  subject: Subject,
  commit: string,
  seed: string,
  pool: AnalysisPool,
): Promise<string[]> {
  const past = new Past(subject.git);
  try {
    const { findings } = await reviewChange(await past.change(commit), DEFAULT_CONFIG, pool);
    const chosen = drawn(findings, seed, ({ fingerprint }) => fingerprint).slice(0, MAX_FROM_A_COMMIT);
    const heading = `=== ${subject.name} ${commit}, which has ${findings.length}`;
    return await Promise.all(chosen.map(async (finding) => `${heading}\n${await withCode(past, commit, finding)}\n`));
  } finally {
    past.close();
  }
}

/** A partial clone lacks some files, and their commits are passed over. */
function passOver(error: unknown): never[] {
  if (error instanceof GitError) return [];
  throw error;
}

/** Reviews commits that are in none of the tables, a few of each repository in turn, and gives the comments of each. */
export async function* freshComments(
  subjects: readonly Subject[],
  { seed, minAdded, recent }: { seed: string; minAdded: number; recent?: boolean },
  pool: AnalysisPool,
): AsyncGenerator<string[]> {
  async function* unused(subject: Subject): AsyncGenerator<string> {
    const used = new Set([...COMMITS.read(subject), ...BUGS.read(subject)].map(({ commit }) => commit));
    for await (const { commit, added } of ordinaryCommits(subject, `fresh ${seed}`, recent))
      if (!used.has(commit) && Number(added) >= minAdded) yield commit;
  }
  const draws = new Map(drawn(subjects, seed, ({ name }) => name).map((subject) => [subject, unused(subject)]));
  while (draws.size > 0) {
    for (const [subject, commits] of draws) {
      for (let turn = 0; turn < TURN && draws.has(subject); turn++) {
        const { done, value } = await commits.next();
        if (done) draws.delete(subject);
        else yield* await commentsToRead(subject, value, seed, pool).then((comments) => [comments], passOver);
      }
    }
  }
}
