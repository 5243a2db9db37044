/** Logistic regression from hand-set weights, each of which keeps its sign. */
import { append, groupBy } from "../../../analyzers/collections.ts";

export interface Weights {
  rules: Record<string, number>;
  signals: Record<string, number>;
}

export interface Example {
  rule: string;
  signals: readonly string[];
  isMended: boolean;
  /** Examples of one group, such as one commit's, are not independent. */
  group: string;
}

export interface Fit extends Weights {
  /** The names of the rules and signals that had enough labels. The others are as set by hand. */
  fitted: { rules: Set<string>; signals: Set<string> };
  offset: number;
}

/** With fewer mended candidates, the miner does not find a rule's kind of bug, and its labels would all be against. */
const MIN_MENDED_OF_A_RULE = 3;
const MIN_LABELS_OF_A_SIGNAL = 8;
const MAX_SWEEPS = 500;
const TOLERANCE = 1e-3;
/** The offset is free, but for what keeps it finite where all labels agree. */
const OFFSET_WIDTH = 100;

export const sigmoid = (score: number): number => 1 / (1 + Math.exp(-score));

export function scoreOf({ rules, signals }: Weights, example: Pick<Example, "rule" | "signals">): number {
  return example.signals.reduce((sum, name) => sum + (signals[name] ?? 0), rules[example.rule] ?? 0);
}

interface Point {
  label: number;
  mass: number;
  score: number;
}

interface Term {
  points: Point[];
  prior: number;
  width: number;
  keepsSign: boolean;
  value: number;
}

/** One Newton step for one weight, and how far it moved. */
function improve(term: Term): number {
  const precision = 1 / term.width ** 2;
  let [slope, curvature] = [(term.prior - term.value) * precision, precision];
  for (const { label, mass, score } of term.points) {
    const chance = sigmoid(score);
    slope += mass * (label - chance);
    curvature += mass * chance * (1 - chance);
  }
  const wanted = term.value + Math.max(-1, Math.min(1, slope / curvature));
  const step = (term.keepsSign && wanted * term.prior < 0 ? 0 : wanted) - term.value;
  term.value += step;
  for (const point of term.points) point.score += step;
  return Math.abs(step);
}

/**
 * Each weight has a Gaussian prior of the given width around its hand value. Mended candidates are sought out and
 * standing ones drawn, so their ratio means nothing: a free offset takes it up, and is no part of the weights.
 */
export function fit(all: readonly Example[], priors: Weights, width: number): Fit {
  const ofRules = [...groupBy(all, ({ rule }) => rule)].filter(
    ([rule, examples]) =>
      rule in priors.rules && examples.filter(({ isMended }) => isMended).length >= MIN_MENDED_OF_A_RULE,
  );
  const [byRule, bySignal] = [new Map<string, Point[]>(), new Map<string, Point[]>()];
  const groups = groupBy(
    ofRules.flatMap(([, examples]) => examples),
    ({ group, rule, isMended }) => `${group} ${rule} ${isMended}`,
  );
  for (const group of groups.values()) {
    for (const example of group) {
      const point = { label: Number(example.isMended), mass: group.length ** -0.5, score: scoreOf(priors, example) };
      append(byRule, example.rule, point);
      for (const name of example.signals) append(bySignal, name, point);
    }
  }
  const termOf = (points: Point[], prior: number, keepsSign: boolean): Term => ({
    points,
    prior,
    width,
    keepsSign,
    value: prior,
  });
  const rules = new Map([...byRule].map(([name, points]) => [name, termOf(points, priors.rules[name] ?? 0, false)]));
  const signals = new Map(
    [...bySignal]
      .filter(([name, points]) => name in priors.signals && points.length >= MIN_LABELS_OF_A_SIGNAL)
      .map(([name, points]) => [name, termOf(points, priors.signals[name] ?? 0, true)]),
  );
  const offset = { ...termOf([...byRule.values()].flat(), 0, false), width: OFFSET_WIDTH };
  const terms = [offset, ...rules.values(), ...signals.values()];
  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) if (Math.max(...terms.map(improve)) < TOLERANCE) break;

  const valuesOf = (fitted: Map<string, Term>): Record<string, number> =>
    Object.fromEntries([...fitted].map(([name, { value }]) => [name, value]));
  return {
    rules: { ...priors.rules, ...valuesOf(rules) },
    signals: { ...priors.signals, ...valuesOf(signals) },
    fitted: { rules: new Set(rules.keys()), signals: new Set(signals.keys()) },
    offset: offset.value,
  };
}
