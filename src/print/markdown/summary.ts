/** The text of the check run. */
import { groupBy } from "../../../analyzers/collections.ts";
import type { Severity } from "../../../analyzers/rule.ts";
import { CONFIG_PATH } from "../../config/config.ts";
import { suppressionHints } from "../../config/suppression-hints.ts";
import type { AddedSuppression, Placed, Review } from "../../review/result.ts";
import { DISMISS_COMMAND, formatSilencer } from "./comment.ts";
import { type Links, placeLink, ruleLink } from "./links.ts";
import { formatAnalysed, formatFinding, formatGap, formatSkipped, formatTally } from "./report.ts";
import { fitSections, type Section } from "./sections.ts";
import { codeSpan, counted, paragraphs } from "./text.ts";

export interface CheckOutput {
  title: string;
  summary: string;
}

export interface Commented {
  finding: Placed;
  /** Where the comment is. */
  url: string;
}

/** An open comment on code that could not be analysed this time. */
export interface Standing {
  headline: string;
  severity: Severity;
  url: string;
}

/** What became of the findings of a review. */
export interface Outcomes {
  commented: Commented[];
  dismissed: Commented[];
  standing: Standing[];
  outsideDiff: Placed[];
  overCap: Placed[];
  refused: Placed[];
  /** Those of a merge queue's commit, which takes no comments. */
  queued: Placed[];
}

export interface SettingsReport {
  /** In the settings that the review used. Plain text. */
  problems: string[];
  /** A problem may hide `failOn`, so the strictest was taken. */
  isFailOnAssumed: boolean;
  /** In the settings as the change would leave them. */
  proposedProblems: string[];
  /** Settings that are allowed, but do nothing. They change no conclusion. */
  warnings?: string[];
}

// GitHub takes 65,535 bytes. The rest is kept for headings, advice and notes.
const BYTES_FOR_ENTRIES = 62_000;
const MOST_SPELL_CHECKED = 200;

export function uncommentedIn({ outsideDiff, refused, overCap, queued }: Outcomes): Placed[] {
  return [...outsideDiff, ...refused, ...overCap, ...queued];
}

/** Those that count towards the conclusion. */
export function openFindingsIn(outcomes: Outcomes): Placed[] {
  return [...outcomes.commented.map(({ finding }) => finding), ...uncommentedIn(outcomes)];
}

function countsByRule(findings: readonly Placed[], links: Links): string | undefined {
  const rows = [...groupBy(findings, ({ rule }) => rule)].map(
    ([rule, found]) => `| ${ruleLink(rule, links)} | ${found.length} |`,
  );
  return rows.length > 0 ? ["| Rule | Findings |", "|---|--:|", ...rows].join("\n") : undefined;
}

function findingSections(outcomes: Outcomes, links: Links): Section[] {
  const dismiss = codeSpan(DISMISS_COMMAND);
  const named = (finding: Placed): string =>
    `- ${placeLink(finding, links)}: ${finding.message} (${finding.severity}).`;
  const withComment = ({ finding, url }: Commented): string => {
    const step = finding.suggestible ? "Commit the suggestion in" : finding.fix ? "Make the change in" : "Mend it: see";
    return `${named(finding)} ${step} [its comment](${url}).`;
  };
  const inFull = (finding: Placed): string =>
    paragraphs(formatFinding(finding, links), `Mend it, or if it is intended put ${formatSilencer(finding)}.`);
  return [
    {
      heading: "Findings with a comment",
      entries: outcomes.commented.map(withComment),
      advice: `If one is wrong, someone with write access can reply ${dismiss} to its comment.`,
    },
    {
      heading: "Earlier findings that stand",
      entries: outcomes.standing.map(({ headline, severity, url }) => `- ${headline} (${severity}): [comment](${url})`),
      advice: `Their code could not be analysed, so they count until it can be, or until a reply of ${dismiss}.`,
    },
    { heading: "On lines outside the diff", entries: outcomes.outsideDiff.map(inFull) },
    { heading: "Not accepted by GitHub as comments", entries: outcomes.refused.map(inFull) },
    { heading: "Over the limit on comments", entries: outcomes.overCap.map(inFull) },
    { heading: "In the merged code", entries: outcomes.queued.map(inFull) },
    {
      heading: "Dismissed",
      entries: outcomes.dismissed.map(({ finding, url }) => `${named(finding)} See [why](${url}).`),
    },
  ];
}

