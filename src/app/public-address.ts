/** Finds the App's own rule pages from the address that a webhook was sent to. It ends up in Markdown, so it is strict. */
import type { IncomingHttpHeaders } from "node:http";

const ORIGIN = /^https?:\/\/(?:[a-z\d](?:[a-z\d.-]{0,251}[a-z\d])?|\[[\da-f:]{2,39}\])(?::\d{1,5})?$/i;

/** Each proxy appends to these headers, so the first entry is the public one. */
function first(value: string | string[] | undefined): string | undefined {
  return value?.toString().split(",")[0]?.trim();
}

export function originOf(headers: IncomingHttpHeaders): string {
  return `${first(headers["x-forwarded-proto"]) ?? "http"}://${first(headers["x-forwarded-host"]) ?? headers.host ?? ""}`;
}

export function docsUrlFor(env: NodeJS.ProcessEnv, origin: string | undefined): string | undefined {
  if (env.CTORLINT_DOCS_URL) return env.CTORLINT_DOCS_URL;
  // A webhook proxy passes on nothing but webhooks.
  if (env.WEBHOOK_PROXY_URL || !origin || !ORIGIN.test(origin) || !URL.canParse(origin)) return undefined;
  return `${new URL(origin).origin}/rules`;
}
