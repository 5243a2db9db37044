import { expect, it, onTestFinished, vi } from "vitest";
import { type AppProcess, settingsFor, startApp } from "../../tools/stand-in/app-process.ts";
import { Refusal } from "../../tools/stand-in/http.ts";
import { startRedis } from "../../tools/stand-in/redis-process.ts";
import { StandIn } from "../../tools/stand-in/server.ts";
import { pullRequestEvent, rerunEvent } from "../../tools/stand-in/webhooks.ts";
import { violations } from "../github/openapi.ts";
import { BASE, FAULTY, MENDED } from "../github/samples.ts";
import { needRedis } from "../queue/redis.ts";

const PUBLIC_URL = "https://lint.example.com/api/github/webhooks";
const until = (check: () => unknown) => vi.waitFor(check, 20_000);

async function setUp() {
  const github = await StandIn.start();
  onTestFinished(() => github.stop());
  const repository = github.createRepository(BASE);
  function open() {
    const pull = repository.openPull(FAULTY);
    return { pull, opened: pullRequestEvent(github.origin, repository, pull, "opened") };
  }
  async function start(settings = {}) {
    const app = await startApp({
      ...settingsFor(github),
      LOG_LEVEL: "trace",
      CTORLINT_RECOVERY_SECONDS: "1",
      CTORLINT_SETTLE_SECONDS: "2",
      ...settings,
    });
    onTestFinished(app.stop);
    return app;
  }
  return { github, repository, open, start };
}

async function afterSweep(app: AppProcess): Promise<void> {
  const sweeps = () => app.output().split("Swept the deliveries").length;
  const before = sweeps();
  await until(() => expect(sweeps()).toBeGreaterThan(before + 1));
  await app.idle();
}

it("makes up for failed and unanswered deliveries, and then reads only the list", async () => {
  const { github, repository, open, start } = await setUp();
  const [failed, unanswered] = [open(), open()];
  github.deliveries.record(PUBLIC_URL, failed.opened, 502);
  github.deliveries.record(PUBLIC_URL, unanswered.opened, 200);
  for (let index = 0; index < 120; index++) {
    github.deliveries.record(PUBLIC_URL, pullRequestEvent(github.origin, repository, failed.pull, "labeled"), 200);
  }
  const app = await start();
  await afterSweep(app);
  expect([failed.pull.reviews.length, unanswered.pull.reviews.length, repository.checkRuns.length]).toEqual([1, 1, 2]);
  expect(failed.pull.comments[0]?.body).toContain("(https://lint.example.com/rules/");
  expect(github.requests.splice(0).flatMap(violations)).toEqual([]);
  expect(app.output()).not.toMatch(/retries_|ghs_|eyJ|html_url/);

  await github.deliveries.send(app.webhookUrl, open().opened);
  await app.idle();
  expect(github.requests.splice(0).filter(({ path }) => path.includes("/deliveries/"))).toEqual([]);
  await afterSweep(app);
  expect(new Set(github.requests.map(({ path }) => path))).toEqual(new Set(["/app/hook/deliveries"]));
});

it("after a restart reviews nothing that has its check run, unless a re-run was lost", async () => {
  const { github, repository, open, start } = await setUp();
  const { pull, opened } = open();
  const first = await start();
  await github.deliveries.send(first.webhookUrl, opened);
  await first.idle();
  await first.stop();
  pull.comments.length = 0;

  const second = await start();
  await afterSweep(second);
  expect(pull.comments).toEqual([]);
  github.deliveries.record(PUBLIC_URL, rerunEvent(github.origin, repository, pull, "check_suite"), 0);
  await afterSweep(second);
  expect([pull.comments.length, repository.checkRuns.length]).toEqual([1, 1]);
});

