import { createHash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { type Answer, Refusal } from "../stand-in/http.ts";
import type { Repository } from "../stand-in/repository.ts";
import type { ApiRequest, StandIn } from "../stand-in/server.ts";

const BAD_GATEWAY = new Refusal(502, "Bad Gateway").answer;
const SECONDARY = "You have exceeded a secondary rate limit";

/** A number in [0, 1) that depends only on its arguments, and so not on the order in which requests arrive. */
export function chance(seed: number, ...about: (string | number)[]): number {
  return (
    createHash("sha256")
      .update([seed, ...about].join())
      .digest()
      .readUInt32BE() /
    2 ** 32
  );
}

export class Faults {
  readonly counts: Record<string, number> = {};
  private readonly seen = new Map<string, number>();
  private readonly github: StandIn;
  private readonly seed: number;
  readonly lateMs: number;

  constructor(github: StandIn, seed: number, lateMs: number) {
    this.lateMs = lateMs;
    this.github = github;
    this.seed = seed;
  }

  count(name: string): void {
    this.counts[name] = (this.counts[name] ?? 0) + 1;
  }

  answer({ method, path }: ApiRequest, repository: Repository | undefined, proceed: () => Answer): Answer {
    const route = `${method} ${path}`;
    const nth = (this.seen.get(route) ?? 0) + 1;
    this.seen.set(route, nth);
    let roll = chance(this.seed, route, nth);
    const strikes = (name: string, share: number): boolean => {
      roll -= share;
      if (roll < 0) this.count(name);
      return roll < 0;
    };

    if (repository && method !== "GET") {
      if (strikes("502 before a write", 0.1)) return BAD_GATEWAY;
      if (strikes("502, and the write lands late", 0.1)) {
        // It may be refused by then, as when its token has expired.
        sleep(this.lateMs)
          .then(proceed)
          .catch(() => {});
        return BAD_GATEWAY;
      }
      if (strikes("502 after a write", 0.1)) {
        proceed();
        return BAD_GATEWAY;
      }
    } else if (strikes("502 on a read", 0.03)) return BAD_GATEWAY;
    if (!repository) return proceed();
    if (strikes("403 secondary limit", 0.015)) {
      return { ...new Refusal(403, SECONDARY).answer, headers: { "retry-after": "1" } };
    }
    if (strikes("429 secondary limit", 0.015)) {
      return { ...new Refusal(429, SECONDARY).answer, headers: { "retry-after": "3" } };
    }
    if (strikes("403 primary limit", 0.015)) {
      const reset = String(Math.ceil(Date.now() / 1000) + 1);
      const headers = { "x-ratelimit-remaining": "0", "x-ratelimit-reset": reset };
      return { ...new Refusal(403, "API rate limit exceeded").answer, headers };
    }
    if (strikes("expired token", 0.02)) this.github.accounts.expireTokens(repository.installationId);
    return proceed();
  }
}
