import type { Gap } from "../../analyzers/coverage.ts";
import type { Evidence, LineRange, Verdict } from "../../analyzers/finding.ts";
import type { Severity } from "../../analyzers/rule.ts";
import type { TableView } from "../../analyzers/table/view.ts";
import type { FileFix } from "../../analyzers/text/edits.ts";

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

export interface FixPart extends FileFix {
  /** The lines that it replaces. */
  replaced: string[];
}

export interface PlacedFix {
  /** When it is right, as in "If a copy should keep `Rack`". A safe fix has no condition. */
  condition: string | undefined;
  /** One for each file, which need not be the finding's. They compile only together. */
  parts: FixPart[];
}

/** A finding at the place that was chosen for it. */
export interface Placed extends Identity {
  rule: string;
  /** The qualified name of the type. */
  owner: string;
  evidence: Evidence | undefined;
  /** From 0 to 1. */
  confidence: number;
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
  fix: PlacedFix | undefined;
  /** The text of `line`, for a code frame. */
  sourceLine: string;
  /** The part of its type's table around its member. */
  table?: TableView | undefined;
  /** A few lines around `line`. */
  excerpt: { firstLine: number; lines: string[] };
  /** The rows of the diff, within one hunk, that take the comment. Absent where no place is in the diff. */
  anchor: LineRange | undefined;
  /** `fix` replaces exactly `anchor`, and GitHub can apply it with a click. Otherwise it is shown as a diff. */
  suggestible: boolean;
}

export interface Skipped {
  path: string;
  reason: string;
}

export type { Gap };

/** What the rules ran on. Of a change, only the types and constructors that it touches count. */
export interface Analysed {
  files: number;
  types: number;
  constructors: number;
}

export interface AddedSuppression {
  path: string;
  line: number;
  /** The marker as it is written, such as `ctorlint-ignore: virtual-call`. */
  text: string;
}

/** Each changed or named source file is counted in `analysed`, or stands in `skipped` or in `ignored`. */
export interface Result {
  /** Errors, then warnings, then advice; each by path and line. */
  findings: Placed[];
  /** Too doubtful for a comment. They change no conclusion and no exit status. */
  notes: Placed[];
  analysed: Analysed;
  /** Not analysed. The path `…` stands for files that cannot be named. */
  skipped: Skipped[];
  /** Vendored, generated, or named in the configuration. */
  ignored: Skipped[];
  gaps: Gap[];
  /** Files that were wanted only as context, and could not be read. */
  unreadContext: Skipped[];
}

/** Whatever a rule could say, before any weighing. */
export interface Candidate extends Identity {
  rule: string;
  severity: Severity;
  owner: string;
  subject: string;
  /** The signature of the routine that it stands in, if any. */
  routine: string;
  path: string;
  line: number;
  isInDiff: boolean;
  signals: string[];
  confidence: number;
  verdict: Verdict;
}

export interface Review extends Result {
  /** All that the change introduced, the findings and notes among them. */
  candidates: Candidate[];
  /** Still in the code but not to be reported: silenced, switched off, or there before the change. */
  unreported: Identity[];
  /** Those of `ignored` that the change adds, and that say of themselves that they are generated. */
  newGenerated: Skipped[];
  addedSuppressions: AddedSuppression[];
}

/** The same order in every locale. */
export function compareText(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

export function isSafe({ condition }: PlacedFix): boolean {
  return condition === undefined;
}

/** The fix, if all of it lies in the finding's own file. */
export function fixInPlace({ fix, path }: Placed): FixPart | undefined {
  const [part, other] = fix?.parts ?? [];
  return part?.path === path && !other ? part : undefined;
}

export function isProblem({ severity }: Placed): boolean {
  return severity !== "advice";
}
