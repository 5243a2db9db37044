import { Octokit } from "@octokit/rest";
import { LRUCache } from "lru-cache";
import type { Api } from "../github/client/api.ts";
import { RateLimits } from "../github/client/rate-limit.ts";
import { applyPolicy, type RequestPolicy, SILENT, type TokenSource } from "../github/client/request-policy.ts";

const MOST_INSTALLATIONS = 15_000;
/** A token lasts an hour. */
const TOKEN_KEPT_MS = 55 * 60_000;
/** A job that must wait longer goes back to the queue, and frees its analysis worker. */
export const MAX_WAIT_MS = 2000;

export interface Installation {
  api: Api;
  /** Whether its token has Contents: write. */
  mayWriteContents(): Promise<boolean>;
}

export type ApiFor = (
  installationId: number,
  hooks: Pick<RequestPolicy, "beforeWrite" | "onUnsettledWrite">,
) => Installation;

/** Each installation has a token and rate limits of its own, which all its jobs share. */
export function installationClients(
  app: Api,
  baseUrl: string | undefined,
  onAnswer: RequestPolicy["onAnswer"],
): ApiFor {
  const limitsById = new LRUCache<number, RateLimits>({ max: MOST_INSTALLATIONS, memoMethod: () => new RateLimits() });
  const tokensById = new LRUCache<number, { token: string; permissions?: { contents?: string } }>({
    max: MOST_INSTALLATIONS,
    ttl: TOKEN_KEPT_MS,
    ignoreFetchAbort: true,
    fetchMethod: async (installation_id) =>
      (await app.rest.apps.createInstallationAccessToken({ installation_id })).data,
  });

  return (id, hooks) => {
    const tokens: TokenSource = {
      get: async () => (await tokensById.forceFetch(id)).token,
      discard(token) {
        if (tokensById.peek(id)?.token === token) tokensById.delete(id);
      },
    };
    const limits = limitsById.memo(id);
    const api = new Octokit({ ...(baseUrl && { baseUrl }), userAgent: "ctorlint", log: SILENT });
    applyPolicy(api, { limits, tokens, maxWaitMs: MAX_WAIT_MS, onAnswer, ...hooks });
    return { api, mayWriteContents: async () => (await tokensById.forceFetch(id)).permissions?.contents === "write" };
  };
}
