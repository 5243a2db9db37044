import { describe, expect, it } from "vitest";
import { figures, thresholdAtReleaseRate } from "../../tools/replay/measure/figures.ts";
import { isAboutBug } from "../../tools/replay/measure/matching.ts";
import { fit, scoreOf } from "../../tools/replay/measure/regression.ts";

const examples = (count, isMended, signals, rule = "guess") =>
  Array.from({ length: count }, () => ({ rule, signals, isMended }));

describe("the fit", () => {
  const within = (width, demands = []) => ({ width, price: 1, threshold: 0.5, demands });
  const priors = { rules: { guess: -2, unmined: 1 }, signals: { telling: 0.5, backwards: 1, rare: 1.5 } };
  const data = (times) => [
    ...examples(40 * times, true, []),
    ...examples(400, false, []),
    ...examples(200 * times, true, ["telling"]),
    ...examples(100, false, ["telling"]),
    ...examples(100, false, ["backwards"]),
    ...examples(2, false, ["rare"]),
    ...examples(50, false, ["telling"], "unmined"),
  ];

  it("learns a signal's odds, keeps each sign, and leaves what has few labels as it was set", () => {
    const { rules, signals, fitted } = fit(data(1), priors, within(3));
    // Without `telling` 40 of 542 are mended, and with it 200 of 300.
    expect(signals.telling).toBeCloseTo(Math.log(2 / (40 / 502)), 1);
    expect(signals).toMatchObject({ backwards: 0, rare: 1.5 });
    expect(rules.unmined).toBe(1);
    expect(fitted).toEqual({ rules: new Set(["guess"]), signals: new Set(["telling", "backwards"]) });
  });

  it("lowers every score of a rule as the price of a comment rises, and leaves its signals", () => {
    const [cheap, dear] = [1, 4].map((price) => fit(data(1), priors, { ...within(3), price }));
    expect(cheap.rules.guess - dear.rules.guess).toBeCloseTo(Math.log(4), 1);
    expect(dear.signals.telling).toBeCloseTo(cheap.signals.telling, 1);
  });

  it("keeps a rule's own case on its side of the threshold, whatever the labels say", () => {
    const tested = { rule: "guess", signals: ["telling"] };
    for (const isComment of [true, false]) {
      const weights = fit(data(1), priors, within(1, [{ ...tested, isComment }]));
      expect(scoreOf(weights, tested) > 0).toBe(isComment);
    }
  });

  it("stays at the priors when they are narrow", () => {
    expect(fit(data(1), priors, within(0.001)).signals.telling).toBeCloseTo(0.5, 2);
  });
});

describe("the figures", () => {
  const seen = (confidence, line = 1) => ({ rule: "guess", path: "a.h", line, confidence, fate: "stands" });
  const commit = (candidates, released = []) => ({
    repository: "r",
    build: "b",
    added: 50,
    isComplete: true,
    candidates,
    released,
  });
  const bug = (candidates, released) => ({ ...commit(candidates, released), bug: { kind: "unset", path: "a.h" } });
  const evidence = {
    commits: [commit([seen(0.9), seen(0.8)], [seen(1)]), commit([seen(0.6)]), commit([seen(0.2)]), commit([])],
    bugs: [bug([seen(0.7)], [seen(1)]), bug([seen(0.65)]), bug([seen(0.55)]), bug([])],
  };
  const judge = ({ confidence }) => confidence;

  it("hold the rate of comments to the release's, with one comment for each rule and line", () => {
    expect(thresholdAtReleaseRate(evidence, judge)).toBeCloseTo(0.6);
    const printed = figures(evidence, [["new", judge]], 0.5, "b").replace(/ +/g, " ");
    expect(printed).toContain("release 1 of 4 (25.0%) 1.00 25.00 (1) 1 of 4 (25.0%)");
    expect(printed).toContain("new, at 0.5 3 of 4 (75.0%) 3.00 50.00 (2) 2 of 4 (50.0%)");
    expect(printed).toContain("rate (0.600) 2 of 4 (50.0%) 2.00 25.00 (1)");
  });

  it("count a bug as caught only by a remark on its type, member and routine", () => {
    const reset = { kind: "reset", owner: "Pool", routine: "clear", names: "size_", path: "pool.cpp" };
    const remark = {
      rule: "reset-skips-member",
      owner: "db.Pool",
      subject: "size_",
      routine: "clear()",
      path: "pool.h",
    };
    expect(isAboutBug(reset, remark)).toBe(true);
    expect(isAboutBug(reset, { ...remark, subject: "count_" })).toBe(false);
    expect(isAboutBug(reset, { ...remark, owner: "Queue", path: "queue.h" })).toBe(false);
    expect(isAboutBug(reset, { ...remark, rule: "uninitialized-member", routine: "" })).toBe(false);
  });
});
