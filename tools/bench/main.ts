/** Measures speed and memory. See docs/performance.md. */
import { resolve } from "node:path";
import { Command, InvalidArgumentError, Option } from "commander";
import { isHeader } from "../../analyzers/language.ts";
import { AnalysisPool } from "../../src/workers/pool.ts";
import { type BesideOptions, checkBeside, firstReviewAndPush, withNoCandidate } from "./beside.ts";
import { historyOnTwoCores, twoCores } from "./cores.ts";
import { flatMemory, peakMemory, scaling } from "./growth.ts";
import { largePull, largeRepository } from "./large.ts";
import { oneFileDiff, wholeTree } from "./processes.ts";
import { type ReplayOptions, replayPulls } from "./pulls.ts";
import { samplePullRequest, warmReview } from "./review.ts";
import { secondLook } from "./second-look.ts";
import type { Row } from "./timing.ts";

function located(folder: string): string {
  return resolve(process.env.INIT_CWD ?? ".", folder);
}

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("Expected a whole number.");
  return Number(text);
}

async function printRows(measure: (pool: AnalysisPool) => Promise<Row[]>): Promise<void> {
  const pool = new AnalysisPool(1);
  const rows = await measure(pool).finally(() => pool.close());
  console.log("| Measure | Figures | Result | At most | |\n|---|---|--:|--:|---|");
  for (const { what, measured, value, atMost } of rows) {
    const verdict = value <= atMost ? "met" : "MISSED";
    console.log(`| ${what} | ${measured} | ${Number(value.toPrecision(3))} | ${atMost} | ${verdict} |`);
  }
}

const program = new Command("bench");
const delay = new Option("--delay <ms>", "the time that each request takes").argParser(wholeNumber).default(300);
const beside = new Option("--beside <checkout>", "a built checkout of the version to compare with")
  .argParser(located)
  .makeOptionMandatory();

function onCheckout(
  name: string,
  summary: string,
  measure: (checkout: string, pool: AnalysisPool) => Promise<Row[]>,
): void {
  program
    .command(`${name} <checkout>`)
    .description(summary)
    .action((folder: string) => printRows((pool) => measure(located(folder), pool)));
}

program
  .command("pulls <clones...>", { isDefault: true })
  .description("replay real commits of 20 to 50 files through the App and `ctorlint pr`")
  .option("--count <commits>", "how many of each clone", wholeNumber, 3)
  .option("--skip <commits>", "how many of the latest to pass over", wholeNumber, 0)
  .addOption(delay)
  .action((clones: string[], options: ReplayOptions) => replayPulls(clones.map(located), options));
function besideOnClones(name: string, summary: string, count: number, measure: typeof firstReviewAndPush): void {
  program
    .command(`${name} <clones...>`)
    .description(summary)
    .addOption(beside)
    .option("--count <commits>", "how many of each clone", wholeNumber, count)
    .option("--skip <commits>", "how many of the latest to pass over", wholeNumber, 0)
    .addOption(delay)
    .action((clones: string[], options: BesideOptions) => printRows(() => measure(clones.map(located), options)));
}

besideOnClones("push", "a first review of 20 to 50 files, and a push of one line", 3, firstReviewAndPush);
besideOnClones("no-candidate", "small commits that need no second look", 8, withNoCandidate);
program
  .command("check <checkout>")
  .description("`check` of a whole tree")
  .addOption(beside)
  .option("--rounds <count>", "how many times each version runs", wholeNumber, 3)
  .action((checkout: string, options: { beside: string; rounds: number }) =>
    printRows(() => checkBeside(located(checkout), options.beside, options.rounds)),
  );
onCheckout("second-look", "a cold index of a clone's words, from an archive and from git", secondLook);
program.command("large-pull").description("a pull request of 3,000 files").addOption(delay).action(largePull);
program
  .command("large-tree")
  .description("a pull request among 100,000 files")
  .addOption(delay)
  .action(largeRepository);
onCheckout("cores", "`check` on one core and on two; needs taskset", async (checkout) => [twoCores(checkout)]);
onCheckout("history", "`history` on two cores; needs taskset", async (clone) => historyOnTwoCores(clone));
onCheckout("processes", "short runs on a small C++ project; needs cppcheck", async (checkout, pool) => {
  const { change } = await samplePullRequest(checkout, pool);
  const source = change.files.find(({ path }) => !isHeader(path))?.path ?? "";
  return [...(await wholeTree(checkout)), await oneFileDiff(checkout, source)];
});
onCheckout("review", "a warm review of a C++ project; needs clang-tidy", async (checkout, pool) =>
  warmReview(checkout, await samplePullRequest(checkout, pool), pool),
);
onCheckout("leaks", "memory over 400 reviews of a C++ project", async (checkout, pool) => [
  await flatMemory((await samplePullRequest(checkout, pool)).change, pool),
]);
program
  .command("growth")
  .description("ten times the files or members")
  .action(() => printRows(scaling));
program
  .command("memory")
  .description("the memory of a review of 3,000 files")
  .action(() => printRows(async (pool) => [await peakMemory(pool)]));

await program.parseAsync();
