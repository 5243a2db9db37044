/**
 * When a request is sent, and when it is sent again. Octokit's plugins for this resend a POST that may have succeeded,
 * and sleep through a limit of any length.
 */
import { json } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import type { Octokit } from "@octokit/rest";
import { LRUCache } from "lru-cache";
import { isDiffTooSlow, isTransient, statusOf } from "./api.ts";
import { RateLimited, type RateLimits, type Reply } from "./rate-limit.ts";

const TIMEOUT_MS = 20_000;
const RETRY_WAITS_MS = [500, 1500];
const RENEWAL_WAITS_MS = [0, 1000];
const MOST_REFUSALS = 3;
/** Octokit searches each answer for numbers beyond 53 bits, at four times the cost of parsing. These have none. */
const LARGE_ANSWER = /\/graphql$|\/git\/(trees|blobs)\/|\/compare\//;
/** GitHub may refuse a new token for this long. Another would only start the wait anew. */
const YOUNG_TOKEN_MS = 5000;
const YOUNG_TOKEN_WAIT_MS = 1000;

const firstSentAt = new LRUCache<string, number>({ max: 15_000, memoMethod: () => Date.now() });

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
    if (init?.redirect === "manual" && response.ok) {
      await response.body?.cancel();
      throw new Error("GitHub sent a body of unknown size in the place of a redirect");
    }
    await response.clone().arrayBuffer();
    return response;
  };
}

function replyIn(error: unknown): Reply | undefined {
  return (error as { response?: Reply }).response;
}

/** A second time-out would keep an analysis worker waiting for too long. */
function isWorthAnotherTry(error: unknown): boolean {
  const hasTimedOut = (error as { cause?: Error }).cause?.name === "TimeoutError";
  return isTransient(error) && !hasTimedOut && !isDiffTooSlow(error);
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
    // A caller with a better answer to a failure than to try again sets `isSentOnce`.
    const retryWaits = isRepeatable && !options.request?.isSentOnce ? [...RETRY_WAITS_MS] : [];
    const renewalWaits = [...RENEWAL_WAITS_MS];
    const isLarge = isRepeatable && LARGE_ANSWER.test(url);
    options.request = { ...options.request, fetch: fetchWithin(timeoutMs), parseSuccessResponseBody: !isLarge };

    for (let refusals = 0; ; ) {
      for (let wait = limits.waitMs(resource); wait > 0; wait = limits.waitMs(resource)) {
        if (wait > maxWaitMs || refusals >= MOST_REFUSALS) throw new RateLimited(wait, limits.isQuotaSpent(resource));
        policy.onWait?.(wait);
        await sleep(wait);
      }
      const token = await tokens?.get();
      if (token) options.headers.authorization = `token ${token}`;
      const isYoung = token !== undefined && Date.now() - firstSentAt.memo(token) < YOUNG_TOKEN_MS;
      if (!isRepeatable) policy.beforeWrite?.();
      try {
        const response = await send(options);
        // What is no JSON stays a failure of its reader, as with Octokit.
        if (isLarge) response.data = await json(response.data).catch(() => "");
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
        if (isYoung && statusOf(error) === 401) {
          await sleep(YOUNG_TOKEN_WAIT_MS);
          continue;
        }
        const hasExpired = token !== undefined && statusOf(error) === 401;
        if (hasExpired) tokens?.discard(token);
        const waits = hasExpired ? renewalWaits : isWorthAnotherTry(error) ? retryWaits : [];
        const wait = waits.shift();
        if (wait === undefined) throw error;
        await sleep(wait);
      }
    }
  });
}
