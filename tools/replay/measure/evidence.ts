/** Joins the tables and the latest candidates into what the fit and the figures work on. */
import { groupBy } from "../../../analyzers/collections.ts";
import type { Candidate } from "../../../src/review/result.ts";
import { BUGS, type Bug, COMMITS, FATES, RELEASE, type RowOf, type Subject } from "../tables.ts";
import { fateKey, latestReplays } from "./candidates.ts";
import { isAboutBug } from "./matching.ts";

export interface Seen extends Candidate {
  repository: string;
  commit: string;
  /** Empty if it has yet to be followed. */
  fate: string;
}

type Comment = RowOf<typeof RELEASE>;

interface Case {
  repository: string;
  commit: string;
  /** The build that last replayed it. */
  build: string | undefined;
  candidates: Seen[];
  /** Nothing if the release has not reviewed it. */
  released: Comment[] | undefined;
}

/** Its candidates and the release's comments are only those about the bug. */
export interface BugCase extends Case {
  bug: Bug;
  others: Candidate[];
}

export interface OrdinaryCase extends Case {
  added: number;
  isComplete: boolean;
}

export interface Evidence {
  bugs: BugCase[];
  commits: OrdinaryCase[];
}

function evidenceIn(subject: Subject): Evidence {
  const { name: repository } = subject;
  const replays = latestReplays(subject);
  const release = groupBy(RELEASE.read(subject), ({ commit }) => commit);
  const fates = new Map(FATES.read(subject).map((row) => [fateKey(row.commit, row), row.fate]));
  const bugs = BUGS.read(subject);
  const caseOf = (commit: string): Case => ({
    repository,
    commit,
    build: replays[commit]?.build,
    candidates: (replays[commit]?.candidates ?? []).map((candidate) => {
      const isBug = bugs.some((bug) => bug.commit === commit && isAboutBug(bug, candidate));
      return {
        ...candidate,
        repository,
        commit,
        fate: isBug ? "mended" : (fates.get(fateKey(commit, candidate)) ?? ""),
      };
    }),
    released: release.get(commit)?.filter(({ rule }) => rule),
  });
  return {
    bugs: bugs.map((bug) => {
      const { candidates, released, ...rest } = caseOf(bug.commit);
      return {
        ...rest,
        bug,
        candidates: candidates.filter((each) => isAboutBug(bug, each)),
        others: candidates.filter((each) => !isAboutBug(bug, each)),
        released: released?.filter((each) => isAboutBug(bug, each)),
      };
    }),
    commits: COMMITS.read(subject).map(({ commit, added }) => ({
      ...caseOf(commit),
      added: Number(added),
      isComplete: replays[commit]?.isComplete ?? true,
    })),
  };
}

export function gatherEvidence(subjects: readonly Subject[]): Evidence {
  const parts = subjects.map(evidenceIn);
  return { bugs: parts.flatMap(({ bugs }) => bugs), commits: parts.flatMap(({ commits }) => commits) };
}

/** The candidates that count for or against, each once. A clean-up that swept one away says nothing of its worth. */
export function labelled({ bugs, commits }: Evidence): Seen[] {
  const all = [...bugs, ...commits].flatMap(({ candidates }) => candidates);
  const distinct = new Map(all.map((each) => [`${each.repository} ${fateKey(each.commit, each)}`, each]));
  return [...distinct.values()].filter(({ fate }) => fate !== "" && fate !== "swept");
}
