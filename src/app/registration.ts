/**
 * Probot's registration flow, with its first page replaced. Probot's own reads `app.yml` from the current folder,
 * and sends webhooks to `/`, where nothing listens.
 */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type { Logger } from "pino";
import { Probot, Server } from "probot";
import { parse } from "yaml";
import { assetPath } from "../files/assets.ts";
import { originOf } from "./public-address.ts";
import type { Address } from "./settings.ts";

interface SetupModule {
  setupAppFactory(options: { host: string; port: number; log: Logger }): Parameters<Server["loadHandlerFactory"]>[0];
}

interface ViewModule {
  setupView(page: { name: string; description: string; createAppUrl: string; manifest: string }): string;
}

/** Probot exports these parts only through `run`, which lets no handler go before them. */
function importFromProbot<Module>(file: string): Promise<Module> {
  return import(new URL(file, pathToFileURL(createRequire(import.meta.url).resolve("probot"))).href);
}

function createAppUrl({ GHE_PROTOCOL, GHE_HOST, GH_ORG }: NodeJS.ProcessEnv): string {
  const organization = GH_ORG ? `/organizations/${GH_ORG}` : "";
  return `${GHE_PROTOCOL || "https"}://${GHE_HOST || "github.com"}${organization}/settings/apps/new`;
}

/** The page puts the manifest between single quotes, unescaped. */
function toAttributeJson(value: object): string {
  return JSON.stringify(value).replace(/['&<>]/g, (character) => `\\u00${character.charCodeAt(0).toString(16)}`);
}

export async function registrationServer(env: NodeJS.ProcessEnv, address: Address, log: Logger): Promise<Server> {
  // The flow takes its settings from the process, and records a new webhook proxy there.
  Object.assign(process.env, env);
  const { setupAppFactory } = await importFromProbot<SetupModule>("apps/setup.js");
  const { setupView } = await importFromProbot<ViewModule>("views/setup.js");
  const app: { name: string; description: string } = parse(readFileSync(assetPath("app.yml"), "utf8"));
  const server = new Server({ ...address, log, Probot: Probot.defaults({ appId: 1, privateKey: "unregistered" }) });

  server.addHandler((request, response) => {
    if (request.method !== "GET" || request.url?.split("?")[0] !== "/probot") return false;
    const url = originOf(request.headers);
    const manifest = toAttributeJson({
      url,
      redirect_url: `${url}/probot/setup`,
      hook_attributes: { url: process.env.WEBHOOK_PROXY_URL || url + address.webhookPath },
      ...app,
    });
    response.writeHead(200, { "content-type": "text/html; charset=utf-8" });
    response.end(setupView({ ...app, createAppUrl: createAppUrl(env), manifest }));
    return true;
  });
  await server.loadHandlerFactory(setupAppFactory({ ...address, log }));
  return server;
}
