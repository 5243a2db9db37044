import type { History, Later } from "../../../history/history.ts";
import { dayOf, describeLater, omissionsInHistory, shortId, summarizeHistory } from "../../history.ts";
import { figureOf, reportHtml } from "./page.ts";

export function formatHistoryHtml(history: History, project: string): string {
  const { reviewed, comments } = history;
  const total = (status: Later["status"]): number => comments.filter(({ later }) => later.status === status).length;
  return reportHtml({
    title: `What ctorlint would have said about ${project}`,
    lead: summarizeHistory(history).join(" "),
    figures: [
      figureOf(reviewed.length, "commit"),
      figureOf(comments.length, "comment"),
      { value: total("fixed"), label: "fixed later", tone: "fixed" },
      { value: total("open"), label: "still in the code", tone: "open" },
    ],
    cards: comments.map(({ commit, finding, later }) => ({
      finding,
      past: {
        commit: `commit ${shortId(commit)} of ${dayOf(commit)}: ${commit.title}`,
        status: later.status,
        later: describeLater(later),
      },
    })),
    omissions: omissionsInHistory(history),
  });
}
