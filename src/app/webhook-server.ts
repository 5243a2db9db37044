import { availableParallelism } from "node:os";
import type { Logger } from "pino";
import { Probot, ProbotOctokit, Server } from "probot";
import { AnalysisPool } from "../analysis/pool.ts";
import { enterpriseApiUrl } from "../github/api.ts";
import { createBlobCache } from "../github/blobs.ts";
import { listenForReviews } from "./events.ts";
import { oneAtATime } from "./job.ts";
import { runJob, type Services } from "./run-job.ts";
import type { Address, Credentials } from "./settings.ts";

const MAX_WORKERS = 4;

/** Both plugins resend a POST that may have succeeded, and the throttle queues all installations together. */
const OctokitWithoutResending = ProbotOctokit.defaults((options: object) => ({
  ...options,
  retry: { enabled: false },
  throttle: { enabled: false },
}));

function loginReader(probot: Probot): () => Promise<string> {
  let login: string | undefined;
  return async () => {
    login ??= `${(await (await probot.auth()).rest.apps.getAuthenticated()).data?.slug}[bot]`;
    return login;
  };
}

export async function webhookServer(
  env: NodeJS.ProcessEnv,
  address: Address,
  credentials: Credentials,
  log: Logger,
): Promise<Server> {
  const server = new Server({
    ...address,
    log,
    webhookProxy: env.WEBHOOK_PROXY_URL,
    Probot: Probot.defaults({ ...credentials, baseUrl: enterpriseApiUrl(env), Octokit: OctokitWithoutResending }),
  });
  await server.load((probot) => {
    const services: Services = {
      appId: credentials.appId,
      appLogin: loginReader(probot),
      apiFor: (installationId) => probot.auth(installationId),
      pool: new AnalysisPool(Math.min(availableParallelism(), MAX_WORKERS)),
      blobs: createBlobCache(),
      docsUrl: env.CTORLINT_DOCS_URL,
      log,
    };
    const submit = oneAtATime((job) => runJob(job, services));
    listenForReviews(probot, credentials.appId, submit);
  });
  return server;
}
