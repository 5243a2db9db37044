/** Has the real App review many pull requests while the stand-in misbehaves and the App is killed. */
import { setTimeout as sleep } from "node:timers/promises";
import { BEFORE, PULL_REQUEST } from "../demo-sample.ts";
import { type AppProcess, readMetric, settingsFor, startApp } from "../stand-in/app-process.ts";
import { startRedis } from "../stand-in/redis-process.ts";
import type { Pull, Repository } from "../stand-in/repository.ts";
import { StandIn } from "../stand-in/server.ts";
import { pullRequestEvent, type Webhook } from "../stand-in/webhooks.ts";
import { chance, Faults } from "./faults.ts";
import { FixRequest } from "./fixes.ts";

export interface ChaosOptions {
  queue: "memory" | "redis";
  pulls: number;
  installations: number;
  seed: number;
  /** `CTORLINT_SETTLE_SECONDS`. A late write lands within half of it, and within 3 s. */
  settle: number;
  /** How many of the pull requests then have a fix committed. */
  fixes?: number;
  /** No fault and no kill, to measure throughput. */
  calm?: boolean;
}

export interface ChaosReport {
  problems: string[];
  faults: Record<string, number>;
  seconds: number;
  requests: number;
  residentMegabytes: number;
}

interface Subject {
  repository: Repository;
  pull: Pull;
  /** What a push in mid-review comes with, if it gets one. */
  twist?: (typeof TWISTS)[number];
}

/** This push comes as the review is posted, and not while the files are read. */
const LAGGING_COMMENTS = "list of comments behind";
const TWISTS = [
  undefined,
  "delivery out of order",
  undefined,
  "lagging list of files",
  LAGGING_COMMENTS,
  "nothing",
  undefined,
  "lagging pull request",
] as const;
const LAG_MS = 6000;
const FINDINGS_PER_PULL = 2;
const POLL_MS = 100;
const STALLED_AFTER_MS = 60_000;
/** The App is killed at the writes that bring the reviews to these shares of the total. */
const KILL_AT = [0.25, 0.6];

function problemsOf({ repository, pull, twist }: Subject): string[] {
  const [head, former] = pull.heads;
  const onFormer = repository.checkRuns.filter(({ head_sha }) => head_sha === former);
  const actual = {
    reviews: pull.reviews.map(({ commit }) => (twist === LAGGING_COMMENTS && commit === former ? head : commit)),
    comments: pull.comments.length,
    checks: repository.checksOn(pull).map(({ status, output }) => [status, output?.title]),
    strayOnFormerHead: onFormer.filter(({ status }, index) => index > 0 || status !== "completed").length,
  };
  const expected = {
    reviews: [head],
    comments: FINDINGS_PER_PULL,
    checks: [["completed", "1 error, 1 warning"]],
    strayOnFormerHead: 0,
  };
  const text = JSON.stringify(actual);
  return text === JSON.stringify(expected) ? [] : [`${repository.name}#${pull.number} at ${head}: ${text}`];
}

class Chaos {
  private readonly github: StandIn;
  private readonly options: ChaosOptions;
  private readonly settings: NodeJS.ProcessEnv;
  private readonly faults: Faults;
  private readonly subjects: Subject[] = [];
  private readonly apps: AppProcess[] = [];
  private readonly underWay = new Set<Promise<unknown>>();
  private sentCount = 0;
  private killCount = 0;
  private isRestarting = false;

  constructor(github: StandIn, options: ChaosOptions, redisUrl: string | undefined) {
    this.github = github;
    this.options = options;
    this.faults = new Faults(github, options.seed, Math.min(3000, options.settle * 500));
    const interval = options.calm ? undefined : "2";
    this.settings = {
      ...settingsFor(github),
      REDIS_URL: redisUrl,
      CTORLINT_RECOVERY_SECONDS: interval,
      CTORLINT_SETTLE_SECONDS: String(options.settle),
    };
    const repositories = Array.from({ length: options.installations }, () => github.createRepository(BEFORE));
    for (const [place, repository] of repositories.entries()) {
      if (options.fixes) repository.contents = "write";
      for (let index = place; index < options.pulls; index += repositories.length) {
        const twist = options.calm ? undefined : TWISTS[this.subjects.length % TWISTS.length];
        // Where reads will lag, the first head is clean, so that a review of it in place of the second shows.
        const pull = repository.openPull(twist?.startsWith("lagging") ? { "README.md": "Hello\n" } : PULL_REQUEST);
        this.subjects.push({ repository, pull, twist });
      }
    }
  }

  async run(): Promise<ChaosReport> {
    const { queue, calm, seed } = this.options;
    // Before the App starts: git blocks this process for so long that idle connections to the App would break.
    const webhooks = this.subjects.flatMap((subject, index) => {
      const repeats = !calm && index % 3 === 0;
      if (repeats) this.faults.count("repeated delivery");
      return Array<Webhook>(repeats ? 2 : 1).fill(this.event(subject, "opened"));
    });
    const shuffled = webhooks.map((webhook, index) => ({ webhook, place: chance(seed, "order", index) }));
    for (let count = queue === "redis" ? 2 : 1; count > 0; count--) this.apps.push(await startApp(this.settings));
    if (!calm) this.misbehave();
    const start = Date.now();
    for (const { webhook } of shuffled.sort((a, b) => a.place - b.place)) await this.send(webhook);
    await this.waitFor(
      this.subjects.map(
        ({ repository, pull }) =>
          () =>
            Boolean(repository.checksOn(pull)[0]?.conclusion),
      ),
    );
    const seconds = (Date.now() - start) / 1000;
    const sizes = await Promise.all(this.apps.map(({ origin }) => readMetric(origin, "process_resident_memory_bytes")));
    const problems = this.subjects.flatMap(problemsOf);
    problems.push(...(await this.askForFixes()));
    return {
      problems,
      faults: this.faults.counts,
      seconds,
      requests: this.github.requests.length,
      residentMegabytes: Math.round(Math.max(...sizes) / 2 ** 20),
    };
  }

