import type { Result } from "../../review/result.ts";
import type { RuleCount } from "../terminal/statistics.ts";

/** The fields are a public contract: add to them, and never rename or remove one. */
export function formatJson(result: Result, statistics?: RuleCount[]): string {
  const { findings, analysed, ignored, gaps, unreadContext } = result;
  const skipped = [...result.skipped, ...unreadContext];
  const entries = findings.map(
    ({ rule, severity, path, line, endLine, column, message, detail, fingerprint, related, fix, evidence }) => ({
      rule,
      severity,
      path,
      line,
      endLine,
      column,
      message,
      detail,
      fingerprint,
      related,
      fix,
      evidence,
    }),
  );
  return JSON.stringify({ findings: entries, skipped, gaps, ignored, analysed, statistics }, null, 2);
}
