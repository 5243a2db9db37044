/** This version beside an earlier one, in one run. Each App serves all its commits, as one that stays up does. */
import { basename } from "node:path";
import { type Commit, largeCommits, smallCommits } from "./history.ts";
import { COST_HEADING, type Cost, costRow, Network } from "./network.ts";
import { openCommit, pushOneLine } from "./pulls.ts";
import { clockMs, execute, pair, programIn, type Row, ratio } from "./timing.ts";

export interface BesideOptions {
  /** A built checkout of the earlier version. */
  beside: string;
  count: number;
  skip: number;
  delay: number;
}

type Costs = [now: Cost, before: Cost];

async function eachCommit(
  clones: readonly string[],
  pick: (clone: string) => Promise<Commit[]>,
  { beside, count, skip, delay }: BesideOptions,
  replay: (networks: [now: Network, before: Network], clone: string, commit: Commit) => Promise<void>,
): Promise<void> {
  const now = await Network.start(delay);
  const before = await Network.start(delay, programIn(beside)).catch(async (error) => {
    await now.stop();
    throw error;
  });
  try {
    for (const clone of clones) {
      const commits = (await pick(clone)).slice(skip, skip + count);
      if (commits.length < count) throw new Error(`${clone} has too few such commits`);
      for (const commit of commits) await replay([now, before], clone, commit);
    }
  } finally {
    await Promise.all([now.stop(), before.stop()]);
  }
}

function totals(costs: readonly Costs[], of: (cost: Cost) => number): [number, number] {
  const sum = (side: 0 | 1): number => costs.reduce((total, each) => total + of(each[side]), 0);
  return [sum(0), sum(1)];
}

const processorMsOf = ({ cpuSeconds = Number.NaN }: Cost): number => cpuSeconds * 1000;

export async function firstReviewAndPush(clones: readonly string[], options: BesideOptions): Promise<Row[]> {
  const [firsts, pushes]: [Costs[], Costs[]] = [[], []];
  console.log(COST_HEADING);
  await eachCommit(clones, largeCommits, options, async ([now, before], clone, commit) => {
    async function replay(network: Network, version: string): Promise<[Cost, Cost]> {
      const opened = await openCommit(network, clone, commit);
      const first = await network.byApp(...opened, "opened");
      const push = await pushOneLine(network, ...opened);
      console.log(costRow(`${basename(clone)} ${commit.id.slice(0, 9)}, ${version}`, "First", first));
      console.log(costRow("", "Push", push));
      return [first, push];
    }
    const [ours, theirs] = [await replay(now, "now"), await replay(before, "before")];
    firsts.push([ours[0], theirs[0]]);
    pushes.push([ours[1], theirs[1]]);
  });
  console.log();
  const [first, push] = [totals(firsts, processorMsOf), totals(pushes, processorMsOf)];
  const roundTrips = totals([...firsts, ...pushes], ({ inARow }) => inARow);
  return [
    ratio("First review, now / before", first, 0.8),
    ratio("A push of one line / the first review", [push[0], first[0]], 0.15),
    ratio("Round trips, now / before", roundTrips, 1, ""),
  ];
}

/** A review with a candidate shows itself by asking for the archive, so the clones must not be tiny. */
export async function withNoCandidate(clones: readonly string[], options: BesideOptions): Promise<Row[]> {
  const costs: Costs[] = [];
  await eachCommit(clones, smallCommits, options, async ([now, before], clone, commit) => {
    const review = async (network: Network): Promise<Cost> =>
      network.byApp(...(await openCommit(network, clone, commit)), "opened");
    const [ours, theirs] = [await review(now), await review(before)];
    if (ours.archives === 0) costs.push([ours, theirs]);
  });
  const what = `${costs.length} reviews with no candidate`;
  return [
    ratio(`${what}, now / before`, totals(costs, processorMsOf), 1),
    ratio(
      `Their round trips, now / before`,
      totals(costs, ({ inARow }) => inARow),
      1,
      "",
    ),
  ];
}

export async function checkBeside(checkout: string, beside: string, rounds: number): Promise<Row[]> {
  const check = (program: string) => (): number => execute(checkout, process.execPath, program, "check").ms;
  const [now, before] = [check(programIn()), check(programIn(beside))];
  const byClock = await pair(
    () => clockMs(now),
    () => clockMs(before),
    rounds,
  );
  return [
    ratio(`\`check\` of ${basename(checkout)}, now / before, by the clock`, byClock, 1.15),
    ratio("The same, in processor time", await pair(now, before, rounds, 0), 1.15),
  ];
}
