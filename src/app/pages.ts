/** What the App serves beside webhooks and Probot's `/ping`. */
import type { IncomingMessage, ServerResponse } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import type { Registry } from "prom-client";
import { RULES } from "../../analyzers/rules/index.ts";
import { ruleIndex, rulePage } from "../print/manual/rule-page.ts";

/** Resolves to whether it answered. */
export type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<boolean>;

const INSTALL_URL_WAIT_MS = 3000;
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
function installUrlReader(appUrl: () => Promise<string>): () => Promise<string | undefined> {
  let asked: Promise<string | undefined> | undefined;
  return () => {
    asked ??= appUrl().then(
      (url) => `${url}/installations/new`,
      () => {
        asked = undefined;
        return undefined;
      },
    );
    return Promise.race([asked, sleep(INSTALL_URL_WAIT_MS, undefined, { ref: false })]);
  };
}

/** `appUrl` gives the address of the App's page on GitHub. */
export function pageHandler(registry: Registry, appUrl: () => Promise<string>): Handler {
  const installUrl = installUrlReader(appUrl);
  return async (request, response) => {
    if (!isReading(request)) return false;
    const { path, query } = targetOf(request);
    if (path === "/metrics") return send(response, 200, await registry.metrics(), registry.contentType);
    // A browser that has just registered the App may come back to these.
    if (/^\/probot(\/(setup|success))?$/.test(path)) return redirect(response, path === "/probot" ? "./" : "../");
    if (path !== "/") return rulePages(request, response);
    const home = { installUrl: await installUrl(), isAfterInstalling: query.get("setup_action") === "install" };
    return send(response, 200, (await site()).homeHtml(home));
  };
}
