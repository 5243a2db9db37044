/**
 * Serves the registration, at the routes of Probot's own. That one reads `app.yml` from the current folder, sends
 * webhooks to `/`, where nothing listens, and ends by asking for a restart.
 */
import type { Server as HttpServer, IncomingMessage, ServerResponse } from "node:http";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type { Logger } from "pino";
import { Probot, Server } from "probot";
import { UserError } from "../errors.ts";
import { registrationFailureHtml, registrationHtml } from "../print/html/registration.ts";
import { githubOrigin, newAppUrl, redeem, registrationFor } from "./app-manifest.ts";
import { saveToEnvFile } from "./env-file.ts";
import { type Handler, redirect, rulePages, send, targetOf } from "./pages.ts";
import { originOf } from "./public-address.ts";
import { type Address, readCredentials } from "./settings.ts";
import type { Service } from "./webhook-server.ts";

const MAX_BODY_BYTES = 64 * 1024;

interface ManifestModule {
  ManifestCreation: new (options: {
    updateEnv: typeof saveToEnvFile;
  }) => { createWebhookChannel(options: { log: Logger }): Promise<string | undefined> };
}

interface ViewModule {
  importView(page: { name: string; GH_HOST: string; WEBHOOK_PROXY_URL: string }): string;
}

/** Probot exports these parts only through `run`, which lets no handler go before them. */
function importFromProbot<Module>(file: string): Promise<Module> {
  return import(new URL(file, pathToFileURL(createRequire(import.meta.url).resolve("probot"))).href);
}

/** As Probot does, opens a channel on smee.io, through which webhooks reach a machine with no public address. */
async function withWebhookProxy(env: NodeJS.ProcessEnv, log: Logger): Promise<NodeJS.ProcessEnv> {
  if (env.WEBHOOK_PROXY_URL || env.PROJECT_DOMAIN || env.NO_SMEE_SETUP === "true") return env;
  const { ManifestCreation } = await importFromProbot<ManifestModule>("manifest-creation.js");
  const url = await new ManifestCreation({ updateEnv: saveToEnvFile }).createWebhookChannel({ log });
  return { ...env, WEBHOOK_PROXY_URL: url };
}

async function bodyOf(request: IncomingMessage): Promise<string> {
  let body = Buffer.alloc(0);
  for await (const chunk of request) if (body.length <= MAX_BODY_BYTES) body = Buffer.concat([body, chunk]);
  if (body.length > MAX_BODY_BYTES) throw new UserError("The form is too large.");
  return String(body);
}

async function importedVariables(request: IncomingMessage): Promise<Record<string, string>> {
  if (request.headers["sec-fetch-site"] === "cross-site") throw new UserError("The form came from another site.");
  const body = await bodyOf(request);
  try {
    const { appId, pem, webhook_secret: secret } = JSON.parse(body);
    if (appId && pem && secret)
      return { APP_ID: String(appId).trim(), PRIVATE_KEY: String(pem), WEBHOOK_SECRET: String(secret) };
  } catch {
    // It is refused like a form that lacks a field.
  }
  throw new UserError("Give the App's id, its private key and its webhook secret.");
}

/** `startApp` is called once, when the credentials are saved and the port is free. */
export async function registrationServer(
  initialEnv: NodeJS.ProcessEnv,
  address: Address,
  log: Logger,
  startApp: (env: NodeJS.ProcessEnv) => Promise<void>,
): Promise<Service> {
  const env = await withWebhookProxy(initialEnv, log);
  const server = new Server({ ...address, log, Probot: Probot.defaults({ appId: 1, privateKey: "unregistered" }) });
  const registration = (request: IncomingMessage): ReturnType<typeof registrationFor> =>
    registrationFor(env, originOf(request.headers), address.webhookPath);
  let listener: HttpServer | undefined;

  /** The browser's connection outlives the listener, so it is answered only once the App takes webhooks. */
  async function handOver(variables: Record<string, string>, response: ServerResponse): Promise<void> {
    const old = listener;
    if (!old) throw new UserError("An App has just been registered here.");
    saveToEnvFile(variables);
    listener = undefined;
    old.close();
    const closeRest = (): void => old.closeAllConnections();
    try {
      await startApp({ ...env, ...variables });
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
    "GET /probot": async (request, response) => send(response, 200, registrationHtml(registration(request))),
    async "POST /probot/organization"(request, response) {
      const name = /^\s*@?([\w-]+)\s*$/.exec(new URLSearchParams(await bodyOf(request)).get("organization") ?? "")?.[1];
      if (!name) throw new UserError("An organization's name has only letters, digits, hyphens and underscores.");
      // With 307 the browser posts the same form there.
      return redirect(response, newAppUrl(env, name), 307);
    },
    async "GET /probot/setup"(request, response) {
      const code = targetOf(request).query.get("code");
      if (!code) throw new UserError("The address lacks GitHub's code.");
      // GitHub hands the key over once, so there must be a place for it first.
      saveToEnvFile({});
      const { variables, appUrl } = await redeem(env, code);
      await handOver(variables, response);
      return redirect(response, `${appUrl}/installations/new`);
    },
    async "GET /probot/import"(request, response) {
      const { importView } = await importFromProbot<ViewModule>("views/import.js");
      const webhookUrl = encodeURI(registration(request).manifest.hook_attributes.url);
      // Probot's page has a script of its own, which the policy of the others would block.
      response.writeHead(200, { "content-type": "text/html; charset=utf-8" });
      response.end(importView({ name: "ctorlint", GH_HOST: githubOrigin(env), WEBHOOK_PROXY_URL: webhookUrl }));
      return true;
    },
    async "POST /probot/import"(request, response) {
      const variables = await importedVariables(request);
      readCredentials(variables);
      await handOver(variables, response);
      return send(response, 200, "");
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
      return send(response, 400, registrationFailureHtml(error.message));
    }
  });
  return {
    async start() {
      listener = await server.start();
      log.info(`To register the App, open http://${address.host}:${address.port}`);
    },
    stop: () => server.stop(),
  };
}
