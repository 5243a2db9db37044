/** Reviews against the stand-in for GitHub, with a delay on each request. */
import { execFile } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { assetPath } from "../../src/files/assets.ts";
import type { Result } from "../../src/review/result.ts";
import { type AppProcess, readMetric, settingsFor, startApp } from "../stand-in/app-process.ts";
import type { Pull, Repository } from "../stand-in/repository.ts";
import { longestChain } from "../stand-in/round-trips.ts";
import { StandIn } from "../stand-in/server.ts";
import { deliver, pullRequestEvent } from "../stand-in/webhooks.ts";
import { clockMs, programIn } from "./timing.ts";

const LONGEST_REVIEW_MS = 600_000;
const MOST_REQUESTS = 40;
const POLL_MS = 20;

export interface Cost {
  inARow: number;
  requests: number;
  graphql: number;
  blobs: number;
  archives: number;
  seconds: number;
  /** Of the App's process. */
  cpuSeconds?: number;
}

/** Runs the built command without blocking the stand-in, which shares this process. */
export function ctorlint(folder: string, env: NodeJS.ProcessEnv, ...args: string[]): Promise<Result> {
  const command = [programIn(), ...args, "--format", "json"];
  return new Promise((resolve, reject) => {
    execFile(process.execPath, command, { cwd: folder, env, maxBuffer: Infinity }, (error, stdout, stderr) => {
      if (error && error.code !== 1) reject(new Error(stderr || error.message));
      else resolve(JSON.parse(stdout));
    });
  });
}

export class Network {
  readonly github: StandIn;
  private readonly app: AppProcess;

  private constructor(github: StandIn, app: AppProcess) {
    this.github = github;
    this.app = app;
  }

  static async start(delayMs: number, program = programIn()): Promise<Network> {
    const github = await StandIn.start();
    const app = await startApp({ ...settingsFor(github), CTORLINT_RECOVERY_SECONDS: "3600" }, {}, program);
    github.delayMs = delayMs;
    return new Network(github, app);
  }

  private async costOf(run: () => Promise<unknown>): Promise<Cost> {
    this.github.requests.length = 0;
    const seconds = (await clockMs(run)) / 1000;
    // The sweep for lost deliveries belongs to no review.
    const requests = this.github.requests.filter(({ path }) => !path.startsWith("/app/hook/"));
    const queries = requests.filter(({ path }) => path === "/graphql");
    const queried = queries.flatMap(({ body }) => JSON.stringify(body).match(/object\(oid/g) ?? []);
    const blobs = queried.length + requests.filter(({ path }) => path.includes("/git/blobs/")).length;
    const archives = requests.filter(({ path }) => path.includes("/tarball/")).length;
    return {
      // An archive takes a second request, to the other host.
      inARow: longestChain(requests).length + archives,
      requests: requests.length + archives,
      archives,
      graphql: queries.length,
      blobs,
      seconds,
    };
  }

  /** From the webhook to the finished check run. */
  async byApp(repository: Repository, pull: Pull, action: string): Promise<Cost> {
    const { github, app } = this;
    const cpuSeconds = (): Promise<number> => readMetric(app.origin, "process_cpu_seconds_total");
    const before = await cpuSeconds();
    const cost = await this.costOf(async () => {
      const event = pullRequestEvent(github.origin, repository, pull, action);
      await deliver(app.webhookUrl, github.accounts.webhookSecret, event);
      // Asking the App whether it is idle would add to its processor time.
      const end = Date.now() + LONGEST_REVIEW_MS;
      while (repository.checksOn(pull)[0]?.status !== "completed" && Date.now() < end) await sleep(POLL_MS);
      await app.idle();
    });
    const isReviewed = app
      .output()
      .split("\n")
      .some((line) => line.includes('"Reviewed"') && line.includes(pull.heads[0]));
    if (!isReviewed || repository.checksOn(pull)[0]?.status !== "completed")
      throw new Error(`The App did not review ${pull.heads[0]}: ${app.output().slice(-2000)}`);
    return { ...cost, cpuSeconds: (await cpuSeconds()) - before };
  }

  async byCommand(
    { owner, name }: Repository,
    pull: Pull,
    ...flags: string[]
  ): Promise<{ cost: Cost; result?: Result }> {
    const env = { GITHUB_TOKEN: this.github.accounts.issueToken({ kind: "actions", login: "github-actions[bot]" }) };
    const url = `${this.github.origin}/${owner}/${name}/pull/${pull.number}`;
    let result: Result | undefined;
    const cost = await this.costOf(async () => {
      result = await ctorlint(assetPath(), env, "pr", url, ...flags);
    });
    return { cost, result };
  }

  appMegabytes(): Promise<number> {
    return readMetric(this.app.origin, "process_resident_memory_bytes").then((bytes) => bytes / 1024 / 1024);
  }

  async stop(): Promise<void> {
    await this.app.stop();
    await this.github.stop();
  }
}

export const COST_HEADING = `| Pull request | Review | In a row | Requests | Of them GraphQL | Blobs | Archives | Wait | App's CPU | |
|---|---|--:|--:|--:|--:|--:|--:|--:|---|`;

export function costRow(name: string, what: string, cost: Cost, mostInARow = 25): string {
  const { inARow, requests, graphql, blobs, archives, seconds, cpuSeconds } = cost;
  const times = [seconds, cpuSeconds].map((time) => (time === undefined ? "" : `${time.toFixed(2)} s`));
  const verdict = inARow <= mostInARow && requests <= MOST_REQUESTS ? "met" : "MISSED";
  return `| ${[name, what, inARow, requests, graphql, blobs, archives, ...times, verdict].join(" | ")} |`;
}
