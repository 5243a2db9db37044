import { expect, it, onTestFinished, vi } from "vitest";
import { DEFAULT_CONFIG } from "../../src/config/config.ts";
import { Unreadable } from "../../src/review/change.ts";
import { reviewChange } from "../../src/review/review.ts";
import { changeOf, pipeline } from "./support.ts";

const { pool } = pipeline();
const meter = (start) =>
  `#include "unit.h"\nclass Meter {\n public:\n  Meter() : low_(0) {}\n  int span() const { return high_ - low_; }\n private:\n  Unit low_;\n  int high_${start};\n};\n`;
const BEFORE = { "meter.h": meter(" = 9"), "unit.h": "using Unit = int;\n" };

/** The lines that a review comments on, and whether it had to analyse the base. */
async function review(baseCommit, { more = "", config = DEFAULT_CONFIG, head = {} } = {}) {
  const analyze = vi.spyOn(pool, "analyze").mockClear();
  onTestFinished(() => analyze.mockRestore());
  const change = changeOf(BEFORE, { "meter.h": meter(""), "notes.txt": more });
  const { findings } = await reviewChange({ ...change, baseCommit, head: { ...change.head, ...head } }, config, pool);
  return [findings.map(({ line }) => line), analyze.mock.calls.some(([, task]) => task.purpose.kind === "base")];
}

it("a push that asks the same of the base gives the same findings without analysing it again", async () => {
  expect(await review("a1")).toEqual([[8], true]);
  expect(await review("a1", { more: "pushed" })).toEqual([[8], false]);
});

it.each([
  ["another merge base", "b1", "b2", {}],
  ["a merge base with no id", undefined, undefined, {}],
  ["other settings", "c1", "c1", { config: { ...DEFAULT_CONFIG, rules: { "virtual-call": "off" } } }],
  ["another installation", "d1", "d1", { head: { tenant: "other" } }],
])("the base is analysed again for %s", async (_, first, second, options) => {
  await review(first);
  expect(await review(second, options)).toEqual([[8], true]);
});

it("nothing is kept of a review that could not read a file", async () => {
  const read = async (path) => {
    if (path === "unit.h") throw new Unreadable("GitHub did not answer");
    return path === "meter.h" ? Buffer.from(meter("")) : undefined;
  };
  expect(await review("e1", { head: { read } })).toEqual([[8], true]);
  expect(await review("e1")).toEqual([[8], true]);
});
