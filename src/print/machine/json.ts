import { fixInPlace, isSafe, type Placed, type Result } from "../../review/result.ts";
import type { RuleCount } from "../terminal/statistics.ts";

/** Programs apply `fix` to the finding's own file, so a fix that reaches into another file goes by another name. */
function fixFields(finding: Placed): object {
  if (!finding.fix) return {};
  const grade = { safe: isSafe(finding.fix), condition: finding.fix.condition };
  const edits = finding.fix.parts.map(({ replaced: _, ...edit }) => edit);
  const own = fixInPlace(finding);
  if (!own) return { fixElsewhere: { edits, ...grade } };
  return { fix: { startLine: own.startLine, endLine: own.endLine, replacement: own.replacement, ...grade } };
}

export function entryOf(finding: Placed): object {
  const { rule, severity, path, line, endLine, column, message, detail, fingerprint, related } = finding;
  const { evidence, confidence } = finding;
  const described = { rule, severity, path, line, endLine, column, message, detail, fingerprint, related };
  return { ...described, ...fixFields(finding), evidence, confidence };
}

/** The fields are a public contract, which docs/command-line.md states: add to them, and never rename or remove one. */
export function formatJson(result: Result, statistics?: RuleCount[]): string {
  const { analysed, ignored, gaps } = result;
  const skipped = [...result.skipped, ...result.unreadContext];
  const [findings, notes] = [result.findings.map(entryOf), result.notes.map(entryOf)];
  return JSON.stringify({ findings, notes, skipped, gaps, ignored, analysed, statistics }, null, 2);
}
