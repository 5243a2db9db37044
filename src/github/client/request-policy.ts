/**
 * When a request is sent, and when it is sent again. Octokit's plugins for this resend a POST that may have succeeded,
 * and sleep through a limit of any length.
 */
import { setTimeout as sleep } from "node:timers/promises";
import type { Octokit } from "@octokit/rest";
import { isTransient, statusOf } from "./api.ts";
import { RateLimited, type RateLimits, type Reply } from "./rate-limit.ts";

const TIMEOUT_MS = 20_000;
const RETRY_WAITS_MS = [500, 1500];
const RENEWAL_WAITS_MS = [0, 1000];
const MOST_REFUSALS = 3;

export interface TokenSource {
  get(): Promise<string>;
  discard(token: string): void;
}

export interface RequestPolicy {
  limits: RateLimits;
  /** A longer wait for a limit throws `RateLimited` instead. */
  maxWaitMs: number;
  timeoutMs?: number;
  /** For tokens that expire. Without it, the client's own credentials are used. */
  tokens?: TokenSource;
  /** Throws to forbid a write. */
  beforeWrite?(): void;
  /** Hears of a write that got a 5xx or no answer, and so may have happened, or may yet. */
  onUnsettledWrite?(): void;
  onWait?(waitMs: number): void;
  /** Hears of each request sent. The status is 0 where no answer came. */
  onAnswer?(method: string, status: number): void;
}

// Octokit would print each failed request, beside the message that explains it.
export const SILENT = { debug() {}, info() {}, warn() {}, error() {} };

/** Reads the body too, because Octokit takes a body that breaks off for an empty one. */
function fetchWithin(timeoutMs: number): typeof fetch {
  return async (url, init) => {
    const response = await fetch(url, { ...init, signal: AbortSignal.timeout(timeoutMs) });
    await response.clone().arrayBuffer();
    return response;
  };
}

function replyIn(error: unknown): Reply | undefined {
  return (error as { response?: Reply }).response;
}

function hasTimedOut(error: unknown): boolean {
  return (error as { cause?: Error }).cause?.name === "TimeoutError";
}

export function applyPolicy(octokit: Pick<Octokit, "hook">, policy: RequestPolicy): void {
  const { limits, tokens, maxWaitMs, timeoutMs = TIMEOUT_MS } = policy;

  octokit.hook.wrap("request", async (send, options) => {
    const { method, url } = options;
    const resource = url.endsWith("/graphql") ? "graphql" : "rest";
    const isRepeatable =
      method === "GET" ||
      url.endsWith("/access_tokens") ||
      (resource === "graphql" && /^query\b/.test(String(options.query)));
    const retryWaits = isRepeatable ? [...RETRY_WAITS_MS] : [];
    const renewalWaits = [...RENEWAL_WAITS_MS];
    options.request = { ...options.request, fetch: fetchWithin(timeoutMs) };

    for (let refusals = 0; ; ) {
      for (let wait = limits.waitMs(resource); wait > 0; wait = limits.waitMs(resource)) {
        if (wait > maxWaitMs || refusals >= MOST_REFUSALS) throw new RateLimited(wait, limits.isQuotaSpent(resource));
        policy.onWait?.(wait);
        await sleep(wait);
      }
      const token = await tokens?.get();
      if (token) options.headers.authorization = `token ${token}`;
      if (!isRepeatable) policy.beforeWrite?.();
      try {
        const response = await send(options);
        policy.onAnswer?.(method, response.status);
        if (!limits.note(response, resource)) return response;
        refusals++;
      } catch (error) {
        const reply = replyIn(error);
        policy.onAnswer?.(method, reply?.status ?? 0);
        if (reply && limits.note(reply, resource)) {
          refusals++;
          continue;
        }
        if (!isRepeatable && isTransient(error)) policy.onUnsettledWrite?.();
        const hasExpired = token !== undefined && statusOf(error) === 401;
        if (hasExpired) tokens?.discard(token);
        // A second time-out would keep an analysis worker waiting for too long.
        const waits = hasExpired ? renewalWaits : isTransient(error) && !hasTimedOut(error) ? retryWaits : [];
        const wait = waits.shift();
        if (wait === undefined) throw error;
        await sleep(wait);
      }
    }
  });
}
