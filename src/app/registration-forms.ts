/** Reads the forms of the registration pages. */
import type { IncomingMessage } from "node:http";
import type { Logger } from "pino";
import { Probot } from "probot";
import { UserError } from "../errors.ts";
import { enterpriseApiUrl } from "../github/client/api.ts";
import { AppIdentity } from "./identity.ts";
import { readCredentials } from "./settings.ts";

const MAX_BODY_BYTES = 64 * 1024;

async function bodyOf(request: IncomingMessage): Promise<string> {
  let body = Buffer.alloc(0);
  for await (const chunk of request) if (body.length <= MAX_BODY_BYTES) body = Buffer.concat([body, chunk]);
  if (body.length > MAX_BODY_BYTES) throw new UserError("The form is too large.");
  return String(body);
}

export async function organizationIn(request: IncomingMessage): Promise<string> {
  const name = /^\s*@?([\w-]+)\s*$/.exec(new URLSearchParams(await bodyOf(request)).get("organization") ?? "")?.[1];
  if (!name) throw new UserError("An organization's name has only letters, digits, hyphens and underscores.");
  return name;
}

/** The page sends a form. A program may send the same fields as JSON, as it would to Probot. */
export function isFromPage({ headers }: IncomingMessage): boolean {
  return headers["content-type"]?.startsWith("multipart/form-data") ?? false;
}

async function fieldsOf(request: IncomingMessage, body: string): Promise<Record<string, unknown>> {
  if (!isFromPage(request)) return { ...JSON.parse(body) };
  const form = await new Response(body, {
    headers: { "content-type": `${request.headers["content-type"]}` },
  }).formData();
  const pem = form.get("pem");
  const text = typeof pem === "string" ? pem : await pem?.text();
  return { appId: form.get("appId"), webhook_secret: form.get("webhook_secret"), pem: text };
}

/** The variables for an App that is already registered. Throws where GitHub refuses them. */
export async function importedVariables(
  request: IncomingMessage,
  env: NodeJS.ProcessEnv,
  log: Logger,
): Promise<Record<string, string>> {
  if (request.headers["sec-fetch-site"] === "cross-site") throw new UserError("The form came from another site.");
  const fields = await fieldsOf(request, await bodyOf(request)).catch(() => undefined);
  const { appId, pem, webhook_secret: secret } = fields ?? {};
  if (!appId || !pem || !secret) throw new UserError("Give the App's id, its private key and its webhook secret.");
  const variables = { APP_ID: String(appId).trim(), PRIVATE_KEY: String(pem), WEBHOOK_SECRET: String(secret) };
  const probot = new Probot({ ...readCredentials(variables), baseUrl: enterpriseApiUrl(env), log });
  await new AppIdentity(await probot.auth()).verify(log);
  return variables;
}