it.for(["memory", "redis"])(
  "finishes the check run of a job that was killed on the %s queue",
  async (queue, { skip }) => {
    if (queue === "redis") needRedis(skip);
    const redis = queue === "redis" ? await startRedis() : undefined;
    if (redis) onTestFinished(redis.stop);
    const { github, repository, open, start } = await setUp();
    const first = await start({ REDIS_URL: redis?.url });
    github.intercept = ({ path }, proceed) => (path.includes("/git/trees/") ? new Promise(() => {}) : proceed());
    const [kept, closed] = [open(), open()];
    for (const { opened } of [kept, closed]) await github.deliveries.send(first.webhookUrl, opened);
    await until(() =>
      expect(repository.checkRuns).toMatchObject([{ status: "in_progress" }, { status: "in_progress" }]),
    );
    await first.stop();
    github.intercept = undefined;
    closed.pull.state = "closed";

    await start({ REDIS_URL: redis?.url });
    await vi.waitFor(() => {
      expect(repository.checksOn(kept.pull)).toMatchObject([{ status: "completed", conclusion: "neutral" }]);
      expect(repository.checksOn(closed.pull)).toMatchObject([{ status: "completed", conclusion: "cancelled" }]);
    }, 45_000);
    expect([kept.pull.reviews.length, closed.pull.reviews.length]).toEqual([1, 0]);
  },
);

it("reopens a comment that says 'Fixed' after a push back to a checked head was taken by a process that died", async () => {
  const { github, repository, open, start } = await setUp();
  const { pull, opened } = open();
  const pushed = () => pullRequestEvent(github.origin, repository, pull, "synchronize");
  const first = await start();
  await github.deliveries.send(first.webhookUrl, opened);
  await first.idle();
  repository.push(pull, MENDED);
  await github.deliveries.send(first.webhookUrl, pushed());
  await first.idle();
  await first.stop();
  expect(pull.comments[0].body).toContain("state=fixed");

  pull.heads.unshift(pull.heads[1]);
  github.deliveries.record(PUBLIC_URL, pushed(), 200);
  await afterSweep(await start());
  expect(pull.comments).toMatchObject([{ body: expect.stringContaining("state=open") }]);
});

it("doubles no comment where the queue forgot a job whose review is still on its way", async () => {
  const { github, repository, open, start } = await setUp();
  const { pull, opened } = open();
  // Two processes with a queue each know as little of one another as two whose Redis has restarted empty.
  const settings = { CTORLINT_RECOVERY_SECONDS: "3600", CTORLINT_SETTLE_SECONDS: "5" };
  const [first, second] = await Promise.all([start(settings), start(settings)]);
  const posts = () => github.requests.filter(({ path }) => path.endsWith("/reviews"));
  github.intercept = async ({ path }, proceed) => {
    if (!path.endsWith("/reviews") || posts().length > 1) return proceed();
    repository.push(pull, { "README.md": "Hello\n" });
    await github.deliveries.send(second.webhookUrl, pullRequestEvent(github.origin, repository, pull, "synchronize"));
    await until(() => expect(posts().length > 1 || second.output().includes("was put off")).toBe(true));
    return proceed();
  };
  await github.deliveries.send(first.webhookUrl, opened);
  await first.idle();
  await second.idle();
  expect([pull.comments.length, repository.checksOn(pull)[0].conclusion]).toEqual([1, "neutral"]);
});

it("only warns where the deliveries cannot be read", async () => {
  const { github, open, start } = await setUp();
  github.intercept = ({ path }, proceed) =>
    path.includes("/hook/") ? new Refusal(404, "Not Found").answer : proceed();
  const app = await start();
  await until(() => expect(app.output()).toMatch(/"level":40.*deliveries could not be read/));
  const { pull, opened } = open();
  await github.deliveries.send(app.webhookUrl, opened);
  await app.idle();
  expect(pull.reviews).toHaveLength(1);
});

it.for([
  ["SIGTERM", "memory"],
  ["SIGINT", "memory"],
  ["SIGTERM", "redis"],
] as const)(
  "answers at once, and on %s finishes the running job of the %s queue",
  async ([signal, queue], { skip }) => {
    if (queue === "redis") needRedis(skip);
    const redis = queue === "redis" ? await startRedis() : undefined;
    if (redis) onTestFinished(redis.stop);
    const { github, repository, open, start } = await setUp();
    const app = await start({ REDIS_URL: redis?.url });
    github.intercept = async ({ path }, proceed) => {
      if (path.endsWith("/files")) await until(() => expect(app.output()).toContain("Stopping once"));
      return proceed();
    };
    const { pull, opened } = open();
    expect(await github.deliveries.send(app.webhookUrl, opened)).toBe(200);
    await until(() => expect(github.requests.some(({ path }) => path.endsWith("/files"))).toBe(true));
    expect(await app.signal(signal)).toBe(0);
    expect([pull.reviews.length, repository.checkRuns.length]).toEqual([1, 1]);
  },
);
