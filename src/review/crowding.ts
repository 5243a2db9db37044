/** Weighs what only the whole change shows: how many new candidates one routine has. */
import { groupBy } from "../../analyzers/collections.ts";
import type { Finding } from "../../analyzers/finding.ts";
import { isGuessing, judge, roundedConfidence } from "../../analyzers/judge/score.ts";
import { observe } from "../../analyzers/judge/signal.ts";
import { CROWD_SIGNALS } from "../../analyzers/judge/signals/context.ts";

/** These signals only speak against a finding, so its text stays true. */
function weighedAmong(finding: Finding, alike: number): Finding {
  const observed = isGuessing(finding.rule) ? observe(CROWD_SIGNALS, { alike }) : [];
  if (observed.length === 0) return finding;
  const held = finding.signals.map((each) => ({ ...each, prior: each.weight }));
  const judgement = judge(finding.rule, [...held, ...observed]);
  const signals = judgement.signals.map(({ name, sentence, weight, evidence }) => ({
    name,
    sentence,
    weight,
    evidence,
  }));
  return { ...finding, signals, confidence: roundedConfidence(judgement), verdict: judgement.verdict };
}

/** Each of the findings that a change introduces, and what it becomes beside the others. */
export function weighedTogether(introduced: Iterable<Finding>): Map<Finding, Finding> {
  const groups = groupBy(
    introduced,
    ({ rule, owner, context, suppressed }) => `${rule} ${owner} ${context} ${suppressed}`,
  );
  return new Map(
    [...groups.values()].flatMap((group) => group.map((each) => [each, weighedAmong(each, group.length)])),
  );
}
