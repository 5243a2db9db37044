/** A signal is a small named test of a candidate, with a sentence that says it to a person. None proves anything. */
import type { SourceFile } from "../code/declarations.ts";
import type { Span } from "../text/span.ts";
import type { Evidence } from "./verdict.ts";

/** The code that a sentence speaks of. */
export interface Spot {
  file: SourceFile;
  span: Span;
  note: string;
}

export interface Sign {
  sentence: string;
  at?: Spot | undefined;
}

type Found = Sign | string | false | undefined;

export interface Signal<Candidate> {
  name: string;
  /** Its weight as set by hand, in log-odds. The fit starts from this, and keeps its sign. */
  prior: number;
  evidence: Evidence;
  test(candidate: Candidate): Found;
}

/** A signal that holds. */
export type Observation = Sign & Omit<Signal<unknown>, "test">;

export function signal<Candidate>(
  name: string,
  prior: number,
  test: (candidate: Candidate) => Found,
  evidence: Evidence = "pattern",
): Signal<Candidate> {
  return { name, prior, evidence, test };
}

export function observe<Candidate>(signals: readonly Signal<Candidate>[], candidate: Candidate): Observation[] {
  return signals.flatMap(({ test, ...named }) => {
    const found = test(candidate);
    return found ? [{ ...named, ...(typeof found === "string" ? { sentence: found } : found) }] : [];
  });
}
