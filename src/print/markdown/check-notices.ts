/** What a check run says where it has no review to show. */
import type { CheckOutput } from "./summary.ts";

export const IN_PROGRESS_OUTPUT: CheckOutput = {
  title: "Reviewing",
  summary: "ctorlint is reading the constructors and initializers that this change touches.",
};

export const CANCELLED_OUTPUT: CheckOutput = {
  title: "The review is no longer needed",
  summary: "Before this review ended, the pull request got a new head, was closed, or became a draft.",
};

const CAUSES = {
  error: "An error stopped ctorlint. Re-run the check.",
  write: "GitHub kept failing when ctorlint posted the review. Re-run the check.",
  throttle: "GitHub's rate limit kept putting the review off. Re-run the check later.",
  quota:
    "The review kept running out of the requests that GitHub's rate limit allows. Split the pull request, " +
    "add files that need no review to `ignore` in `.github/ctorlint.yml`, or re-run the check later.",
  late: "GitHub kept showing an earlier state of the pull request. If this is its latest commit, re-run the check.",
};

export type Cause = keyof typeof CAUSES;

export function formatUnfinished(cause: Cause): CheckOutput {
  return {
    title: "The review could not be finished",
    summary: `This commit may hold mistakes that were not reported. ${CAUSES[cause]}`,
  };
}
