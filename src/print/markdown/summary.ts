import { groupBy } from "../../../analyzers/collections.ts";
import type { Placed, Result, Skipped } from "../../review/result.ts";
import { type Links, ruleLink } from "./links.ts";
import { formatFinding, formatSkipped, formatTally } from "./report.ts";
import { codeSpan, counted, paragraphs } from "./text.ts";

/** The findings that have no comment, by the reason why. */
export interface Uncommented {
  outsideDiff: Placed[];
  overCap: Placed[];
  refused: Placed[];
}

export interface CheckOutput {
  title: string;
  summary: string;
}

interface Section {
  heading: string;
  entries: string[];
}

// GitHub takes 65,535 bytes. The rest is kept for headings and for saying what was left out.
const BYTES_FOR_ENTRIES = 64_000;

function countsByRule(findings: readonly Placed[], links: Links): string {
  if (findings.length === 0) return "This pull request brings no constructor or initializer mistakes.";
  const rows = [...groupBy(findings, ({ rule }) => rule)].map(
    ([rule, found]) => `| ${ruleLink(rule, links)} | ${found.length} |`,
  );
  return ["| Rule | Findings |", "|---|--:|", ...rows].join("\n");
}

/** Leaves out whole entries, since a cut inside a code block would let its text out. */
function fitSections(sections: readonly Section[], bytes: number): string[] {
  const filled = sections.filter(({ entries }) => entries.length > 0);
  let bytesLeft = bytes;
  return filled.map(({ heading, entries }, index) => {
    const keptForLater = (filled.length - 1 - index) * (bytes / 10);
    const shown = entries.filter((entry) => {
      const size = Buffer.byteLength(entry) + 2;
      if (size > bytesLeft - keptForLater) return false;
      bytesLeft -= size;
      return true;
    });
    const leftOut = entries.length - shown.length;
    const note = leftOut > 0 ? `And ${leftOut} more, which \`ctorlint pr\` prints.` : undefined;
    return paragraphs(`### ${heading}`, ...shown, note);
  });
}

export function formatCheckOutput(
  { findings, skipped, ignored = [] }: Result & { ignored?: Skipped[] },
  uncommented: Uncommented,
  links: Links,
  configProblem?: string,
): CheckOutput {
  const counts = countsByRule(findings, links);
  const describe = (listed: Placed[]): string[] => listed.map((finding) => formatFinding(finding, links));
  const problems = configProblem?.split("\n").map((problem) => `- ${codeSpan(problem)}`) ?? [];
  const sections: Section[] = [
    { heading: "The configuration is wrong, so the defaults were used", entries: problems },
    { heading: "On lines outside the diff", entries: describe(uncommented.outsideDiff) },
    { heading: "Not accepted by GitHub as comments", entries: describe(uncommented.refused) },
    { heading: "Over the limit on comments", entries: describe(uncommented.overCap) },
    { heading: "Skipped files", entries: [...skipped, ...ignored].map(formatSkipped) },
  ];
  return {
    title:
      formatTally(findings) +
      (skipped.length > 0 ? `, ${counted(skipped.length, "file")} skipped` : "") +
      (configProblem ? ", and a mistake in the configuration" : ""),
    summary: paragraphs(counts, ...fitSections(sections, BYTES_FOR_ENTRIES - Buffer.byteLength(counts))),
  };
}

export const FAILURE_OUTPUT: CheckOutput = {
  title: "The review could not be finished",
  summary: "An error stopped ctorlint, so this commit may hold mistakes that it did not report. Re-run the check.",
};
