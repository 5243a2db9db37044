/** Reads GitHub's rate-limit answers, and remembers until when an account must keep quiet. */

export type Resource = "rest" | "graphql";

export interface Reply {
  status: number;
  headers: Record<string, string | number | undefined>;
  data: unknown;
}

const UNSTATED_WAIT_MS = 60_000;
const SHORTEST_WAIT_MS = 1000;
const LONGEST_WAIT_MS = 3_600_000;

/** A limit that lasts too long to be waited for in place. */
export class RateLimited extends Error {
  override readonly name = "RateLimited";
  readonly waitMs: number;
  /** The hour's requests are used up. Otherwise it is a secondary limit, on the pace. */
  readonly isQuotaSpent: boolean;

  constructor(waitMs: number, isQuotaSpent: boolean) {
    super(`GitHub's rate limit allows no request for ${Math.ceil(waitMs / 1000)} s`);
    this.waitMs = waitMs;
    this.isQuotaSpent = isQuotaSpent;
  }
}

function isSpent({ headers }: Reply): boolean {
  return String(headers["x-ratelimit-remaining"]) === "0";
}

function isRefusal(reply: Reply, resource: Resource): boolean {
  const { status, headers } = reply;
  const { message = "", errors } = (reply.data ?? {}) as { message?: string; errors?: { type?: string }[] };
  // The limit on new content can come as a failed validation.
  if ((status === 422 || errors) && /submitted too quickly/i.test(JSON.stringify([message, errors]))) return true;
  if (status === 403) return isSpent(reply) || "retry-after" in headers || /rate limit|abuse/i.test(message);
  if (status === 200 && resource === "graphql")
    return errors?.some(({ type }) => /^RATE_LIMIT/.test(type ?? "")) ?? false;
  return status === 429;
}

function retryAfterMs({ headers }: Reply): number {
  const value = String(headers["retry-after"]);
  return /^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now();
}

/** By GitHub's clock where it shows one, since ours may differ. */
function untilResetMs({ headers }: Reply): number {
  return Number(headers["x-ratelimit-reset"]) * 1000 - (Date.parse(String(headers.date)) || Date.now());
}

/** One account's limits. REST and GraphQL each have a budget, and a secondary limit stops both. */
export class RateLimits {
  private readonly until: Record<Resource, number> = { rest: 0, graphql: 0 };
  private readonly spentUntil: Record<Resource, number> = { rest: 0, graphql: 0 };
  private unstatedInARow = 0;

  waitMs(resource: Resource): number {
    return Math.max(0, this.until[resource] - Date.now());
  }

  isQuotaSpent(resource: Resource): boolean {
    return this.spentUntil[resource] > Date.now();
  }

  /** True where the request was refused for a limit, and so had no effect. */
  note(reply: Reply, resource: Resource): boolean {
    const refused = isRefusal(reply, resource);
    const retryAfter = retryAfterMs(reply);
    const reset = isSpent(reply) ? untilResetMs(reply) : Number.NaN;
    if (Number.isFinite(retryAfter)) this.block(["rest", "graphql"], retryAfter);
    else if (Number.isFinite(reset)) this.block([resource], reset);
    else if (refused && this.waitMs(resource) === 0) {
      this.block(["rest", "graphql"], UNSTATED_WAIT_MS * 2 ** this.unstatedInARow++);
    }
    if (isSpent(reply)) this.spentUntil[resource] = this.until[resource];
    if (!refused) this.unstatedInARow = 0;
    return refused;
  }

  private block(resources: readonly Resource[], waitMs: number): void {
    const end = Date.now() + Math.min(Math.max(waitMs, SHORTEST_WAIT_MS), LONGEST_WAIT_MS);
    for (const resource of resources) this.until[resource] = Math.max(this.until[resource], end);
  }
}
