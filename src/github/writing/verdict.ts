import type { Severity } from "../../../analyzers/rule.ts";
import type { Config } from "../../config/config.ts";
import { formatSilencer } from "../../print/markdown/comment.ts";
import type { Links } from "../../print/markdown/links.ts";
import {
  type CheckOutput,
  formatCheckOutput,
  type Outcomes,
  openFindingsIn,
  uncommentedIn,
} from "../../print/markdown/summary.ts";
import { paragraphs } from "../../print/markdown/text.ts";
import type { Placed } from "../../review/result.ts";
import type { Analysis } from "../reading/analyse.ts";

const LEVELS = { error: "failure", warning: "warning", advice: "notice" } as const;
const MOST_ANNOTATIONS = 500;
/** GitHub takes 64 KB. */
const MOST_MESSAGE_CHARACTERS = 4000;

export interface Annotation {
  path: string;
  start_line: number;
  end_line: number;
  annotation_level: (typeof LEVELS)[Severity];
  title: string;
  message: string;
}

export interface Verdict {
  conclusion: "success" | "neutral" | "failure" | "cancelled";
  output: CheckOutput;
  annotations?: Annotation[];
}

/** For code that was not read. Neutral passes a required check, so it takes settings that are known to allow that. */
export function unreadConclusion(failOn: Config["failOn"] | undefined): "neutral" | "failure" {
  return failOn === "never" ? "neutral" : "failure";
}

export function conclusionOf(
  open: readonly { severity: Severity }[],
  { config: { failOn }, review, settings }: Pick<Analysis, "config" | "review" | "settings">,
): Verdict["conclusion"] {
  const problems = open.filter(({ severity }) => severity !== "advice");
  if (problems.some(({ severity }) => failOn === "warning" || severity === failOn)) return "failure";
  if (review.skipped.length + settings.proposedProblems.length > 0) return unreadConclusion(failOn);
  return problems.length + review.gaps.length + settings.problems.length > 0 ? "neutral" : "success";
}

function annotationOf(finding: Placed): Annotation {
  const { path, line, endLine, severity, rule, message, detail } = finding;
  const text = paragraphs(message, detail, `Intended? Put ${formatSilencer([finding])}.`);
  return {
    path,
    start_line: line,
    end_line: endLine,
    annotation_level: LEVELS[severity],
    title: rule,
    message: text.slice(0, MOST_MESSAGE_CHARACTERS),
  };
}

export function verdictOf(analysis: Analysis, outcomes: Outcomes, links: Links): Verdict {
  return {
    conclusion: conclusionOf([...openFindingsIn(outcomes), ...outcomes.standing], analysis),
    output: formatCheckOutput(analysis.review, outcomes, analysis.settings, links),
    annotations: uncommentedIn(outcomes).slice(0, MOST_ANNOTATIONS).map(annotationOf),
  };
}
