/** GitHub's side of registering an App from a manifest. */
import { readFileSync } from "node:fs";
import { Octokit } from "@octokit/rest";
import { parse } from "yaml";
import { UserError } from "../errors.ts";
import { assetPath } from "../files/assets.ts";
import { enterpriseApiUrl, statusOf } from "../github/client/api.ts";
import { SILENT } from "../github/client/request-policy.ts";
import type { Registration } from "../print/html/registration.ts";

const LOOPBACK = /^https?:\/\/(localhost|127\.[\d.]+|0\.0\.0\.0|\[::1?\])([:/]|$)/i;
const CONVERSION_TIMEOUT_MS = 30_000;

export function githubOrigin({ GHE_PROTOCOL, GHE_HOST }: NodeJS.ProcessEnv): string {
  return `${GHE_PROTOCOL || "https"}://${GHE_HOST || "github.com"}`;
}

export function newAppUrl(env: NodeJS.ProcessEnv, organization?: string): string {
  const owner = organization ? `/organizations/${encodeURIComponent(organization)}` : "";
  return `${githubOrigin(env)}${owner}/settings/apps/new`;
}

/** `origin` is where the browser reaches this server. */
export function registrationFor(env: NodeJS.ProcessEnv, origin: string, webhookPath: string): Registration {
  const webhookUrl = env.WEBHOOK_PROXY_URL || origin + webhookPath;
  return {
    manifest: {
      url: origin,
      redirect_url: `${origin}/probot/setup`,
      setup_url: `${origin}/`,
      hook_attributes: { url: webhookUrl },
      ...parse(readFileSync(assetPath("app.yml"), "utf8")),
    },
    personalUrl: newAppUrl(env),
    organization: env.GH_ORG ? { name: env.GH_ORG, url: newAppUrl(env, env.GH_ORG) } : undefined,
    isWebhookReachable: !LOOPBACK.test(webhookUrl) || LOOPBACK.test(githubOrigin(env)),
  };
}

/** Trades the code that GitHub sent the browser back with for the App's credentials. It works once. */
export async function redeem(
  env: NodeJS.ProcessEnv,
  code: string,
): Promise<{ variables: Record<string, string>; appUrl: string }> {
  const api = new Octokit({ baseUrl: enterpriseApiUrl(env), userAgent: "ctorlint", log: SILENT });
  const { data } = await api.rest.apps
    .createFromManifest({ code, request: { signal: AbortSignal.timeout(CONVERSION_TIMEOUT_MS) } })
    .catch((error: Error) => {
      throw new UserError(
        statusOf(error) === 404
          ? "GitHub does not know this code. It works once, and for an hour."
          : `GitHub did not hand over the credentials: ${error.message.slice(0, 200)}. Reload this page to try again.`,
      );
    });
  const variables = {
    APP_ID: String(data.id),
    PRIVATE_KEY: data.pem,
    WEBHOOK_SECRET: data.webhook_secret ?? "",
    GITHUB_CLIENT_ID: data.client_id,
    GITHUB_CLIENT_SECRET: data.client_secret,
  };
  return { variables, appUrl: data.html_url };
}
