import type { Placed, Result, Skipped } from "../../review/result.ts";
import { diffBlock } from "./fix.ts";
import { type Links, placeLink, ruleLink } from "./links.ts";
import { codeSpan, counted, paragraphs, plainText } from "./text.ts";

const SEVERITY_NOUNS = { error: "error", warning: "warning", advice: "hint" } as const;

/** Such as "1 error, 2 warnings". */
export function formatTally(findings: readonly Placed[]): string {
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

export function formatMarkdown({ findings, skipped }: Result): string {
  const report = paragraphs(
    `## ctorlint: ${formatTally(findings)}`,
    findings.map((finding) => formatFinding(finding, {})).join("\n\n---\n\n"),
    skipped.length > 0 ? "### Skipped files" : undefined,
    skipped.map(formatSkipped).join("\n"),
  );
  return `${report}\n`;
}
