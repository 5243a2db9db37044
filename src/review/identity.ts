import { createHash } from "node:crypto";
import type { Finding } from "../../analyzers/finding.ts";
import type { Identity } from "./result.ts";

// Posted comments store these hashes: what goes into them must never change.
function hash(...parts: string[]): string {
  return createHash("sha256").update(parts.join("\0")).digest("hex").slice(0, 16);
}

/** Findings that share a rule, path, type and member are numbered in the order of the text. */
export function identify(findings: readonly Finding[]): Map<Finding, Identity> {
  const seen = new Map<string, number>();
  const inTextOrder = findings.toSorted((a, b) => a.locations[0].line - b.locations[0].line);
  return new Map(
    inTextOrder.map((finding) => {
      const { rule, owner, subject, context, locations } = finding;
      const first = hash(rule, locations[0].path, owner, subject);
      const repeats = seen.get(first) ?? 0;
      seen.set(first, repeats + 1);
      const fingerprint = repeats === 0 ? first : hash(first, String(repeats));
      return [finding, { fingerprint, key: hash(rule, owner, subject), context: hash(context) }];
    }),
  );
}
