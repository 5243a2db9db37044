/**
 * Serves the registration, at the routes of Probot's own. That one reads `app.yml` from the current folder, sends
 * webhooks to `/`, where nothing listens, and ends by asking for a restart.
 */
import type { Server as HttpServer, IncomingMessage, ServerResponse } from "node:http";
import type { Logger } from "pino";
import { Probot, Server } from "probot";
import { UserError } from "../errors.ts";
import {
  importHtml,
  type Registration,
  registrationFailureHtml,
  registrationHtml,
} from "../print/html/registration.ts";
import { githubOrigin, newAppUrl, redeem, registrationFor } from "./app-manifest.ts";
import { saveToEnvFile } from "./env-file.ts";
import { type Handler, redirect, rulePages, send, targetOf } from "./pages.ts";
import { originOf } from "./public-address.ts";
import { answerReadiness } from "./readiness.ts";
import { RegistrationChannel } from "./registration-channel.ts";
import { importedVariables, isFromPage, organizationIn } from "./registration-forms.ts";
import type { Address } from "./settings.ts";
import type { Service } from "./webhook-server.ts";

/** `startApp` is called once, when the credentials are saved and the port is free. */
export function registrationServer(
  env: NodeJS.ProcessEnv,
  address: Address,
  log: Logger,
  startApp: (env: NodeJS.ProcessEnv) => Promise<void>,
): Service {
  const channel = new RegistrationChannel(env, log);
  const withChannel = (): NodeJS.ProcessEnv => ({ ...env, WEBHOOK_PROXY_URL: channel.url });
  const server = new Server({ ...address, log, Probot: Probot.defaults({ appId: 1, privateKey: "unregistered" }) });
  let listener: HttpServer | undefined;

  async function registration(request: IncomingMessage): Promise<Registration> {
    await channel.ensure();
    const origin = originOf(request.headers);
    return { ...registrationFor(withChannel(), origin, address.webhookPath), channelProblem: channel.problem };
  }

  async function importPage(request: IncomingMessage, problem?: string): Promise<string> {
    return importHtml(await registration(request), `${githubOrigin(env)}/settings/apps`, problem);
  }

  /** The browser's connection outlives the listener, so it is answered only once the App takes webhooks. */
  async function handOver(variables: Record<string, string>, response: ServerResponse): Promise<void> {
    const old = listener;
    if (!old) throw new UserError("An App has just been registered here.");
    saveToEnvFile(variables);
    listener = undefined;
    old.close();
    channel.close();
    const closeRest = (): void => old.closeAllConnections();
    try {
      await startApp({ ...withChannel(), ...variables });
    } catch (error) {
      process.exitCode = 2;
      throw new UserError(`The credentials are saved in .env, but the App did not start. ${(error as Error).message}`);
    } finally {
      if (response.closed) closeRest();
      else response.once("close", closeRest);
    }
  }

  const routes: Record<string, Handler> = {
    "GET /": async (_, response) => redirect(response, "/probot"),
    "GET /probot": async (request, response) => send(response, 200, registrationHtml(await registration(request))),
    "GET /ready": async (_, response) => answerReadiness(response, ["The App is not registered yet.", channel.problem]),
    // With 307 the browser posts the same form there.
    "POST /probot/organization": async (request, response) =>
      redirect(response, newAppUrl(env, await organizationIn(request)), 307),
    async "GET /probot/setup"(request, response) {
      const code = targetOf(request).query.get("code");
      if (!code) throw new UserError("The address lacks GitHub's code.");
      // GitHub hands the key over once, so there must be a place for it first.
      saveToEnvFile({});
      const { variables, appUrl } = await redeem(env, code);
      await handOver(variables, response);
      return redirect(response, `${appUrl}/installations/new`);
    },
    "GET /probot/import": async (request, response) => send(response, 200, await importPage(request)),
    async "POST /probot/import"(request, response) {
      await handOver(await importedVariables(request, env, log), response);
      return isFromPage(request) ? redirect(response, "../", 303) : send(response, 200, "");
    },
    "GET /probot/success": async (_, response) => redirect(response, "/"),
  };

  server.addHandler(async (request, response) => {
    // A connection that stayed open would go on reaching this server after the App has taken the port.
    response.setHeader("connection", "close");
    try {
      return await (routes[`${request.method} ${targetOf(request).path}`] ?? rulePages)(request, response);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      log.error(error.message);
      const canRetry = listener && isFromPage(request);
      const page = canRetry ? await importPage(request, error.message) : registrationFailureHtml(error.message);
      return send(response, 400, page);
    }
  });
  return {
    async start() {
      await channel.ensure();
      listener = await server.start();
      log.info(`To register the App, open http://${address.host}:${address.port}`);
    },
    stop() {
      channel.close();
      return server.stop();
    },
  };
}
