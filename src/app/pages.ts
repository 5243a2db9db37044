/** What the App serves beside webhooks and Probot's `/ping`. */
import type { IncomingMessage, ServerResponse } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import type { Registry } from "prom-client";
import { RULES } from "../../analyzers/rules/index.ts";
import { ruleIndex, rulePage } from "../print/manual/rule-page.ts";
import type { AppIdentity, Identity } from "./identity.ts";
import type { Reception } from "./reception.ts";

/** Resolves to whether it answered. */
export type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<boolean>;

const IDENTITY_WAIT_MS = 3000;
const HTML = "text/html; charset=utf-8";
const POLICY = "default-src 'none'; style-src 'self'; img-src data:; base-uri 'none'; frame-ancestors 'none'";

/** The renderer and the highlighter take memory that an App with no visitors can spare. */
const site = (): Promise<typeof import("../print/html/site.ts")> => import("../print/html/site.ts");

export function send(response: ServerResponse, status: number, body: string, type = HTML): true {
  const headers = { "content-type": type, "x-content-type-options": "nosniff", "content-security-policy": POLICY };
  response.writeHead(status, headers).end(body);
  return true;
}

export function redirect(response: ServerResponse, location: string, status = 302): true {
  response.writeHead(status, { location }).end();
  return true;
}

export function targetOf({ url = "" }: IncomingMessage): { path: string; query: URLSearchParams } {
  const [path = "", ...query] = url.split("?");
  return { path, query: new URLSearchParams(query.join("?")) };
}

function isReading({ method }: IncomingMessage): boolean {
  return method === "GET" || method === "HEAD";
}

/** Comments link to `NAME.md`. A browser gets HTML there, and any other client the Markdown. */
export const rulePages: Handler = async (request, response) => {
  const { path } = targetOf(request);
  if (!isReading(request)) return false;
  if (path === "/rules") return redirect(response, "rules/");
  if (path === "/rules/style.css") {
    response.setHeader("cache-control", "max-age=3600");
    return send(response, 200, (await site()).styleSheet(), "text/css; charset=utf-8");
  }
  const [, name, extension] = /^\/rules\/([\w-]*)(\.md)?$/.exec(path) ?? [];
  if (name === undefined) return false;
  const rule = RULES.find((each) => each.name === name);
  if (!rule && name !== "" && name !== "README") return send(response, 404, (await site()).unknownRuleHtml(name));
  if (extension) response.setHeader("vary", "accept");
  // Some clients download `text/markdown` instead of showing it.
  if (extension && !request.headers.accept?.includes("text/html"))
    return send(response, 200, rule ? rulePage(rule) : ruleIndex(RULES), "text/plain; charset=utf-8");
  return send(response, 200, rule ? (await site()).ruleHtml(rule) : (await site()).ruleIndexHtml());
};

/** Visitors share one request to GitHub, and do not wait long for it. */
function identityOrNothing(identity: AppIdentity): Promise<Identity | undefined> {
  return Promise.race([identity.get().catch(() => undefined), sleep(IDENTITY_WAIT_MS, undefined, { ref: false })]);
}

export function pageHandler(registry: Registry, identity: AppIdentity, reception: Reception): Handler {
  return async (request, response) => {
    if (!isReading(request)) return false;
    const { path, query } = targetOf(request);
    if (path === "/metrics") return send(response, 200, await registry.metrics(), registry.contentType);
    // A browser that has just registered the App may come back to these.
    if (/^\/probot(\/(setup|success))?$/.test(path)) return redirect(response, path === "/probot" ? "./" : "../");
    if (path !== "/") return rulePages(request, response);
    const app = await identityOrNothing(identity);
    const isInstalled = query.get("setup_action") === "install" || (reception.isInstalled ?? app?.isInstalled ?? false);
    const home = { installUrl: app && `${app.htmlUrl}/installations/new`, isInstalled, webhooks: reception.webhooks };
    return send(response, 200, (await site()).homeHtml(home));
  };
}
