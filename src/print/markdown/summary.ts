/** The text of the check run. */
import { groupBy } from "../../../analyzers/collections.ts";
import type { Severity } from "../../../analyzers/rule.ts";
import { CONFIG_PATH } from "../../config/config.ts";
import { suppressionHints } from "../../config/suppression-hints.ts";
import type { AddedSuppression, Placed, Review } from "../../review/result.ts";
import { type Click, DISMISS_COMMAND, FIX_COMMAND, formatSilencer } from "./comment.ts";
import { type Links, placeLink, ruleLink } from "./links.ts";
import {
  ABOUT_NOTES,
  formatAnalysed,
  formatFinding,
  formatGap,
  formatNote,
  formatSkipped,
  formatTally,
  formatUnanalysed,
} from "./report.ts";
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
  /** How the comment lets its reader take this finding's fix, if it shows one. */
  click?: Click;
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
  /** Those that got no comment because the conversation is locked. */
  locked: Placed[];
  /** Those of a merge queue's commit, which takes no comments. */
  queued: Placed[];
}

export const NO_OUTCOMES: Outcomes = {
  commented: [],
  dismissed: [],
  standing: [],
  outsideDiff: [],
  overCap: [],
  refused: [],
  locked: [],
  queued: [],
};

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
const BYTES_FOR_ENTRIES = 60_000;
const MOST_SPELL_CHECKED = 200;

const STEPS: Record<Click, string> = {
  suggestion: "Commit the suggestion in",
  box: "To commit the fix, tick the box in",
  reply: `To commit the fix, reply ${codeSpan(FIX_COMMAND)} to`,
  none: "Make the change shown in",
};

export function uncommentedIn({ outsideDiff, refused, locked, overCap, queued }: Outcomes): Placed[] {
  return [...outsideDiff, ...refused, ...locked, ...overCap, ...queued];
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
  const withComment = ({ finding, url, click }: Commented): string =>
    `${named(finding)} ${click ? STEPS[click] : "See"} [its comment](${url}).`;
  const inFull = (finding: Placed): string =>
    paragraphs(formatFinding(finding, links), `Intended? Put ${formatSilencer([finding])}.`);
  return [
    {
      heading: "Findings with a comment",
      entries: outcomes.commented.map(withComment),
      advice: `If a finding is wrong, someone with write access can reply ${dismiss} to its comment.`,
    },
    {
      heading: "Earlier findings that still count",
      entries: outcomes.standing.map(
        ({ headline, severity, url }) => `- ${headline} (${severity}). See [its comment](${url}).`,
      ),
      advice: `Their code could not be analysed in this commit. They count until it can be, or until someone with write access replies ${dismiss}.`,
    },
    { heading: "Findings on lines that GitHub's diff does not show", entries: outcomes.outsideDiff.map(inFull) },
    { heading: "Findings whose comments GitHub refused", entries: outcomes.refused.map(inFull) },
    { heading: "Findings with no comment, as the conversation is locked", entries: outcomes.locked.map(inFull) },
    { heading: "Findings over the limit on comments", entries: outcomes.overCap.map(inFull) },
    { heading: "Findings in the merged code", entries: outcomes.queued.map(inFull) },
    {
      heading: "Dismissed findings",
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
      heading: "Code that was not analysed",
      entries: review.gaps.map((gap) => formatGap(gap, links)),
      advice: "This code may hold mistakes that were not reported. If it compiles, you need not change it.",
    },
    { heading: "Suppressions that this change adds", entries: review.addedSuppressions.map(suppression) },
    { heading: "New files that say they are generated", entries: review.newGenerated.map(formatSkipped) },
    {
      heading: "Ignored files",
      entries: review.ignored.filter(({ path }) => !newlyGenerated.has(path)).map(formatSkipped),
    },
    { heading: "Related files that could not be read", entries: review.unreadContext.map(formatSkipped) },
    {
      heading: counted(review.notes.length, "note"),
      entries: review.notes.map((note) => formatNote(note, links)),
      advice: ABOUT_NOTES,
      isFolded: true,
    },
  ];
}

/** It starts with what keeps the check from being green, so "No findings" stands only over a green one. */
function formatTitle(review: Review, outcomes: Outcomes, { problems, proposedProblems }: SettingsReport): string {
  const open = [...openFindingsIn(outcomes), ...outcomes.standing];
  const [mistakes, dismissed] = [problems.length + proposedProblems.length, outcomes.dismissed.length];
  const troubles = [
    open.length > 0 && formatTally(open),
    formatUnanalysed(review),
    mistakes > 0 && `${counted(mistakes, "mistake")} in the settings`,
  ].filter(Boolean);
  if (dismissed > 0) return `${troubles.join(", ") || "No open findings"}, ${dismissed} dismissed`;
  if (troubles.length > 0) return troubles.join(", ");
  if (review.analysed.files > 0) return `No findings: read ${formatAnalysed(review.analysed)}`;
  return review.ignored.length > 0 ? "Every changed C++ or C# file is ignored" : "No C++ or C# code to review";
}

function formatLead({ analysed, skipped }: Review): string {
  if (analysed.files > 0) {
    return `ctorlint analysed ${counted(analysed.types, "type")} and ${formatAnalysed(analysed)} of this change.`;
  }
  return skipped.length > 0
    ? "No changed file could be analysed."
    : "This change adds or edits no C++ or C# file that ctorlint reviews.";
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