  async stop(): Promise<void> {
    this.github.intercept = undefined;
    await Promise.allSettled(this.underWay);
    await Promise.all(this.apps.map((app) => app.stop()));
  }

  private async askForFixes(): Promise<string[]> {
    const { fixes = 0, calm } = this.options;
    const requests = this.subjects
      .slice(0, fixes)
      .map(({ repository, pull }) => new FixRequest(this.github.origin, repository, pull));
    for (const webhook of requests.flatMap((request) => request.ask())) await this.send(webhook);
    let killsLeft = calm ? 0 : 1;
    const isDone = (request: FixRequest): boolean => {
      const pushed = request.newPush();
      if (pushed) this.track(this.send(pushed));
      if (pushed && killsLeft-- > 0) this.kill();
      return request.isDone;
    };
    await this.waitFor(requests.map((request) => () => isDone(request)));
    return requests.flatMap((request) => request.problems());
  }

  private event({ repository, pull }: Subject, action: string): Webhook {
    return pullRequestEvent(this.github.origin, repository, pull, action);
  }

  private send(webhook: Webhook): Promise<number> {
    return this.github.deliveries.send(this.apps[this.sentCount++ % this.apps.length]?.webhookUrl ?? "", webhook);
  }

  private track(work: Promise<unknown>): void {
    this.underWay.add(work);
    void work.finally(() => this.underWay.delete(work));
  }

  private misbehave(): void {
    this.github.intercept = (request, proceed) => {
      const [, name, number, part] = /^\/repos\/[^/]+\/([^/]+)(?:\/pulls\/(\d+)\/(\w+))?/.exec(request.path) ?? [];
      const committedTo = /"repositoryNameWithOwner":"[^/]+\/([^"]+)"/.exec(JSON.stringify(request.body ?? ""))?.[1];
      const inRepository = this.subjects.filter(({ repository }) => repository.name === (name ?? committedTo));
      const subject = inRepository.find(({ pull }) => String(pull.number) === number);
      const answer = this.faults.answer(request, inRepository[0]?.repository, proceed);
      if (subject && part === (subject.twist === LAGGING_COMMENTS ? "reviews" : "files")) this.pushInMidReview(subject);
      if (part === "reviews") this.killWhenDue();
      return answer;
    };
  }

  private pushInMidReview(subject: Subject): void {
    const { repository, pull, twist } = subject;
    if (pull.heads.length > 1 || !twist) return;
    const stale = this.event(subject, "opened");
    repository.push(pull, { ...PULL_REQUEST, "src/client.h": `// A client.\n${PULL_REQUEST["src/client.h"]}` });
    this.faults.count("push in mid-review");
    if (twist !== "nothing") this.faults.count(twist);
    const until = Date.now() + LAG_MS;
    if (twist.startsWith("lagging"))
      pull.lagsUntil = { files: until, pull: twist === "lagging pull request" ? until : 0 };
    if (twist === LAGGING_COMMENTS) {
      pull.staleComments = [];
      this.track(sleep(this.faults.lateMs).then(() => Object.assign(pull, { staleComments: undefined })));
    }
    const pushed = this.send(this.event(subject, "synchronize"));
    this.track(twist === "delivery out of order" ? pushed.then(() => this.send(stale)) : pushed);
  }

  /** Strikes between a review and its check run. */
  private killWhenDue(): void {
    const reviewed = this.subjects.filter(({ pull }) => pull.reviews.length > 0).length;
    if (this.isRestarting || reviewed < (KILL_AT[this.killCount] ?? Number.POSITIVE_INFINITY) * this.subjects.length)
      return;
    this.kill();
  }

  private kill(): void {
    this.isRestarting = true;
    this.faults.count("SIGKILL");
    this.track(this.restart(this.killCount++ % this.apps.length));
  }

  private async restart(index: number): Promise<void> {
    await this.apps[index]?.signal("SIGKILL");
    this.apps[index] = await startApp(this.settings);
    this.isRestarting = false;
  }

  /** Until every goal is met and nothing is left that could write more, or progress has ceased. */
  private async waitFor(goals: readonly (() => boolean)[]): Promise<void> {
    let [best, bestAt] = [0, Date.now()];
    const patienceMs = STALLED_AFTER_MS + 8000 * this.options.settle;
    while (Date.now() - bestAt < patienceMs && (best < goals.length || this.underWay.size > 0)) {
      await sleep(POLL_MS);
      const checked = goals.filter((isMet) => isMet()).length;
      if (checked > best) [best, bestAt] = [checked, Date.now()];
    }
    for (const app of this.apps) await app.idle(patienceMs);
  }
}

export async function runChaos(options: ChaosOptions): Promise<ChaosReport> {
  const redis = options.queue === "redis" ? await startRedis() : undefined;
  const github = await StandIn.start();
  try {
    const chaos = new Chaos(github, options, redis?.url);
    return await chaos.run().finally(() => chaos.stop());
  } finally {
    await Promise.all([github.stop(), redis?.stop()]);
  }
}
