import { firstIndexWhere } from "../collections.ts";

/** A half-open range of UTF-16 offsets. */
export interface Span {
  start: number;
  end: number;
}

export function spanOf(first: Span, last: Span = first): Span {
  return { start: first.start, end: last.end };
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function overlaps(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}

/** Those of the sorted, disjoint spans that overlap the range. */
export function spansWithin<T extends Span>(sorted: readonly T[], range: Span): T[] {
  return sorted.slice(
    firstIndexWhere(sorted, (span) => span.end > range.start),
    firstIndexWhere(sorted, (span) => span.start >= range.end),
  );
}
