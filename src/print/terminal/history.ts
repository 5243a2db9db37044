import colors from "picocolors";
import { groupBy } from "../../../analyzers/collections.ts";
import type { History, PastComment } from "../../history/history.ts";
import { dayOf, describeLater, omissionsInHistory, shortId, summarizeHistory } from "../history.ts";
import { printable } from "./printable.ts";
import { formatFinding } from "./text.ts";

function formatComment({ finding, later }: PastComment): string {
  const paint = later.status === "fixed" ? colors.green : colors.bold;
  return `${formatFinding(finding)}\n  ${paint(printable(describeLater(later)))}`;
}

/** Oldest first, so that the latest comments stand beside the summary. */
export function formatHistoryText(history: History): string {
  const commits = [...groupBy(history.comments, ({ commit }) => commit)].reverse().map(([commit, comments]) => {
    const heading = `${colors.yellow(`commit ${shortId(commit)}`)} ${dayOf(commit)} ${printable(commit.title)}`;
    return `${heading}\n${comments.map(formatComment).join("\n\n")}`;
  });
  const closing = [...omissionsInHistory(history).map(printable), ...summarizeHistory(history)];
  return [...commits, closing.join("\n")].join("\n\n");
}
