import type { Severity } from "../../../../analyzers/rule.ts";
import type { Result } from "../../../review/result.ts";
import { omissionsOf } from "../../omissions.ts";
import { formatTotals } from "../../terminal/text.ts";
import { figureOf, reportHtml } from "./page.ts";

/** `project` is the name of the repository or folder, where it has one. */
export function formatHtml(result: Result, project: string | undefined): string {
  const { findings, notes } = result;
  const total = (severity: Severity): number => findings.filter((finding) => finding.severity === severity).length;
  const advice = total("advice") > 0 ? [{ value: total("advice"), label: "advice", tone: "advice" }] : [];
  return reportHtml({
    title: project ? `What ctorlint finds in ${project}` : "What ctorlint finds",
    lead: formatTotals(result).replace("\n", " "),
    figures: [
      figureOf(total("error"), "error", "error"),
      figureOf(total("warning"), "warning", "warning"),
      ...advice,
      { value: findings.filter(({ fix }) => fix).length, label: "with a fix", tone: "fixed" },
    ],
    cards: [...findings.map((finding) => ({ finding })), ...notes.map((finding) => ({ finding, isNote: true }))],
    omissions: omissionsOf(result).map(({ text }) => text),
  });
}
