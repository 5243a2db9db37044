/** Tries the rules on a folder of clones. See docs/accuracy.md. */
import { Command, Option } from "commander";
import type { Language } from "../../analyzers/language.ts";
import { type Config, DEFAULT_CONFIG } from "../../src/config/config.ts";
import { AnalysisPool } from "../../src/workers/pool.ts";
import { replayBugs } from "./bugs.ts";
import { compareRuns, sampleRun } from "./compare.ts";
import { measureCoverage, type Sampling } from "./coverage.ts";
import { addYardstick } from "./measure/commands.ts";
import { type Planted, type Planting, plantSlips, summarizePlanted } from "./plant.ts";
import { checkTree, FILE_TIMEOUT_MS, type Replay, replayCommits } from "./replay.ts";
import { type Clone, clonesIn, loadRun, type Run, saveRun } from "./run.ts";
import { SLIP_KINDS } from "./slips.ts";

interface Options {
  only?: string[];
  language?: Language;
  preset: Config["preset"];
  out?: string;
  count: number;
  before?: string;
  seed: string;
}

const pool = new AnalysisPool(1, FILE_TIMEOUT_MS);
const program = new Command("replay");

function replayFor({ language, preset }: Options): Replay {
  return { pool, language, config: { ...DEFAULT_CONFIG, preset } };
}

function overClones(usage: string, description: string): Command {
  return program
    .command(usage)
    .description(description)
    .option("--only <names...>", "only these clones")
    .addOption(new Option("--language <language>", "only this language").choices(["cpp", "csharp"]))
    .addOption(new Option("--preset <preset>").choices(["recommended", "all"]).default("recommended"));
}

async function eachClone(
  folder: string,
  options: Options,
  visit: (clone: Clone, run: Run) => Promise<string>,
): Promise<void> {
  const run: Run = { findings: [], skipped: [] };
  for (const clone of clonesIn(folder, options.only)) console.log(`${clone.name}: ${await visit(clone, run)}`);
  for (const line of new Set(
    run.skipped.map(({ repository, path, reason }) => `skipped ${repository}/${path}: ${reason}`),
  ))
    console.log(line);
  if (options.out) saveRun(options.out, run);
}

addYardstick(program);
overClones("commits <clones>", "review the latest commits as pull requests")
  .option("--count <number>", "how many commits that touch source files", Number, 200)
  .option("--out <run>", "save the findings")
  .action((folder: string, options: Options) =>
    eachClone(folder, options, (clone, run) => replayCommits(clone, options.count, replayFor(options), run)),
  );
overClones("trees <clones>", "check each whole tree at HEAD")
  .option("--before <date>", "check the last tree before this date instead")
  .option("--out <run>", "save the findings")
  .action((folder: string, options: Options) =>
    eachClone(folder, options, (clone, run) => checkTree(clone, replayFor(options), run, options.before)),
  );
overClones("bugs <clones> <table>", "replay known bugs from a tab-separated table").action(
  async (folder: string, table: string, options: Options) => {
    for await (const line of replayBugs(folder, table, replayFor(options))) console.log(line);
  },
);
overClones("plant <clones>", "plant slips in each tree, one to a file, and count those that are caught")
  .option("--count <number>", "how many of each kind in each tree", Number, 10)
  .option("--seed <text>", "decides the draw", "1")
  .addOption(new Option("--kinds <kinds...>", "only these kinds of slip").choices(SLIP_KINDS).default(SLIP_KINDS))
  .action(async (folder: string, options: Options & Planting) => {
    const planted: Planted[] = [];
    for (const clone of clonesIn(folder, options.only)) {
      for await (const slip of plantSlips(clone, options, replayFor(options))) {
        planted.push(slip);
        if (!slip.inReview) console.log(`MISSED ${slip.kind} ${slip.names[0]} at ${slip.where}`);
      }
    }
    console.log(summarizePlanted(planted).join("\n"));
  });
overClones("coverage <clones>", "count what is lost on the way from text to members' states, by cause")
  .option("--files <number>", "how many files of each tree", Number, 200)
  .option("--count <number>", "how many commits that touch source files", Number, 100)
  .option("--seed <text>", "decides the draw", "1")
  .option("--places", "also list the place of each loss", false)
  .action(async (folder: string, options: Options & Sampling) => {
    console.log((await measureCoverage(clonesIn(folder, options.only), options, replayFor(options))).join("\n"));
  });
program
  .command("compare <earlier> <later>")
  .description("show the findings gained and lost between two saved runs")
  .action((earlier: string, later: string) => console.log(compareRuns(loadRun(earlier), loadRun(later)).join("\n")));
program
  .command("sample <run>")
  .description("draw findings of each rule at random, to read")
  .option("--count <number>", "how many of each rule", Number, 20)
  .option("--seed <text>", "decides the draw", "1")
  .option("--together", "draw from all rules at once", false)
  .action((run: string, { count, seed, together }: { count: number; seed: string; together: boolean }) =>
    console.log(sampleRun(loadRun(run), count, seed, together).join("\n")),
  );

await program.parseAsync().finally(() => pool.close());
