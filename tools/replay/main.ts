/** Tries the rules on a folder of clones. See docs/accuracy.md. */
import { Command, Option } from "commander";
import type { Language } from "../../analyzers/language.ts";
import { type Config, DEFAULT_CONFIG } from "../../src/config/config.ts";
import { AnalysisPool } from "../../src/workers/pool.ts";
import { replayBugs } from "./bugs.ts";
import { compareRuns, sampleRun } from "./compare.ts";
import { measureCoverage } from "./coverage.ts";
import { checkTree, isWanted, type Replay, replayCommits } from "./replay.ts";
import { type Clone, clonesIn, loadRun, type Run, saveRun } from "./run.ts";

interface Options {
  only?: string[];
  language?: Language;
  preset: Config["preset"];
  out?: string;
  count: number;
}

const pool = new AnalysisPool(1);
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

overClones("commits <clones>", "review the latest commits as pull requests")
  .option("--count <number>", "how many commits that touch source files", Number, 200)
  .option("--out <run>", "save the findings")
  .action((folder: string, options: Options) =>
    eachClone(folder, options, (clone, run) => replayCommits(clone, options.count, replayFor(options), run)),
  );
overClones("trees <clones>", "check each whole tree at HEAD")
  .option("--out <run>", "save the findings")
  .action((folder: string, options: Options) =>
    eachClone(folder, options, (clone, run) => checkTree(clone, replayFor(options), run)),
  );
overClones("bugs <clones> <table>", "replay known bugs from a tab-separated table").action(
  async (folder: string, table: string, options: Options) => {
    for await (const line of replayBugs(folder, table, replayFor(options))) console.log(line);
  },
);
overClones("coverage <clones>", "count the classes that are left unanalysed").action(
  async (folder: string, options: Options) => {
    for (const clone of clonesIn(folder, options.only)) {
      for await (const line of measureCoverage(clone, (path) => isWanted(path, replayFor(options)))) console.log(line);
    }
  },
);
program
  .command("compare <earlier> <later>")
  .description("show the findings gained and lost between two saved runs")
  .action((earlier: string, later: string) => console.log(compareRuns(loadRun(earlier), loadRun(later)).join("\n")));
program
  .command("sample <run>")
  .description("draw findings of each rule at random, to read")
  .option("--count <number>", "how many of each rule", Number, 20)
  .option("--seed <text>", "decides the draw", "1")
  .action((run: string, { count, seed }: { count: number; seed: string }) =>
    console.log(sampleRun(loadRun(run), count, seed).join("\n")),
  );

await program.parseAsync().finally(() => pool.close());
