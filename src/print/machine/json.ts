import type { Result } from "../../review/result.ts";

/** The fields are a public contract: add to them, and never rename or remove one. */
export function formatJson({ findings, skipped }: Result): string {
  const entries = findings.map(
    ({ rule, severity, path, line, endLine, column, message, detail, fingerprint, related, fix }) => ({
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
    }),
  );
  return JSON.stringify({ findings: entries, skipped }, null, 2);
}
