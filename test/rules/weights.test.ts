import { expect, it } from "vitest";
import { PRIORS } from "../../analyzers/judge/priors.ts";
import { WEIGHTS } from "../../analyzers/judge/weights.ts";
import { RULES } from "../../analyzers/rules/index.ts";

it.each(["rules", "signals"])("the fitted weights are those of today's %s", (kind) => {
  expect(Object.keys(WEIGHTS[kind]).sort()).toEqual(Object.keys(PRIORS[kind]).sort());
});

it("no signal has lost its weight, or changed its side", () => {
  const strays = Object.entries(PRIORS.signals).filter(([name, prior]) => !(WEIGHTS.signals[name]?.value * prior > 0));
  expect(strays).toEqual([]);
});

it("every rule that has a weight exists", () => {
  expect(RULES.map(({ name }) => name)).toEqual(expect.arrayContaining(Object.keys(PRIORS.rules)));
});
