import type { Commit } from "../../history/commits.ts";
import type { History, Later } from "../../history/history.ts";
import { entryOf } from "./json.ts";

function commitEntry({ id, time, title }: Commit): object {
  return { id, date: new Date(time * 1000).toISOString(), title };
}

function laterEntry(later: Later): object {
  return "commit" in later ? { ...later, commit: commitEntry(later.commit) } : later;
}

/** The fields are a public contract, which docs/command-line.md states: add to them, and never rename or remove one. */
export function formatHistoryJson({ reviewed, comments, incomplete, unread }: History): string {
  const report = {
    findings: comments.map(({ commit, finding, later }) => ({
      ...entryOf(finding),
      commit: commitEntry(commit),
      later: laterEntry(later),
    })),
    skippedCommits: unread.map(({ commit, reason }) => ({ commit: commitEntry(commit), reason })),
    skipped: incomplete.flatMap(({ commit, skipped, unreadContext }) =>
      [...skipped, ...unreadContext].map((file) => ({ ...file, commit: commitEntry(commit) })),
    ),
    gaps: incomplete.flatMap(({ commit, gaps }) => gaps.map((gap) => ({ ...gap, commit: commitEntry(commit) }))),
    analysed: { commits: reviewed.length },
  };
  return JSON.stringify(report, null, 2);
}
