import type { Analysed, Gap, Placed, Result, Skipped } from "../../review/result.ts";
import { diffBlock } from "./fix.ts";
import { type Links, placeLink, ruleLink } from "./links.ts";
import { codeSpan, counted, paragraphs, plainText } from "./text.ts";

const SEVERITY_NOUNS = { error: "error", warning: "warning", advice: "hint" } as const;

/** Such as "1 error, 2 warnings". */
export function formatTally(findings: readonly Pick<Placed, "severity">[]): string {
  const counts = Object.entries(SEVERITY_NOUNS).flatMap(([severity, noun]) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    return count > 0 ? [counted(count, noun)] : [];
  });
  return counts.join(", ") || "No findings";
}

export function formatFinding(finding: Placed, links: Links): string {
  return paragraphs(
    `**${finding.message}**`,
    `${placeLink(finding, links)} · ${ruleLink(finding.rule, links)} · ${finding.severity}`,
    finding.detail,
    finding.related.map((place) => `- ${placeLink(place, links)}: ${place.message}`).join("\n"),
    diffBlock(finding),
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

export function formatMarkdown({ findings, analysed, skipped, gaps, unreadContext }: Result): string {
  const list = (heading: string, rows: string[]): string | undefined =>
    rows.length > 0 ? paragraphs(`### ${heading}`, rows.join("\n")) : undefined;
  const report = paragraphs(
    `## ctorlint: ${formatTally(findings)}`,
    `Read ${formatAnalysed(analysed)}.`,
    findings.map((finding) => formatFinding(finding, {})).join("\n\n---\n\n"),
    list("Skipped files", skipped.map(formatSkipped)),
    list(
      "Not understood",
      gaps.map((gap) => formatGap(gap, {})),
    ),
    list("Related files that could not be read", unreadContext.map(formatSkipped)),
  );
  return `${report}\n`;
}
