import type { Analysed, Gap, Placed, Result, Skipped } from "../../review/result.ts";
import { formatDiff } from "./fix.ts";
import { type Links, placeLink, ruleLink } from "./links.ts";
import { codeSpan, counted, folded, paragraphs, plainText } from "./text.ts";

const SEVERITY_COUNTS: Record<Placed["severity"], (count: number) => string> = {
  error: (count) => counted(count, "error"),
  warning: (count) => counted(count, "warning"),
  advice: (count) => `${counted(count, "piece")} of advice`,
};

/** Such as "1 error, 2 warnings". */
export function formatTally(findings: readonly Pick<Placed, "severity">[]): string {
  const counts = Object.entries(SEVERITY_COUNTS).flatMap(([severity, format]) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    return count > 0 ? [format(count)] : [];
  });
  return counts.join(", ") || "No findings";
}

/** Such as "2 files not analysed". */
export function formatUnanalysed({ skipped, gaps }: Pick<Result, "skipped" | "gaps">): string | undefined {
  const counts = [
    ...(skipped.length > 0 ? [counted(skipped.length, "file")] : []),
    ...(gaps.length > 0 ? [`${counted(gaps.length, "piece")} of code`] : []),
  ];
  return counts.length > 0 ? `${counts.join(" and ")} not analysed` : undefined;
}

export const ABOUT_NOTES =
  "A note may be a mistake, but ctorlint is not sure enough to report it. Notes never fail a check.";

export function formatNote(note: Placed, links: Links): string {
  return `- ${placeLink(note, links)}: ${note.message} (${ruleLink(note.rule, links)}). ${note.detail.replace(/\s+/g, " ")}`;
}

export function formatFinding(finding: Placed, links: Links): string {
  return paragraphs(
    `**${finding.message}**`,
    `${placeLink(finding, links)} · ${ruleLink(finding.rule, links)} · ${finding.severity}`,
    finding.detail,
    finding.related.map((place) => `- ${placeLink(place, links)}: ${place.message}`).join("\n"),
    finding.fix && formatDiff(finding.fix, finding),
  );
}

export function formatSkipped({ path, reason }: Skipped): string {
  return `- ${codeSpan(path)}: ${plainText(reason)}`;
}

export function formatGap(gap: Gap, links: Links): string {
  return `- ${codeSpan(gap.name)} at ${placeLink(gap, links)}: ${plainText(gap.reason)}`;
}

/** Such as "12 constructors in 5 files". */
export function formatAnalysed({ constructors, files }: Analysed): string {
  return `${counted(constructors, "constructor")} in ${counted(files, "file")}`;
}

export function formatMarkdown(result: Result): string {
  const { findings, notes, analysed, skipped, gaps, unreadContext } = result;
  const list = (heading: string, rows: string[]): string | undefined =>
    rows.length > 0 ? paragraphs(`### ${heading}`, rows.join("\n")) : undefined;
  const unanalysed = formatUnanalysed(result);
  const title = [(findings.length > 0 || !unanalysed) && formatTally(findings), unanalysed].filter(Boolean).join(", ");
  const noteRows = notes.map((note) => formatNote(note, {})).join("\n");
  const report = paragraphs(
    `## ctorlint: ${title}`,
    `Read ${formatAnalysed(analysed)}.`,
    findings.map((finding) => formatFinding(finding, {})).join("\n\n---\n\n"),
    list("Files that were not analysed", skipped.map(formatSkipped)),
    list(
      "Code that was not analysed",
      gaps.map((gap) => formatGap(gap, {})),
    ),
    list("Related files that could not be read", unreadContext.map(formatSkipped)),
    noteRows && folded(counted(notes.length, "note"), noteRows, ABOUT_NOTES),
  );
  return `${report}\n`;
}
