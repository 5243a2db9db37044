import type { LineRange } from "../../analyzers/finding.ts";
import type { Severity } from "../../analyzers/rule.ts";
import type { Fix } from "../../analyzers/text/edits.ts";

/** Hashes that say whether two findings are the same. None depends on a line number. */
export interface Identity {
  /** Rule, path, type and member. Unique within a review. */
  fingerprint: string;
  /** Rule, type and member: survives the renaming of a file. */
  key: string;
  /** The routine's signature: tells apart findings with one key. */
  context: string;
}

export interface Related {
  path: string;
  line: number;
  message: string;
}

/** A finding at the place that was chosen for it. */
export interface Placed extends Identity {
  rule: string;
  severity: Severity;
  path: string;
  line: number;
  endLine: number;
  column: number;
  /** Where a comment would silence it, if `line` is only the nearest row of the diff. */
  ownLine?: number;
  /** Markdown in which source text stands only inside code spans, as does `detail`. */
  message: string;
  detail: string;
  related: Related[];
  fix: Fix | undefined;
  /** The lines that `fix` replaces. */
  replaced: string[];
  /** The text of `line`, for a code frame. */
  sourceLine: string;
  /** The rows of the diff, within one hunk, that take the comment. Absent where no place is in the diff. */
  anchor: LineRange | undefined;
  /** `fix` replaces exactly `anchor`, and GitHub can apply it with a click. Otherwise it is shown as a diff. */
  suggestible: boolean;
}

export interface Skipped {
  path: string;
  reason: string;
}

export interface Result {
  /** Errors, then warnings, then advice; each by path and line. */
  findings: Placed[];
  skipped: Skipped[];
}

export interface Review extends Result {
  /** Still in the code but not to be reported: silenced, switched off, or there before the change. */
  unreported: Identity[];
  /** Vendored, generated, or named in the configuration. */
  ignored: Skipped[];
}

export function isProblem({ severity }: Placed): boolean {
  return severity !== "advice";
}
