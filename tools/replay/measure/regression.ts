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
}

/** A candidate of a rule's own case, which must fall on its side of the threshold whatever the labels say. */
export interface Demand extends Pick<Example, "rule" | "signals"> {
  isComment: boolean;
}

export interface Settings {
  /** How far a weight may stray from its hand value, in log-odds. */
  width: number;
  /** How many mended candidates a comment must bring for each other one, to be worth making. */
  price: number;
  threshold: number;
  demands: readonly Demand[];
}

export interface Fit extends Weights {
  /** The names of the rules and signals that had enough labels. The others are as set by hand. */
  fitted: { rules: Set<string>; signals: Set<string> };
}

/** With fewer mended candidates, the miner does not find a rule's kind of bug, and its labels would all be against. */
const MIN_MENDED_OF_A_RULE = 3;
const MIN_LABELS_OF_A_SIGNAL = 10;
/** A demand that comes closer to the threshold than this is penalized, by this much for each square of log-odds. */
const MARGIN = 0.15;
const STIFFNESS = 1000;
const MAX_SWEEPS = 3000;
const TOLERANCE = 2e-4;

export const sigmoid = (score: number): number => 1 / (1 + Math.exp(-score));

export function scoreOf({ rules, signals }: Weights, example: Pick<Example, "rule" | "signals">): number {
  return example.signals.reduce((sum, name) => sum + (signals[name] ?? 0), rules[example.rule] ?? 0);
}

interface Point {
  label: number;
  score: number;
}

/** `slack` is how far a demand's score lies on its right side, which `side` names as 1 or -1. */
interface Bound {
  side: number;
  slack: number;
}

interface Term {
  points: Point[];
  /** Whether the labels of its points bear on it. It is a part of their scores either way. */
  learns: boolean;
  bounds: Bound[];
  prior: number;
  width: number;
  keepsSign: boolean;
  value: number;
}

/** One Newton step for one weight, and how far it moved. */
function improve(term: Term): number {
  const precision = 1 / term.width ** 2;
  let [slope, curvature] = [(term.prior - term.value) * precision, precision];
  for (const { label, score } of term.learns ? term.points : []) {
    const chance = sigmoid(score);
    slope += label - chance;
    curvature += chance * (1 - chance);
  }
  for (const { side, slack } of term.bounds) {
    slope += STIFFNESS * side * Math.max(0, -slack);
    // One that is about to bind counts too, or the step would overshoot it.
    curvature += slack < MARGIN ? STIFFNESS : 0;
  }
  const wanted = term.value + Math.max(-1, Math.min(1, slope / curvature));
  const step = (term.keepsSign && wanted * term.prior < 0 ? 0 : wanted) - term.value;
  term.value += step;
  for (const point of term.points) point.score += step;
  for (const bound of term.bounds) bound.slack += bound.side * step;
  return Math.abs(step);
}

/**
 * Each weight has a Gaussian prior of the given width around its hand value. Mended candidates are sought out and
 * the others drawn, so their ratio means nothing, and `price` says where the threshold is to lie among them.
 */
export function fit(all: readonly Example[], priors: Weights, { width, price, threshold, demands }: Settings): Fit {
  const bar = Math.log(threshold / (1 - threshold));
  const ofRules = [...groupBy(all, ({ rule }) => rule)].filter(
    ([rule, examples]) =>
      rule in priors.rules && examples.filter(({ isMended }) => isMended).length >= MIN_MENDED_OF_A_RULE,
  );
  const [byRule, bySignal] = [new Map<string, Point[]>(), new Map<string, Point[]>()];
  for (const example of ofRules.flatMap(([, examples]) => examples)) {
    const point = { label: Number(example.isMended), score: scoreOf(priors, example) - bar + Math.log(price) };
    append(byRule, example.rule, point);
    for (const name of example.signals) append(bySignal, name, point);
  }
  const boundsByName = new Map<string, Bound[]>();
  for (const demand of demands) {
    const side = demand.isComment ? 1 : -1;
    const bound = { side, slack: side * (scoreOf(priors, demand) - bar) - MARGIN };
    for (const name of [demand.rule, ...demand.signals]) append(boundsByName, name, bound);
  }
  const isLabelled = (name: string): boolean => (bySignal.get(name)?.length ?? 0) >= MIN_LABELS_OF_A_SIGNAL;
  const termOf = (name: string, points: Point[], prior: number, keepsSign: boolean): Term => {
    return {
      points,
      learns: !keepsSign || isLabelled(name),
      bounds: boundsByName.get(name) ?? [],
      prior,
      width,
      keepsSign,
      value: prior,
    };
  };
  // A weight with too few labels moves only as far as the cases demand.
  const rules = new Map(
    Object.entries(priors.rules).map(([name, prior]) => [name, termOf(name, byRule.get(name) ?? [], prior, false)]),
  );
  const signals = new Map(
    Object.entries(priors.signals).map(([name, prior]) => [name, termOf(name, bySignal.get(name) ?? [], prior, true)]),
  );
  const terms = [...rules.values(), ...signals.values()];
  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) if (Math.max(...terms.map(improve)) < TOLERANCE) break;

  const valuesOf = (fitted: Map<string, Term>): Record<string, number> =>
    Object.fromEntries([...fitted].map(([name, { value }]) => [name, value]));
  return {
    rules: valuesOf(rules),
    signals: valuesOf(signals),
    fitted: { rules: new Set(byRule.keys()), signals: new Set([...signals.keys()].filter(isLabelled)) },
  };
}
