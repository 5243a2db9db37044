/** The yardstick's commands. See docs/accuracy.md. */

import { writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { type Command, InvalidArgumentError, Option } from "commander";
import { WEIGHTS } from "../../../analyzers/judge/weights.ts";
import { assetPath } from "../../../src/files/assets.ts";
import { AnalysisPool } from "../../../src/workers/pool.ts";
import { mineBugs } from "../mining/mine.ts";
import { drawCommits } from "../mining/ordinary.ts";
import { FILE_TIMEOUT_MS } from "../replay.ts";
import { percent } from "../run.ts";
import { BUGS, type Choice, COMMITS, type Subject, subjectsIn, unlistedIn } from "../tables.ts";
import { buildId, type Extent, Replayer } from "./candidates.ts";
import { demandsOfCases } from "./demands.ts";
import { type Evidence, gatherEvidence, labelled } from "./evidence.ts";
import { figures } from "./figures.ts";
import { asShipped, byHand, crossValidated, fitTo, type Judge, weightsFile } from "./judges.ts";
import { listComments, listMissed, listSignals } from "./listings.ts";
import { commentsToRead, freshComments } from "./reading.ts";
import type { Settings } from "./regression.ts";
import { openRelease, recordRelease, unreviewedByRelease } from "./release.ts";

interface Options extends Choice {
  all?: boolean;
  bugs?: boolean;
  cached?: boolean;
  release?: string;
  missed?: boolean;
  comments?: boolean;
  signals?: boolean;
  read?: boolean;
  recent?: boolean;
  unlisted?: boolean;
  commits?: number;
  width: number;
  price: number;
  threshold: number;
  note: number;
  threads: number;
  count: number;
  seed: string;
  minAdded: number;
}

function positive(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError("Expected a number above 0.");
  return Number(text);
}

const numeric = (flags: string, description: string, usual: number): Option =>
  new Option(flags, description).argParser(positive).default(usual);
const width = numeric("--width <number>", "how far the fit may take a weight from its hand value, in log-odds", 1);
const price = numeric("--price <number>", "how many mended candidates a comment must bring for each other one", 1.7);
const threshold = numeric("--threshold <confidence>", "from which a candidate is a comment", WEIGHTS.comment);
const sealed = new Option("--sealed", "take the sealed repositories instead");

async function withPool(size: number, run: (pool: AnalysisPool) => Promise<void>): Promise<void> {
  const pool = new AnalysisPool(size, FILE_TIMEOUT_MS);
  await run(pool).finally(() => pool.close());
}

async function runRelease(subjects: readonly Subject[], folder: string): Promise<void> {
  const release = await openRelease(folder);
  try {
    for (const subject of subjects) await recordRelease(subject, release);
  } finally {
    await release.close();
  }
}

function extentOf({ all, bugs, sealed }: Options): Extent {
  if (bugs) return "bugs";
  return all || sealed ? "all" : "likely";
}

async function replay(subjects: readonly Subject[], options: Options, pool: AnalysisPool): Promise<void> {
  const [extent, build] = [extentOf(options), buildId()];
  for (const [index, subject] of subjects.entries()) {
    console.error(`Replaying ${subject.name}, ${index + 1} of ${subjects.length}`);
    const replayer = new Replayer(subject, pool);
    try {
      await replayer.replay(extent, build);
      // Only the fit needs fates.
      if (extent !== "bugs" && !subject.sealed) await replayer.follow();
    } finally {
      replayer.close();
    }
  }
}

/** The fit learns from every open repository, also where the figures are of a few. */
function judgesFor(
  clones: string,
  { sealed }: Options,
  settings: Settings,
): { judges: [[string, Judge], ...[string, Judge][]]; taught: Evidence } {
  if (sealed) return { judges: [["as shipped", asShipped()]], taught: { bugs: [], commits: [] } };
  const taught = gatherEvidence(subjectsIn(clones, {}));
  return {
    judges: [
      ["cross-validated", crossValidated(taught, settings)],
      ["by hand", byHand],
      ["as shipped (fitted to these)", asShipped()],
    ],
    taught,
  };
}

async function measure(clones: string, options: Options, pool: AnalysisPool): Promise<void> {
  const subjects = subjectsIn(clones, options);
  if (options.release) await runRelease(subjects, options.release);
  else if (options.sealed && subjects.some((subject) => unreviewedByRelease(subject).length > 0))
    throw new Error("The release has yet to review the sealed commits. Name its built checkout with --release.");
  if (!options.cached) await replay(subjects, options, pool);
  const evidence = gatherEvidence(subjects);
  const settings = { ...options, demands: await demandsOfCases() };
  const { judges, taught } = judgesFor(clones, options, settings);
  const [[, judge]] = judges;
  if (options.missed) console.log(`${listMissed(evidence, judge, options.threshold).join("\n")}\n`);
  if (options.comments) console.log(`${listComments(evidence, judge, options.threshold).join("\n")}\n`);
  if (options.signals)
    console.log(`${listSignals(labelled(evidence), fitTo(labelled(taught), settings)).join("\n")}\n`);
  for (const subject of options.read ? subjects : []) {
    const commented = gatherEvidence([subject]).commits.filter(({ candidates }) =>
      candidates.some(({ verdict }) => verdict === "comment"),
    );
    for (const { commit } of commented) console.log((await commentsToRead(subject, commit, "1", pool)).join("\n"));
  }
  console.log(figures(evidence, judges, options.threshold, buildId()));
}

export function addYardstick(program: Command): void {
  const overSubjects = (name: string, description: string): Command =>
    program
      .command(`${name} <clones>`)
      .description(description)
      .option("--only <names...>", "only these repositories")
      .addOption(new Option("--language <language>", "only this language").choices(["cpp", "csharp"]));

  overSubjects("yardstick", "print bugs caught against comments made, beside the release")
    .option("--all", "replay every commit, not only the bugs' and those that have had a candidate")
    .addOption(new Option("--bugs", "replay only the bugs' commits").conflicts("all"))
    .addOption(new Option("--cached", "replay nothing, and use the latest candidates").conflicts(["all", "bugs"]))
    .option("--release <checkout>", "run this built release on the commits that it has not reviewed")
    .option("--missed", "list the bugs that are missed, and why")
    .option("--comments", "list the comments on ordinary commits, with their signals")
    .option("--read", "print the comments that this build makes on ordinary commits, with their code")
    .option("--signals", "count each signal among mended candidates and the others")
    .addOption(sealed)
    .addOption(width)
    .addOption(price)
    .addOption(threshold)
    .addOption(numeric("--threads <number>", "how many to analyse on", availableParallelism()))
    .action((clones: string, options: Options) => withPool(options.threads, (pool) => measure(clones, options, pool)));
  overSubjects("fit", "fit the weights to the latest candidates, and write analyzers/judge/weights.ts")
    .addOption(width)
    .addOption(price)
    .addOption(threshold)
    .addOption(numeric("--note <confidence>", "from which a candidate is a note", WEIGHTS.note))
    .action(async (clones: string, options: Options) => {
      const labels = labelled(gatherEvidence(subjectsIn(clones, options)));
      if (labels.length === 0) throw new Error("There are no candidates to fit to. Run `yardstick` first.");
      const result = fitTo(labels, { ...options, demands: await demandsOfCases() });
      writeFileSync(
        assetPath("analyzers", "judge", "weights.ts"),
        weightsFile(result, options.threshold, options.note),
      );
      console.log(listSignals(labels, result).join("\n"));
    });
  overSubjects("fresh", "print comments on commits that took no part in the fit, with their code")
    .addOption(numeric("--count <number>", "how many comments", 50))
    .addOption(numeric("--min-added <lines>", "pass over smaller commits, which seldom get one", 40))
    .addOption(sealed)
    .addOption(new Option("--commits <number>", "stop after so many commits, in place of --count").argParser(positive))
    .addOption(new Option("--unlisted", "take every clone in the folder, and not the yardstick's").conflicts("sealed"))
    .option("--recent", "draw from each repository's last two years, in place of the years before")
    .option("--seed <text>", "decides the draw", "1")
    .action((clones: string, options: Options) =>
      withPool(1, async (pool) => {
        let [printed, reviewed, commented] = [0, 0, 0];
        const subjects = (options.unlisted ? unlistedIn : subjectsIn)(clones, options);
        for await (const comments of freshComments(subjects, options, pool)) {
          for (const comment of comments) console.log(comment);
          printed += comments.length;
          reviewed++;
          if (comments.length > 0) commented++;
          if (options.commits ? reviewed >= options.commits : printed >= options.count) break;
        }
        console.log(`Commits with a comment: ${percent(commented, reviewed)}.`);
      }),
    );
  overSubjects("mine", "write the tables of bugs and of ordinary commits anew")
    .addOption(numeric("--count <number>", "how many ordinary commits of each repository", 100))
    .addOption(sealed)
    .action(async (clones: string, options: Options) => {
      for (const subject of subjectsIn(clones, options)) {
        COMMITS.write(subject, await drawCommits(subject, options.count));
        BUGS.write(subject, await mineBugs(subject));
        console.log(`${subject.name}: ${BUGS.read(subject).length} bugs, ${COMMITS.read(subject).length} commits`);
      }
    });
}
