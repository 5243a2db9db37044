/** The sentences of `ctorlint history`, for every format that people read. */
import type { Commit } from "../history/commits.ts";
import type { History, Later } from "../history/history.ts";
import { formatDuration } from "./duration.ts";
import { counted } from "./markdown/text.ts";
import { omissionsOf } from "./omissions.ts";

export const shortId = ({ id }: Commit): string => id.slice(0, 10);
export const dayOf = ({ time }: Commit): string => new Date(time * 1000).toISOString().slice(0, 10);

export function describeLater(later: Later): string {
  if (!("commit" in later)) return later.status === "open" ? "Still in the code." : "What became of it is not known.";
  const what = later.status === "fixed" ? "Fixed" : "Its code was removed";
  return `${what} ${formatDuration(later.seconds)} later, in ${shortId(later.commit)}: ${later.commit.title}`;
}

/** Each thing that was not analysed, once, however many commits touch it. */
export function omissionsInHistory({ unread, incomplete }: History): string[] {
  const parts = new Map<string, { text: string; commits: Commit[] }>();
  for (const { commit, ...rest } of incomplete) {
    for (const { text } of omissionsOf(rest)) {
      const key = text.replace(/:\d+/g, "");
      parts.set(key, parts.get(key) ?? { text, commits: [] });
      parts.get(key)?.commits.push(commit);
    }
  }
  const where = ([latest, ...earlier]: Commit[]): string =>
    `in ${shortId(latest as Commit)}${earlier.length > 0 ? ` and ${counted(earlier.length, "earlier commit")}` : ""}`;
  return [
    ...unread.map(({ commit, reason }) => `Not analysed: commit ${shortId(commit)}: ${reason}`),
    ...[...parts.values()].map(({ text, commits }) => `${text} (${where([...new Set(commits)])})`),
  ];
}

function describeComments({ comments, incomplete, unread }: History): string[] {
  if (comments.length === 0)
    return [
      `ctorlint would have made no comment${incomplete.length + unread.length > 0 ? " on what was analysed" : ""}.`,
    ];
  const commits = new Set(comments.map(({ commit }) => commit.id)).size;
  const waits = comments
    .flatMap(({ later }) => (later.status === "fixed" ? [later.seconds] : []))
    .sort((a, b) => a - b);
  const median = formatDuration(waits[(waits.length - 1) >> 1] ?? 0);
  const counts: [status: Later["status"], label: string][] = [
    ["fixed", `fixed later, ${waits.length > 1 ? "typically " : ""}after ${median}`],
    ["open", "still in the code"],
    ["removed", "in code that was removed"],
    ["unknown", "that could not be followed"],
  ];
  const outcomes = counts.flatMap(([status, label]) => {
    const { length } = comments.filter(({ later }) => later.status === status);
    return length > 0 ? [`${length} ${label}`] : [];
  });
  return [
    `ctorlint would have made ${counted(comments.length, "comment")} on ${counted(commits, "commit")}: ${outcomes.join("; ")}.`,
  ];
}

export function summarizeHistory(history: History): string[] {
  const { reviewed, unread } = history;
  if (reviewed.length === 0)
    return [unread.length > 0 ? "Nothing was analysed." : "No commit touches a C++ or C# file."];
  const days = reviewed.map(dayOf).sort();
  const period = days[0] === days.at(-1) ? `of ${days[0]}` : `from ${days[0]} to ${days.at(-1)}`;
  return [`Reviewed ${counted(reviewed.length, "commit")} ${period}.`, ...describeComments(history)];
}
