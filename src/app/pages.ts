/** What the App serves beside webhooks and Probot's `/ping`. */
import type { IncomingMessage, ServerResponse } from "node:http";
import type { Registry } from "prom-client";
import { RULES } from "../../analyzers/rules/index.ts";
import { rulePage } from "../print/manual/rule-page.ts";

export function pageHandler(
  registry: Registry,
): (request: IncomingMessage, response: ServerResponse) => Promise<boolean> {
  return async (request, response) => {
    if (request.method !== "GET" && request.method !== "HEAD") return false;
    const path = request.url?.split("?")[0];
    const rule = RULES.find(({ name }) => path === `/rules/${name}.md`);
    if (!rule && path !== "/metrics") return false;
    // Some browsers download `text/markdown` instead of showing it.
    const [type, text] = rule
      ? ["text/plain; charset=utf-8", rulePage(rule)]
      : [registry.contentType, await registry.metrics()];
    response.writeHead(200, { "content-type": type, "x-content-type-options": "nosniff" }).end(text);
    return true;
  };
}
