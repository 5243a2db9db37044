/** Adds up the signals that hold of a candidate, and decides what it becomes. */

import { NOTED_SIGNALS, PRIORS } from "./priors.ts";
import type { Observation } from "./signal.ts";
import type { Verdict } from "./verdict.ts";
import { WEIGHTS } from "./weights.ts";

export interface Weighed extends Observation {
  weight: number;
}

export interface Judgement {
  confidence: number;
  verdict: Verdict;
  /** The strongest in favour first. */
  signals: Weighed[];
}

export function isGuessing(rule: string): boolean {
  return Object.hasOwn(PRIORS.rules, rule);
}

/** The weight that a rule's candidates have before any signal. */
export function biasOf(rule: string): number {
  return WEIGHTS.rules[rule]?.value ?? PRIORS.rules[rule] ?? 0;
}

export function roundedConfidence({ confidence }: Judgement): number {
  return Math.round(confidence * 1000) / 1000;
}

export function judge(rule: string, observations: readonly Observation[]): Judgement {
  if (!isGuessing(rule)) return { confidence: 1, verdict: "comment", signals: [] };
  const signals = observations
    .map((each) => ({ ...each, weight: WEIGHTS.signals[each.name]?.value ?? each.prior }))
    .sort((a, b) => b.weight - a.weight);
  const score = signals.reduce((sum, { weight }) => sum + weight, biasOf(rule));
  const confidence = 1 / (1 + Math.exp(-score));
  const isNoted = confidence >= WEIGHTS.note || signals.some(({ name }) => NOTED_SIGNALS.has(name));
  const verdict = confidence >= WEIGHTS.comment ? "comment" : isNoted ? "note" : "silent";
  return { confidence, verdict, signals };
}
