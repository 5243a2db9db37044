/** What the rules' own cases demand of the weights: a comment on each marked line, and on no other. */

import type { Finding } from "../../../analyzers/finding.ts";
import { PRIORS } from "../../../analyzers/judge/priors.ts";
import { loadGrammar } from "../../../analyzers/syntax/parser.ts";
import { wasm } from "../../../src/files/assets.ts";
import { candidatesOf, labelOf } from "../../cases/candidates.ts";
import { type Case, exampleCases, fileCases } from "../../cases/read.ts";
import type { Demand } from "./regression.ts";

function demandsOf(tested: Case, isExpected: (candidate: Finding, all: Finding[]) => boolean): Demand[] {
  const guesses = candidatesOf(tested.program, tested).filter(
    ({ rule, suppressed }) => rule in PRIORS.rules && !suppressed,
  );
  return guesses.map((each) => ({
    rule: each.rule,
    signals: each.signals.map(({ name }) => name),
    isComment: isExpected(each, guesses),
  }));
}

function strongestOf(rule: string, candidates: readonly Finding[]): Finding | undefined {
  return candidates.filter((each) => each.rule === rule).sort((a, b) => b.confidence - a.confidence)[0];
}

export async function demandsOfCases(): Promise<Demand[]> {
  await Promise.all([loadGrammar("cpp", wasm), loadGrammar("csharp", wasm)]);
  const all = [
    ...fileCases().flatMap((tested) => demandsOf(tested, (each) => tested.expected.includes(labelOf(each)))),
    ...exampleCases().flatMap(({ rule, bad, good }) => [
      ...demandsOf(bad, (each, all) => each === strongestOf(rule.name, all)),
      ...demandsOf(good, () => false),
    ]),
  ];
  return [...new Map(all.map((each) => [JSON.stringify(each), each])).values()];
}
