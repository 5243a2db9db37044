import type { FileFix } from "./text/edits.ts";

export type Severity = "error" | "warning" | "advice";

/** Why a finding is worth a comment: a harmful read, a broken pattern, or what the change did. */
export type Evidence = "read" | "pattern" | "change";

/**
 * What a change must have done for a weak finding to be reported. Each includes those before it: taken away what
 * handled the member, added the member to a type that handles its others, or added the whole type.
 */
export type Raisable = "lost" | "added" | "new";

/** What a finding becomes. A note is folded away, and changes no conclusion. */
export type Verdict = "comment" | "note" | "silent";

export interface LineRange {
  first: number;
  last: number;
}

export interface Location {
  path: string;
  line: number;
  endLine: number;
  column: number;
  note: string;
  /** It backs the finding up. A change that adds this line makes a weak finding a new one. */
  isEvidence: boolean;
  /** The lines that may take the comment where `line` is not in the diff. */
  extent: LineRange;
  /** One part for each file. They compile only together. */
  fix: FileFix[] | undefined;
}

/** A report as plain data, which holds on to no parsed file. */
export interface Finding {
  rule: string;
  severity: Severity;
  /** The qualified name of the type, or of the function outside any type. */
  owner: string;
  subject: string;
  /** The signature of the routine that it stands in, if any. Tells apart findings that are otherwise alike. */
  context: string;
  message: string;
  detail: string;
  /** In order of preference. Never empty. */
  locations: [Location, ...Location[]];
  /** A comment in the code silences it. It still counts as known when two versions are compared. */
  suppressed: boolean;
  evidence: Evidence | undefined;
  /** The names of the signals that hold. A finding that is a proof has none. */
  signals: string[];
  /** From 0 to 1. */
  confidence: number;
  verdict: Verdict;
  /** When its fix is right, as in "If a copy should keep `Rack`". A safe fix has no condition. */
  fixCondition: string | undefined;
  /** The code alone gives no evidence. It is reported only if a comparison with the base supplies some. */
  weak: boolean;
  raisedIf: Raisable | undefined;
}
