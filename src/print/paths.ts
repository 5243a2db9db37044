import type { Placed, Result } from "../review/result.ts";

/** The same result, with each of its paths spelt anew. */
export function withPaths(result: Result, respell: (path: string) => string): Result {
  const moved = <Item extends { path: string }>(item: Item): Item => ({ ...item, path: respell(item.path) });
  const movedFinding = (finding: Placed): Placed => ({
    ...moved(finding),
    related: finding.related.map(moved),
    fix: finding.fix && { ...finding.fix, parts: finding.fix.parts.map(moved) },
  });
  return {
    ...result,
    findings: result.findings.map(movedFinding),
    notes: result.notes.map(movedFinding),
    skipped: result.skipped.map(moved),
    ignored: result.ignored.map(moved),
    gaps: result.gaps.map(moved),
    unreadContext: result.unreadContext.map(moved),
  };
}