function settingsSections({ problems, isFailOnAssumed, proposedProblems, warnings = [] }: SettingsReport): Section[] {
  const listed = (texts: string[]): string[] => texts.map((text) => `- ${codeSpan(text)}`);
  const assumed = isFailOnAssumed ? " `failOn` could not be read, so it was taken to be `warning`." : "";
  return [
    { heading: "Mistakes in the settings that this change brings", entries: listed(proposedProblems) },
    {
      heading: "Mistakes in the settings on the default branch",
      entries: listed(problems),
      advice: `The settings that could be read were used.${assumed}`,
    },
    { heading: "Settings that do nothing", entries: listed(warnings) },
  ];
}

function coverageSections(review: Review, links: Links): Section[] {
  const suppression = (added: AddedSuppression, index: number): string => {
    const hints = index < MOST_SPELL_CHECKED ? suppressionHints(added.text) : [];
    return `- ${placeLink(added, links)}: ${[added.text, ...hints].map(codeSpan).join(" ")}`;
  };
  const newlyGenerated = new Set(review.newGenerated.map(({ path }) => path));
  return [
    {
      heading: "Files that were not analysed",
      entries: review.skipped.map(formatSkipped),
      advice:
        `To let such a file pass, add its path to \`ignore\` in ${codeSpan(CONFIG_PATH)} on the default branch, ` +
        "and re-run this check.",
    },
    {
      heading: "Code that was not understood",
      entries: review.gaps.map((gap) => formatGap(gap, links)),
      advice: "It may hold mistakes that were not reported. If it compiles, the fault is ctorlint's.",
    },
    { heading: "Suppressions that this change adds", entries: review.addedSuppressions.map(suppression) },
    { heading: "New files that say they are generated", entries: review.newGenerated.map(formatSkipped) },
    {
      heading: "Ignored files",
      entries: review.ignored.filter(({ path }) => !newlyGenerated.has(path)).map(formatSkipped),
    },
    { heading: "Related files that could not be read", entries: review.unreadContext.map(formatSkipped) },
  ];
}

function formatTitle(review: Review, outcomes: Outcomes, settings: SettingsReport): string {
  const { analysed, skipped, gaps } = review;
  const open = [...openFindingsIn(outcomes), ...outcomes.standing];
  const clean = analysed.files > 0 ? `No findings: read ${formatAnalysed(analysed)}` : "No findings";
  const parts = [
    open.length > 0 ? formatTally(open) : clean,
    outcomes.dismissed.length > 0 && `${outcomes.dismissed.length} dismissed`,
    skipped.length > 0 && `${counted(skipped.length, "file")} skipped`,
    gaps.length > 0 && `${counted(gaps.length, "place")} not understood`,
    settings.problems.length + settings.proposedProblems.length > 0 && "and a mistake in the configuration",
  ];
  return parts.filter(Boolean).join(", ");
}

function formatLead({ analysed, skipped }: Review): string {
  if (analysed.files + skipped.length === 0) return "No C++ or C# file that ctorlint reviews was added or changed.";
  return `Read ${formatAnalysed(analysed)}, of the ${counted(analysed.types, "type")} that this change touches.`;
}

export function formatCheckOutput(
  review: Review,
  outcomes: Outcomes,
  settings: SettingsReport,
  links: Links,
): CheckOutput {
  const lead = paragraphs(formatLead(review), countsByRule(openFindingsIn(outcomes), links));
  const sections = [
    ...settingsSections(settings),
    ...findingSections(outcomes, links),
    ...coverageSections(review, links),
  ];
  return {
    title: formatTitle(review, outcomes, settings),
    summary: paragraphs(lead, ...fitSections(sections, BYTES_FOR_ENTRIES - Buffer.byteLength(lead))),
  };
}
