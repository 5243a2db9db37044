import { groupBy } from "../../../analyzers/collections.ts";
import type { Severity } from "../../../analyzers/rule.ts";
import type { Result } from "../../review/result.ts";

export interface RuleCount {
  rule: string;
  severity: Severity;
  count: number;
  fixable: number;
}

/** The commonest rule first. */
export function statisticsOf({ findings }: Result): RuleCount[] {
  return [...groupBy(findings, ({ rule }) => rule)]
    .map(([rule, found]) => ({
      rule,
      severity: found[0]?.severity ?? "advice",
      count: found.length,
      fixable: found.filter(({ fix }) => fix).length,
    }))
    .sort((a, b) => b.count - a.count || (a.rule < b.rule ? -1 : 1));
}

/** A line for each rule, each with its line end. */
export function formatStatistics(result: Result): string {
  const rows = statisticsOf(result);
  const countWidth = String(rows[0]?.count).length;
  const ruleWidth = Math.max(0, ...rows.map(({ rule }) => rule.length));
  return rows
    .map(
      ({ rule, severity, count, fixable }) =>
        `${String(count).padStart(countWidth)}  ${rule.padEnd(ruleWidth)}  ${severity.padEnd(7)}  ${fixable} with a fix\n`,
    )
    .join("");
}
