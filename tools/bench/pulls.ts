/** Replays real commits as pull requests. */
import { basename } from "node:path";
import { languageOf } from "../../analyzers/language.ts";
import type { Result } from "../../src/review/result.ts";
import type { Pull, Repository } from "../stand-in/repository.ts";
import { type Commit, largeCommits, objectsOf } from "./history.ts";
import { COST_HEADING, type Cost, costRow, ctorlint, Network } from "./network.ts";

const MOST_IN_A_ROW_FOR_A_PUSH = 12;

export interface ReplayOptions {
  count: number;
  skip: number;
  delay: number;
}

/** In a repository and an installation of its own, so that nothing is in the App's cache. */
export async function openCommit(
  { github }: Network,
  clone: string,
  { id, parent }: Commit,
): Promise<[Repository, Pull]> {
  const repository = github.createRepository({});
  repository.git.borrowObjects(await objectsOf(clone));
  const pull = repository.openPull({});
  repository.branches.set("main", parent);
  pull.heads = [id];
  prepare(repository, pull);
  return [repository, pull];
}

/** Has the stand-in run git beforehand: its time is not the App's. */
function prepare(repository: Repository, pull: Pull): void {
  repository.filesOf(pull);
  for (const commit of [repository.tip("main"), pull.heads[0]]) repository.git.tree(commit, true);
}

function essenceOf(result: Result | undefined): string {
  return JSON.stringify(
    result?.findings.map(({ fingerprint, message, detail, fix }) => [fingerprint, message, detail, fix]).sort(),
  );
}

/** Adds a line to the first source file that the pull request changes. */
export function pushOneLine(network: Network, repository: Repository, pull: Pull): Promise<Cost> {
  const edited = repository.filesOf(pull).find(({ filename, status }) => status !== "removed" && languageOf(filename));
  if (!edited) throw new Error(`${pull.heads[0]} leaves no source file`);
  const content = Buffer.concat([repository.read(pull, edited.filename), Buffer.from("\n// Pushed.\n")]);
  repository.push(pull, { [edited.filename]: content });
  prepare(repository, pull);
  return network.byApp(repository, pull, "synchronize");
}

async function replay(network: Network, clone: string, commit: Commit): Promise<void> {
  const name = `${basename(clone)} ${commit.id.slice(0, 9)}, ${commit.paths.length} files`;
  const opened = await openCommit(network, clone, commit);
  console.log(costRow(name, "First", await network.byApp(...opened, "opened")));
  console.log(costRow("", "Push of one file", await pushOneLine(network, ...opened), MOST_IN_A_ROW_FOR_A_PUSH));

  const { cost, result } = await network.byCommand(...(await openCommit(network, clone, commit)), "--post");
  console.log(costRow("", "`ctorlint pr --post`", cost));
  const local = await ctorlint(clone, process.env, "diff", "--base", commit.parent, "--head", commit.id);
  if (essenceOf(result) !== essenceOf(local))
    throw new Error(`${name}: the findings differ from those of ctorlint diff`);
}

export async function replayPulls(clones: readonly string[], { count, skip, delay }: ReplayOptions): Promise<void> {
  const network = await Network.start(delay);
  try {
    console.log(COST_HEADING);
    for (const clone of clones) {
      const commits = (await largeCommits(clone)).slice(skip, skip + count);
      if (commits.length < count) throw new Error(`${clone} has too few commits of 20 to 50 files`);
      for (const commit of commits) await replay(network, clone, commit);
    }
    console.log(`\nThe App ends with ${(await network.appMegabytes()).toFixed(0)} MB.`);
  } finally {
    await network.stop();
  }
}
