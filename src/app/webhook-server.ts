/** Puts the App together. */
import { LRUCache } from "lru-cache";
import type { Logger } from "pino";
import { type Probot, ProbotOctokit, Server } from "probot";
import { enterpriseApiUrl } from "../github/client/api.ts";
import { readSettleMs } from "../github/client/lateness.ts";
import { RateLimits } from "../github/client/rate-limit.ts";
import { applyPolicy } from "../github/client/request-policy.ts";
import { createBlobCache } from "../github/reading/blobs.ts";
import { MemoryQueue } from "../queue/memory-queue.ts";
import type { JobQueue, RunJob } from "../queue/queue.ts";
import { AnalysisPool } from "../workers/pool.ts";
import type { Services } from "./attempt.ts";
import { EVENTS, jobFor } from "./events.ts";
import { GuardedProbot, webhookOrigin } from "./guarded-probot.ts";
import { AppIdentity } from "./identity.ts";
import { installationClients, MAX_WAIT_MS } from "./installations.ts";
import { Metrics } from "./metrics.ts";
import { pageHandler } from "./pages.ts";
import { docsUrlFor } from "./public-address.ts";
import { readinessHandler } from "./readiness.ts";
import { Reception } from "./reception.ts";
import { Recovery } from "./recovery.ts";
import { runJob } from "./run-job.ts";
import { type Address, type Credentials, readRecoveryInterval } from "./settings.ts";

/** Whatever the number of cores, since a worker also waits for the files that it reads. They start on demand. */
const WORKERS = 4;

export interface Service {
  start(): Promise<unknown>;
  stop(): Promise<void>;
}

/** The request policy takes the place of both plugins. */
const OctokitWithoutResending = ProbotOctokit.defaults((options: object) => ({
  ...options,
  retry: { enabled: false },
  throttle: { enabled: false },
}));

async function openQueue(redisUrl: string | undefined, appId: number, run: RunJob, log: Logger): Promise<JobQueue> {
  if (!redisUrl) return new MemoryQueue(run);
  const { connectToRedis } = await import("../queue/redis-connection.ts");
  const { RedisQueue } = await import("../queue/redis-queue.ts");
  const onError = (err: Error): void => log.warn({ err }, "The queue in Redis failed");
  return new RedisQueue(await connectToRedis(redisUrl, onError), `ctorlint:${appId}`, run, onError);
}

export async function webhookServer(
  env: NodeJS.ProcessEnv,
  address: Address,
  credentials: Credentials,
  log: Logger,
): Promise<Service> {
  const { appId } = credentials;
  const baseUrl = enterpriseApiUrl(env);
  const recoveryIntervalMs = readRecoveryInterval(env);
  const settleMs = readSettleMs(env);
  const server = new Server({
    ...address,
    log,
    Probot: GuardedProbot.defaults({ ...credentials, baseUrl, Octokit: OctokitWithoutResending }),
  });
  const probot = await new Promise<Probot>((resolve, reject) => server.load(resolve).catch(reject));
  const reception = new Reception(probot, env.WEBHOOK_PROXY_URL, log);
  const metrics = new Metrics(() => queue.depth());
  const app = await probot.auth();
  applyPolicy(app, { limits: new RateLimits(), maxWaitMs: MAX_WAIT_MS, onAnswer: metrics.countRequest });
  const identity = new AppIdentity(app);
  await identity.verify(log);
  const services: Services = {
    appId,
    appLogin: async () => (await identity.get()).login,
    apiFor: installationClients(app, baseUrl, metrics.countRequest),
    submit: (job) => queue.submit(job),
    pool: new AnalysisPool(WORKERS),
    blobs: createBlobCache(),
    withSource: new LRUCache({ max: 10_000 }),
    metrics,
    settleMs,
    log,
  };
  const run: RunJob = (job, assertTurn) => runJob(job, assertTurn, services);
  const queue: JobQueue = await openQueue(env.REDIS_URL, appId, run, log);
  const docsUrlAt = (origin: string | undefined): string | undefined => docsUrlFor(env, origin);
  const recovery = new Recovery({ app, queue, docsUrlAt, onRecovered: () => metrics.recovered.inc(), log });

  server.addHandler(pageHandler(metrics.registry, identity, reception));
  server.addHandler(readinessHandler(queue, identity, reception.channel));
  probot.on([...EVENTS], async ({ id, payload }) => {
    const job = jobFor(id, payload, docsUrlAt(webhookOrigin.getStore()));
    await (job ? queue.submit(job) : queue.settle(id));
  });
  return {
    async start() {
      await reception.channel?.open();
      await server.start();
      void recovery.start(recoveryIntervalMs);
    },
    async stop() {
      recovery.stop();
      reception.channel?.close();
      // Not waited for: a client can keep its connection open, and recovery finds a webhook that is cut off.
      server.stop().catch((err: unknown) => log.warn({ err }, "The server did not close"));
      await queue.close();
      await services.pool.close();
    },
  };
}
