/** Measures speed and memory on a C++ checkout. See docs/performance.md. */
import { resolve } from "node:path";
import { Argument, Command } from "commander";
import { isHeader } from "../../analyzers/language.ts";
import { AnalysisPool } from "../../src/workers/pool.ts";
import { flatMemory, peakMemory, scaling } from "./growth.ts";
import { oneFileDiff, wholeTree } from "./processes.ts";
import { samplePullRequest, warmReview } from "./review.ts";
import type { Row } from "./timing.ts";

const PARTS = ["review", "processes", "scaling", "memory"];

function print({ what, measured, value, atMost }: Row): void {
  console.log(
    `| ${what} | ${measured} | ${Number(value.toPrecision(3))} | ${atMost} | ${value <= atMost ? "met" : "MISSED"} |`,
  );
}

async function measure(folder: string, chosen: string[]): Promise<void> {
  const checkout = resolve(process.env.INIT_CWD ?? ".", folder);
  const wants = (part: string): boolean => chosen.length === 0 || chosen.includes(part);
  const pool = new AnalysisPool(1);
  try {
    const sample = await samplePullRequest(checkout, pool);
    console.log("| Measure | Figures | Result | At most | |\n|---|---|--:|--:|---|");
    if (wants("review")) (await warmReview(checkout, sample, pool)).forEach(print);
    if (wants("processes")) {
      print(await wholeTree(checkout));
      print(await oneFileDiff(checkout, sample.change.files.find(({ path }) => !isHeader(path))?.path ?? ""));
    }
    if (wants("memory")) print(await flatMemory(sample.change, pool));
    if (wants("scaling")) (await scaling(pool)).forEach(print);
    if (wants("memory")) print(await peakMemory(pool));
  } finally {
    await pool.close();
  }
}

await new Command("bench")
  .argument("<checkout>", "a git checkout of a C++ project")
  .addArgument(new Argument("[parts...]", "only these").choices(PARTS))
  .action(measure)
  .parseAsync();
