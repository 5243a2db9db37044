import { groupBy } from "./collections.ts";
import type { Evidence, Verdict } from "./judge/verdict.ts";
import type { TableView } from "./table/view.ts";
import type { FileFix } from "./text/edits.ts";

export type { Evidence, Verdict };

export type Severity = "error" | "warning" | "advice";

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
  /** It only backs the finding up, as a harmful read does. */
  isEvidence: boolean;
  /** The lines that may take the comment where `line` is not in the diff. */
  extent: LineRange;
  /** One part for each file. They compile only together. */
  fix: FileFix[] | undefined;
}

export interface HeldSignal {
  name: string;
  sentence: string;
  weight: number;
  evidence: Evidence;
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
  /** The strongest in favour first. A finding that is a proof has none. */
  signals: HeldSignal[];
  /** From 0 to 1. */
  confidence: number;
  verdict: Verdict;
  /** When its fix is right, as in "If a copy should keep `Rack`". A safe fix has no condition. */
  fixCondition: string | undefined;
  /** The part of its type's table around its member. */
  table: TableView | undefined;
}

/**
 * Each finding once. A mapping is reached from its own type and from those that it maps, and the parts of a partial type
 * may not all find each other. Only one of those ways may give it a table.
 */
export function distinct(findings: readonly Finding[]): Finding[] {
  const alike = groupBy(findings, (each) => JSON.stringify({ ...each, table: undefined }));
  return [...alike.values()].flatMap((all) => all.find(({ table }) => table) ?? all.slice(0, 1));
}
