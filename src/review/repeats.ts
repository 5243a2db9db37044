import type { Finding, Location } from "../../analyzers/finding.ts";

function keyOf({ rule, subject }: Finding, { path, line }: Location): string {
  return `${rule} ${subject} ${path}:${line}`;
}

/** The findings that lead to the very place of another one on the same member, as a subclass's does to its base's. */
export function repeatsAmong(findings: readonly Finding[]): Set<Finding> {
  const owners = new Map(findings.map((each) => [keyOf(each, each.locations[0]), each.owner]));
  const leadsToOther = (finding: Finding): boolean =>
    finding.locations
      .slice(1)
      .some((place) => !place.isEvidence && (owners.get(keyOf(finding, place)) ?? finding.owner) !== finding.owner);
  return new Set(findings.filter(leadsToOther));
}
