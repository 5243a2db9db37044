import { describe, expect, it, onTestFinished } from "vitest";
import { DEFAULT_CONFIG } from "../../src/config/config.ts";
import { checkFiles } from "../../src/review/review.ts";
import { Texts } from "../../src/review/texts.ts";
import { AnalysisPool } from "../../src/workers/pool.ts";
import { Schedule } from "../../src/workers/schedule.ts";
import { BAD, inMemory, pipeline } from "../review/support.ts";

const { pool, check } = pipeline();

it("gives the same result on three threads as on one, and a type that spans them once", async () => {
  const files = {};
  for (let i = 0; i < 160; i++) files[`include/t${i}.h`] = `struct T${i} { T${i}(int n); int n_; };\n`;
  for (let i = 0; i < 160; i++) files[`src/t${i}.cpp`] = `#include "t${i}.h"\nT${i}::T${i}(int n) : n_(n_) {}\n`;
  const three = new AnalysisPool(3);
  onTestFinished(() => three.close());
  const result = await checkFiles(inMemory(files), Object.keys(files), DEFAULT_CONFIG, three);
  expect(three.threads.size).toBe(3);
  expect([result.findings.length, result.analysed]).toEqual([160, { files: 320, types: 160, constructors: 160 }]);
  expect(result).toEqual(await check(files));
});

it("hands out each target once, though one thread takes over from the others", () => {
  const targets = Array.from({ length: 95 }, (_, index) => ({ path: `${index}.h` }));
  const schedule = new Schedule({ targets }, undefined, 3);
  const taken = [];
  for (let batch = schedule.batchFor(1); batch.length > 0; batch = schedule.batchFor(1)) {
    for (const index of batch) schedule.record(index, [], 0);
    taken.push(...batch);
  }
  expect(taken[0]).toBe(31);
  expect(taken.toSorted((a, b) => a - b)).toEqual([...targets.keys()]);
});

describe("a task with limits", () => {
  async function analyze(limits) {
    const paths = ["a.h", "b.h"];
    const texts = new Texts(inMemory({ "a.h": BAD, "b.h": BAD }));
    const task = { targets: paths.map((path) => ({ path })), focus: paths, config: DEFAULT_CONFIG };
    const { findings } = await pool.analyze(texts, task, { limits });
    return [findings.length, texts.skipped.map(({ path, reason }) => `${path}: ${reason}`)];
  }

  it("names the files that it had no room to report", async () => {
    expect(await analyze({ seconds: 300, characters: 100 })).toEqual([1, [expect.stringMatching(/^b.h: .*findings/)]]);
  });

  it("names the files that it had no time for", async () => {
    const stopped = expect.stringContaining("stopped after 0 s");
    expect(await analyze({ seconds: 0, characters: 1e6 })).toEqual([0, [stopped, stopped]]);
  });
});
